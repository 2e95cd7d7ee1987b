/** The cached functions that a file declares, for the rules that look at one of them on its own. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import type { Cache } from '../../caches/cache';
import type { Wanted } from '../../caches/catalog';
import { mayWrapFunction } from '../../shortcuts';
import { nameOfFunction } from './names';
import { withAnalysis } from './with-analysis';

export interface NamedCache {
  cache: Cache;
  /** Where a report goes. */
  name: TSESTree.Node | TSESTree.Token;
  member: string;
}

/** The listeners of a rule that calls `check` for each cached function that is `wanted`. */
export function forCaches(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  wanted: Wanted,
  check: (found: NamedCache, analysis: Analysis) => void,
): TSESLint.RuleListener {
  const checkAll = (analysis: Analysis): void => {
    for (const found of cachesOf(context.sourceCode, analysis, wanted)) check(found, analysis);
  };
  return withAnalysis(context, checkAll, mayWrapFunction);
}

export function cachesOf(
  source: Readonly<TSESLint.SourceCode>,
  analysis: Analysis,
  wanted: Wanted,
): NamedCache[] {
  return analysis.catalog.cachedFunctions(analysis.classes(), wanted).map((cache) => {
    const { node, text = 'this function' } = nameOfFunction(source, analysis, cache.code);
    return { cache, name: node, member: text };
  });
}
