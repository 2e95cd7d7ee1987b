/** How the syntax of a hand-written cache reads, tests and writes its value: in a field, or in an entry of a Map. */
import type { TSESTree } from '@typescript-eslint/utils';
import { unwrap } from '../../syntax/ast';
import type { Emptiness } from './move';

type Node = TSESTree.Node;

export interface Entry {
  /** `this.#rows` or `this.#rows.get(id)` */
  isRead(node: Node): boolean;
  /** `this.#rows.has(id)` */
  isLookedFor(node: Node): boolean;
  /** The value in `this.#rows = value` or `this.#rows.set(id, value)`. */
  writtenBy(node: Node): Node | undefined;
}

export interface Test {
  /** Missing for `has`, which tells any result from no entry. */
  emptiness: Emptiness | undefined;
  /** Whether the test is true on a hit. */
  isFilled: boolean;
}

export function fieldEntry(isField: (node: Node) => boolean): Entry {
  return {
    isRead: isField,
    isLookedFor: () => false,
    writtenBy(node) {
      const expr = unwrap(node);
      const isWrite = expr.type === 'AssignmentExpression' && expr.operator === '=' && isField(expr.left);
      return isWrite ? expr.right : undefined;
    },
  };
}

export function mapEntry(isField: (node: Node) => boolean, parameter: string): Entry {
  const argumentsOf = (node: Node, method: string) => {
    const args = argumentsOfCall(node, isField, method);
    const key = args?.[0] && unwrap(args[0]);
    return key?.type === 'Identifier' && key.name === parameter ? args : undefined;
  };
  return {
    isRead: (node) => argumentsOf(node, 'get')?.length === 1,
    isLookedFor: (node) => argumentsOf(node, 'has')?.length === 1,
    writtenBy: (node) => argumentsOf(node, 'set')?.[1],
  };
}

/** The arguments, if `node` is `field.method(...)`. */
export function argumentsOfCall(
  node: Node,
  isField: (node: Node) => boolean,
  method: string,
): Node[] | undefined {
  const call = unwrap(node);
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = call.callee;
  const isMethod = !computed && property.name === method && isField(object);
  return isMethod && call.arguments.every(({ type }) => type !== 'SpreadElement')
    ? call.arguments
    : undefined;
}

/** Which of the empty values a node is. `falsy` is `false`, `0` or `''`. */
export function emptyValueOf(node: Node | null | undefined): Exclude<Emptiness, 'nullish'> | undefined {
  const value = node && unwrap(node);
  if (!value || (value.type === 'Identifier' && value.name === 'undefined')) return 'undefined';
  if (value.type === 'UnaryExpression' && value.operator === 'void' && value.argument.type === 'Literal')
    return 'undefined';
  if (value.type !== 'Literal' || value.value) return undefined;
  return value.raw === 'null' ? 'null' : 'falsy';
}

/** Whether a test for `emptiness` takes a value for "not computed yet". */
export function isEmptyUnder(emptiness: Emptiness, node: Node | null | undefined): boolean {
  const value = emptyValueOf(node);
  if (value === undefined) return false;
  return value === emptiness || emptiness === 'falsy' || (emptiness === 'nullish' && value !== 'falsy');
}

/** Reads `!held`, `held === undefined`, `typeof held !== 'undefined'`, `map.has(id)` and the like. */
export function testOf(node: Node, entry: Entry, isHeld: (node: Node) => boolean): Test | undefined {
  const test = unwrap(node);
  if (isHeld(test)) return { emptiness: 'falsy', isFilled: true };
  if (entry.isLookedFor(test)) return { emptiness: undefined, isFilled: true };
  if (test.type === 'UnaryExpression' && test.operator === '!') {
    const inner = testOf(test.argument, entry, isHeld);
    return inner && { ...inner, isFilled: !inner.isFilled };
  }
  if (test.type !== 'BinaryExpression' || !['==', '===', '!=', '!=='].includes(test.operator))
    return undefined;
  const isFilled = test.operator.startsWith('!');
  for (const [tested, other] of [
    [test.left, test.right],
    [test.right, test.left],
  ] as const) {
    if (tested.type === 'UnaryExpression' && tested.operator === 'typeof' && isHeld(tested.argument))
      return other.type === 'Literal' && other.value === 'undefined'
        ? { emptiness: 'undefined', isFilled }
        : undefined;
    const value = isHeld(tested) ? emptyValueOf(other) : undefined;
    if (value === 'undefined' || value === 'null')
      return { emptiness: test.operator.length === 2 ? 'nullish' : value, isFilled };
  }
  return undefined;
}
