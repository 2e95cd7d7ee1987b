import type { Definition } from '../model/class-chain';
import { isMethodOf, literalKey, valuePart } from '../summary/build';
import type { Binding, Expr } from '../summary/code';
import { bindingOf } from '../summary/scope';
import { type Code, walk } from '../summary/walk';
import { readsSuper, superResult } from './super-use';

/** These change an array, whatever becomes of their result. */
const ARRAY_MUTATORS = new Set(['copyWithin', 'fill', 'pop', 'reverse', 'shift', 'sort', 'splice']);
/** Immutable collections and numbers have these too, so they count only when their result is dropped. */
const OTHER_MUTATORS = new Set(['add', 'clear', 'delete', 'push', 'set', 'unshift']);

export interface Mutation {
  /** Whether a shallow copy would protect the value: nothing below its top is changed. */
  isShallow: boolean;
  /** Whether only methods of arrays change it. */
  isOfArray: boolean;
}

/** How the member changes in place the value that it gets from `super`, if it does. */
export function findMutation(definition: Definition): Mutation | undefined {
  const root = definition.member.value;
  if (!readsSuper(definition.owner, root, definition.key)) return undefined;

  /** How many properties below the inherited value `expr` lies. */
  const depthOf = (whole: Expr, seen: Binding[] = []): number | undefined => {
    const expr = valuePart(whole);
    if (superResult(definition, expr)) return 0;
    if (expr.kind === 'access') {
      const depth = depthOf(expr.object, seen);
      return depth === undefined ? undefined : depth + 1;
    }
    if (expr.kind === 'logical' && expr.operator !== '&&') return depthOf(expr.left, seen);
    const binding = expr.kind === 'name' ? bindingOf(expr) : undefined;
    const [write] = binding?.writes ?? [];
    const isAlias =
      binding && write && binding.writes.length === 1 && !binding.laterWrites && !seen.includes(binding);
    return isAlias && seen.length < 32 ? depthOf(write, [...seen, binding]) : undefined;
  };

  const changes: { depth: number; isOfArray: boolean }[] = [];
  const note = (target: Expr | undefined, isOfArray = false): void => {
    const depth = target && depthOf(target);
    if (depth !== undefined) changes.push({ depth, isOfArray });
  };
  const visit = (code: Code, parent?: Code): void => {
    if (code.kind === 'assign' && code.target.kind === 'access') {
      note(code.target.object);
    } else if (code.kind === 'unary' && code.operator === 'delete' && code.value.kind === 'access') {
      note(code.value.object);
    } else if (code.kind === 'call' && code.callee.kind === 'access') {
      const { callee } = code;
      const name = literalKey(callee.key) ?? '';
      if (isMethodOf(callee, 'Object', 'assign') || isMethodOf(callee, 'Object', 'defineProperty'))
        note(code.args[0]);
      else if (ARRAY_MUTATORS.has(name)) note(callee.object, true);
      else if (OTHER_MUTATORS.has(name) && isDropped(code, parent))
        note(callee.object, name === 'push' || name === 'unshift');
    }
  };
  const dropped = new Set<Code>();
  const isDropped = (code: Code, parent: Code | undefined): boolean =>
    parent?.kind === 'effect' ||
    (parent !== undefined && dropped.has(parent)) ||
    (parent?.kind === 'sequence' && parent.items.at(-1) !== code);
  visit(root);
  walk(
    root,
    (code, parent) => {
      // In `ready && list.push(item);` and `items.forEach((item) => list.push(item))` nobody wants the result.
      const passesOn =
        code.kind === 'logical' ||
        code.kind === 'conditional' ||
        code.kind === 'sequence' ||
        code.kind === 'return';
      const isCallback =
        code.kind === 'function' &&
        parent.kind === 'call' &&
        parent.callee.kind === 'access' &&
        literalKey(parent.callee.key) === 'forEach';
      if (isCallback || (passesOn && isDropped(code, parent))) dropped.add(code);
      visit(code, parent);
    },
    true,
  );
  if (changes.length === 0) return undefined;
  return {
    isShallow: changes.every(({ depth }) => depth === 0),
    isOfArray: changes.every(({ isOfArray }) => isOfArray),
  };
}
