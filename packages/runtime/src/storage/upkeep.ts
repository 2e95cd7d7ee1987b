import { sweep } from './bounds.js';
import type { BoundedCache, Cache } from './cache.js';
import { createLink } from './ring.js';
import { descend, rootOf, write } from './tree.js';

/** Empties a cache in place, since a call in progress or the shortcut for hot receivers may hold it. */
export function reset(cache: Cache): void {
  cache.store?.clear();
  cache.value = cache.single = cache.longer = undefined;
  cache.hits = cache.misses = cache.size = 0;
  if (cache.used) {
    cache.used = createLink();
    cache.written = createLink();
  }
}

export function removeEntry(cache: Cache, keys: unknown[]): void {
  // Writing makes branches on its way down, and those for object keys cannot be pruned again.
  if (cache.store || keys.reduce(descend, rootOf(cache, keys.length)) !== undefined) write(cache, keys);
}

export function countEntries(cache: Cache): number {
  if (cache.written) sweep(cache as BoundedCache);
  return cache.store?.size ?? cache.size;
}
