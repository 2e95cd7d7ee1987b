/** Decides whether an override goes wrong, from the facts about what lies above it. */
import type { Caching, Catalog } from '../../caches/catalog';
import { mayBeDecoratedByHelper } from '../../caches/finders/decorator';
import type { Reach } from '../../caches/finders/site';
import { definitionsAbove } from '../../semantic/classes/ancestry';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { mayReadThroughSuper } from '../../semantic/super-use';
import { mayKeepResult, mayUseSuperValue, shortcuts } from '../../shortcuts';
import type { CacheVerdict, Case, Verdict } from './case';
import { sharedSlot, skipped } from './checks/collisions';
import { readTooEarly } from './checks/early-read';
import { hidden, installedAbove, installedCache } from './checks/hiding';
import { mutatesCache } from './checks/mutation';
import { computedTwice, hiddenByOtherMember } from './checks/reactive';

export type ReportMode = 'unsafe' | 'all';

/** The first thing that is wrong with a member. `own` stands in for how it is really cached. */
export function judge(
  catalog: Catalog,
  override: Definition,
  mode: ReportMode,
  own?: Caching,
): Verdict | undefined {
  const { member, owner, key, isStatic } = override;
  if (member.isPrivate) return undefined;
  const above = definitionsAbove(override);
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

/** A cache in a base's body does harm only by way of `super`, and one that leaves the member in place only if the value is used. */
function reachFor({ owner, key, member }: Definition, mode: ReportMode): Reach {
  if (mode === 'all' || !shortcuts.areOn || mayUseSuperValue(member.value) || mayKeepResult(member.value))
    return 'everywhere';
  for (let current: ChainedClass | undefined = owner; current?.summary.superClass; current = current.parent) {
    if (mayReadThroughSuper(current.summary, key)) return 'own name';
  }
  return 'around';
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
