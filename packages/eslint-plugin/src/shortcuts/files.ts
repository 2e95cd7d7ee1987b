/** Which files and functions can go unread. */
import type { TSESTree } from '@typescript-eslint/utils';
import { topLevelStatements } from '../syntax/top-level';
import { shortcuts } from './text';

/** Whether a statement at the top of a file may memoize a function or apply a mixin, as `const f = memoize(g)` does. */
export function mayWrapFunction(program: TSESTree.Program): boolean {
  const wraps = (node: TSESTree.Node | null | undefined): boolean => {
    switch (node?.type) {
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return wraps(node.declaration);
      case 'VariableDeclaration':
        return node.declarations.some(({ init }) => wraps(init));
      case 'AssignmentExpression':
        return wraps(node.right);
      case 'ExpressionStatement':
        return node.expression.type === 'AssignmentExpression' && wraps(node.expression);
      case 'CallExpression':
        return (
          node.arguments.length > 0 &&
          !/Literal$|^(?:Object|Array)Expression$/.test(node.arguments[0]?.type ?? '')
        );
      default:
        // A cast, or the like.
        return (
          node !== null &&
          node !== undefined &&
          'expression' in node &&
          typeof node.expression === 'object' &&
          wraps(node.expression)
        );
    }
  };
  return !shortcuts.areOn || topLevelStatements(program).some(wraps);
}
