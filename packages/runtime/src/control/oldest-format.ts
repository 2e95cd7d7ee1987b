// A copy built from commit 5cb0c14 may be loaded beside this one. Its caches have a store only if the user gave
// one, so this file presents the others as stores. Their trees take the keys in the order of the list.
import type { Cache, Store } from '../storage/cache.js';
import { Link, unlink } from '../storage/ring.js';
import { rootOf, type Keys } from '../storage/tree.js';
import { isObject } from '../values.js';

type Branch = Map<unknown, unknown> & { weak?: Branch };

/** What the trees hold with `maxSize` or `ttl`, in place of a bare value. */
interface Entry {
  expires: number;
  used: Link;
  written: Link;
}

/** With `maxSize` or `ttl`, two rings: by use, and by age. */
interface Rings {
  used?: Link;
  written?: Link;
}

const isExpired = (entry: Entry | undefined) => entry !== undefined && entry.expires <= Date.now();

function lookUp(cache: Cache, keys: Keys) {
  const steps: { map: Branch; key: unknown }[] = [];
  let node = rootOf(cache, keys.length);
  for (const key of keys) {
    if (node === undefined) break;
    const branch = node as Branch;
    const map = branch.weak && isObject(key) ? branch.weak : branch;
    steps.push({ map, key });
    node = map.get(key);
  }
  return { held: node, steps };
}

function remove(cache: Cache & Rings, keys: Keys): void {
  const { held, steps } = lookUp(cache, keys);
  if (held === undefined) return;
  cache.size--;
  if (cache.used) {
    unlink((held as Entry).used);
    unlink((held as Entry).written);
  }
  if (keys.length === 0) cache.value = undefined;
  for (const { map, key } of steps.reverse()) {
    map.delete(key);
    // A WeakMap has no size, so it is never taken for empty.
    if (map.size !== 0 || map.weak) return;
  }
}

function countExpired({ written }: Rings): number {
  let count = 0;
  for (let link = written?.next; link && isExpired((link as { item?: Entry }).item); link = link.next)
    count++;
  return count;
}

export function oldestFormatStore(cache: Cache & Rings): Omit<Store, 'set'> {
  return {
    get(keys: Keys) {
      const { held } = lookUp(cache, keys);
      return cache.used && isExpired(held as Entry | undefined) ? undefined : held;
    },
    delete(keys: Keys) {
      remove(cache, keys);
    },
    clear() {
      if (!cache.used) return;
      cache.used = new Link();
      cache.written = new Link();
    },
    get size() {
      return cache.size - countExpired(cache);
    },
  };
}
