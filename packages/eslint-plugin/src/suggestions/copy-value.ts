/** Has the override change a copy of the cached value. */
import type { TSESTree } from '@typescript-eslint/utils';
import { isName, valuePart } from '../summary/build';
import type { Expr } from '../summary/code';
import { ownNodes } from '../summary/find-nodes';
import { bindingOf } from '../summary/scope';
import { walk } from '../summary/walk';
import type { Mutation } from '../verdict/mutation';
import type { Base } from '../verdict/verdict';
import { type Edit, insert, type Site, superReads } from './site';

type Copy = readonly [before: string, after: string];

const ARRAY: Copy = ['[...', ']'];
const OBJECT: Copy = ['{ ...', ' }'];
const MAP: Copy = ['new Map(', ')'];
const SET: Copy = ['new Set(', ')'];

/** A copy must be of the same kind as the value, and a spread would lose a class's methods. */
function copyFor(whole: Expr): Copy | undefined {
  const expr = valuePart(whole);
  const [write, other] = (expr.kind === 'name' ? bindingOf(expr)?.writes : undefined) ?? [expr];
  if (!write || other) return undefined;
  if (write.kind === 'array') return ARRAY;
  if (write.kind === 'object') return write.entries.every(({ role }) => role === 'init') ? OBJECT : undefined;
  if (write.kind !== 'new') return undefined;
  return isName(write.callee, 'Map') ? MAP : isName(write.callee, 'Set') ? SET : undefined;
}

export function copyValue(
  site: Site,
  { definition }: Base,
  { isShallow, isOfArray }: Mutation,
): Edit[] | undefined {
  const copies = new Set<Copy | undefined>();
  if (definition) {
    walk(definition.member.value, (code) => {
      if (code.kind === 'return') copies.add(copyFor(code.value));
    });
  }
  const [known] = copies.size === 1 ? copies : [];
  const copy = known ?? (isOfArray ? (['', '.slice()'] as const) : undefined);
  // Two reads would become two copies, and a change to one would not show in the other.
  const [read, second] = superReads(site, ownNodes(site.source, site.node.value));
  if (!isShallow || !copy || !read || second) return undefined;

  let value: TSESTree.Node = read;
  if (site.node.kind === 'method') {
    if (read.parent.type !== 'CallExpression' || read.parent.callee !== read) return undefined;
    value = read.parent;
  }
  if (value.parent.type === 'AwaitExpression') value = value.parent;
  // At the start of a statement a bracket would join the line before it, or open a block.
  let statement: TSESTree.Node = value;
  while (statement.parent?.range[0] === value.range[0]) statement = statement.parent;
  if (statement.type === 'ExpressionStatement') return undefined;
  const [before, after] = copy[0] === '' && value.type === 'AwaitExpression' ? ['(', `)${copy[1]}`] : copy;
  return [insert(value.range[0], before), insert(value.range[1], after)];
}
