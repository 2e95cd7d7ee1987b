/** The cached functions that a file declares, for the rules that look at one of them on its own. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import type { Cache } from '../../caches/cache';
import type { Wanted } from '../../caches/catalog';
import { mayWrapFunction } from '../../syntax/top-level';
import type { Spared } from './exemptions';
import { nameOfFunction } from './names';
import { withAnalysis } from './with-analysis';

export interface NamedCache {
  cache: Cache;
  /** Where a report goes. */
  node: TSESTree.Node | TSESTree.Token;
  member: string;
  /** For `isExempt`. */
  describe: () => Spared;
}

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The listeners of a rule that calls `check` for each cached function that is `wanted`. */
export function forCaches(
  context: Context,
  wanted: Wanted,
  check: (found: NamedCache, analysis: Analysis) => void,
): TSESLint.RuleListener {
  const checkAll = (analysis: Analysis): void => {
    for (const found of cachesOf(context, analysis, wanted)) check(found, analysis);
  };
  return withAnalysis(context, checkAll, mayWrapFunction);
}

export function cachesOf(context: Context, analysis: Analysis, wanted: Wanted): NamedCache[] {
  return analysis.catalog.cachedFunctions(analysis.classes(), wanted).map((cache) => {
    const { node, text = 'this function' } = nameOfFunction(context.sourceCode, analysis, cache.code);
    return { cache, node, member: text, describe: describer(context, text) };
  });
}

/** Names a suspect of the rule that is running, for `isExempt`. */
export function describer({ id, filename }: Context, name: string): () => Spared {
  return () => ({ rule: id, file: filename, name });
}
