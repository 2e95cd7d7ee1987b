import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../../analysis';
import type { Edit, Suggestion } from '../../../edits/edit';
import { editedFile, siteOf } from '../../../edits/site';
import type { Definition } from '../../../semantic/classes/class-chain';
import type { Verdict } from '../case';
import type { ReportMode } from '../check';
import type { Cures } from '../cures/cures';
import { cacheOverride } from './cache-override';
import { copyValue } from './copy-value';
import { extractMethod } from './extract-method';
import { markUncached } from './mark-uncached';

export type SuggestionId = 'cacheOverride' | 'markUncached' | 'extractMethod' | 'copyValue';

/** The edits that cure an override. Fields and setters have none. */
export function suggest(
  analysis: Analysis,
  source: TSESLint.SourceCode,
  override: Definition,
  verdict: Verdict,
  cures: Cures,
  mode: ReportMode,
): Suggestion<SuggestionId>[] {
  const site = siteOf(editedFile(analysis, source), override);
  if (!site || site.node.kind === 'set' || !verdict.base) return [];
  const { base } = verdict;

  const suggestions: Suggestion<SuggestionId>[] = [];
  const offer = (id: SuggestionId, edits: Edit[] | undefined): void => {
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
  if (extracted)
    suggestions.push({ id: 'extractMethod', edits: extracted.edits, data: { method: extracted.name } });
  return suggestions;
}
