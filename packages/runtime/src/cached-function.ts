// The shapes in this file are there for speed, so run `npm run bench` after a change:
//
// - A wrapper answers the common hits itself, and is short enough to be inlined. All else is in `call`, in
//   one piece, since every further function that is handed the arguments slows a new instance down.
// - `cacheOf` is inlined with it, and V8 has a budget for that. Were `makeHot` part of `cacheOf`, a hit with
//   arguments would take 70% longer in about half of all processes.
// - `!shared.epoch` is folded away until the first `clearAllCaches`, so until then that costs a hit nothing.
//   The same goes for `!shared.rerun` and the audit's first rerun.
// - A wrapper compares with `undefined` itself, since `??` and truthiness each take a further branch.
// - `args` is only indexed by a constant, spread or applied. Any other use allocates it, on hits too.
import type { Audit, CachedDeclaration, Declaration, Guard, Options } from './declaration.js';
import { createKeyFunction } from './keys.js';
import { followPromise, type LifetimeOf } from './promises.js';
import { registry } from './registry.js';
import { refuseAsynchronousStore } from './storage/asynchronous-store.js';
import type { BoundedStore } from './storage/bounded-store.js';
import { Cache, NOTHING } from './storage/cache.js';
import { openCache } from './storage/open-cache.js';
import { descend, rootOf, type Branch, type Keys } from './storage/tree.js';
import { isFunction, isGetter, isObject, type Method } from './values.js';

const bindTtl =
  (ttl: Method, receiver: object, ...args: unknown[]): LifetimeOf =>
  (value) =>
    ttl.call(receiver, value, ...args) as number;

/** Completes a declaration with its options, and makes the function that takes the place of its body. */
export const createCachedFunction = (
  declaration: Declaration,
  options: Options,
  guard: Guard | undefined,
  audit: Audit | undefined,
): Method => {
  const { body } = declaration;
  const { key: customKey, keyParts, store, maxSize, ttl, keepRejections } = options;
  const keyOf = createKeyFunction(declaration.name, options);
  const isBounded = (maxSize ?? ttl) !== undefined;
  // The fast paths use the arguments as the key, and do not tell the audit.
  const hasFastPath = !customKey && !keyParts && !store && !audit;
  options.key = keyOf;
  declaration.options = options;
  declaration.openCache = openCache;

  /** A shortcut past the receiver's list: quicker to read, but too dear to add for a short-lived receiver. */
  const hot = new WeakMap<object, Cache>();
  /** The hits after which an entry in `hot` is likely to pay for itself. */
  let hitsToBeHot = 32;
  // Local, since an imported binding costs a check at every use.
  const nothing = NOTHING;
  const root = rootOf;
  const step = descend;
  const shared = registry;

  const makeHot = (receiver: object, cache: Cache) => {
    // Each receiver raises the bar, because V8's WeakMap slows to a crawl beyond two million keys.
    hitsToBeHot += 0.001;
    hot.set(receiver, cache);
  };

  const cacheOf = (receiver: unknown) => {
    // For speed, a call with no receiver gets an empty cache: the wrappers then need no check for that.
    const cache = isObject(receiver) ? openCache(receiver, declaration as CachedDeclaration) : new Cache();
    if (hitsToBeHot < cache.hits) makeHot(receiver as object, cache);
    return cache;
  };

  const call = (receiver: unknown, cache: Cache, ...args: unknown[]) => {
    if (!isObject(receiver)) return body.apply(receiver, args);

    const isFirstUse = !cache.hits && !cache.misses;
    if (isFirstUse) guard?.(receiver, declaration);
    // The first branch is a shortcut: `keyOf` would give the same.
    const key = hasFastPath && !args.length ? [] : keyOf.apply(receiver, args);
    if (cache.epoch !== shared.epoch) shared.catchUp?.(receiver, cache);
    if (shared.rerun) return shared.rerun(receiver, cache, key, ...args);

    // What is held is a value, `nothing` for `undefined`, or a bounded store's entry.
    let held = store ? cache.store.get(key) : cache.get(key as Keys);
    if (isBounded && held) held = (cache.store as BoundedStore).useEntry(held);
    if (held !== undefined) {
      if (isFirstUse) refuseAsynchronousStore(cache, held);
      cache.hits++;
      audit?.(receiver, cache, key, held, ...args);
      return held === nothing ? undefined : held;
    }

    cache.misses++;
    const auditStored = audit?.(receiver, cache, key, held, ...args);
    const mark = (shared.latestMark ??= {});
    const returned = body.apply(receiver, args);

    const lifetimeOf = isFunction(ttl) ? bindTtl(ttl, receiver, ...args) : undefined;
    const promise = followPromise(returned, cache.store, key, keepRejections, lifetimeOf);
    let lifetime = ttl as number | undefined;
    // A pending promise is kept until its fulfilment gives it a lifetime.
    if (lifetimeOf) lifetime = promise ? Infinity : lifetimeOf(returned);

    const value = promise ?? returned;
    if (!mark.wasCleared?.(receiver, cache, key)) {
      held = value === undefined ? nothing : value;
      // A user's `set` may give a third parameter a meaning of its own.
      if (isBounded) cache.store.set(key, held, lifetime);
      else cache.store.set(key, held);
      auditStored?.(value, returned);
    }
    return value;
  };

  // A getter's wrapper has less to ask. That counts where a call site sees many classes and inlines nothing.
  if (hasFastPath && !isBounded && isGetter(body)) {
    return function (...args) {
      let cache = hot.get(this as object);
      if (cache === undefined) cache = cacheOf(this);
      if ((!shared.epoch || cache.epoch === shared.epoch) && !shared.rerun && !args.length) {
        const held = cache.value;
        if (held !== undefined && held !== nothing) {
          cache.hits++;
          return held;
        }
      }
      return call(this, cache, ...args);
    };
  }

  return function (...args) {
    let cache = hot.get(this as object);
    if (cache === undefined) cache = cacheOf(this);
    if ((!shared.epoch || cache.epoch === shared.epoch) && !shared.rerun && hasFastPath && args.length < 4) {
      // This finds nothing if an object follows a primitive, and leaves that to `call`.
      let held = root(cache, args.length);
      if (args.length > 0) held = step(held as Branch | undefined, args[0], 0);
      if (args.length > 1) held = step(held as Branch | undefined, args[1], 1);
      if (args.length > 2) held = step(held as Branch | undefined, args[2], 2);
      if (isBounded && held) held = (cache.store as BoundedStore).useEntry(held);
      if (held !== undefined && held !== nothing) {
        cache.hits++;
        return held;
      }
    }
    return call(this, cache, ...args);
  };
};
