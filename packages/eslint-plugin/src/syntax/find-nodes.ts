import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

/** The nodes below `root`, leaving out functions and classes that have a `this` of their own. */
export function ownNodes(
  { visitorKeys }: TSESLint.SourceCode,
  root: TSESTree.Node,
  intoArrows = true,
): TSESTree.Node[] {
  const found: TSESTree.Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== root) {
      if (
        node.type === 'FunctionExpression' ||
        node.type === 'FunctionDeclaration' ||
        node.type === 'ClassBody'
      )
        continue;
      if (node.type === 'ArrowFunctionExpression' && !intoArrows) continue;
      found.push(node);
    }
    for (const key of visitorKeys[node.type] ?? []) {
      const children = [
        Reflect.get(node, key) as TSESTree.Node | (TSESTree.Node | null)[] | null | undefined,
      ].flat();
      for (const child of children) if (child) pending.push(child);
    }
  }
  return found;
}
