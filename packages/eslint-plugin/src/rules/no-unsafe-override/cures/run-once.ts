/** Whether a member could run once in place of on every use: it has no effects, and reads nothing that changes. */
import { functionOf } from '../../../caches/finders/site';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { usesOf } from '../../../semantic/classes/class-uses';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { mayChange } from '../../../semantic/classes/state';
import { CAUGHT, type Effect, type EffectOf, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { placeOf } from '../../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, copiedInto, isThis } from '../../../semantic/effects/values';
import { changesIn, isMutated } from '../../../semantic/mutations';
import { isSuperRead, superResult } from '../../../semantic/super-use';
import { kindOf, returnedKind } from '../../../semantic/value-kind';
import { mayMention } from '../../../shortcuts';
import { localKey, valueBehind } from '../../../syntax/aliases';
import { calleeName } from '../../../syntax/build';
import type { Access, Expr, Name } from '../../../syntax/code';
import { bindingOf } from '../../../syntax/scope';
import { spell } from '../../../syntax/spelling';
import { type Certainty, weakest } from './certainty';

const PURE_GLOBAL =
  /^(?:Array|BigInt|Boolean|\w*Error|Infinity|Intl|JSON|Map|Math|NaN|Number|Object|Promise|RegExp|Set|String|Symbol|URL\w*|arguments|(?:de|en)codeURI\w*|isFinite|isNaN|parseFloat|parseInt|structuredClone|undefined)$/;
/** Methods that only strings, numbers and arrays have. Any service may have a `get` or a `find`. */
const METHOD_OF_DATA =
  /^(?:charAt|concat|endsWith|includes|indexOf|join|pad(?:End|Start)|repeat|replace(?:All)?|slice|split|startsWith|substring|toFixed|to(?:Lower|Upper)Case|trim\w*)$/;
/** Methods that only ask. An argument with any other, as in `db.insert()`, may be a service. */
const QUERY =
  /^(?:at|entries|every|filter|find\w*|flat\w*|forEach|keys|map|match\w*|reduce\w*|some|values|(?:get|has|is|to)(?:[A-Z]\w*)?)$/;
/** `/a/g` remembers where it last matched. A summary does not keep the flags. */
const RETURNS_STATEFUL_PATTERN = /\breturn\s*(?:\/.+\/[a-z]*[gy]|new RegExp\(.*,\s*['"][a-z]*[gy])/;
const CLOSED_PARAMETER = /\b(?:private|readonly)\s+(?=([\w$]+))/g;
const CONSTANT_NAME = /^[A-Z][A-Z\d_]*$/;

/** What cannot be seen into counts as settled if the member `cached` uses it too, since its author has said so. */
export function mayRunOnce(definition: Definition, cached?: Definition): Certainty {
  const { owner, member, all } = definition;
  const hasSetter = all.length > 1;
  if (hasSetter || (member.value.kind === 'function' && member.value.isGenerator)) return 'no';
  const effects = effectsWithHelpers(definition, 'all');
  if (isMeantToBeFresh(definition, effects) || hasFallback(effects)) return 'no';
  const changes = changesIn(effects, (container) => kindOf(container, owner));
  if (changes.some(({ container }) => isOutside(definition, container))) return 'no';

  const settled = new Set(cached ? inputsOf(effectsWithHelpers(cached, 'all')).map((it) => spell(it)) : []);
  const unlessSettled = (input: Expr, certainty: Certainty): Certainty => {
    if (certainty === 'yes' || !settled.has(spell(input))) return certainty;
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
        return effect.isDropped ? certainty : unlessSettled(effect.call.callee, certainty);
      }),
    ...inputsOf(effects)
      .filter((input) => !callees.has(input))
      .map((input) =>
        unlessSettled(input, input.kind === 'name' ? ofName(definition, input) : ofRead(definition, input)),
      ),
  ]);
}

/** An iterator is used up, and a copy such as `[...super.all]` is there for its caller to change. */
function isMeantToBeFresh(definition: Definition, effects: Effect[]): boolean {
  const { owner, member, key } = definition;
  const isCopy = (value: Expr) => {
    const isWhole =
      (value.kind === 'array' && value.items.length === 1) ||
      (value.kind === 'object' && value.entries.length === 1) ||
      (value.kind === 'call' &&
        value.args.length === (calleeName(value.callee) === 'slice' ? 0 : 1) &&
        /^(?:slice|from)$/.test(calleeName(value.callee))) ||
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
    RETURNS_STATEFUL_PATTERN.test(functionOf(member.value)?.text ?? '') ||
    returnsIn(effects).some(({ value }) => alternativesOf(value).some(isCopy)) ||
    isMutated(owner.file.summary, String(key))
  );
}

/** What stands in for a failure would be kept, where the next call should try again. */
function hasFallback(effects: Effect[]): boolean {
  return effects.some((effect) => {
    if (effect.kind === 'call') {
      const name = calleeName(effect.call.callee);
      if (name === 'catch' || (name === 'then' && effect.call.args.length > 1)) return true;
    }
    return effect.conditions.some(({ test }) => test === CAUGHT);
  });
}

/** The variables and the properties that are read. */
function inputsOf(effects: Effect[]): (Name | Access)[] {
  const reads = only('read', effects).map(({ target }) => target);
  const parts = partsOf([...reads, ...effects.flatMap((it) => [...operandsOf(it), ...testsOf(it)])]);
  return [...reads, ...[...parts].filter((part) => part.kind === 'name')];
}

/** Whether an object was there before the member ran, and is not the one that it has from `super`. */
function isOutside(definition: Definition, object: Expr): boolean {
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

function isPureGlobal(name: Name | undefined): boolean {
  return name !== undefined && !bindingOf(name) && PURE_GLOBAL.test(name.name);
}

/** A call whose function could not be read. */
function ofCall(definition: Definition, { call, isDropped }: EffectOf<'call'>): Certainty {
  const { owner } = definition;
  const { callee, args } = call;
  if (superResult(definition, call)) return 'yes';
  if (mayChange(owner, call)) return 'no';
  if (isDropped && calleeName(callee) !== 'forEach') {
    if (isPureGlobal(variableAt(callee))) return 'yes';
    // `super.client.connect()` may only set the value up. `log(title)` is there for its effect.
    return callee.kind === 'access' && !isOutside(definition, callee.object) ? 'maybe' : 'no';
  }
  if (args.some(isThis)) return 'maybe';
  if (call.kind === 'new' || isPureGlobal(variableAt(callee))) return 'yes';
  if (callee.kind !== 'access' || callee.object.kind === 'super') return 'maybe';
  const isOfData =
    !isOutside(definition, callee.object) ||
    (isArgument(definition, variableAt(callee)) && QUERY.test(calleeName(callee))) ||
    METHOD_OF_DATA.test(calleeName(callee)) ||
    ['array', 'map', 'set'].includes(kindOf(callee.object, owner));
  return isOfData && !isLentCollection(owner, callee.object) ? 'yes' : 'maybe';
}

function ofName(definition: Definition, name: Name): Certainty {
  const binding = bindingOf(name);
  if (!binding) return isPureGlobal(name) ? 'yes' : 'maybe';
  if (isArgument(definition, name)) return 'yes';
  if (mayChange(definition.owner, name)) return 'no';
  if (isMutated(definition.owner.file.summary, binding)) return 'no';
  if (['literal', 'function', 'class'].includes(valueBehind(name).kind)) return 'yes';
  return /^[A-Z]/.test(name.name) ? 'yes' : 'maybe';
}

function ofRead(definition: Definition, read: Access): Certainty {
  const { object } = read;
  if (object.kind === 'super') return isSuperRead(definition, read) ? 'yes' : 'maybe';
  if (isThis(object)) return ofMember(definition, read);
  const variable = variableAt(object);
  if (!isOutside(definition, object) || isArgument(definition, variable) || isPureGlobal(variable))
    return 'yes';
  if (isLentCollection(definition.owner, object)) return 'maybe';
  // This file's `LIMITS.size` and any `Color.Red` stay as they are; `this.session.user` is somebody else's state.
  const isOwnConstant =
    variable && CONSTANT_NAME.test(variable.name) && valueBehind(variable).kind === 'object';
  const isConstant = isOwnConstant === true || /^(?:[A-Z]|length$)/.test(localKey(read.key) ?? '');
  const isData = ['array', 'object', 'map', 'set'].includes(kindOf(object, definition.owner));
  return isConstant || isData ? 'yes' : 'maybe';
}

/** Whoever gave the constructor its `cart: Item[]` can still add to that. */
function isLentCollection(owner: ChainedClass, object: Expr): boolean {
  const name = object.kind === 'access' && isThis(object.object) ? localKey(object.key) : undefined;
  if (name === undefined || !['array', 'map', 'set'].includes(kindOf(object, owner))) return false;
  return owner
    .installs(name, name.startsWith('#'))
    .some(({ member: { value } }) =>
      owner.summary.constructorCode?.parameters.some(
        ({ name: given, annotation = '' }) =>
          alternativesOf(value).includes(given) && !/^readonly/i.test(annotation),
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
      ({ value }) =>
        mayMention(value, /\bassign\b|\]\s*=/) && only('write', effectsOf(value)).some(isUnnamed),
    ) || setsUnnamedFields(owner.parent)
  );
}

/** Whether code in other files is kept from setting a field, if only by an underscore. */
function isClosed(owner: ChainedClass | undefined, name: string): boolean {
  if (!owner) return false;
  const { isReadonly, visibility = 'public' } = owner.member(name, false) ?? {};
  // A subclass in another file may set a protected one.
  if (isReadonly || visibility === 'private' || /^[#_]/.test(name)) return true;
  const parameters = owner.summary.constructorCode?.text.matchAll(CLOSED_PARAMETER) ?? [];
  return [...parameters].some(([, parameter]) => parameter === name) || isClosed(owner.parent, name);
}
