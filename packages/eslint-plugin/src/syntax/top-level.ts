/** The top-level statements of a linted file. svelte-eslint-parser keeps them in a node for each `<script>`. */
import type { TSESTree } from '@typescript-eslint/utils';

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
