/** The ways in which code makes sure that each class has its own. */
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { usesOf } from '../../semantic/classes/class-uses';
import { type Effect, type EffectOf, only } from '../../semantic/effects/effect';
import { impliedBy } from '../../semantic/effects/implied';
import { lazyWrites } from '../../semantic/effects/lazy-writes';
import { isLookUp, isSame, isSamePlace, placeOf } from '../../semantic/effects/places';
import { partsOf, testsOf } from '../../semantic/effects/sources';
import { alternativesOf } from '../../semantic/effects/values';
import { mayMention } from '../../shortcuts';
import { localClass, localKey } from '../../syntax/aliases';
import { isAccessOf, isMethodOf, literalKey, UNDEFINED } from '../../syntax/build';
import type { Expr, FileSummary, MemberSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { codeAbout } from '../../syntax/walk';
import { isTheClass, memberSubject, type Subject } from './subject';

/** Whether a test asks about this very class: `Object.hasOwn(this, 'all')`, `this.owner !== this`, `this.all === super.all`. */
export function tellsClassesApart(subject: Subject, tests: Expr[]): boolean {
  const isIdentity = (expr: Expr) =>
    isTheClass(subject, expr) ||
    alternativesOf(expr).some((value) => isAccessOf(value, 'name') && isTheClass(subject, value.object));
  const isOnClass = (expr: Expr) => isLookUp(expr) && subject.keysOnClass(placeOf(expr)) !== undefined;
  const isOfParent = (expr: Expr) => expr.kind === 'access' && expr.object.kind === 'super';
  return [...partsOf(tests)].some((part) => {
    if (part.kind === 'binary' && part.operator === 'instanceof') return isTheClass(subject, part.right);
    // `this._source !== this.template` computes the value again for a class whose input differs.
    if (part.kind === 'binary' && /^[!=]=/.test(part.operator) && [part.left, part.right].every(isOnClass))
      return true;
    if (part.kind === 'binary')
      return (
        /^[!=]=/.test(part.operator) &&
        [part.left, part.right].some(
          (side) =>
            isIdentity(side) ||
            (isOfParent(side) && [part.left, part.right].every(({ kind }) => kind !== 'literal')),
        )
      );
    if (part.kind === 'access')
      return (
        (isAccessOf(part, 'hasOwnProperty') && isTheClass(subject, part.object)) ||
        [...partsOf([part.key])].some(isIdentity)
      );
    return (
      part.kind === 'call' &&
      !['has', 'getMetadata', 'hasMetadata'].some((name) => isMethodOf(part.callee, 'Reflect', name)) &&
      part.args.some((arg) => isTheClass(subject, arg))
    );
  });
}

/** The writes by which code gives a class a value of its own under a key: all but those that an inherited value stops. */
function ownWrites(subject: Subject, key: Expr): Effect[] {
  const lazy = lazyWrites(subject.effects);
  return only('write', subject.effects).filter((write) => {
    const place = placeOf(write.target);
    const [first, second] = subject.keysOnClass(place) ?? [];
    if (!first || second || !isSame(first, key)) return false;
    const guard = lazy.find((it) => it.write === write)?.guard;
    if (guard) return tellsClassesApart(subject, [guard.test]);
    return !writesBack(write) || tellsClassesApart(subject, testsOf(write));
  });
}

/** As in `const all = klass.all || []; klass.all = all`, which stores the inherited one if there is one. */
export function writesBack({ target, value }: EffectOf<'write'>): boolean {
  const first = value.kind === 'logical' ? value.left : value;
  return isLookUp(first) && isSamePlace(placeOf(first), placeOf(target));
}

/** Whether a class has been given its own `key` by the time of an effect: earlier in the call, or by a hook. */
export function hasOwnCopy(subject: Subject, key: Expr, effect: Effect, isTable: boolean): boolean {
  const { effects, owner } = subject;
  const index = effects.indexOf(effect);
  if (ownWrites(subject, key).some((write) => effects.indexOf(write) < index)) return true;
  const name = localKey(key);
  return (
    owner !== undefined &&
    (isCopiedByMember(owner, key, subject, isTable) ||
      (name !== undefined && isGivenToSubclasses(owner, name)))
  );
}

/** As in `defineStatic(this, 'hooks', ...)` or `this.define('hooks', ...)`, whatever that does. */
function isSetUpByHelper(subject: Subject, key: Expr, { call }: EffectOf<'call'>): boolean {
  if (call.args.some(({ kind }) => kind === 'function') && call.args.length < 3) return false;
  const given = call.args.flatMap((arg) => (arg.kind === 'call' ? arg.args : [arg]));
  const named = given.flatMap((arg) =>
    arg.kind === 'object' ? arg.entries.flatMap((entry) => [entry.key ?? arg, entry.value]) : [arg],
  );
  return (
    impliedBy(call).length === 0 &&
    [...call.args, call.callee.kind === 'access' ? call.callee.object : call].some((arg) =>
      isTheClass(subject, arg),
    ) &&
    named.some((arg) => isSame(arg, key))
  );
}

/** A member that empties a cache does not give each class its own, but one that starts a new table does. */
function isCopiedByMember(owner: ChainedClass, key: Expr, except: Subject, isTable: boolean): boolean {
  return owner.summary.members.some((member) => {
    const { value, isStatic, kind } = member;
    if (kind === 'field' || kind === 'setter' || !mayMention(value, localKey(key) ?? '')) return false;
    const subject = memberSubject(owner, isStatic, value);
    if (
      value !== except.code &&
      only('call', subject.effects).some((it) => isSetUpByHelper(subject, key, it))
    )
      return true;
    return ownWrites(subject, key).some((write) => {
      if (except.effects.some(({ source }) => source === write.source) || write.kind !== 'write')
        return false;
      if (tellsClassesApart(subject, testsOf(write))) return true;
      return write.value.kind === 'literal'
        ? setsInputOf(except, subject, key)
        : isTable && !isReset(owner, member);
    });
  });
}

/** `clearRules()` is there to start over, as between tests, unless the file calls it while it sets a class up. */
function isReset({ file }: ChainedClass, { key }: MemberSummary): boolean {
  const name = literalKey(key) ?? '';
  return (
    /^[_$]*(?:clear|reset|flush)/.test(name) &&
    !codeAbout(name, file.summary).some(({ code }) => code.kind === 'access' && isAccessOf(code, name))
  );
}

/** `define(columns) { this.columns = columns; this._shown = null; }` gives a class its input and an empty slot at once. */
function setsInputOf(cached: Subject, setter: Subject, key: Expr): boolean {
  const inputs = only('read', cached.effects).flatMap(
    ({ target }) => cached.keysOnClass(placeOf(target))?.slice(0, 1) ?? [],
  );
  const isAssigned = (input: Expr) =>
    only('write', setter.effects).some(({ target, value }) => {
      const [name, deeper] = setter.keysOnClass(placeOf(target)) ?? [];
      return name !== undefined && !deeper && value.kind !== 'literal' && isSame(name, input);
    });
  const isSet = (input: Expr) =>
    isAssigned(input) || only('call', setter.effects).some((call) => isSetUpByHelper(setter, input, call));
  // An input with a default is one that a subclass may declare, without a call of the setter.
  const hasDefault = (input: Expr) =>
    (setter.owner?.find(localKey(input) ?? '', true)?.member.value ?? UNDEFINED) !== UNDEFINED;
  return inputs.some((input) => !isSame(input, key) && !hasDefault(input) && isSet(input));
}

/** As a hook does with `subclass.all = []`, or as each subclass does with a field, if the file has them all. */
export function isGivenToSubclasses(
  { summary, file }: Pick<ChainedClass, 'summary' | 'file'>,
  name: string,
): boolean {
  const { subclasses, escapes } = usesOf(summary, file.summary);
  const declares = subclasses.map(({ members }) =>
    members.some(({ key, isStatic, value }) => isStatic && literalKey(key) === name && value !== UNDEFINED),
  );
  if (!escapes && declares.length > 0 && declares.every(Boolean)) return true;
  return codeAbout(name, file.summary).some(({ code }) => {
    const [object, key] =
      code.kind === 'assign' && code.target.kind === 'access'
        ? [code.target.object, code.target.key]
        : code.kind === 'call' && isAccessOf(code.callee, 'defineProperty')
          ? code.args
          : [];
    return (
      literalKey(key) === name &&
      object?.kind === 'name' &&
      !localClass(object) &&
      bindingOf(object)?.role === 'parameter'
    );
  });
}

/** Whether a function gives classes their own `key`, having asked whether they have it. */
export function checksAndCopies(subject: Subject, key: Expr): boolean {
  return ownWrites(subject, key).some((write) => tellsClassesApart(subject, testsOf(write)));
}

/** A table in which the decorators of members wait for that of their class is gone before a subclass looks. */
export function isTakenOff(key: Expr, file: FileSummary): boolean {
  return codeAbout('delete', file).some(({ code }) => {
    if (code.kind === 'call')
      return isMethodOf(code.callee, 'Reflect', 'deleteMetadata') && isSame(code.args[0] ?? UNDEFINED, key);
    const deleted = code.kind === 'unary' && code.operator === 'delete' ? code.value : undefined;
    return deleted?.kind === 'access' && isSame(deleted.key, key);
  });
}
