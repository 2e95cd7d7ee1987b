// Nested maps, one level for each key, so that no key is ever converted. The last level holds the values.
import { isObject } from '../values.js';
import type { Cache, Entry } from './cache.js';
import { unlink } from './ring.js';

/** Object keys go in `weak`, so that an entry dies with its arguments. A bounded cache has no `weak`. */
type Branch = Map<unknown, unknown> & { weak?: WeakMap<object, unknown> };

const mapFor = (branch: Branch, key: unknown) =>
  (branch.weak && isObject(key) ? branch.weak : branch) as Branch;

export const rootOf = (cache: Cache, length: number): unknown =>
  length > 1 ? cache.longer?.[length] : length ? cache.single : cache.value;

export const descend = (branch: unknown, key: unknown): unknown =>
  branch === undefined ? branch : mapFor(branch as Branch, key).get(key);

/**
 * Files `held` under `keys`; `undefined` deletes the entry, and the branches that led only to it. With
 * `only`, does nothing unless that is still the entry's value.
 */
export const write = (cache: Cache, keys: unknown[], held?: unknown, only?: unknown): void => {
  const { store } = cache;
  if (store) {
    if (held !== undefined) store.set(keys[0], held);
    else if (!only || store.get(keys[0]) === only) store.delete(keys[0]);
    return;
  }

  const trail: Branch[] = [];
  let previous = rootOf(cache, keys.length);
  for (const key of keys) {
    const branch = (previous ?? new Map()) as Branch;
    if (isObject(key) && !cache.used) branch.weak ??= new WeakMap();
    trail.push(branch);
    previous = descend(branch, key);
  }
  if (only && only !== (cache.used ? (previous as Entry | undefined)?.value : previous)) return;

  if (held !== undefined) cache.size++;
  if (previous !== undefined) {
    cache.size--;
    if (cache.used) {
      unlink((previous as Entry).used);
      unlink((previous as Entry).written);
    }
  }

  for (let branch; (branch = trail.pop());) {
    const key = keys[trail.length];
    if (held !== undefined) mapFor(branch, key).set(key, held);
    else mapFor(branch, key).delete(key);
    held = branch.size || branch.weak ? branch : undefined;
  }
  if (keys.length > 1) (cache.longer ??= [])[keys.length] = held;
  else if (keys.length) cache.single = held;
  else cache.value = held;
};
