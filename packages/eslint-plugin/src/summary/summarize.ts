import type { TSESTree } from '@typescript-eslint/utils';
import { extractClass } from './classes';
import type { FileSummary } from './code';
import type { Extractor, NodeTable } from './context';
import { extractExpression } from './expressions';
import { link } from './link';
import { functionScope } from './scope';
import { extractFunction, extractStatements } from './statements';

/** Reduces a program, from any ESTree parser, to what the analysis needs. The result holds no node. */
export function summarize(program: TSESTree.Program, text: string, nodes?: NodeTable): FileSummary {
  const scope = functionScope(undefined, false);
  const exports = { writes: [], properties: undefined };
  const extractor: Extractor = {
    text,
    summary: { scope, exports, starExports: [], classes: [], foreignDecorations: [] },
    nodes,
    scope,
    thisClass: undefined,
    depth: 0,
    temporaries: 0,
    writes: [],
    decorations: [],
    classCalls: [],
    exportObjects: [],
    factories: [],
    expression: (node) => extractExpression(extractor, node),
    function: (node, options) => extractFunction(extractor, node, options),
    class: (node) => extractClass(extractor, node),
  };
  extractStatements(extractor, program.body);
  link(extractor);
  return extractor.summary;
}
