/** A hit of a cache skips every decorator below it, an access check too. */
import type { CacheSite } from '../../../caches/finders/site';
import type { Definition } from '../../../semantic/classes/class-chain';
import { callsSuper } from '../../../semantic/super-use';
import type { DecoratorUse } from '../../../syntax/code';
import { spell } from '../../../syntax/spelling';

/** Outermost first. */
export function decoratorsOn({ owner, key, isStatic, all }: Definition): DecoratorUse[] {
  const applied = owner.summary.decorations.filter(
    (it) => it.isStatic === isStatic && owner.keyOf(it.key) === key,
  );
  return [...applied.reverse(), ...all].flatMap(({ decorators }) => decorators);
}

/**
 * Whether each decorator would still run on every use, with the base's cache as the override's innermost one.
 * Below `@authorized @methodCache list()`, the override must have `@authorized`, and no other.
 */
export function keepsDecoratorsRunning(override: Definition, base: CacheSite): boolean {
  const { applied, facts, definition } = base;
  const own = decoratorsOn(override).map(nameOf);
  // What is put on the instance comes before all decorators.
  const isOnInstance = facts.storage === 'replaces-member' || facts.storage === 'installed-at-construction';
  if (applied.form !== 'decorator' || isOnInstance) return own.length === 0;

  const ofBase = decoratorsOn(definition);
  const outer = ofBase.slice(0, Math.max(0, ofBase.indexOf(applied.use))).map(nameOf);
  return (
    own.every((it) => outer.includes(it)) && (!callsSuper(override) || outer.every((it) => own.includes(it)))
  );
}

/** Two files import one decorator as two variables, so only the words count. */
function nameOf({ expr }: DecoratorUse): string {
  return spell(expr, (part) => (part.kind === 'name' ? part.name : undefined));
}
