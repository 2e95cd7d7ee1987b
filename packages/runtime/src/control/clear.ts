import { isNamed, type Declaration } from '../declaration.js';
import { refuse } from '../errors.js';
import { declarationsFor } from '../inventory.js';
import type { ArgumentsOf, NameIn } from '../member-types.js';
import { activeChecks } from '../modes.js';
import { registry } from '../registry.js';
import type { Cache } from '../storage/cache.js';
import type { Keys } from '../storage/tree.js';
import { toMemberName, unique } from '../values.js';
import { cacheFor, keyFor, resetCache, storeOf, usedCaches } from './caches.js';
import { recordClear } from './marks.js';
import { requireArguments, requireCachedMember, requireTarget } from './members.js';

/** Compares as a Map does. */
const isSameKey = (one: unknown, other: unknown) => one === other || Object.is(one, other);

function isSameList(one: Keys, other: Keys): boolean {
  return one.length === other.length && one.every((key, position) => isSameKey(key, other[position]));
}

function clearEntry(cache: Cache, key: unknown): void {
  const isSame = cache.declaration.options.store ? isSameKey : (isSameList as typeof isSameKey);
  recordClear((_, other, otherKey) => other.store === cache.store && isSame(key, otherKey));
  storeOf(cache).delete(key);
}

function clearMember(cache: Cache): void {
  recordClear((_, other) => other.store === cache.store);
  storeOf(cache).clear();
  resetCache(cache);
}

/**
 * Drops what is cached for `target`, in every layer of its class chain: everything, one member, or the
 * entry for one list of arguments. Clearing a whole member also resets its counters.
 *
 * @example
 * clearCache(catalogue);
 * clearCache(catalogue, 'search');
 * clearCache(catalogue, 'search', ['tea']);
 */
export function clearCache<Target extends object, Name extends NameIn<Target>>(
  target: Target,
  name?: Name,
  args?: ArgumentsOf<Target, Name>,
): void;
export function clearCache(target: object, name?: PropertyKey, args?: readonly unknown[]): void {
  requireTarget('clearCache', target);
  const member = name === undefined ? name : toMemberName(name);
  if (member !== undefined) requireArguments(member, args);
  else if (args !== undefined)
    refuse(
      'clearCache',
      "needs a member name to go with the arguments. Write clearCache(target, 'name', args)",
    );
  if (registry.rerun) return;

  const isMeant = (declaration: Declaration) => member === undefined || isNamed(declaration, member);
  const used = usedCaches(target)
    .map(({ declaration }) => declaration)
    .filter(isMeant);
  // A clear that is in vain has nothing to work on, or arguments for a getter.
  if (used.length === 0 || args?.length) activeChecks().checkClear?.(target, member, args);
  if (used.length === 0 && member !== undefined) requireCachedMember(target, member);

  // A member that the target has not used can still have entries, in a store that it shares.
  for (const declaration of unique([...used, ...declarationsFor(target).filter(isMeant)])) {
    const cache = cacheFor(target, declaration);
    if (!cache) continue;
    if (args) clearEntry(cache, keyFor(target, declaration, args));
    else clearMember(cache);
  }
}
