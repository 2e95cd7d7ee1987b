/** A member that keeps its own result: in a lazy field, a map or an object, or through a helper such as `this.memo(key, compute)`. */
import { identityOf } from '../../attachment';
import { type CacheFacts, HARMLESS } from '../../libraries/facts';
import type { Definition } from '../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../semantic/classes/helpers';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, isWithin, placeOf } from '../../semantic/effects/places';
import { partsOf, returnsIn, testsOfAll } from '../../semantic/effects/sources';
import {
  alternativesOf,
  copiedInto,
  isEmptyContainer,
  isThis,
  leadsToInstance,
  parameterIndex,
} from '../../semantic/effects/values';
import { localKey, valueBehind } from '../../syntax/aliases';
import { calleeName } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { has } from '../../syntax/features';
import { bindingOf } from '../../syntax/scope';
import { spell } from '../../syntax/spelling';
import { type Finder, functionOf, type Site } from './site';

export const byHandFinder: Finder = {
  reach: 'everywhere',
  find(definition) {
    const code = definition.member.kind === 'setter' ? undefined : functionOf(definition.member.value);
    if (!code || !mayKeepResult(code)) return [];
    const own = effectsOf(code);
    const site =
      findStore(definition, code, own) ??
      (usesHelper(own) ? findStore(definition, code, effectsWithHelpers(definition)) : undefined);
    return site ? [site] : [];
  },
};

/** A cheap test that every member with a hand-written cache passes. */
export function mayKeepResult(code: Expr): boolean {
  if (!has(code, 'result')) return false;
  return has(code, 'callback') || (has(code, 'branch') && (has(code, 'store') || has(code, 'own call')));
}

/** Whether it returns the result of a call that is given a way to compute one, or hands a result on to be kept. */
function usesHelper(effects: Effect[]): boolean {
  const returned = returnsIn(effects).flatMap(({ value }) => alternativesOf(value));
  const isGivenCallback = (value: Expr) => {
    if (value.kind !== 'call') return false;
    const isPlainOrOwn = value.callee.kind !== 'access' || isThis(value.callee.object);
    const isNamed = value.args.length > 1 && value.args.some((arg) => arg.kind === 'literal');
    const isCallback = (arg: Expr) =>
      arg.kind === 'function' || (isNamed && valueBehind(arg).kind === 'function');
    return value.args.some(isCallback) && (isPlainOrOwn || value.args.length > 1);
  };
  const tests = partsOf(testsOfAll(effects));
  const isOwnCall = (value: Expr) =>
    value.kind === 'call' && value.callee.kind === 'access' && isThis(value.callee.object);
  return returned.some((value) => isGivenCallback(value) || (isOwnCall(value) && tests.has(value)));
}

function findStore(definition: Definition, code: FunctionCode, effects: Effect[]): Site | undefined {
  const returned = returnsIn(effects).flatMap(({ value }) => alternativesOf(value).flatMap(resolved));
  // The innermost place: a map may itself be made on first use.
  for (const store of lazyWrites(effects).sort((a, b) => b.place.keys.length - a.place.keys.length)) {
    const { place, write } = store;
    // A value that is stored on an argument is no cache of this member.
    if (parameterIndex(place.root, code) !== undefined) continue;
    const isKept = (value: Expr) =>
      isLookUp(value) && (isEmptyContainer(write.value) ? isSamePlace : isWithin)(placeOf(value), place);
    const isReturned = returned.some(isKept);
    const givesCopies = !isReturned && returned.flatMap(copiedInto).flatMap(alternativesOf).some(isKept);
    const isGiven = alternativesOf(write.value).every(
      (value) => isMark(value) || parameterIndex(value, code) !== undefined,
    );
    if ((!isReturned && !givesCopies) || isGiven || !isOwn(store)) continue;
    if (isOnlyWhilePending(store, effects) || isAlwaysReplaced(store, effects)) continue;
    const finding: CacheFacts = {
      ...HARMLESS,
      ...placement(definition, store),
      storage: 'slot-by-name',
      key: 'unknown',
      givesCopies,
    };
    return { applied: { form: 'by-hand', store, effects }, finding, code };
  }
  return undefined;
}

function isMark(value: Expr): boolean {
  return value.kind === 'literal' && (!value.value || value.value === true);
}

/** `Promise.resolve(this.kept)` gives what is kept. */
function resolved(value: Expr): Expr[] {
  return value.kind === 'call' && calleeName(value.callee) === 'resolve'
    ? value.args.flatMap(alternativesOf)
    : [value];
}

/** A member that only calls a cached one has no cache of its own. */
function isOwn({ write }: LazyWrite): boolean {
  return write.helpers.every(({ args }) => args.length > 0);
}

/** In `this.marks ??= {}; this.marks = { ...this.marks, mark }` the lazy value is only an initial value. */
function isAlwaysReplaced({ write, place, guard }: LazyWrite, effects: Effect[]): boolean {
  const isKept = (value: Expr) => isLookUp(value) && isSamePlace(placeOf(value), place);
  return only('write', effects.slice(effects.indexOf(write) + 1)).some(
    ({ target, value, conditions, callback }) =>
      !callback &&
      conditions.every((it) => it !== guard && write.conditions.includes(it)) &&
      isSamePlace(placeOf(target), place) &&
      !alternativesOf(value).some(isKept),
  );
}

/** A request that is dropped when it ends is shared, not cached. One that is dropped when it fails is cached. */
function isOnlyWhilePending({ write, place }: LazyWrite, effects: Effect[]): boolean {
  const onSuccess = only('call', effects).flatMap(({ call }) =>
    ['then', 'finally'].includes(calleeName(call.callee)) ? call.args.slice(0, 1) : [],
  );
  return effects.slice(effects.indexOf(write) + 1).some((effect) => {
    const isCertain =
      effect.conditions.length <= write.conditions.length &&
      (!effect.callback || onSuccess.includes(effect.callback));
    if (!isCertain) return false;
    if (effect.kind === 'call') {
      const { callee, args } = effect.call;
      return (
        callee.kind === 'access' &&
        calleeName(callee) === 'delete' &&
        args.length === 1 &&
        isWithin(place, placeOf(callee.object))
      );
    }
    const isCleared =
      effect.kind === 'delete' || (effect.kind === 'write' && effect.value.kind === 'literal');
    return isCleared && isSamePlace(placeOf(effect.target), place);
  });
}

function placement(
  { owner, isStatic }: Definition,
  { place: { root, keys }, write }: LazyWrite,
): Partial<CacheFacts> {
  const helperName = write.helpers.findLast(({ member }) => member)?.member;
  const writer = (helperName && owner.find(localKey(helperName) ?? '', isStatic)?.owner) ?? owner;
  const spellKey = (key: Expr): string => {
    const name = localKey(key);
    // Two classes can each have a `#cache`. A key that is computed from the arguments may be any.
    if (name?.startsWith('#')) return `${name} of ${identityOf(writer.summary)}`;
    return (
      name ??
      spell(key, (part) => (part.kind === 'name' && bindingOf(part)?.role === 'parameter' ? '?' : undefined))
    );
  };
  const isKeyedByReceiver = [...partsOf(keys)].some(
    (part) => part.kind === 'this' || (part.kind === 'access' && leadsToInstance(part.object)),
  );
  const isOnReceiver = root.kind === 'this' || isKeyedByReceiver;
  return {
    slot: [spell(root), ...keys.map(spellKey)].join(' '),
    shared: !isOnReceiver && !isStatic,
    spansClasses: !isOnReceiver && !leadsToInstance(root),
  };
}
