/** Whether a mutation of a cached value, such as a `push`, adds up with each use of the override. */
import type { Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { undoes } from '../../../knowledge/built-ins';
import { isNamed } from '../../../knowledge/naming';
import { methodCalled } from '../../../semantic/built-in-calls';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, isWithin, type Place, placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../../semantic/effects/values';
import type { Change } from '../../../semantic/mutations';
import { propertyUses } from '../../../semantic/uses';
import { localKey, valueBehind } from '../../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { type Exemptions, exempts } from '../exemptions';

interface Suspect {
  catalog: Catalog;
  override: Definition;
  base: CacheSite;
  /** Those of the override. */
  effects: Effect[];
  change: Change;
  /** All the mutations that the override makes to the value. */
  changes: Change[];
  /** Whether other instances get the same value. */
  isCommon: boolean;
}

const EXEMPTIONS: Exemptions<Suspect> = {
  idempotent: ({ change }) => !change.accumulates,
  onlyIfAbsent: ({ change, effects }) => isDoneOnlyIfNeeded(change, effects),
  undoneFirst: ({ change, changes }) => isUndoneFirst(change, changes),
  resetFirst: ({ change, effects }) => isResetFirst(change, effects),
  counter: ({ change, override }) => isCounter(change, override),
  movesItems: ({ change }) => isMoved(change),
  refilledByBase: ({ base }) => base.applied.form === 'by-hand' && isRefilled(base, base.applied.store),
  onlyOnMiss: ({ change, base: { applied }, effects }) =>
    applied.form === 'by-hand' && followsMiss(change, applied.store, effects),
  // These two run once for each instance, which adds up in a value that instances share.
  behindOwnFlag: ({ change, effects, isCommon }) => !isCommon && isDoneOnce(change, effects),
  onlyCallerIsCached: ({ catalog, override, base, isCommon }) =>
    !isCommon && isUsedOnce(catalog, override, base),
};

export function pilesUp(suspect: Suspect): boolean {
  return !exempts(EXEMPTIONS, suspect, suspect.override);
}

/** The override has a lazy field or a flag of its own. */
function isDoneOnce({ effect }: Change, effects: Effect[]): boolean {
  return lazyWrites(effects).some(({ guard }) => effect.conditions.includes(guard));
}

/** As in `if (!all.includes(item)) all.push(item)`, or with a mark on the value itself. */
function isDoneOnlyIfNeeded({ container, effect }: Change, effects: Effect[]): boolean {
  const place = placeOf(container);
  const isContainer = (expr: Expr) =>
    alternativesOf(expr).some((value) => isSamePlace(placeOf(value), place));
  const marks = only('write', effects)
    .filter((write) => write !== effect)
    .map(({ target }) => placeOf(target));
  // A loop over the items is no test of them.
  const tests = testsOf(effect).filter((test) => test.kind !== 'unknown' || test.parts.length > 1);
  return [...partsOf(tests)].some((part) => {
    if (part.kind === 'call' && !isMethodOf(part.callee, 'Array', 'isArray') && part.args.some(isContainer))
      return true;
    if (!isLookUp(part) || isAccessOf(part, 'isArray')) return false;
    const looked = placeOf(part);
    const isMark = looked.root === place.root && marks.some((mark) => isSamePlace(mark, looked));
    return isMark || (looked.keys.length > place.keys.length && isWithin(looked, place));
  });
}

/** As with `all.length = 0` before `push`, `sort()` before `reverse()`, or `delete(key)` before `append`. */
function isUndoneFirst(change: Change, changes: Change[]): boolean {
  const nameOf = ({ effect }: Change) => (effect.kind === 'call' ? calleeName(effect.call.callee) : '');
  const restores = (earlier: Change) =>
    (earlier.effect.kind === 'call' && methodCalled(earlier.effect.call)?.items === 'clears') ||
    (earlier.effect.kind === 'write' && isAccessOf(earlier.effect.target, 'length')) ||
    undoes(nameOf(earlier), nameOf(change));
  return changes
    .slice(0, changes.indexOf(change))
    .some(
      (earlier) => restores(earlier) && isSamePlace(placeOf(earlier.container), placeOf(change.container)),
    );
}

/** `list.innerHTML = head` before `list.innerHTML += row`, or `list.empty()` before `list.append(a, b)`. */
function isResetFirst({ effect, container }: Change, effects: Effect[]): boolean {
  const resets = (earlier: Effect): boolean => {
    if (earlier.kind === 'call') {
      const { callee } = earlier.call;
      return (
        callee.kind === 'access' &&
        isNamed('reset', calleeName(callee)) &&
        isSamePlace(placeOf(callee.object), placeOf(container))
      );
    }
    if (earlier.kind !== 'write' || effect.kind !== 'write') return false;
    const isOld = (expr: Expr) => isLookUp(expr) && isSamePlace(placeOf(expr), placeOf(effect.target));
    return isOld(earlier.target) && ![...partsOf([earlier.value])].some(isOld);
  };
  return effects
    .slice(0, effects.indexOf(effect))
    .some((earlier) => resets(earlier) && earlier.conditions.every((it) => effect.conditions.includes(it)));
}

/** `log.push(...this.pending.splice(0))` adds each item once. */
function isMoved({ effect }: Change): boolean {
  const given = effect.kind === 'call' ? partsOf(effect.call.args) : [];
  return [...given].some(
    (part) =>
      part.kind === 'call' &&
      methodCalled(part)?.items === 'removes' &&
      placeOf(part.callee).root.kind === 'this',
  );
}

/** `entry.hits++` is meant to add up, and so is `connection.users++` if some other code does `users--`. */
function isCounter({ effect }: Change, { owner }: Definition): boolean {
  const name = effect.kind === 'write' && effect.target.kind === 'access' && localKey(effect.target.key);
  if (!name) return false;
  return (
    isNamed('counter', name) ||
    propertyUses(owner.file.summary, name).some(
      ({ parent, value }) =>
        parent?.code !== effect.source &&
        value?.kind === 'binary' &&
        value.operator === '-' &&
        isAccessOf(value.left, name),
    )
  );
}

/** The base reuses one scratch object, and overwrites it on every call, as in `this.bounds.width = width`. */
function isRefilled({ definition }: CacheSite, { write }: LazyWrite): boolean {
  const effects = effectsWithHelpers(definition);
  const store = lazyWrites(effects).find((it) => it.write.source === write.source);
  if (!store) return false;
  const { place, guard } = store;
  const isBelow = (expr: Expr) => isWithin(placeOf(expr), place) && !isSamePlace(placeOf(expr), place);
  return effects.some((effect) => {
    if (effect.callback || effect.conditions.some(({ test }) => test === guard.test)) return false;
    if (effect.kind === 'write') return isBelow(effect.target);
    return effect.kind === 'call' && effect.isDropped && isBelow(effect.call.callee);
  });
}

/** The override looks at the base's store, as in `if (this.menu) return this.menu`, or empties it first. */
function followsMiss({ effect }: Change, { place, guard }: LazyWrite, effects: Effect[]): boolean {
  const fieldOf = ({ root, keys: [key] }: Place) => (root.kind === 'this' && key ? localKey(key) : undefined);
  const fieldsIn = (exprs: Expr[]) =>
    [...partsOf(exprs)].filter(isLookUp).flatMap((part) => fieldOf(placeOf(part)) ?? []);
  const ofBase = [fieldOf(place), ...fieldsIn([guard.test])];
  const emptied = effects
    .slice(0, effects.indexOf(effect))
    .flatMap((it) => (it.kind === 'write' || it.kind === 'delete' ? [it.target] : []));
  return fieldsIn([...testsOf(effect), ...emptied]).some((field) => ofBase.includes(field));
}

/** A protected member runs once if its only use in these classes is in another cached member. */
function isUsedOnce(catalog: Catalog, { owner, key }: Definition, base: CacheSite): boolean {
  if (base.definition.member.visibility !== 'protected') return false;
  const [use, second] = [owner, ...owner.ancestors()].flatMap((user) =>
    propertyUses(user.file.summary, String(key))
      .filter((it) => it.owner === user.summary && it.role === 'read' && isThis(valueBehind(it.object)))
      .map(({ member, code }) => ({ caller: member && user.definitionOf(member), source: code })),
  );
  if (!use?.caller || second) return false;
  const effects = effectsOf(use.caller.member.value);
  const read = effects.find(({ source }) => source === use.source);
  if (!read || read.isInLoop || returnsIn(effects).some(({ value }) => value === read.callback)) return false;
  const { applied, facts, code } = catalog.cachingOf(use.caller).cache ?? {};
  const isBehindCache = applied?.form !== 'by-hand' || read.conditions.length > 0;
  return facts?.holds === 'results' && !facts.isReactive && code?.parameters.length === 0 && isBehindCache;
}
