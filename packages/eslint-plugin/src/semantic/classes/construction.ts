/** What a class puts on its instances as they are made: fields, and their compiled and hand-written forms. */
import { Attachment } from '../../attachment';
import { mayMention } from '../../shortcuts';
import { localKey } from '../../syntax/aliases';
import { isAccessOf, UNDEFINED, valuePart } from '../../syntax/build';
import type { ClassSummary, Expr, MemberSummary } from '../../syntax/code';
import { type Effect, isOnEveryPath, only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { impliedBy } from '../effects/implied';
import { isThis, leadsToInstance } from '../effects/values';

export interface Install {
  /** The field, or the one that a statement of the constructor amounts to. */
  member: MemberSummary;
  how: 'field' | 'assign' | 'define' | 'delete';
  /** Whether some instances may go without it. */
  isConditional: boolean;
  /** Whether the value is made from the member that the instance has already, as in `this.x = memoize(this.x)`. */
  wrapsExisting: boolean;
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
function forwardsToPrototype(code: Expr, name: string | undefined): boolean {
  return (
    mayMention(code, /[pP]roto/) &&
    only('read', effectsOf(code)).some(
      ({ target: { object, key } }) => localKey(key) === name && leadsToInstance(object) && !isThis(object),
    )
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
      return (
        (value.kind !== 'function' && readsMember(effectsOf(value), name)) || forwardsToPrototype(value, name)
      );
    },
  };
}

const assigned = new Attachment<ClassSummary, Install[]>();

/** In the order in which they happen. */
export function constructorInstalls(summary: ClassSummary): Install[] {
  return assigned.obtain(summary, () => {
    const effects = summary.constructorCode ? effectsOf(summary.constructorCode) : [];
    const changes = effects.flatMap((effect, index) => {
      if ((effect.kind !== 'write' && effect.kind !== 'delete') || effect.callback) return [];
      const { target, conditions } = effect;
      const [how, value] =
        effect.kind === 'write' ? [effect.how, valuePart(effect.value)] : ['delete' as const, UNDEFINED];
      if (how === 'set' || target.kind !== 'access' || !isThis(target.object)) return [];
      return [{ index, conditions, how, key: target.key, name: localKey(target.key), value }];
    });
    return changes.map(({ index, how, key, name, value }) => ({
      member: {
        key,
        kind: 'field',
        isStatic: false,
        isPrivate: name?.startsWith('#') ?? false,
        value,
        decorators: [],
      },
      how,
      get isConditional() {
        return !isOnEveryPath(changes.flatMap((other) => (other.name === name ? [other.conditions] : [])));
      },
      get wrapsExisting() {
        if (how === 'delete') return false;
        return readsMember(effects.slice(0, index), name) || forwardsToPrototype(value, name);
      },
    }));
  });
}
