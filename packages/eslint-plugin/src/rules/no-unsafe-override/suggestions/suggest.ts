/** The edits that cure a report. Each is left out where it cannot be shown to compile and to change nothing else. */
import type { Edit, Suggestion } from '../../../edits/edit';
import { type EditedFile, type Site, siteOf } from '../../../edits/site';
import { followsDirective } from '../../../edits/style';
import type { Definition } from '../../../semantic/classes/class-chain';
import type { CacheVerdict, PlainVerdict } from '../case';
import type { ReportMode } from '../check';
import { canBecomeField } from '../cures/advice';
import type { Cures } from '../cures/cures';
import type { Judged } from '../file-verdicts';
import { cacheOverride } from './cache-override';
import { convertToField } from './convert-to-field';
import { convertToMethod } from './convert-to-method';
import { copyValue } from './copy-value';
import { declareField, removeField } from './drop-field';
import { extractMethod } from './extract-method';
import { isRedefinedBelow } from './family';
import { markUncached } from './mark-uncached';

export type SuggestionId =
  | 'cacheOverride'
  | 'markUncached'
  | 'extractMethod'
  | 'copyValue'
  | 'convertToMethod'
  | 'convertToField'
  | 'declareField'
  | 'removeField';

export function suggest(
  file: EditedFile,
  { verdict, override }: Judged,
  cures: Cures,
  mode: ReportMode,
): Suggestion<SuggestionId>[] {
  if (!verdict.base) return forField(file, verdict, override);
  const site = override && siteOf(file, override);
  return site && site.node.kind !== 'set' ? forCache(site, verdict, cures, mode) : [];
}

function offer(id: SuggestionId, edits: Edit[] | undefined, data = {}): Suggestion<SuggestionId>[] {
  return edits ? [{ id, edits, data }] : [];
}

function forField(
  file: EditedFile,
  verdict: PlainVerdict,
  override: Definition | undefined,
): Suggestion<SuggestionId>[] {
  const { analysis } = file;
  const { culprit } = verdict;
  const node = override && analysis.nodes.get(override.member);
  // After the edit, a `@ts-expect-error` would itself be an error.
  if (verdict.id === 'readTooEarly' || (node && followsDirective(file.source, node))) return [];
  if (verdict.id === 'resetByField' || (verdict.id === 'hidden' && verdict.outcome === 'redeclared')) {
    // A subclass that overrides the hook may rely on the initializer.
    const hook = verdict.id === 'resetByField' && !culprit.member.isBare ? verdict.hook : undefined;
    if (node?.type !== 'PropertyDefinition' || (hook && isRedefinedBelow(analysis, culprit.owner, hook)))
      return [];
    return file.style.isTypeScript
      ? offer('declareField', declareField(file, node))
      : offer('removeField', removeField(file, node));
  }

  const isMethod = verdict.id === 'hidden' ? override?.member.kind === 'method' : verdict.isCalled;
  if (!isMethod) return [];
  if (culprit.owner.file === analysis.project.current) {
    const data = { member: String(culprit.key), base: culprit.owner.name };
    return offer('convertToMethod', convertToMethod(file, culprit, override), data);
  }
  const site = override && canBecomeField(override, culprit) ? siteOf(file, override) : undefined;
  return offer('convertToField', site && convertToField(site));
}

function forCache(
  site: Site,
  verdict: CacheVerdict,
  cures: Cures,
  mode: ReportMode,
): Suggestion<SuggestionId>[] {
  const { base } = verdict;
  const extracted = cures.plainMethod === 'yes' ? extractMethod(site, base) : undefined;
  return [
    ...offer('cacheOverride', cures.caching === 'yes' ? cacheOverride(site, base) : undefined),
    ...offer('markUncached', verdict.id === 'uncached' ? markUncached(site, base) : undefined),
    ...offer('copyValue', cures.copying === 'on each use' ? copyAndMark(site, verdict, mode) : undefined),
    ...offer('extractMethod', extracted?.edits, { method: extracted?.name }),
  ];
}

/** Without `@uncached`, the override would be reported again, as `uncached`. */
function copyAndMark(site: Site, verdict: CacheVerdict, mode: ReportMode): Edit[] | undefined {
  const { base } = verdict;
  const copy = verdict.id === 'mutatesCache' ? copyValue(site, base, verdict.mutation) : undefined;
  const own = site.analysis.catalog.cachingOf(site.definition);
  const isUncached = base.facts.guard ? !own.guarded : mode === 'all' && !own.cache;
  const mark = copy && isUncached && !own.has('marked-uncached') ? markUncached(site, base) : undefined;
  return copy && [...(mark ?? []), ...copy];
}
