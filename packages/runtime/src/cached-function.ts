import type { CachedDeclaration } from './declaration.js';
import { isThenable, watchRejection } from './promises.js';
import { registry } from './registry.js';
import { BoundedCache } from './storage/bounded-cache.js';
import { MISSING, type Cache } from './storage/cache.js';
import { StoreCache } from './storage/store-cache.js';
import { TreeCache } from './storage/tree-cache.js';
import { isObject, type Method } from './values.js';

/** After this many hits, a WeakMap entry has paid for itself. */
const HOT = 32;

export type Check = (receiver: object, isStatic: boolean) => void;

/** Makes the function that takes the place of a declaration's body. `check` sees each new receiver. */
export function createCachedFunction(declaration: CachedDeclaration, check: Check | undefined): Method {
  const { body, options } = declaration;
  const { key, store, maxSize, ttl, keepRejections } = options;
  // A shortcut past the receiver's list: quicker to read, but too dear to add for a short-lived receiver.
  const hot = new WeakMap<object, Cache>();

  function open(receiver: unknown): Cache | undefined {
    if (!isObject(receiver)) return undefined;
    let cache = registry.caches.get(receiver);
    while (cache && cache.declaration !== declaration) cache = cache.next;
    if (!cache) {
      check?.(receiver, declaration.static);
      cache = store
        ? new StoreCache(declaration, store())
        : (maxSize ?? ttl) === undefined
          ? new TreeCache(declaration)
          : new BoundedCache(declaration);
      cache.next = registry.caches.get(receiver);
      registry.caches.set(receiver, cache);
    } else if (cache.hits > HOT) {
      hot.set(receiver, cache);
    }
    return cache;
  }

  function fill(cache: Cache, value: unknown, ...keys: unknown[]): unknown {
    if (!keepRejections && isThenable(value)) {
      value = watchRejection(value, (promise) => {
        cache.delete(keys, promise);
      });
    }
    cache.set(value, keys);
    return value;
  }

  // `args` is only ever spread or applied, which lets the engine do without the array.
  return function (...args) {
    const cache = hot.get(this as object) ?? open(this);
    if (!cache) return body.apply(this, args);
    const customKey = key?.apply(this, args);
    const cached = key ? cache.get(customKey) : cache.get(...args);
    if (cached !== MISSING) {
      cache.hits++;
      return cached;
    }
    cache.misses++;
    const value = body.apply(this, args);
    return key ? fill(cache, value, customKey) : fill(cache, value, ...args);
  };
}
