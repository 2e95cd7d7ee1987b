import type { CachedDeclaration, Guard } from './declaration.js';
import { evictOnRejection } from './promises.js';
import { registry } from './registry.js';
import { addEntry, useEntry } from './storage/bounds.js';
import { NOTHING, type BoundedCache, type Cache, type Entry } from './storage/cache.js';
import { createLink } from './storage/ring.js';
import { descend, rootOf, write } from './storage/tree.js';
import { isObject, type Method } from './values.js';

/**
 * Makes the function that takes the place of a declaration's body.
 *
 * Its shape follows measurements, so run `npm run bench` after a change. In particular, `args` is only
 * indexed, spread or applied: any other use makes the engine allocate the array, on hits too.
 */
export const createCachedFunction = (declaration: CachedDeclaration, guard: Guard | undefined): Method => {
  const { body } = declaration;
  const { key, store, maxSize, ttl, keepRejections } = declaration.options;
  const isBounded = (maxSize ?? ttl) !== undefined;
  const isSimple = !key && !isBounded;
  /** A shortcut past the receiver's list: quicker to read, but too dear to add for a short-lived receiver. */
  const hot = new WeakMap<object, Cache>();
  // Local, since an imported binding costs a check at every use.
  const nothing = NOTHING;
  const root = rootOf;
  const step = descend;

  const fill = (cache: Cache, value: unknown, ...keys: unknown[]) => {
    if (!keepRejections && isObject(value)) value = evictOnRejection(cache, keys, value);
    (isBounded ? addEntry : write)(cache as BoundedCache, keys, value === undefined ? nothing : value);
    return value;
  };

  // Handles every call. In one piece it is too long to be inlined, which keeps its callers' loops tight.
  const call = (receiver: unknown, cache: Cache | undefined, ...args: unknown[]) => {
    if (!isObject(receiver)) return body.apply(receiver, args);

    if (!cache) {
      cache = registry.first.get(receiver);
      while (cache && cache.declaration !== declaration) cache = cache.next;
      if (!cache) {
        guard?.(receiver, declaration);
        cache = {
          hits: 0,
          value: undefined,
          single: undefined,
          longer: undefined,
          misses: 0,
          size: 0,
          declaration,
          store: store?.(),
          // Read again: a policy or a store's factory may have used this receiver meanwhile.
          next: registry.first.get(receiver),
        };
        if (isBounded) {
          cache.used = createLink();
          cache.written = createLink();
        }
        registry.first.set(receiver, cache);
      }
      // By now an entry in the WeakMap is likely to pay for itself.
      if (cache.hits > 32) hot.set(receiver, cache);
    }

    const customKey = key?.apply(receiver, args);
    let held;
    if (key) {
      held = cache.store ? cache.store.get(customKey) : step(cache.single, customKey);
    } else {
      held = root(cache, args.length);
      for (let index = 0; index < args.length; index++) held = step(held, args[index]);
    }
    if (isBounded && held) held = useEntry(cache as BoundedCache, held as Entry);
    if (held !== undefined) {
      cache.hits++;
      return held === nothing ? undefined : held;
    }

    cache.misses++;
    const value = body.apply(receiver, args);
    return key ? fill(cache, value, customKey) : fill(cache, value, ...args);
  };

  // Handles the commonest hit itself, and is short enough to be inlined. A loop here would allocate `args`.
  return function (...args) {
    const cache = hot.get(this as object);
    if (isSimple && cache !== undefined && args.length < 4) {
      let held = root(cache, args.length);
      if (args.length > 0) held = step(held, args[0]);
      if (args.length > 1) held = step(held, args[1]);
      if (args.length > 2) held = step(held, args[2]);
      if (held !== undefined) {
        cache.hits++;
        return held === nothing ? undefined : held;
      }
    }
    return call(this, cache, ...args);
  };
};
