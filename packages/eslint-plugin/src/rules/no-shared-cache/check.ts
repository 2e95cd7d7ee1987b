/** A cache that all instances share is wrong where the member is not the same for all of them. */
import { Attachment } from '../../attachment';
import type { Application, CacheSite } from '../../caches/finders/site';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { effectsWithHelpers, helpersOf } from '../../semantic/classes/helpers';
import { isSingleton } from '../../semantic/classes/instances';
import { variationOfPart } from '../../semantic/classes/state';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../semantic/effects/lazy-writes';
import { isWithin, placeOf } from '../../semantic/effects/places';
import { partsOf, returnsIn, sourcesOf, sourcesOfResult } from '../../semantic/effects/sources';
import { isEmptyContainer, parameterIndex } from '../../semantic/effects/values';
import { changesIn } from '../../semantic/mutations';
import { localClass, localKey } from '../../syntax/aliases';
import { calleeName, UNDEFINED } from '../../syntax/build';
import type { Expr, FileSummary, FunctionCode } from '../../syntax/code';
import { isLogging } from '../no-ignored-arguments/check';

export function isWronglyShared(site: CacheSite, code: FunctionCode): boolean {
  const {
    definition: { owner, isStatic },
    facts,
    applied,
  } = site;
  if (!facts.shared || facts.holds !== 'results' || isStatic) return false;
  const effects = effectsOf(code, helpersOf(owner, false));
  const differs = (part: Expr) => (variationOfPart(owner, part) ?? 'constant') !== 'constant';

  if (applied.form === 'by-hand') return forgetsInstance(site, applied, differs) && !isSingleton(owner);
  // A field that is filled on first use holds what the member has just worked out.
  const lazy = lazyWrites(effects);
  const isLazy = (expr: Expr) => lazy.some(({ place }) => isWithin(placeOf(expr), place));
  const dependsOnInstance = [...sourcesOfResult(effects)].some((part) => !isLazy(part) && differs(part));
  return (dependsOnInstance || changesInstance(effects, isLazy)) && !isSingleton(owner);
}

/** Who makes one client for everybody from the first one's settings means to. Who keys a table has forgotten something. */
function forgetsInstance(
  { definition, code }: CacheSite,
  { store, effects: own }: Application & { form: 'by-hand' },
  differs: (part: Expr) => boolean,
): boolean {
  const { root, keys } = store.place;
  const name = root.kind === 'name' && !localClass(root) ? root.name : localKey(keys[0] ?? UNDEFINED);
  const isTable =
    commonStores(definition.owner).includes(name ?? '') && keys.some((key) => localKey(key) === undefined);
  // An entry that is checked against the instance is computed again for another.
  if (!isTable || [...partsOf([store.guard.test])].some(differs)) return false;

  if (isMeetingPlace(store, own)) return false;

  const withHelpers = effectsWithHelpers(definition);
  const write = only('write', withHelpers).find(({ source }) => source === store.write.source);
  const effects = write ? withHelpers : own;
  const sources = sourcesOf(
    [(write ?? store.write).value],
    effects.filter((it) => !isLogging(it)),
  );
  // In `measure(key, text)`, the caller has made the key, from whatever matters.
  const isMadeByCaller = (key: Expr) => code && parameterIndex(key, code) !== undefined && !sources.has(key);
  return !keys.some(isMadeByCaller) && [...sources].some((part) => differs(part) && isData(part, sources));
}

/** An entry that every call adds to, as in `room.members.push(this.user)`, is meant to be shared. */
function isMeetingPlace({ place, guard }: LazyWrite, effects: Effect[]): boolean {
  return changesIn(effects, () => 'unknown').some(
    ({ effect, container }) =>
      effect.kind === 'call' &&
      isWithin(placeOf(container), place) &&
      !effect.conditions.some(({ test }) => test === guard.test),
  );
}

/** A counter beside a result counts how often that was computed, and is right. */
function changesInstance(effects: Effect[], isLazy: (expr: Expr) => boolean): boolean {
  const hasResult = returnsIn(effects).length > 0;
  return changesIn(effects, () => 'unknown').some(({ effect, container, accumulates }) => {
    if (placeOf(container).root.kind !== 'this') return false;
    if (effect.kind !== 'write') return true;
    return !hasResult || !(accumulates || isLazy(effect.target));
  });
}

const METHOD_OF_DATA = /^(?:concat|includes|join|map|filter|replace\w*|slice|split|to[A-Z]\w+|trim)$/;

/** Names of what bears on how a value is got, and not on which. */
const MEANS =
  /agent|cache|client|debug|expir|fetch|http|loader|log(?:ger)?$|maxAge|retr[iy]|signal|timeout|transport|ttl|verbose/i;

/** In `this.http.get(this.url)`, `url` is data. `http` only does the work, which another instance's would do as well. */
function isData(part: Expr, sources: Set<Expr>): boolean {
  if (part.kind === 'this' || MEANS.test(calleeName(part))) return false;
  const below = [...sources].filter((it) => it.kind === 'access' && it.object === part);
  if (below.length > 0 && below.every((it) => MEANS.test(calleeName(it)))) return false;
  return ![...sources].some(
    (call) =>
      call.kind === 'call' &&
      !METHOD_OF_DATA.test(calleeName(call.callee)) &&
      isReachedFrom(call.callee, part),
  );
}

function isReachedFrom(expr: Expr, start: Expr): boolean {
  return expr === start || (expr.kind === 'access' && isReachedFrom(expr.object, start));
}

const stores = new Attachment<FileSummary, string[]>();

/** The names of the file's variables and static fields that may be a table for all instances of a class. */
export function commonStores({ file: { summary } }: ChainedClass): string[] {
  const mayBeTable = (value: Expr) =>
    value === UNDEFINED ||
    isEmptyContainer(value) ||
    (value.kind === 'new' && /map|cache|lru|store|dict/i.test(calleeName(value.callee)));
  return stores.obtain(summary, () => [
    ...[...(summary.scope.bindings?.values() ?? [])].flatMap(({ name, role, writes }) =>
      role === 'variable' && writes.every(mayBeTable) ? [name] : [],
    ),
    ...summary.classes.flatMap(({ members }) =>
      members.flatMap(({ key, value, isStatic }) =>
        isStatic && mayBeTable(value) ? (localKey(key) ?? []) : [],
      ),
    ),
  ]);
}
