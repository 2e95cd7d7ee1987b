// Reaches a receiver's caches from outside a call, whichever loaded copy of the package made them.
import type { CachedDeclaration } from '../declaration.js';
import { registry } from '../registry.js';
import { Cache, type Store } from '../storage/cache.js';
import { oldestFormatStore } from './oldest-format.js';

export function usedCaches(receiver: object): Cache[] {
  const caches = [];
  for (let cache = registry.first.get(receiver); cache; cache = cache.next) caches.push(cache);
  return caches;
}

/**
 * The up-to-date cache of a declaration, unless it is certain to be empty. A user's store may be shared and
 * hold entries already, so that is made now if need be.
 */
export function cacheFor(receiver: object, declaration: CachedDeclaration): Cache | undefined {
  const { store } = declaration.options;
  const used = usedCaches(receiver).find((cache) => cache.declaration === declaration);
  if (!declaration.openCache) {
    // Only the copy that declared the member may add a cache to the list, so this one serves once.
    return used ?? (store && Object.assign(new Cache(), { declaration, store: store() }));
  }
  const cache = used ?? (store && declaration.openCache(receiver, declaration));
  if (cache && cache.epoch !== registry.epoch) registry.catchUp?.(receiver, cache);
  return cache;
}

const hasStore = ({ openCache, options }: CachedDeclaration) => Boolean(openCache ?? options.store);

export function storeOf(cache: Cache): Omit<Store, 'set'> {
  return hasStore(cache.declaration) ? cache.store : oldestFormatStore(cache);
}

/** What a call is filed under in the store that `storeOf` gives. */
export function keyFor(receiver: object, declaration: CachedDeclaration, args: readonly unknown[]): unknown {
  const { key } = declaration.options;
  if (!key) return args;
  const result = key.call(receiver, ...args);
  return hasStore(declaration) ? result : [result];
}

/** Goes with clearing its store. It works in place, since a running call or a wrapper may hold the cache. */
export function resetCache(cache: Cache): void {
  cache.value = undefined;
  cache.single = undefined;
  cache.longer = undefined;
  cache.size = 0;
  cache.hits = 0;
  cache.misses = 0;
}
