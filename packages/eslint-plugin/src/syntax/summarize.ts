import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { extractClass } from './classes';
import type { FileSummary, Scope } from './code';
import type { Defer, Extractor, NodeTable } from './context';
import { extractExpression } from './expressions';
import { type ExtractLater, extractFunction, extractOwnParts } from './functions';
import { link, linkFunction } from './link';
import { functionScope } from './scope';
import { extractStatements } from './statements';
import { topLevelStatements } from './top-level';

interface Source {
  text: string;
  /** Without it, every function is extracted at once. */
  defer?: Defer;
  nodes?: NodeTable | undefined;
  visitorKeys?: TSESLint.SourceCode.VisitorKeys | undefined;
}

/** Reduces a program, from any ESTree parser, to what the analysis needs. The result holds only the nodes that `defer` keeps. */
export function summarize(program: TSESTree.Program, source: Source): FileSummary {
  const scope = functionScope(undefined, false);
  const exports = { writes: [], properties: undefined };
  const summary: FileSummary = {
    scope,
    body: [],
    exports,
    starExports: [],
    classes: [],
    foreignDecorations: [],
  };
  const extractor = createExtractor(
    summary,
    scope,
    source,
    extractLater(summary, source.nodes, source.visitorKeys),
  );
  summary.body = extractStatements(extractor, topLevelStatements(program));
  link(extractor);
  return summary;
}

function extractLater(
  summary: FileSummary,
  nodes: Source['nodes'],
  visitorKeys: Source['visitorKeys'],
): ExtractLater {
  const later: ExtractLater = (code, node, text) => {
    // On a copy of the summary: what a function adds must not depend on whether it has been needed yet.
    const extractor = createExtractor(
      { ...summary, starExports: [], classes: [] },
      code.scope,
      { text, nodes, visitorKeys },
      later,
    );
    const parts = extractOwnParts(extractor, code, node);
    linkFunction(extractor, code.scope);
    return parts;
  };
  return later;
}

function createExtractor(
  summary: FileSummary,
  scope: Scope,
  { text, defer, nodes, visitorKeys }: Source,
  later: ExtractLater,
): Extractor {
  const extractor: Extractor = {
    text,
    summary,
    nodes,
    visitorKeys,
    scope,
    defer,
    thisClass: undefined,
    depth: 0,
    temporaries: 0,
    writes: [],
    decorations: [],
    handOvers: [],
    classCalls: [],
    exportObjects: [],
    factories: [],
    expression: (node) => extractExpression(extractor, node),
    function: (node, isImmediate = false) => extractFunction(extractor, node, isImmediate, later),
    class: (node) => extractClass(extractor, node),
  };
  return extractor;
}
