/** Decides whether an override goes wrong, from the facts about what lies above it. */
import type { Caching, Catalog } from '../../caches/catalog';
import { mayBeDecoratedByHelper } from '../../caches/finders/decorator';
import type { Reach } from '../../caches/finders/site';
import { definitionsAbove } from '../../semantic/classes/ancestry';
import type { Definition } from '../../semantic/classes/class-chain';
import { isAlwaysInstalled } from '../../semantic/classes/construction';
import { mayUseSuperValue } from '../../semantic/super-use';
import { has } from '../../syntax/features';
import type { CacheVerdict, Case, Verdict } from './case';
import { sharedSlot, skipped } from './checks/collisions';
import { readTooEarly } from './checks/early-read';
import { hidden, hiddenAccessor, redeclared } from './checks/hiding';
import { installedAbove, installedCache } from './checks/installed';
import { mutatesCache } from './checks/mutation';
import { computedTwice, hiddenByOtherMember } from './checks/reactive';
import { resetByField } from './checks/reset-by-field';

export type ReportMode = 'unsafe' | 'all';

/** The first thing that is wrong with a member. To try out a cure, pass as `own` the caching that it would give. */
export function judge(
  catalog: Catalog,
  override: Definition,
  mode: ReportMode,
  own?: Caching,
): Verdict | undefined {
  const { member, owner, key, isStatic } = override;
  if (member.isPrivate) return undefined;
  const above = definitionsAbove(override);
  if (override.install) {
    if (!isAlwaysInstalled(override)) return undefined;
    const verdict =
      redeclared(override, above) ?? hiddenAccessor(catalog, override) ?? resetByField(override);
    if (verdict) return verdict;
  }
  const installed = isStatic ? undefined : installedAbove(catalog, owner, key);
  const reach = above.length > 0 ? reachFor(override, mode) : 'around';
  const cachesAbove = above.flatMap((definition) => catalog.cachingOf(definition, reach).caches);
  const isCachedAbove = cachesAbove.length > 0;
  // The override's own cache is looked for only if it matters.
  if (!installed && !isCachedAbove)
    return above.length > 0 ? readTooEarly(catalog, override, false) : undefined;
  if (override.install?.wrapsExisting) return undefined;

  const it: Case = { catalog, override, above, cachesAbove, reach, own: own ?? catalog.cachingOf(override) };
  if (member.kind === 'setter') return final(it);
  return (
    final(it) ??
    hidden(it, installed) ??
    computedTwice(it) ??
    hiddenByOtherMember(it) ??
    skipped(it) ??
    sharedSlot(it) ??
    mutatesCache(it) ??
    readTooEarly(catalog, override, isCachedAbove) ??
    uncached(it, installed, mode)
  );
}

/** A hand-written cache above can do harm only if the override uses the inherited value, or is cached by hand too. */
function reachFor({ member: { value } }: Definition, mode: ReportMode): Reach {
  const mayBeCached = has(value, 'result') && (has(value, 'store') || has(value, 'callback'));
  return mode === 'all' || mayUseSuperValue(value) || mayBeCached ? 'everywhere' : 'own name';
}

function final({ cachesAbove }: Case): CacheVerdict | undefined {
  const base = cachesAbove.find(({ facts }) => facts.guard?.isFinal);
  return base && { id: 'final', base };
}

function uncached(
  { catalog, override, above: [nearest], own, reach }: Case,
  installed: Definition | undefined,
  mode: ReportMode,
): CacheVerdict | undefined {
  if (own.has('marked-uncached') || own.has('not-found')) return undefined;
  const { guarded, cache } = nearest
    ? catalog.cachingOf(nearest, reach)
    : { guarded: undefined, cache: undefined };
  if (guarded) {
    return own.guarded || mayBeDecoratedByHelper(override.owner)
      ? undefined
      : { id: 'uncached', base: guarded };
  }
  if (mode === 'unsafe' || own.cache || own.isInDoubt) return undefined;
  if (cache && cache.facts.storage !== 'wraps-most-derived') return { id: 'uncached', base: cache };
  const base = installed && override.member.kind === 'field' ? installedCache(catalog, installed) : undefined;
  return base && { id: 'uncached', base };
}
