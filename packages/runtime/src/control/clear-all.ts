// Nothing lists the receivers, since that would keep them alive or slow every new one down. So a clear only
// notes its class and starts a new epoch, and each cache catches up when it is next used.
import { refuse } from '../errors.js';
import { activeChecks } from '../modes.js';
import { chainOf } from '../placement.js';
import { registry } from '../registry.js';
import type { Cache } from '../storage/cache.js';
import type { AnyClass } from '../types.js';
import { isFunction, isObject } from '../values.js';
import { resetCache } from './caches.js';
import { recordClear } from './marks.js';

/** The epochs of the latest clears. Loaded copies share them. */
interface History {
  everything: number;
  /** By class, and by its prototype. */
  readonly classes: WeakMap<object, number>;
  /** When each of the users' stores was last emptied, so that its other receivers do not do it again. */
  readonly stores: WeakMap<object, number>;
}

function history(): History {
  const shared = registry as { history?: History };
  return (shared.history ??= { everything: 0, classes: new WeakMap(), stores: new WeakMap() });
}

/** A class is known by its prototype too, which a proxy of it shares. */
function sidesOf(subject: object): object[] {
  const prototype: unknown = isFunction(subject) ? subject.prototype : undefined;
  return isObject(prototype) ? [subject, prototype] : [subject];
}

/** The epoch of the latest clear that was meant for a receiver, or 0. */
function latestClearOf(receiver: object): number {
  const { everything, classes } = history();
  const holders = sidesOf(receiver).flatMap((side) => chainOf(side));
  return Math.max(everything, ...holders.map((holder) => classes.get(holder) ?? 0));
}

/**
 * Whether a store may have entries from before a clear. One that a receiver has just been given has, if it
 * is shared; if the factory makes another, they were put there on purpose.
 */
function mayBeStale({ hits, misses, store, declaration }: Cache): boolean {
  return hits + misses > 0 || (store.size !== 0 && declaration.options.store?.() === store);
}

function emptyUsersStore(cache: Cache, clearedAt: number): void {
  const { stores } = history();
  if ((stores.get(cache.store) ?? 0) >= clearedAt) return;
  if (stores.has(cache.store) || mayBeStale(cache)) cache.store.clear();
  stores.set(cache.store, registry.epoch ?? 0);
}

function catchUp(receiver: object, cache: Cache): void {
  const clearedAt = latestClearOf(receiver);
  if (clearedAt > (cache.epoch ?? 0)) {
    if (cache.declaration.options.store) emptyUsersStore(cache, clearedAt);
    else cache.store.clear();
    resetCache(cache);
  }
  cache.epoch = registry.epoch;
}

/**
 * Drops what is cached for every instance of a class, subclasses included, and for the static members of
 * those classes. With no argument, it drops everything.
 *
 * @example
 * clearAllCaches(Catalogue);
 * afterEach(() => clearAllCaches());
 */
export function clearAllCaches(subject?: AnyClass): void {
  if (subject !== undefined && !isFunction(subject)) {
    refuse('clearAllCaches', 'takes a class or nothing. For one instance, use clearCache');
  }
  if (registry.rerun) return;
  if (subject) activeChecks().checkClearAll?.(subject);

  const epoch = (registry.epoch ?? 0) + 1;
  if (subject) for (const side of sidesOf(subject)) history().classes.set(side, epoch);
  else history().everything = epoch;
  registry.catchUp = catchUp;
  registry.epoch = epoch;
  recordClear((receiver) => latestClearOf(receiver) >= epoch);
}
