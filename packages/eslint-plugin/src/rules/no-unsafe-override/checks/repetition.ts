/** Whether a change to a cached value, such as a `push`, really is made again on top of itself. */
import { Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { ChainedClass, type Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, isWithin, type Place, placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../../semantic/effects/values';
import type { Change } from '../../../semantic/mutations';
import { mayMention } from '../../../shortcuts';
import { localKey } from '../../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { codeAbout } from '../../../syntax/walk';

export interface Setting {
  override: Definition;
  base: CacheSite;
  /** Those of the override. */
  effects: Effect[];
  /** All that the override does to the value. */
  changes: Change[];
  /** Whether other instances get the same value. */
  isCommon: boolean;
}

export function pilesUp(change: Change, { override, base, effects, changes, isCommon }: Setting): boolean {
  if (
    !change.accumulates ||
    isDoneOnlyIfNeeded(change, effects) ||
    isUndoneFirst(change, changes) ||
    isResetFirst(change, effects)
  )
    return false;
  if (isCounter(change, override) || isMoved(change)) return false;
  const { applied } = base;
  if (
    applied.form === 'by-hand' &&
    (isRefilled(base, applied.store) || followsMiss(change, applied.store, effects))
  )
    return false;
  return isCommon || !isDoneOnce(change, effects);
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

/** What puts back the state that a change starts from: `sort()` before `reverse()`, `delete(key)` before `append`. */
function isUndoneFirst(change: Change, changes: Change[]): boolean {
  const nameOf = ({ effect }: Change) => (effect.kind === 'call' ? calleeName(effect.call.callee) : '');
  const undoes = (earlier: Change) =>
    nameOf(earlier) === 'clear' ||
    (earlier.effect.kind === 'write' && isAccessOf(earlier.effect.target, 'length')) ||
    ['sort reverse', 'delete append'].includes(`${nameOf(earlier)} ${nameOf(change)}`);
  return changes
    .slice(0, changes.indexOf(change))
    .some((earlier) => undoes(earlier) && isSamePlace(placeOf(earlier.container), placeOf(change.container)));
}

const EMPTIES = /^(?:empty|removeAll\w*|removeChildren|replaceChildren|reset)$/;

/** `list.innerHTML = head` before `list.innerHTML += row`, or `list.replaceChildren()` before `list.append(a, b)`. */
function isResetFirst({ effect, container }: Change, effects: Effect[]): boolean {
  const resets = (earlier: Effect): boolean => {
    if (earlier.kind === 'call') {
      const { callee } = earlier.call;
      return (
        callee.kind === 'access' &&
        EMPTIES.test(calleeName(callee)) &&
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
      /^(?:pop|shift|splice)$/.test(calleeName(part.callee)) &&
      placeOf(part.callee).root.kind === 'this',
  );
}

/** `entry.hits++` is meant to add up, and so is `connection.users++` if some other code does `users--`. */
function isCounter({ effect }: Change, { owner }: Definition): boolean {
  const name = effect.kind === 'write' && effect.target.kind === 'access' && localKey(effect.target.key);
  if (!name) return false;
  if (/^_?(?:access|hit|read|ref|use)(?:e?s|Count)$/.test(name)) return true;
  return codeAbout(name, owner.file.summary).some(
    ({ code }) =>
      code !== effect.source &&
      code.kind === 'assign' &&
      isAccessOf(code.target, name) &&
      code.value.kind === 'binary' &&
      code.value.operator === '-' &&
      isAccessOf(code.value.left, name),
  );
}

/** The base makes one object lazily, but sets it afresh on every call, as in `this.bounds.width = width`. */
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

/** A protected member whose one use is in another cached member runs once, for all that its classes show. */
export function isUsedOnce(catalog: Catalog, { owner, key }: Definition, base: CacheSite): boolean {
  if (base.definition.member.visibility !== 'protected' || typeof key !== 'string') return false;
  const uses: { user: Definition | undefined; read: Effect }[] = [];
  for (let current: ChainedClass | undefined = owner; current; current = current.parent) {
    const { members, constructorCode } = current.summary;
    for (const other of [...members, undefined]) {
      const code = other?.value ?? constructorCode;
      const reads = code && mayMention(code, key) ? only('read', effectsOf(code)) : [];
      for (const read of reads.filter(({ target }) => isThis(target.object) && isAccessOf(target, key)))
        uses.push({ user: other && current.definitionOf(other), read });
    }
  }
  const [use, second] = uses;
  if (!use?.user || second || use.read.isInLoop) return false;
  if (returnsIn(effectsOf(use.user.member.value)).some(({ value }) => value === use.read.callback))
    return false;
  const { applied, facts, code } = catalog.cachingOf(use.user).cache ?? {};
  const isBehindCache = applied?.form !== 'by-hand' || use.read.conditions.length > 0;
  return facts?.holds === 'results' && !facts.isReactive && code?.parameters.length === 0 && isBehindCache;
}
