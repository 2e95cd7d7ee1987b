/** Whether a member could run once in place of on every use: it has no effects, and reads nothing that changes. */
import { functionOf } from '../../../caches/finders/site';
import { isPureGlobal } from '../../../knowledge/built-ins';
import { isCapitalized, isConstantName, isInternalName, isNamed } from '../../../knowledge/naming';
import { isReadonlyType } from '../../../semantic/annotations';
import { builtInCall, methodCalled } from '../../../semantic/built-in-calls';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { usesOf } from '../../../semantic/classes/class-uses';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { mayChange } from '../../../semantic/classes/state';
import { CAUGHT, type Effect, type EffectOf, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { placeOf } from '../../../semantic/effects/places';
import { returnsIn } from '../../../semantic/effects/sources';
import { alternativesOf, copiedInto, isThis } from '../../../semantic/effects/values';
import { allInputs } from '../../../semantic/inputs';
import { changesIn, isMutated } from '../../../semantic/mutations';
import { isSuperRead, superResult } from '../../../semantic/super-use';
import { kindOf, returnedKind } from '../../../semantic/value-kind';
import { localKey, valueBehind } from '../../../syntax/aliases';
import { calleeName, isName, literalKey } from '../../../syntax/build';
import type { Access, Expr, Name } from '../../../syntax/code';
import { has } from '../../../syntax/features';
import { bindingOf } from '../../../syntax/scope';
import { spell } from '../../../syntax/spelling';
import { type Certainty, weakest } from './certainty';

/** An unknown input counts as constant if the member `cached` has it too, since caching that has assumed so. */
export function mayRunOnce(definition: Definition, cached?: Definition): Certainty {
  const { owner, member, all } = definition;
  const hasSetter = all.length > 1;
  if (hasSetter || (member.value.kind === 'function' && member.value.isGenerator)) return 'no';
  const effects = effectsWithHelpers(definition, 'all');
  if (needsNewValue(definition, effects) || hasFallback(effects)) return 'no';
  const changes = changesIn(effects, (container) => kindOf(container, owner));
  if (changes.some(({ container }) => isExternal(definition, container))) return 'no';

  const assumed = new Set(cached ? readsIn(effectsWithHelpers(cached, 'all')).map((it) => spell(it)) : []);
  const unlessAssumed = (input: Expr, certainty: Certainty): Certainty => {
    if (certainty === 'yes' || !assumed.has(spell(input))) return certainty;
    return certainty === 'no' ? 'maybe' : 'yes';
  };
  const calls = only('call', effects);
  const callees = new Set(calls.map(({ call }) => call.callee));
  const changing = new Set(changes.map(({ effect }) => effect));
  return weakest([
    ...calls
      .filter((effect) => !changing.has(effect))
      .map((effect) => {
        const certainty = ofCall(definition, effect);
        return effect.isDropped ? certainty : unlessAssumed(effect.call.callee, certainty);
      }),
    ...readsIn(effects)
      .filter((input) => !callees.has(input))
      .map((input) =>
        unlessAssumed(input, input.kind === 'name' ? ofName(definition, input) : ofRead(definition, input)),
      ),
  ]);
}

/** An iterator is used up, and a copy such as `[...super.all]` is there for its caller to change. */
function needsNewValue(definition: Definition, effects: Effect[]): boolean {
  const { owner, member, key } = definition;
  const isCopy = (value: Expr) => {
    const builtIn = value.kind === 'call' ? builtInCall(value) : undefined;
    const isWhole =
      (value.kind === 'array' && value.items.length === 1) ||
      (value.kind === 'object' && value.entries.length === 1) ||
      (value.kind === 'call' &&
        builtIn?.returns === 'copy' &&
        value.args.every((it) => it === builtIn.subject)) ||
      value.kind === 'new';
    return (
      isWhole &&
      copiedInto(value)
        .flatMap(alternativesOf)
        .some((it) => superResult(definition, it))
    );
  };
  return (
    returnedKind(definition, functionOf(member.value)) === 'iterator' ||
    returnsIn(effects).some(({ value }) =>
      alternativesOf(value).some((it) => isCopy(it) || isStatefulRegex(it)),
    ) ||
    isMutated(owner.file.summary, String(key))
  );
}

/** `/a/g` remembers where it last matched. */
function isStatefulRegex(value: Expr): boolean {
  const given =
    value.kind === 'new' && isName(value.callee, 'RegExp') ? literalKey(value.args[1]) : undefined;
  const flags = (value.kind === 'unknown' ? value.regexFlags : given) ?? '';
  return flags.includes('g') || flags.includes('y');
}

/** The fallback for an error would be cached, where the next call should try again. */
function hasFallback(effects: Effect[]): boolean {
  return effects.some((effect) => {
    if (effect.kind === 'call') {
      const name = calleeName(effect.call.callee);
      if (name === 'catch' || (name === 'then' && effect.call.args.length > 1)) return true;
    }
    return effect.conditions.some(({ test }) => test === CAUGHT);
  });
}

/** The variables that are used, and each step of the properties that are read: `a`, `a.b` and `a.b.c`. */
function readsIn(effects: Effect[]): (Name | Access)[] {
  const variables = allInputs({ effects }).flatMap(({ node }) => (node.kind === 'name' ? [node] : []));
  return [...only('read', effects).map(({ target }) => target), ...variables];
}

/** Whether an object was there before the member ran, and is not the one that it has from `super`. */
function isExternal(definition: Definition, object: Expr): boolean {
  const { root, keys } = placeOf(object);
  if (root.kind === 'super') return !keys[0] || definition.owner.keyOf(keys[0]) !== definition.key;
  return ['this', 'name', 'access', 'class'].includes(root.kind);
}

/** What a path starts at, if that is a variable: an argument, a global or one of the module's. */
function variableAt(expr: Expr): Name | undefined {
  const { root } = placeOf(expr);
  return root.kind === 'name' ? root : undefined;
}

function isArgument({ member: { value } }: Definition, name: Name | undefined): boolean {
  return name !== undefined && value.kind === 'function' && bindingOf(name)?.scope === value.scope;
}

function isPureVariable(name: Name | undefined): boolean {
  return name !== undefined && !bindingOf(name) && isPureGlobal(name.name);
}

/** A call whose function could not be read. */
function ofCall(definition: Definition, { call, isDropped }: EffectOf<'call'>): Certainty {
  const { owner } = definition;
  const { callee, args } = call;
  if (superResult(definition, call)) return 'yes';
  if (mayChange(owner, call)) return 'no';
  const method = methodCalled(call);
  if (isDropped && method?.callback !== 'each item') {
    if (isPureVariable(variableAt(callee))) return 'yes';
    // `super.client.connect()` may only set the value up. `log(title)` is there for its effect.
    return callee.kind === 'access' && !isExternal(definition, callee.object) ? 'maybe' : 'no';
  }
  if (args.some(isThis)) return 'maybe';
  if (call.kind === 'new' || isPureVariable(variableAt(callee))) return 'yes';
  if (callee.kind !== 'access' || callee.object.kind === 'super') return 'maybe';
  const isPure = method !== undefined && !method.mutates && !method.of.includes('emitter');
  // Any service may have a `get` or a `find`, but hardly a `trim` or a `join`.
  const isOnlyOfData =
    isPure && method.of.every((it) => it === 'array' || it === 'string' || it === 'number');
  const isOfData =
    !isExternal(definition, callee.object) ||
    (isArgument(definition, variableAt(callee)) && (isPure || isNamed('query', calleeName(callee)))) ||
    isOnlyOfData ||
    ['array', 'map', 'set'].includes(kindOf(callee.object, owner));
  return isOfData && !isCallersCollection(owner, callee.object) ? 'yes' : 'maybe';
}

function ofName(definition: Definition, name: Name): Certainty {
  const binding = bindingOf(name);
  if (!binding) return isPureVariable(name) ? 'yes' : 'maybe';
  if (isArgument(definition, name)) return 'yes';
  if (mayChange(definition.owner, name)) return 'no';
  if (isMutated(definition.owner.file.summary, binding)) return 'no';
  if (['literal', 'function', 'class'].includes(valueBehind(name).kind)) return 'yes';
  return isCapitalized(name.name) ? 'yes' : 'maybe';
}

function ofRead(definition: Definition, read: Access): Certainty {
  const { object } = read;
  if (object.kind === 'super') return isSuperRead(definition, read) ? 'yes' : 'maybe';
  if (isThis(object)) return ofMember(definition, read);
  const variable = variableAt(object);
  if (!isExternal(definition, object) || isArgument(definition, variable) || isPureVariable(variable))
    return 'yes';
  if (isCallersCollection(definition.owner, object)) return 'maybe';
  // This file's `LIMITS.size` and any `Color.Red` stay as they are; `this.session.user` is somebody else's state.
  const name = localKey(read.key) ?? '';
  const isOwnConstant = variable && isConstantName(variable.name) && valueBehind(variable).kind === 'object';
  const isConstant = isOwnConstant === true || isCapitalized(name) || name === 'length';
  const isData = ['array', 'object', 'map', 'set'].includes(kindOf(object, definition.owner));
  return isConstant || isData ? 'yes' : 'maybe';
}

/** The caller that passed `cart: Item[]` to the constructor can still mutate it. */
function isCallersCollection(owner: ChainedClass, object: Expr): boolean {
  const name = object.kind === 'access' && isThis(object.object) ? localKey(object.key) : undefined;
  if (name === undefined || !['array', 'map', 'set'].includes(kindOf(object, owner))) return false;
  return owner
    .installs(name, name.startsWith('#'))
    .some(({ member: { value } }) =>
      owner.summary.constructorCode?.parameters.some(
        ({ name: given, annotation = '' }) =>
          alternativesOf(value).includes(given) && !isReadonlyType(annotation),
      ),
    );
}

function ofMember({ owner, isStatic }: Definition, read: Access): Certainty {
  const name = localKey(read.key);
  if (name === undefined) return 'maybe';
  const member = owner.find(name, isStatic)?.member;
  // The body of a getter is among the effects.
  if (name === 'constructor' || (member && member.kind !== 'field')) return 'yes';
  if (isStatic) return member?.isReadonly ? 'yes' : 'maybe';
  if (mayChange(owner, read)) return 'no';
  if (!member?.isReadonly && !name.startsWith('#') && setsUnnamedFields(owner)) return 'maybe';
  return isClosed(owner, name) || !usesOf(owner.summary, owner.file.summary).escapes ? 'yes' : 'maybe';
}

/** As a method does with `Object.assign(this, patch)` or `this[name] = value`. */
function setsUnnamedFields(owner: ChainedClass | undefined): boolean {
  if (!owner) return false;
  const isUnnamed = ({ target }: EffectOf<'write'>) =>
    target.kind === 'access' && isThis(target.object) && localKey(target.key) === undefined;
  return (
    owner.summary.members.some(
      ({ value }) => has(value, 'store') && only('write', effectsOf(value)).some(isUnnamed),
    ) || setsUnnamedFields(owner.parent)
  );
}

/** Whether code in other files cannot set a field, or is told not to by an underscore. */
function isClosed(owner: ChainedClass, name: string): boolean {
  // A subclass in another file may set a protected one.
  const closes = ({ member }: Definition) => member.isReadonly === true || member.visibility === 'private';
  return isInternalName(name) || [owner, ...owner.ancestors()].some((it) => it.installs(name).some(closes));
}
