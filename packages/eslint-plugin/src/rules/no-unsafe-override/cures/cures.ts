/** Which cures work for a reported override. Messages and suggestions both go by this. */
import { Caching, type Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { definitionsAbove } from '../../../semantic/classes/ancestry';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { lazyWrites } from '../../../semantic/effects/lazy-writes';
import { returnsIn } from '../../../semantic/effects/sources';
import { alternativesOf } from '../../../semantic/effects/values';
import { type Change, changesIn, isMutated } from '../../../semantic/mutations';
import { callsSuper } from '../../../semantic/super-use';
import { isNewValue, returnedKind } from '../../../semantic/value-kind';
import type { CacheVerdict, Verdict } from '../case';
import { judge, type ReportMode } from '../check';
import { depthBelowSuper } from '../checks/inherited-value';
import { type Certainty, weakest } from './certainty';
import { fitsKey, takesNoMoreArguments } from './fits-key';
import { decoratorsOn, keepsDecoratorsRunning } from './other-decorators';
import { mayRunOnce } from './run-once';
import { mayShareEntries } from './sharing';

export interface Cures {
  /** To give the override the cache of its base. */
  caching: Certainty;
  /** To have the base's cached member call a plain method, and override that. */
  plainMethod: Certainty;
  /** To take the override's own cache off. */
  uncaching: boolean;
  /** To change a copy of the value in place of the value. */
  copying: 'on each use' | 'once' | 'no';
}

const NONE: Cures = { caching: 'no', plainMethod: 'no', uncaching: false, copying: 'no' };

export function curesFor(
  catalog: Catalog,
  override: Definition | undefined,
  verdict: Verdict,
  mode: ReportMode,
): Cures {
  if (!override || !verdict.base) return NONE;
  const { base } = verdict;
  const own = catalog.cachingOf(override);
  const runsOnce = mayBeKept(override, own, base);
  return {
    caching: isCuredByCaching(catalog, override, verdict, mode) ? runsOnce : 'no',
    plainMethod: fitsPlainMethod(override, own, base) ? runsOnce : 'no',
    uncaching: own.cache !== undefined && !judge(catalog, override, 'unsafe', new Caching([], [])),
    copying: verdict.id === 'mutatesCache' ? whenToCopy(override, base) : 'no',
  };
}

function whenToCopy(override: Definition, base: CacheSite): Cures['copying'] {
  // The base's value takes the member's place, so the copy would be seen only once.
  if (base.facts.storage === 'replaces-member') return 'no';
  // A new copy would lack what others add, as with `this.roles.push(role)`, and what was added behind a flag.
  const files = [override.owner.file, base.definition.owner.file];
  if (files.some(({ summary }) => isMutated(summary, String(override.key)))) return 'once';
  const lazy = lazyWrites(effectsWithHelpers(override, 'all'));
  const keepsValue = lazy.some(({ write }) => depthBelowSuper(override, write.value) === 0);
  const isBehindFlag = changesToInherited(override, base).some(({ effect }) =>
    lazy.some(({ guard }) => effect.conditions.includes(guard)),
  );
  return isBehindFlag && !keepsValue ? 'once' : 'on each use';
}

/** Whether nothing is lost if the override runs once, and with it what lies between it and the base. */
function mayBeKept(override: Definition, own: Caching, base: CacheSite): Certainty {
  // A bind decorator keeps no result.
  if (base.facts.holds === 'function' && base.applied.form !== 'self-replacing') return 'yes';
  if (own.cache?.facts.holds === 'results') return 'yes';
  if (own.has('marked-uncached')) return 'no';
  const above = callsSuper(override) ? definitionsAbove(override) : [];
  const between = above.slice(0, Math.max(0, above.indexOf(base.definition)));
  if (between.some((definition) => decoratorsOn(definition).length > 0)) return 'no';
  return weakest([override, ...between].map((definition) => mayRunOnce(definition, base.definition)));
}

function isCuredByCaching(
  catalog: Catalog,
  override: Definition,
  { id, base }: CacheVerdict,
  mode: ReportMode,
): boolean {
  const own = catalog.cachingOf(override);
  const { applied, facts } = base;
  // A cached override would still corrupt its base's value, if only once.
  if (id === 'mutatesCache' || own.cache || override.member.kind === 'field') return false;
  if (applied.form === 'memoizer' || applied.form === 'by-hand' || facts.shared) return false;
  // A bare `@methodCache` has every argument in its key.
  if (!facts.guard && !fitsKey(override, base)) return false;
  return keepsDecoratorsRunning(override, base) && !judge(catalog, override, mode, own.with(base));
}

function fitsPlainMethod(override: Definition, own: Caching, base: CacheSite): boolean {
  const cacheDecorators = own.caches.filter(({ applied }) => applied.form === 'decorator').length;
  const changes = changesToInherited(override, base);
  return (
    decoratorsOn(override).length <= cacheDecorators &&
    !mayShareEntries(base, override.isStatic) &&
    takesNoMoreArguments(override, base) &&
    fitsKey(override, base) &&
    // Below the cache, a change would reach whatever the base's body hands out, such as a constant.
    changes.every(({ container }) => depthBelowSuper(override, container) === 0 && makesNewValue(base))
  );
}

/** What the override does to the value that it has from `super`. */
export function changesToInherited(override: Definition, base: CacheSite): Change[] {
  return changesIn(effectsWithHelpers(override, 'all'), () =>
    returnedKind(base.definition, base.code),
  ).filter(({ container }) => depthBelowSuper(override, container) !== undefined);
}

function makesNewValue({ definition, applied }: CacheSite): boolean {
  const results =
    applied.form === 'by-hand' ? [applied.store.write] : returnsIn(effectsWithHelpers(definition, 'all'));
  return results.flatMap(({ value }) => alternativesOf(value)).every(isNewValue);
}
