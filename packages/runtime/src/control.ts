import { isNamed, type CachedDeclaration, type Declaration } from './declaration.js';
import { refuse } from './errors.js';
import type { ArgumentsOf, BodyOf, NameIn } from './member-types.js';
import { chainOf, declarationsAt, possibleOwners, settle } from './placement.js';
import { registry } from './registry.js';
import type { Cache } from './storage/cache.js';
import { countEntries, removeEntry, reset } from './storage/upkeep.js';
import type { CacheInfo, Class, MemberName } from './types.js';
import { isObject, toMemberName } from './values.js';

function isCached(declaration: Declaration): declaration is CachedDeclaration {
  return declaration.options !== undefined;
}

function requireObject(caller: string, target: unknown): void {
  if (!isObject(target)) refuse(caller, `needs an instance or a class as its target, not ${String(target)}`);
}

function refuseUncached(name: MemberName): never {
  refuse(name, 'is not a cached member of this target');
}

function cachesOf(target: object): Cache[] {
  const caches = [];
  for (let cache = registry.first.get(target); cache; cache = cache.next) caches.push(cache);
  return caches;
}

/**
 * The most derived cached declaration of `name` that `target` has, at `top` or above. Throws if there is
 * none, or if a declaration with no known owner may or may not be the one.
 */
function nearestDeclaration(target: object, name: MemberName, top: object = target): CachedDeclaration {
  const chain = chainOf(target);
  const [adrift] = settle(chain, name).filter(isCached);
  const start = chain.indexOf(top);
  const index = chain.findIndex((holder, at) => at >= start && declarationsAt(holder, name).some(isCached));
  const placed = index < 0 ? undefined : declarationsAt(chain[index] as object, name).find(isCached);
  if (!adrift) return placed ?? refuseUncached(name);
  // The owner of `adrift` is one of these. It wins if that lies between `top` and the owner of `placed`.
  const outcomes = possibleOwners(chain.slice(1), name)
    .map((holder) => chain.indexOf(holder))
    .map((at) => at >= start && (!placed || at < index));
  if ((!placed && start === 0) || (outcomes.length > 0 && outcomes.every(Boolean))) return adrift;
  if (placed && !outcomes.includes(true)) return placed;
  refuse(name, 'cannot be traced to its class, because it is private or another function has wrapped it');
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
  requireObject('clearCache', target);
  let caches = cachesOf(target);
  if (name === undefined) {
    if (args !== undefined) refuse('clearCache', 'needs a member name to go with the arguments');
  } else {
    const member = toMemberName(name);
    if (!Array.isArray(args === undefined ? [] : args)) refuse(member, 'needs its arguments in an array');
    caches = caches.filter(({ declaration }) => isNamed(declaration, member));
    if (caches.length === 0 && !hasCachedMember(target, member)) refuseUncached(member);
  }
  for (const cache of caches) {
    if (args) {
      const { key } = cache.declaration.options;
      removeEntry(cache, key ? [key.call(target, ...args)] : [...args]);
    } else {
      reset(cache);
    }
  }
}

function hasCachedMember(target: object, name: MemberName): boolean {
  const chain = chainOf(target);
  return [...settle(chain, name), ...chain.flatMap((holder) => declarationsAt(holder, name))].some(isCached);
}

/**
 * Returns the counters of the most derived cached declaration of a member, for one receiver.
 *
 * @example
 * cacheInfo(catalogue, 'search'); // { hits: 3, misses: 1, size: 1 }
 */
export function cacheInfo<Target extends object>(target: Target, name: NameIn<Target>): CacheInfo {
  requireObject('cacheInfo', target);
  const declaration = nearestDeclaration(target, toMemberName(name));
  const cache = cachesOf(target).find((candidate) => candidate.declaration === declaration);
  return { hits: cache?.hits ?? 0, misses: cache?.misses ?? 0, size: cache ? countEntries(cache) : 0 };
}

/**
 * Returns a function, bound to `target`, that runs a cached member's original body, and neither reads
 * nor fills its cache.
 *
 * @param declaringClass The class whose version of the member to run. By default, the most derived
 *   cached one.
 * @example
 * withoutCache(catalogue, 'search')('tea');
 * withoutCache(this, 'index', Catalogue)(); // in a subclass: a fresh index, safe to change
 */
export function withoutCache<Target extends object, Name extends NameIn<Target>>(
  target: Target,
  name: Name,
  declaringClass?: Class,
): BodyOf<Target, Name>;
export function withoutCache(target: object, name: PropertyKey, declaringClass?: Class): unknown {
  requireObject('withoutCache', target);
  const member = toMemberName(name);
  let top: object | undefined = target;
  if (declaringClass !== undefined) {
    const sides: unknown[] =
      typeof declaringClass === 'function' ? [declaringClass, declaringClass.prototype] : [];
    top = chainOf(target).find((holder) => sides.includes(holder));
    if (!top) refuse(member, 'cannot be taken from a class that the target does not inherit from');
  }
  return nearestDeclaration(target, member, top).body.bind(target);
}
