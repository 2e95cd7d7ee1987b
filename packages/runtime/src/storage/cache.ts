import type { CachedDeclaration } from '../declaration.js';
import type { CacheStore } from '../types.js';
import { find, insert, remove, type Keys, type Trees } from './tree.js';

/**
 * Stands in for the value `undefined`, which means a miss, and for a store's key of no arguments. It is
 * registered, since the audit of one loaded copy reads the caches of another.
 */
export const NOTHING = Symbol.for('method-cache.v1');

export const valueIn = (held: unknown): unknown => (held === NOTHING ? undefined : held);

/** Where a cache's entries are. Only the store for `maxSize` and `ttl` is ever given a lifetime. */
export interface Store extends CacheStore {
  set(key: unknown, value: unknown, lifetime?: number): unknown;
}

/**
 * The entries and counters of one declaration for one receiver.
 *
 *   receiver ─▶ cache ─▶ cache ─▶ …      one for each declaration that it has used
 *                 └─ store               the user's, a bounded store, or the cache itself
 *
 * Every loaded copy of the package works on a cache through its store, so the trees are free to change.
 */
export class Cache implements Trees, Store {
  hits = 0;
  /** The `registry.epoch` that it has caught up with. */
  epoch: number | undefined = 0;
  value: unknown;
  single: unknown;
  longer: unknown[] | undefined;
  misses = 0;
  /** The number of values in the trees, counting those that have died with an object. */
  size = 0;
  /** For speed, the commonest store is no object of its own. */
  store: Store = this;
  // `openCache` sets these two.
  declare declaration: CachedDeclaration;
  declare next: Cache | undefined;

  get(keys: Keys): unknown {
    // The condition is for speed, on a receiver's first call.
    return this.size ? find(this, keys) : undefined;
  }

  set(keys: Keys, value: unknown): void {
    this.delete(keys);
    insert(this, keys, value);
    this.size++;
  }

  delete(keys: Keys): void {
    if (this.get(keys) !== undefined) {
      remove(this, keys);
      this.size--;
    }
  }

  clear(): void {
    // Whoever clears a store resets its cache's trees as well, and this store has nothing else.
  }
}
