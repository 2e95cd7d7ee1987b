/** What a class puts on its instances as they are made: fields, and their compiled and hand-written forms. */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import { localKey } from '../../syntax/aliases';
import { entryOf, isAccessOf, UNDEFINED, UNKNOWN, valuePart } from '../../syntax/build';
import type { Access, ClassSummary, Expr, FunctionCode, MemberSummary } from '../../syntax/code';
import { has } from '../../syntax/features';
import { type Effect, isOnEveryPath, only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { impliedBy } from '../effects/implied';
import { isThis, leadsToInstance } from '../effects/values';
import type { ChainedClass, Definition } from './class-chain';
import { helpersOf } from './helpers';

export interface Install {
  /** The field, or the one that a statement of the constructor amounts to. */
  member: MemberSummary;
  /** A parameter property is a `field` too. */
  how: 'field' | 'assign' | 'define' | 'delete';
  /** Whether a subclass's field of that name would throw, as it does after a plain `Object.defineProperty`. */
  isLocked?: boolean;
  /** Whether some instances may go without it. */
  isConditional: boolean;
  /** Whether the value is made from the member that the instance has already, as in `this.x = memoize(this.x)`. */
  wrapsExisting: boolean;
}

/** Whether every instance gets the property. A field without an initializer may be erased by the compiler. */
export function isAlwaysInstalled({ owner, member, install }: Definition): boolean {
  if (!install || install.isConditional) return false;
  if (!member.isBare) return true;
  // An annotation in a JavaScript file is Flow's, whose compilers erase such a field by default.
  const hasFlowType = !owner.file.isTypeScript && member.annotation !== undefined;
  return !hasFlowType && owner.fieldSemantics === 'define';
}

/** Whether code gets hold of the instance's member `name` at once, rather than in a function. */
function readsMember(effects: Effect[], name: string | undefined): boolean {
  const isName = (expr: Expr) => localKey(expr) === name;
  return effects.some((effect) => {
    if (effect.callback) return false;
    // As in `bound(this, 'x')` and `this.bound('x')`, but not in `Object.defineProperty(this, 'x', ...)`.
    if (effect.kind === 'call') {
      const { callee, args } = effect.call;
      const hasInstance = args.some(isThis) || (callee.kind === 'access' && isThis(callee.object));
      return hasInstance && args.some(isName) && impliedBy(effect.call).length === 0;
    }
    if (effect.kind !== 'read') return false;
    const { object, key } = effect.target;
    const isSuperBound =
      isAccessOf(effect.target, 'bind') && object.kind === 'access' && object.object.kind === 'super';
    return isSuperBound ? isName(object.key) : isName(key) && leadsToInstance(object);
  });
}

/** As in `() => Object.getPrototypeOf(this).draw.call(this)`, which finds an override whenever it runs. */
function forwardsToPrototype(effects: Effect[], name: string | undefined): boolean {
  return only('read', effects).some(
    ({ target: { object, key } }) => localKey(key) === name && leadsToInstance(object) && !isThis(object),
  );
}

export function fieldInstall(member: MemberSummary): Install {
  const { key, value } = member;
  return {
    member,
    how: 'field',
    isConditional: false,
    get wrapsExisting() {
      const name = localKey(key);
      if (value.kind !== 'function' && readsMember(effectsOf(value), name)) return true;
      return has(value, 'class') && forwardsToPrototype(effectsOf(value), name);
    },
  };
}

const assigned = new Attachment<ClassSummary, Install[]>();

/** What the constructor's own statements put on the instance, in the order in which they happen. */
export function constructorInstalls(summary: ClassSummary): Install[] {
  const { constructorCode: code } = summary;
  return assigned.obtain(summary, () => (code ? installsIn(code, effectsOf(code)) : []));
}

const byHelper = new Attachment<ChainedClass, Install[]>();

/** What functions outside the class put there. Methods do not count, since a subclass may replace them. */
export function helperInstalls(owner: ChainedClass): Install[] {
  return byHelper.obtain(owner, () => {
    const code = owner.summary.constructorCode;
    if (!code || !only('call', effectsOf(code)).some(({ call }) => call.args.some(isThis))) return [];
    // ES5 calls the base's constructor as any other function.
    const baseConstructor = owner.parent?.summary.constructorCode;
    const effects = effectsOf(code, { ...helpersOf(owner, false), member: () => undefined }).filter(
      ({ helpers }) => !helpers.some((helper) => helper.code === baseConstructor),
    );
    // A helper that looks at the prototype may well hand on to the override that it finds there.
    const looksAtPrototype = only('read', effects).some(
      ({ target, helpers }) => helpers.length > 0 && isPrototypeLookUp(target),
    );
    const installs = looksAtPrototype ? [] : installsIn(code, effects, true);
    // The value is written in the helper's scope, and means nothing in that of the class.
    for (const { member } of installs) member.value = UNKNOWN;
    return installs;
  });
}

function isPrototypeLookUp(target: Access): boolean {
  return leadsToInstance(target) || isAccessOf(target, 'getPrototypeOf');
}

function installsIn({ parameters }: FunctionCode, effects: Effect[], isInHelper = false): Install[] {
  const changes = effects.flatMap((effect, index) => {
    if ((effect.kind !== 'write' && effect.kind !== 'delete') || effect.callback) return [];
    const { target, conditions, helpers, source } = effect;
    const [how, value] =
      effect.kind === 'write' ? [effect.how, valuePart(effect.value)] : ['delete' as const, UNDEFINED];
    if (how === 'set' || target.kind !== 'access' || !isThis(target.object)) return [];
    if (effect.isAfterAwait || (isInHelper && helpers.length === 0)) return [];
    return [{ index, conditions, how, source, key: target.key, name: localKey(target.key), value }];
  });
  const byName = groupBy(changes, ({ name }) => [name]);
  return changes.map((change) => {
    const { index, how, key, name, value, source } = change;
    const namesakes = byName.get(name) ?? [];
    const property =
      change === namesakes[0] ? parameters.find((it) => it.name.name === name)?.property : undefined;
    const isPrivate = name?.startsWith('#') ?? false;
    return {
      member: { key, kind: 'field', isStatic: false, isPrivate, value, decorators: [], ...property },
      how: property ? 'field' : how,
      isLocked: locksProperty(source),
      get isConditional() {
        return !isOnEveryPath(namesakes.map(({ conditions }) => conditions));
      },
      get wrapsExisting() {
        if (how === 'delete') return false;
        return readsMember(effects.slice(0, index), name) || forwardsToPrototype(effects, name);
      },
    };
  });
}

function locksProperty(source: Expr): boolean {
  if (source.kind !== 'call') return false;
  if (isAccessOf(source.callee, 'defineProperties')) return true;
  return isAccessOf(source.callee, 'defineProperty') && !entryOf(source.args[2], 'configurable');
}
