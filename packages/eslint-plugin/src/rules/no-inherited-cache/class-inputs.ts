/** Which of the inputs of a value differ between a class and its subclasses. A timer or a DOM node has none. */
import { isConstantName } from '../../knowledge/naming';
import { builtInCall } from '../../semantic/built-in-calls';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { impliedBy } from '../../semantic/effects/implied';
import { isSame, isWithin, type Place, placeOf } from '../../semantic/effects/places';
import { returnsIn } from '../../semantic/effects/sources';
import { isEmptyContainer, leadsToInstance } from '../../semantic/effects/values';
import { allInputs, type Input, inputsOf, type Use } from '../../semantic/inputs';
import { changesIn, mutatedBy } from '../../semantic/mutations';
import { localKey } from '../../syntax/aliases';
import { isAccessOf, UNDEFINED } from '../../syntax/build';
import type { Expr, MemberSummary } from '../../syntax/code';
import { EQUALITY, writesTo } from './slots';
import { isBaseClass, isOverridden, isStaticOnly, usesByName, usesOn } from './statics';
import type { Subject } from './subject';
import { ownerOf } from './suspect';

/** What some values depend on. A listener or a timer's callback runs later, and is no part of them. */
export function inputsFor(subject: Subject, values: Expr[]): Input[] {
  const { code, effects, isStatic, isClass } = subject;
  const listeners = new Set<Expr | undefined>(
    only('call', effects).flatMap(({ call }) =>
      builtInCall(call)?.callback === 'subscription' ? call.args : [],
    ),
  );
  const isNow = ({ callback }: Effect) => !listeners.has(callback);
  return inputsOf(values, {
    code,
    effects: effects.filter(isNow),
    isStatic,
    isClass,
  });
}

/**
 * The input that makes a value in `slot` differ between classes, if there is one. `kept` are the places that hold
 * the value itself and its flags.
 */
export function classInput(
  subject: Subject,
  slot: Place,
  inputs: Input[],
  kept: Place[] = [slot],
): Input | undefined {
  const owner = ownerOf({ subject, slot });
  const differs = (input: Input): boolean => {
    const { kind, name, node } = input;
    const place = placeOf(node);
    // Another class that the function is given is an argument like any other.
    if (leadsToInstance(slot.root) ? !leadsToInstance(place.root) : leadsToInstance(place.root)) return false;
    if (kind === 'class' || kind === 'instance') return input.uses().some(learnsFromIt);
    // The instance in `item.constructor.order ??= sort(item)` stands for its class.
    if (kind === 'parameter' || kind === 'variable')
      return isSame(node, slot.root) && localKey(slot.keys[0] ?? node) === 'constructor';
    if (kind === 'inherited' || kept.some((own) => isWithin(place, own) || isWithin(own, place)))
      return false;
    // `hasOwnProperty`, `bind` and their like are the same on every class.
    if (name !== undefined && name !== 'name' && name in Function.prototype) return false;
    if (!owner || name === undefined) return kind === 'static';
    if (kind === 'field') return isInstanceHook(owner, input, name);
    return isUnreadMethod(subject, owner, input) || staticDiffers(owner, name);
  };
  const found = inputs.filter(differs);
  // A member says more about the cause than the class as a whole does, unless it is a table that is being filled.
  const isTelling = ({ kind, node }: Input) =>
    kind === 'static' &&
    !changesIn(subject.effects, () => 'unknown').some(({ container }) => container === node);
  const whole = found.find(({ kind, name }) => kind === 'class' || name === 'name');
  // A member that is itself a lazy value only passes on what it was made from.
  const member = found.find((it) => isTelling(it) && writesTo(subject, placeOf(it.node)).length === 0);
  return member ?? whole ?? found[0];
}

/** `keep(this, 'table', value)`, `this.tick.bind(this)` and `klass == null` take the class, but learn nothing from it. */
function learnsFromIt({ path, user }: Use): boolean {
  if (path.length > 0) return false;
  const isCheck =
    user?.kind === 'binary' &&
    EQUALITY.has(user.operator) &&
    [user.left, user.right].some(({ kind }) => kind === 'literal');
  if (user?.kind !== 'call') return !isCheck && user?.kind !== 'unary';
  const isStore = user.args.length > 2 && user.args.slice(0, 2).some((arg) => localKey(arg) !== undefined);
  return !isStore && impliedBy(user).length === 0 && !isAccessOf(user.callee, 'bind');
}

/** A method that was too deep to look into may do anything with its class. */
function isUnreadMethod({ effects }: Subject, owner: ChainedClass, { node, name = '' }: Input): boolean {
  const code = owner.find(name, true)?.member.value;
  if (code?.kind !== 'function' || !only('call', effects).some(({ call }) => call.callee === node))
    return false;
  return allInputs({ effects: effectsOf(code), isStatic: true }).some(
    ({ kind }) => kind === 'static' || kind === 'class',
  );
}

function isClosed({ isPrivate, visibility }: MemberSummary): boolean {
  return isPrivate || visibility === 'private';
}

/** The fields of an instance are its own, but its methods and getters are those of its class. */
function isInstanceHook(owner: ChainedClass, input: Input, name: string): boolean {
  const member = owner.find(name, false)?.member;
  if (member) return !isClosed(member) && (member.kind === 'getter' || isBaseClass(owner) || isHook(member));
  // An abstract method leaves no trace in the class.
  return (
    owner.installs(name).length === 0 &&
    input.uses().some(({ path, isCalled }) => isCalled && path.length === 0)
  );
}

/** A method or a getter that is there to be overridden: it is protected, empty, only gives a default, or throws. */
function isHook({ value, kind, isStatic, visibility }: MemberSummary): boolean {
  const effects = effectsOf(value);
  const givesDefault = returnsIn(effects).every((it) =>
    ['literal', 'array', 'object'].includes(it.value.kind),
  );
  return (
    visibility === 'protected' ||
    effects.some((it) => it.kind === 'throw' && it.conditions.length === 0) ||
    (givesDefault &&
      ((isStatic && kind === 'getter') || effects.every((it) => it.kind === 'return' || it.kind === 'throw')))
  );
}

function staticDiffers(owner: ChainedClass, name: string): boolean {
  if (name === 'name' || name === 'prototype' || isOverridden(owner, name)) return true;
  const member = owner.find(name, true)?.member;
  // `static configure(config) { Repository.config = config; }` sets one value for all classes.
  if ((member && isClosed(member)) || usesByName(owner, name).some(({ role }) => role === 'write'))
    return false;
  const isSetByClass = usesOn(owner, name).some(
    ({ role, code, parent }) =>
      role === 'write' || (parent?.parent && mutatedBy(parent.parent.code) === code),
  );
  // What a static-only class declares or sets is its own settings, state and helpers.
  if (isStaticOnly(owner)) return member ? member.kind !== 'field' && isAbstract(member) : !isSetByClass;
  if (!member || member.value === UNDEFINED) return true;
  if (member.kind !== 'field') return isHook(member) || (isBaseClass(owner) && setsUpClass(member));
  if (!isSetByClass) return isDefaultForSubclasses(name, member);
  // A number that the class sets is a counter.
  return member.value.kind === 'literal' && typeof member.value.value !== 'number';
}

function isAbstract(member: MemberSummary): boolean {
  return isHook(member) && (member.kind === 'getter' || returnsIn(effectsOf(member.value)).length === 0);
}

/** As `static prepare() { this.steps = []; }` does. */
function setsUpClass({ value }: MemberSummary): boolean {
  const effects = effectsOf(value);
  return (
    returnsIn(effects).length === 0 &&
    only('write', effects).some(({ target }) => placeOf(target).root.kind === 'this')
  );
}

/** A blank, or a text or a table that is not declared as a constant. */
function isDefaultForSubclasses(name: string, { value, isReadonly, annotation }: MemberSummary): boolean {
  if (isEmptyContainer(value) || (value.kind === 'literal' && (value.value === '' || value.value === null)))
    return true;
  // `readonly table = 'users'` has a literal type, which no subclass can change. `readonly table: string` has not.
  if ((isReadonly === true && !annotation) || isConstantName(name)) return false;
  return (
    value.kind === 'object' ||
    value.kind === 'array' ||
    (value.kind === 'literal' && typeof value.value === 'string')
  );
}
