import type { CachedDeclaration, Guard } from './declaration.js';
import { watchRejection } from './promises.js';
import { registry } from './registry.js';
import { addEntry, useEntry } from './storage/bounds.js';
import { NOTHING, type BoundedCache, type Cache, type Entry } from './storage/cache.js';
import { createLink } from './storage/ring.js';
import { descend, rootOf, write, type Branch } from './storage/tree.js';
import { isObject, type Method } from './values.js';

/** After this many hits, an entry in a WeakMap will pay for itself. */
const HOT = 32;

/**
 * Makes the function that takes the place of a declaration's body.
 *
 * On the way to a hit, `args` is only indexed, spread or applied. Anything else would make the engine
 * allocate the array.
 */
export const createCachedFunction = (declaration: CachedDeclaration, guard: Guard | undefined): Method => {
  const { body } = declaration;
  const { key, store, maxSize, ttl, keepRejections } = declaration.options;
  const isBounded = (maxSize ?? ttl) !== undefined;
  // A shortcut past the receiver's list: quicker to read, but too dear to add for a short-lived receiver.
  const hot = new WeakMap<object, Cache>();

  const open = (receiver: object): Cache => {
    let last;
    let cache = registry.first.get(receiver);
    for (; cache && cache.declaration !== declaration; cache = cache.next) last = cache;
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
        next: undefined,
        store: store?.(),
      };
      if (isBounded) {
        cache.used = createLink();
        cache.written = createLink();
      }
      if (last) last.next = cache;
      else registry.first.set(receiver, cache);
    }
    if (cache.hits > HOT) hot.set(receiver, cache);
    return cache;
  };

  const fill = (cache: Cache, value: unknown, ...keys: unknown[]) => {
    if (!keepRejections && isObject(value)) {
      value = watchRejection(value, () => {
        write(cache, keys, undefined, held);
      });
    }
    let held: unknown = value === undefined ? NOTHING : value;
    if (isBounded) held = addEntry(cache as BoundedCache, keys, held);
    else write(cache, keys, held);
    return value;
  };

  function general(this: unknown, ...args: unknown[]) {
    if (!isObject(this)) return body.apply(this, args);
    const cache = hot.get(this) ?? open(this);
    const customKey = key?.apply(this, args);
    let held;
    if (key) {
      held = cache.store ? cache.store.get(customKey) : descend(cache.single, customKey);
    } else {
      held = rootOf(cache, args.length);
      for (let index = 0; index < args.length; index++) held = descend(held, args[index]);
    }
    if (isBounded && held) held = useEntry(cache as BoundedCache, held as Entry);
    if (held !== undefined) {
      cache.hits++;
      return held === NOTHING ? undefined : held;
    }
    cache.misses++;
    const value = body.apply(this, args);
    return key ? fill(cache, value, customKey) : fill(cache, value, ...args);
  }

  // The commonest hit again, small enough for the engine to inline into its caller.
  const nothing = NOTHING;
  function quick(this: unknown, ...args: unknown[]) {
    const cache = hot.get(this as object);
    if (cache !== undefined) {
      let held = args.length > 1 ? cache.longer?.[args.length] : args.length ? cache.single : cache.value;
      for (let index = 0; index < args.length && held !== undefined; index++) {
        held = (held as Branch).weak ? descend(held, args[index]) : (held as Branch).get(args[index]);
      }
      if (held !== undefined && held !== nothing) {
        cache.hits++;
        return held;
      }
    }
    return general.apply(this, args);
  }

  return key || isBounded ? general : quick;
};
