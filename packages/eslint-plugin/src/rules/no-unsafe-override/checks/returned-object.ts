/** A constructor may return an object in place of `this`, which may lack the properties of `this`. */
import { builtInCall } from '../../../semantic/built-in-calls';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { helpersOf } from '../../../semantic/classes/helpers';
import { type Effect, isOnEveryPath, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf, returnsIn, sourcesOfResult } from '../../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../../semantic/effects/values';
import { localKey, prototypeOwner, valueBehind } from '../../../syntax/aliases';
import { calleeName, entryOf, isAccessOf, isMethodOf, isName, UNDEFINED } from '../../../syntax/build';
import type { Expr, FunctionCode } from '../../../syntax/code';

/**
 * Whether the result of `new Subclass()` may lack a member that a base puts on `this`. If putting it there
 * `throws`, only a proxy that is made earlier can help.
 */
export function isMissingFromResult(member: Definition, subclass: ChainedClass, throws: boolean): boolean {
  const writeTrap = member.install?.how === 'assign' ? 'set' : 'defineProperty';
  let returnsAfterwards = true;
  const losesMember = (value: Expr, effects: Effect[]): boolean => {
    if (!returnsAfterwards && divertsWrites(trapOf(value, writeTrap))) return true;
    if (throws) return false;
    if (looksAtPrototype(trapOf(value, 'get'))) return true;
    return returnsAfterwards && createsObject(value) && !mayBeCopiedTo(member, value, effects);
  };
  for (let current: ChainedClass | undefined = subclass; current; current = current.parent) {
    if (alwaysReturns(current, losesMember)) return true;
    // What the classes above it return is the `this` that gets the member.
    if (current === member.owner) returnsAfterwards = false;
  }
  return false;
}

function alwaysReturns(owner: ChainedClass, accept: (value: Expr, effects: Effect[]) => boolean): boolean {
  const code = owner.summary.constructorCode;
  if (!code || returnsIn(effectsOf(code)).length === 0) return false;
  const effects = effectsOf(code, helpersOf(owner, false, 'all'));
  const accepted = returnsIn(effects).filter(({ value }) =>
    alternativesOf(value).every((it) => accept(it, effects)),
  );
  return isOnEveryPath(accepted.map(({ conditions }) => conditions));
}

/** As by `{ ...this }`, `Object.assign(object, this)` or `object.draw = this.draw`. */
function mayBeCopiedTo({ key }: Definition, object: Expr, effects: Effect[]): boolean {
  const made = partsOf([object]);
  const isFilled = (target: Expr) =>
    target.kind === 'access' &&
    made.has(target.object) &&
    target.object.kind !== 'this' &&
    (localKey(target.key) ?? key) === key;
  if (only('write', effects).some(({ target }) => isFilled(target))) return true;

  const handedTo = only('call', effects).flatMap(({ call }) => (call.args.includes(object) ? [call] : []));
  return [...partsOf(handedTo, made)].some((part) => {
    if (part.kind === 'object') return part.entries.some(({ value }) => isThis(value));
    return (part.kind === 'call' || part.kind === 'new') && !isPrototype(part) && part.args.some(isThis);
  });
}

function createsObject(value: Expr): boolean {
  // A `get` trap may well read from the instance.
  if (value.kind === 'new') return !isName(value.callee, 'Proxy') || hasNoTrap(value.args[1], 'get');
  if (value.kind !== 'call') return value.kind === 'object' || value.kind === 'function';
  const { returns, subject = UNDEFINED } = builtInCall(value) ?? {};
  return returns === 'subject' ? createsObject(subject) : isMethodOf(value.callee, 'Object', 'create');
}

function hasNoTrap(handler: Expr = UNDEFINED, name: string): boolean {
  const traps = valueBehind(handler);
  return traps.kind === 'object' && traps.entries.every(({ key }) => key) && !entryOf(traps, name);
}

function trapOf(value: Expr, name: string): FunctionCode | undefined {
  if (value.kind !== 'new' || !isName(value.callee, 'Proxy')) return undefined;
  const trap = valueBehind(entryOf(valueBehind(value.args[1] ?? UNDEFINED), name) ?? UNDEFINED);
  return trap.kind === 'function' ? trap : undefined;
}

function isPrototype(expr: Expr): boolean {
  const value = valueBehind(expr);
  if (value.kind === 'call') return calleeName(value.callee) === 'getPrototypeOf';
  return isAccessOf(value, '__proto__') || prototypeOwner(value) !== undefined;
}

/** Most traps pass a read on to their target. `Reflect.get(Object.getPrototypeOf(target), key)` finds the override. */
function looksAtPrototype(trap: FunctionCode | undefined): boolean {
  const asked = trap?.parameters[1]?.name;
  if (!trap || !asked) return false;
  return [...sourcesOfResult(effectsOf(trap))].some((part) => {
    if (part.kind === 'access') return part.key === asked && isPrototype(part.object);
    if (part.kind !== 'call' || !isMethodOf(part.callee, 'Reflect', 'get')) return false;
    const [object = UNDEFINED, key] = part.args;
    return key === asked && isPrototype(object);
  });
}

/** As in `set(target, key, value) { target.attributes[key] = value; }`, which leaves the target without the key. */
function divertsWrites(trap: FunctionCode | undefined): boolean {
  if (!trap) return false;
  const target = trap.parameters[0]?.name;
  const effects = effectsOf(trap);
  const mayBeTarget = (arg: Expr) => arg === target || arg.kind === 'spread';
  return (
    !only('write', effects).some((it) => it.target.kind === 'access' && it.target.object === target) &&
    !only('call', effects).some(({ call }) => call.args.some(mayBeTarget))
  );
}
