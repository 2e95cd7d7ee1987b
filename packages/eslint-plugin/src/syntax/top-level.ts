/** The top-level statements of a linted file. svelte-eslint-parser keeps them in a node for each `<script>`. */
import type { TSESTree } from '@typescript-eslint/utils';
import { unwrap } from './ast';
import { featureTests } from './features';

type Statement = TSESTree.ProgramStatement;

interface Script {
  range: TSESTree.Range;
  body: Statement[];
}

function svelteScripts({ body }: TSESTree.Program): Script[] {
  const nodes: { type: string }[] = body;
  return nodes.filter(({ type }) => type === 'SvelteScriptElement') as unknown as Script[];
}

export function topLevelStatements(program: TSESTree.Program): Statement[] {
  const scripts = svelteScripts(program);
  return scripts.length === 0 ? program.body : scripts.flatMap(({ body }) => body);
}

/** Only those of the script that holds `node`, which is where an import for it belongs. */
export function topLevelStatementsBeside(program: TSESTree.Program, node: TSESTree.Node): Statement[] {
  const [position] = node.range;
  const script = svelteScripts(program).find(
    ({ range: [start, end] }) => start <= position && position < end,
  );
  return (script ?? program).body;
}

/** Whether a statement at the top of a file may memoize a function or apply a mixin, as `const f = memoize(g)` does. */
export function mayWrapFunction(program: TSESTree.Program): boolean {
  return !featureTests.areOn || topLevelStatements(program).some(wraps);
}

const NO_FUNCTION = ['Literal', 'TemplateLiteral', 'ObjectExpression', 'ArrayExpression'];

function wraps(written: TSESTree.Node | null | undefined): boolean {
  const node = written && unwrap(written);
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return wraps(node.declaration);
    case 'TSExportAssignment':
      return wraps(node.expression);
    case 'VariableDeclaration':
      return node.declarations.some(({ init }) => wraps(init));
    case 'AssignmentExpression':
      return wraps(node.right);
    case 'ExpressionStatement':
      return node.expression.type === 'AssignmentExpression' && wraps(node.expression);
    case 'ObjectExpression':
      return node.properties.some(
        (it) => it.type === 'Property' && it.value.type !== node.type && wraps(it.value),
      );
    case 'CallExpression':
      return node.arguments[0] !== undefined && !NO_FUNCTION.includes(node.arguments[0].type);
    default:
      return false;
  }
}
