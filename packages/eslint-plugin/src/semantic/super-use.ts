/** What a member does with `super`. */
import { Attachment } from '../attachment';
import { groupBy } from '../group-by';
import type { Key } from '../interpreter/values';
import { mayReadSuper, namesAfterSuper } from '../shortcuts';
import { isName, literalKey, UNDEFINED } from '../syntax/build';
import type { Access, Call, ClassSummary, Expr, FunctionCode, MemberSummary } from '../syntax/code';
import { type Code, walk } from '../syntax/walk';
import type { ChainedClass, Definition } from './classes/class-chain';
import { only } from './effects/effect';
import { effectsOf } from './effects/effects-of';
import { alternativesOf } from './effects/values';

const superReads = new Attachment<Expr, Access[]>();

function superReadsIn(root: Expr): Access[] {
  return superReads.obtain(root, () => {
    const found: Access[] = [];
    const visit = (code: Code, parent?: Code): void => {
      const isWritten = parent?.kind === 'assign' && parent.target === code;
      if (code.kind === 'access' && code.object.kind === 'super' && !isWritten) found.push(code);
    };
    visit(root);
    walk(root, visit, 'arrows');
    return found;
  });
}

export function readsSuper(owner: ChainedClass, code: Expr, key: Key): boolean {
  return mayReadSuper(code, typeof key === 'string' ? key : '') && superKeys(owner, code).includes(key);
}

/** The names that some code of a class reads through `super`. */
export function superKeys(owner: ChainedClass, code: Expr): Key[] {
  return mayReadSuper(code) ? superReadsIn(code).flatMap((read) => owner.keyOf(read.key) ?? []) : [];
}

const readers = new Attachment<ChainedClass, Map<Key, MemberSummary[]>>();

export function membersReadingSuper(owner: ChainedClass, key: Key): MemberSummary[] {
  const find = () => groupBy(owner.summary.members, ({ value }) => superKeys(owner, value));
  return readers.obtain(owner, find).get(key) ?? [];
}

const namesRead = new Attachment<ClassSummary, Set<Key> | undefined>();

/** Whether any code of a class may read a member through `super`. */
export function mayReadThroughSuper(summary: ClassSummary, key: Key): boolean {
  const names = namesRead.obtain(summary, () => {
    const lists = [summary.constructorCode ?? UNDEFINED, ...summary.members.map(({ value }) => value)].map(
      (code) =>
        code.kind === 'function' ? namesAfterSuper(code) : superReadsIn(code).length > 0 ? undefined : [],
    );
    return lists.includes(undefined) ? undefined : new Set<Key>(lists.flatMap((list) => list ?? []));
  });
  return names?.has(key) ?? true;
}

export function isSuperRead({ owner, key }: Definition, expr: Expr): boolean {
  return expr.kind === 'access' && expr.object.kind === 'super' && owner.keyOf(expr.key) === key;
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
  if (isRead(callee)) return args;
  if (callee.kind !== 'access' || !isRead(callee.object) || args[0]?.kind !== 'this') return undefined;
  if (literalKey(callee.key) === 'call') return args.slice(1);
  return literalKey(callee.key) === 'apply'
    ? args.slice(1).map((value) => ({ kind: 'spread', value }))
    : undefined;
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
