import { prototypeOf } from './values.js';

/**
 * Arranges for `evict` to be called if `value` is a promise that rejects, before any caller's handler
 * runs. Returns what to cache in its place.
 *
 * Watching a promise marks it as handled. So callers of a plain promise get a derived one, which fails
 * in turn and raises `unhandledRejection` as usual. Any other promise has members that callers need.
 */
export function watchRejection(value: unknown, evict: (cached: object) => void): unknown {
  const promise = value as Promise<unknown>;
  let cached = promise;
  try {
    // The native `then` accepts promises of every realm, and throws for other thenables without running them.
    const derived = (promise instanceof Promise ? promise : Promise.prototype).then.call(
      promise,
      undefined,
      (reason: unknown) => {
        evict(cached);
        if (cached !== promise) throw reason;
      },
    );
    // Compared with the derived promise, since Node's async hooks put keys of their own on every promise.
    const isAugmented = Reflect.ownKeys(promise).some((key) => !(key in derived));
    const isSubclassed = prototypeOf(prototypeOf(prototypeOf(promise) as object) as object);
    if (!isAugmented && !isSubclassed) cached = derived;
  } catch {
    // Not a promise.
  }
  return cached;
}

export function isThenable(value: unknown): boolean {
  try {
    return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
  } catch {
    // A proxy that refuses unknown properties.
    return false;
  }
}
