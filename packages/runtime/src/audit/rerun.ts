// Runs a body again without disturbing any cache. Meanwhile `registry.rerun` answers the cached members that
// the body calls: from their caches where that leaves no trace, and otherwise from a scratch cache.
import { isNamed, type Declaration } from '../declaration.js';
import { isPromise } from '../promises.js';
import { registry } from '../registry.js';
import { Cache, valueIn } from '../storage/cache.js';
import { isFunction, isThenable, unlessRefused } from '../values.js';
import { keysOf, type Call } from './call.js';

export type Outcome = { value: unknown } | { error: unknown };

/** Whether this is `super` in a cached override. The base's entry gets no hits of its own to be checked on. */
function isOtherLayer(inner: Call, outer: Call): boolean {
  const { declaration } = inner.cache;
  const audited = outer.cache.declaration;
  return inner.receiver === outer.receiver && declaration !== audited && isNamed(declaration, audited.name);
}

/** What a cache holds for a call, found without counting as a use. */
function peek({ cache: { store, declaration }, key }: Call): unknown {
  // Asking a bounded store for its size drops what has expired.
  if (!declaration.options.store) return store.size > 0 ? store.get(key) : undefined;
  const { peek: peekInStore, get } = store as { peek?: unknown; get: unknown };
  if (isFunction(peekInStore)) return peekInStore.call(store, key);
  // Any other store may count `get` as a use, so it is better to run the body, where that is allowed.
  return get === Map.prototype.get || !declaration.mayRerun ? store.get(key) : undefined;
}

/** A member that has once returned a promise is not run again, since that would repeat a request. */
export function noteResult(declaration: Declaration, value: unknown): void {
  if (unlessRefused(() => isThenable(value))) declaration.mayRerun = false;
}

function runBody({ receiver, cache: { declaration }, args }: Call): unknown {
  const value = declaration.body.apply(receiver, args);
  noteResult(declaration, value);
  // The program never sees this promise, so it could not handle a rejection.
  void unlessRefused(() => isPromise(value) && value.catch(() => undefined));
  return value;
}

export function rerun(audited: Call): Outcome {
  const scratches = new Map<Cache, Cache>();

  registry.rerun = (receiver, cache, key, ...args) => {
    const call = { receiver, cache, key, args };
    const held = cache.declaration.mayRerun && isOtherLayer(call, audited) ? undefined : peek(call);
    if (held !== undefined) return valueIn(held);

    const scratch = scratches.get(cache) ?? new Cache();
    scratches.set(cache, scratch);
    const result = (scratch.get(keysOf(call)) ?? { value: runBody(call) }) as { value: unknown };
    scratch.set(keysOf(call), result);
    return result.value;
  };

  try {
    return { value: runBody(audited) };
  } catch (error) {
    return { error };
  } finally {
    registry.rerun = undefined;
  }
}
