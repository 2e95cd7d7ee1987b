import type { Store } from './storage/cache.js';
import { isFunction, isThenable, prototypeOf } from './values.js';

/** A `ttl` function that has its receiver and arguments already. */
export type LifetimeOf = (value: unknown) => number;

/** The source of a realm's own class is `function Promise() { [native code] }`. */
const inheritsNativePromise = (holder: object | null): boolean =>
  !!holder &&
  (/^function Promise\W+native/.test(String(holder.constructor)) ||
    inheritsNativePromise(prototypeOf(holder)));

/**
 * Tells a promise from other thenables, which calling `then` might start. `instanceof` alone misses the
 * promises of other realms, and native ones once zone.js or Bluebird has replaced the global `Promise`.
 */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  isThenable(value) && (value instanceof Promise || inheritsNativePromise(value));

/** Whether callers lose nothing if they get a promise derived from this one. */
export const isPlain = (promise: Promise<unknown>): boolean =>
  // Not subclassed: above it are only its realm's Promise.prototype and Object.prototype.
  !prototypeOf(prototypeOf(prototypeOf(promise) as object) as object) &&
  // Not augmented. Async hooks and libraries put keys on every promise, so compare with a new one.
  Reflect.ownKeys(promise).every((key) => key in (promise.constructor as typeof Promise).resolve());

/** A proxy with all the members of `promise`, which settles as `derived` does. */
const settlingAs = (derived: Promise<unknown>, promise: Promise<unknown>) => {
  // Callers may handle a rejection through another member, so `derived` must not raise it again.
  derived.catch(() => undefined);
  return new Proxy(promise, {
    get(_, key) {
      const source = ['then', 'catch', 'finally'].includes(key as string) ? derived : promise;
      const member: unknown = Reflect.get(source, key);
      // An inherited method may use private fields, which a proxy lacks.
      const isMethod = isFunction(member) && key !== 'constructor' && !Object.hasOwn(source, key);
      return isMethod ? member.bind(source) : member;
    },
  });
};

/**
 * If `value` is a promise, returns what to cache in its place, and updates that entry before any caller's
 * handler runs: a rejection drops it, and with `lifetimeOf` a fulfilment starts its lifetime.
 *
 * Following a promise marks it as handled. So callers of a plain promise get a derived one, which rejects
 * in turn and raises `unhandledRejection` as usual. Any other promise has members that callers need. They
 * get the promise itself or, since `lifetimeOf` may throw and must then fail the call, a proxy of it.
 */
export const followPromise = (
  value: unknown,
  store: Store,
  key: unknown,
  keepRejections: boolean | undefined,
  lifetimeOf: LifetimeOf | undefined,
): object | undefined => {
  let cached: object | undefined;
  try {
    if ((lifetimeOf || !keepRejections) && isPromise(value)) {
      const derived = value.then(
        lifetimeOf &&
          ((result: unknown) => {
            // If `ttl` throws, nothing is kept.
            let lifetime = 0;
            try {
              lifetime = lifetimeOf(result);
            } finally {
              if (store.get(key) === cached) store.set(key, cached, lifetime);
            }
            return result;
          }),
        (reason: unknown) => {
          if (!keepRejections && store.get(key) === cached) store.delete(key);
          if (cached !== value) throw reason;
        },
      );
      if (isPlain(value)) cached = derived;
      else cached = lifetimeOf ? settlingAs(derived, value) : value;
    }
  } catch {
    // Not a promise after all, or a proxy that refuses to be looked at.
  }
  return cached;
};
