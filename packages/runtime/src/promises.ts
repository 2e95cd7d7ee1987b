import type { Cache } from './storage/cache.js';
import { write } from './storage/tree.js';
import { prototypeOf } from './values.js';

/**
 * If `value` is a promise, has its entry deleted when it rejects, before any caller's handler runs. Returns
 * what to cache in its place.
 *
 * Watching a promise marks it as handled. So callers of a plain promise get a derived one, which fails
 * in turn and raises `unhandledRejection` as usual. Any other promise has members that callers need.
 */
export const evictOnRejection = (cache: Cache, keys: unknown[], value: object): object => {
  let cached = value;
  try {
    if ((value as Partial<PromiseLike<unknown>>).then) {
      // The native `then` takes a promise of any realm, and throws for other thenables without starting them.
      const derived = (value instanceof Promise ? value : Promise.prototype).then.call(
        value,
        undefined,
        (reason: unknown) => {
          write(cache, keys, undefined, cached);
          if (cached !== value) throw reason;
        },
      );
      if (
        // Not augmented. Node's async hooks put keys on every promise, so compare with the derived one.
        Reflect.ownKeys(value).every((key) => key in derived) &&
        // Not subclassed: above it are only its realm's Promise.prototype and Object.prototype.
        !prototypeOf(prototypeOf(prototypeOf(value) as object) as object)
      ) {
        cached = derived;
      }
    }
  } catch {
    // Not a promise: some other thenable, or a proxy that refuses unknown properties.
  }
  return cached;
};
