/** Decides whether an override goes wrong, from the facts about what lies above it. */
import type { Caching, Catalog } from '../../caches/catalog';
import { mayBeDecoratedByHelper } from '../../caches/finders/decorator';
import type { CacheSite, Reach } from '../../caches/finders/site';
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
import { type Exemptions, exempts } from './exemptions';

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

const UNCACHED_EXEMPTIONS: Exemptions<Case & { base: CacheSite }> = {
  markedUncached: ({ own }) => own.has('marked-uncached'),
  // The guard of method-cache accepts only its own decorators, which one that cannot be found may be.
  unknownDecorator: ({ own, base }) => (base.facts.guard ? own.has('not-found') : own.isInDoubt),
  decoratedByHelper: ({ override, base }) => !!base.facts.guard && mayBeDecoratedByHelper(override.owner),
};

function uncached(it: Case, installed: Definition | undefined, mode: ReportMode): CacheVerdict | undefined {
  const base = bypassedCache(it, installed, mode);
  return base && !exempts(UNCACHED_EXEMPTIONS, { ...it, base }, it.override)
    ? { id: 'uncached', base }
    : undefined;
}

/** The cache above an override that has none of its own. By default, only that of method-cache counts. */
function bypassedCache(
  { catalog, override, above: [nearest], own, reach }: Case,
  installed: Definition | undefined,
  mode: ReportMode,
): CacheSite | undefined {
  const inherited = nearest && catalog.cachingOf(nearest, reach);
  if (inherited?.guarded) return own.guarded ? undefined : inherited.guarded;
  if (mode === 'unsafe' || own.cache) return undefined;
  if (inherited?.cache && inherited.cache.facts.storage !== 'wraps-most-derived') return inherited.cache;
  return installed && override.member.kind === 'field' ? installedCache(catalog, installed) : undefined;
}
