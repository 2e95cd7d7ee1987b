import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../../analysis';
import type { ClassNode, Edit, Site } from '../../../edits/site';
import { styleOf } from '../../../edits/style';
import type { Definition } from '../../../semantic/classes/class-chain';
import type { Verdict } from '../case';
import type { ReportMode } from '../check';
import type { Cures } from '../cures/cures';
import { cacheOverride } from './cache-override';
import { copyValue } from './copy-value';
import { extractMethod } from './extract-method';
import { markUncached } from './mark-uncached';

export interface Suggestion {
  id: 'cacheOverride' | 'markUncached' | 'extractMethod' | 'copyValue';
  edits: Edit[];
  /** The name of the method that `extractMethod` makes. */
  method?: string;
}

/** The edits that cure an override. Fields and setters have none. */
export function suggest(
  analysis: Analysis,
  source: TSESLint.SourceCode,
  override: Definition,
  verdict: Verdict,
  cures: Cures,
  mode: ReportMode,
): Suggestion[] {
  const node = analysis.nodes.get(override.member);
  if (node?.type !== 'MethodDefinition' || node.kind === 'set' || !verdict.base) return [];
  const classNode = analysis.nodes.get(override.owner.summary) as ClassNode;
  const style = styleOf(source, analysis.project.current.path);
  const site: Site = { analysis, source, style, override, node, classNode };
  const { base } = verdict;

  const suggestions: Suggestion[] = [];
  const offer = (id: Suggestion['id'], edits: Edit[] | undefined): void => {
    if (edits) suggestions.push({ id, edits });
  };
  if (cures.caching === 'yes') offer('cacheOverride', cacheOverride(site, base));
  if (verdict.id === 'uncached') offer('markUncached', markUncached(site, base));
  if (verdict.id === 'mutatesCache' && cures.copying === 'on each use') {
    const copy = copyValue(site, base, verdict.mutation);
    const own = analysis.catalog.cachingOf(override);
    // Without the mark, the next report would be `uncached`.
    const isUncached = base.facts.guard ? !own.guarded : mode === 'all' && !own.cache;
    const mark = copy && isUncached && !own.has('marked-uncached') ? markUncached(site, base) : undefined;
    offer('copyValue', copy && [...(mark ?? []), ...copy]);
  }
  const extracted = cures.plainMethod === 'yes' && extractMethod(site, base);
  if (extracted) suggestions.push({ id: 'extractMethod', edits: extracted.edits, method: extracted.name });
  return suggestions;
}
