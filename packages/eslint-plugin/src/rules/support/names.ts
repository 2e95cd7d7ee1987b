import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import type { FunctionCode } from '../../syntax/code';

function nameOf(node: TSESTree.Node): TSESTree.Node | undefined {
  if (node.type === 'FunctionDeclaration') return node.id ?? undefined;
  for (let outer = node.parent; outer && outer.type !== 'BlockStatement'; outer = outer.parent) {
    if ('key' in outer) return outer.key;
    if (outer.type === 'VariableDeclarator') return outer.id;
    if (outer.type === 'AssignmentExpression')
      return outer.left.type === 'MemberExpression' ? outer.left.property : outer.left;
  }
  return node.type === 'FunctionExpression' ? (node.id ?? undefined) : undefined;
}

/** Where a report on a function goes: the name of its member or variable, or else its first token. */
export function nameOfFunction(
  source: Readonly<TSESLint.SourceCode>,
  { nodes }: Analysis,
  code: FunctionCode,
): { node: TSESTree.Node | TSESTree.Token; text: string | undefined } {
  const node = nodes.get(code) ?? source.ast;
  const name = nameOf(node);
  if (!name) return { node: source.getFirstToken(node) ?? node, text: undefined };
  return { node: name, text: textOfName(source, name) };
}

/** The text of an identifier would take in its type annotation. */
export function textOfName(source: Readonly<TSESLint.SourceCode>, name: TSESTree.Node): string {
  if (name.type === 'Identifier') return name.name;
  return name.type === 'Literal' ? String(name.value) : source.getText(name);
}

/** `'a'`, `'a' and 'b'`, or `'a', 'b' and 'c'`. */
export function listOf(names: string[]): string {
  const quoted = [...new Set(names)].map((name) => `'${name}'`);
  return [quoted.slice(0, -1).join(', '), ...quoted.slice(-1)].filter(Boolean).join(' and ');
}
