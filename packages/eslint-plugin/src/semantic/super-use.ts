/** What a member does with `super`. `Base.prototype.draw.call(this)` counts as `super.draw()`, as ES5 writes it. */
import { Attachment } from '../attachment';
import { groupBy } from '../group-by';
import type { Key } from '../interpreter/values';
import { isAccessOf, isName, literalKey } from '../syntax/build';
import type { Access, Call, Expr, FunctionCode, MemberSummary } from '../syntax/code';
import { has, mentions } from '../syntax/features';
import { type Code, walk } from '../syntax/walk';
import type { ChainedClass, Definition } from './classes/class-chain';
import { only } from './effects/effect';
import { effectsOf } from './effects/effects-of';
import { alternativesOf } from './effects/values';

function mayBorrowMethod(code: Expr): boolean {
  return code.kind === 'function' && has(code, 'this') && (mentions(code, 'call') || mentions(code, 'apply'));
}

function mayReadSuper(code: Expr): boolean {
  return has(code, 'super') || mayBorrowMethod(code);
}

/** Whether code may do more with an inherited value than return it or drop it. */
export function mayUseSuperValue(code: Expr): boolean {
  return has(code, 'super value') || mayBorrowMethod(code);
}

/** `method` in `method.call(this)` and `method.apply(this, args)`. */
function calledOnThis({ callee, args }: Call): Expr | undefined {
  const isIndirect = isAccessOf(callee, 'call') || isAccessOf(callee, 'apply');
  return isIndirect && args[0]?.kind === 'this' ? callee.object : undefined;
}

/** Whether `Base.prototype.draw`, or a static `Base.draw`, finds what `super.draw` would. */
function isInheritedMethod(owner: ChainedClass, { object, key }: Access): boolean {
  const isStatic = !isAccessOf(object, 'prototype');
  const holder = isAccessOf(object, 'prototype') ? object.object : object;
  const name = literalKey(key);
  // `Object.prototype.toString.call(this)` and `this.listener.call(this)` are common, and need no evaluation.
  const isNamed = holder.kind === 'name' || (!isStatic && holder.kind === 'access');
  if (name === undefined || !isNamed || !owner.parent) return false;
  if (isStatic && !owner.inherited(name, true)) return false;
  const value = owner.evaluate(holder);
  for (const ancestor of owner.ancestors()) {
    if (ancestor.value === value) return true;
    if (ancestor.definition(name, isStatic)) return false;
  }
  return false;
}

/** The name that an expression reads from the base class, if it does. */
export function superKeyOf(owner: ChainedClass, expr: Expr): Key | undefined {
  const isSuper = expr.kind === 'access' && (expr.object.kind === 'super' || isInheritedMethod(owner, expr));
  return isSuper ? owner.keyOf(expr.key) : undefined;
}

const candidates = new Attachment<Expr, Expr[]>();

/** Each `super.x` that is read, and each function that is called on `this`. */
function candidatesIn(root: Expr): Expr[] {
  return candidates.obtain(root, () => {
    const found: Expr[] = [];
    const visit = (code: Code, parent?: Code): void => {
      const isWritten = parent?.kind === 'assign' && parent.target === code;
      if (code.kind === 'access' && code.object.kind === 'super' && !isWritten) found.push(code);
    };
    visit(root);
    walk(root, visit, 'arrows');
    const calls = mayBorrowMethod(root) ? only('call', effectsOf(root)) : [];
    return [...found, ...calls.flatMap(({ call }) => calledOnThis(call) ?? [])];
  });
}

/** The names that some code of a class reads through `super`. */
export function superKeys(owner: ChainedClass, code: Expr): Key[] {
  return mayReadSuper(code) ? candidatesIn(code).flatMap((read) => superKeyOf(owner, read) ?? []) : [];
}

export function readsSuper(owner: ChainedClass, code: Expr, key: Key): boolean {
  return superKeys(owner, code).includes(key);
}

const readers = new Attachment<ChainedClass, Map<Key, MemberSummary[]>>();

export function membersReadingSuper(owner: ChainedClass, key: Key): MemberSummary[] {
  const find = () => groupBy(owner.summary.members, ({ value }) => superKeys(owner, value));
  return readers.obtain(owner, find).get(key) ?? [];
}

export function isSuperRead({ owner, key, member }: Definition, expr: Expr): boolean {
  if (expr.kind !== 'access') return false;
  if (expr.object.kind === 'super') return owner.keyOf(expr.key) === key;
  // `Base.prototype.size` runs a getter on the prototype, and not on the instance.
  return member.kind !== 'getter' && literalKey(expr.key) === key && isInheritedMethod(owner, expr);
}

/** Whether using the member reaches the definition above it. A field's own initializer runs before the field exists. */
export function callsSuper({ owner, member, key }: Definition): boolean {
  const code = member.value;
  if (member.kind !== 'field' || code.kind === 'function') return readsSuper(owner, code, key);
  return (
    code.kind === 'call' && code.args.some((arg) => arg.kind === 'function' && readsSuper(owner, arg, key))
  );
}

/** The arguments with which `expr` gets the inherited value of a member, if it does. A getter has none. */
export function superResult(definition: Definition, expr: Expr): Expr[] | undefined {
  const { member } = definition;
  const isRead = (read: Expr) => isSuperRead(definition, read);
  if (member.kind === 'getter' || (member.kind === 'field' && isRead(expr)))
    return isRead(expr) ? [] : undefined;
  if (expr.kind !== 'call') return undefined;
  const { callee, args } = expr;
  if (callee.kind === 'access' && callee.object.kind === 'super') return isRead(callee) ? args : undefined;
  const method = calledOnThis(expr);
  if (!method || !isRead(method)) return undefined;
  return args.slice(1).map((value) => (isAccessOf(callee, 'call') ? value : { kind: 'spread', value }));
}

/**
 * Whether the member does nothing but return what `super` gives, as one that only narrows a type does.
 * It may hand that to `cachingCall` on the way.
 */
export function onlyReturnsSuper(definition: Definition, cachingCall?: Call): boolean {
  const code = definition.member.value;
  if (code.kind !== 'function' || !mayReadSuper(code)) return false;
  const effects = effectsOf(code);
  const calls = only('call', effects).filter(({ source }) => source !== cachingCall);
  const returned = only('return', effects).flatMap(({ source, value }) =>
    source === cachingCall && value.kind === 'call'
      ? value.args.filter(({ kind }) => kind !== 'this' && kind !== 'literal').slice(0, 1)
      : alternativesOf(value),
  );
  const used = new Set([...calls.map(({ call }) => call), ...returned]);
  const [use] = used;
  const args = use && used.size === 1 ? superResult(definition, use) : undefined;
  const doesMore = effects.some(
    ({ kind, source, conditions }) =>
      conditions.length > 0 || (source !== cachingCall && (kind === 'write' || kind === 'delete')),
  );
  return args !== undefined && !doesMore && forwards(code, args);
}

function forwards({ parameters }: FunctionCode, args: Expr[]): boolean {
  if (parameters.some(({ fallback }) => fallback)) return false;
  if (args.length === 1 && args[0]?.kind === 'spread' && isName(args[0].value, 'arguments')) return true;
  return (
    args.length === parameters.length &&
    parameters.every(({ name, isRest }, index) => {
      const arg = args[index];
      return isName(isRest && arg?.kind === 'spread' ? arg.value : arg, name.name);
    })
  );
}
