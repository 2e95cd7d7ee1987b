/** A cache that all instances share is wrong where the member differs between them. */
import type { Cache } from '../../caches/cache';
import { variationOfPart } from '../../semantic/classes/state';
import { lazyWrites } from '../../semantic/effects/lazy-writes';
import { isWithin, placeOf } from '../../semantic/effects/places';
import { returnsIn } from '../../semantic/effects/sources';
import type { Input } from '../../semantic/inputs';
import { changesIn } from '../../semantic/mutations';
import { localKey } from '../../syntax/aliases';
import type { Expr } from '../../syntax/code';

/** One way in which a member with a shared cache depends on its instance. */
export interface Suspect {
  cache: Cache;
  /** What the value is computed from. Missing where the member writes to the instance. */
  input: Input | undefined;
  /** As a message spells it. */
  text: string;
}

export function suspectsIn(cache: Cache): Suspect[] {
  const { facts, definition, store } = cache;
  if (!facts.shared || facts.holds !== 'results' || definition?.isStatic) return [];
  // An arrow function outside a class has no instance.
  if (!definition && cache.code.isArrow) return [];

  // A field that is filled on first use holds what the member has just computed.
  const lazy = store ? [] : lazyWrites(cache.effects);
  const isLazy = (expr: Expr) => lazy.some(({ place }) => isWithin(placeOf(expr), place));
  const reads = cache.inputs
    .filter((input) => input.reaches === 'value' && differsByInstance(cache, input) && !isLazy(input.node))
    .map((input) => ({ cache, input, text: input.text }));
  const writes = store || !definition ? [] : fieldsWritten(cache, isLazy);
  return [...reads, ...writes.map((text) => ({ cache, input: undefined, text }))];
}

export function differsByInstance({ definition }: Cache, { kind, node }: Input): boolean {
  if (kind !== 'field' && kind !== 'instance') return false;
  return !definition || variationOfPart(definition.owner, node) !== 'constant';
}

/** A counter beside a result counts how often that was computed, and is right. */
function fieldsWritten({ effects }: Cache, isLazy: (expr: Expr) => boolean): string[] {
  const hasResult = returnsIn(effects).length > 0;
  return changesIn(effects, () => 'unknown').flatMap(({ effect, container, accumulates }) => {
    if (placeOf(container).root.kind !== 'this') return [];
    if (effect.kind === 'write' && hasResult && (accumulates || isLazy(effect.target))) return [];
    const [key] = placeOf('target' in effect ? effect.target : container).keys;
    const name = key && localKey(key);
    return [name === undefined ? 'this' : `this.${name}`];
  });
}
