// The store for `maxSize` and `ttl`. Each entry is in three places at once:
//
//   the cache's trees   by its keys
//   a ring              by use, the least recently used first
//   a heap              by expiry, since a `ttl` function gives each entry a lifetime of its own
//
// Any call can overflow the stack, and the program may catch that. So an entry enters the trees last and
// leaves them first, and `drop` can finish the job on an entry that is only partly added or removed.
import type { Options } from '../declaration.js';
import type { Cache, Store } from './cache.js';
import { firstToExpire, removeFromHeap, type HeapItem } from './heap.js';
import { Link, moveToEnd, unlink } from './ring.js';
import type { Keys } from './tree.js';

interface UseLink extends Link {
  linkedEntry: Entry;
}

interface Entry extends HeapItem {
  key: Keys;
  /** `undefined` once the entry is dropped. */
  value: unknown;
  useLink: UseLink;
}

export interface BoundedStore extends Store {
  /** Takes what was found in the trees. Returns its value and counts that as a use, unless it has expired. */
  useEntry(entry: unknown): unknown;
}

export const createBoundedStore = (cache: Cache, { maxSize = Infinity, ttl }: Options): BoundedStore => {
  let byUse = new Link();
  let byExpiry = new Link();
  let now = 0;

  const drop = (entry: Entry | undefined) => {
    if (entry) {
      if (cache.get(entry.key) === entry) cache.delete(entry.key);
      entry.value = undefined;
      removeFromHeap(byExpiry, entry);
      unlink(entry.useLink);
    }
  };

  const dropKey = (key: Keys) => {
    drop(cache.get(key) as Entry | undefined);
  };

  const dropExpired = () => {
    // For speed: reading the clock costs more than the rest of a hit.
    if (ttl) {
      const before = now;
      now = Date.now();
      // Once the clock has stepped back, no entry's age is known, so all go but those that live for ever.
      while (firstToExpire(byExpiry).expiresAt <= (now < before ? 1e99 : now)) drop(byExpiry.next as Entry);
    }
  };

  return {
    useEntry(entry: Entry) {
      moveToEnd(byUse, entry.useLink);
      dropExpired();
      return entry.value;
    },
    get: (key: Keys) => (cache.get(key) as Entry | undefined)?.value,
    set(key: Keys, value, lifetime = Infinity) {
      dropExpired();
      dropKey(key);
      if (lifetime > 0) {
        const entry = new Link() as Entry;
        entry.key = key;
        entry.value = value;
        entry.expiresAt = now + lifetime;
        entry.children = new Link();
        entry.useLink = new Link() as UseLink;
        entry.useLink.linkedEntry = entry;
        moveToEnd(byUse, entry.useLink);
        moveToEnd(byExpiry, entry);
        cache.set(key, entry);
        while (cache.size > maxSize) drop((byUse.next as UseLink).linkedEntry);
      }
    },
    delete: dropKey,
    clear() {
      byUse = new Link();
      byExpiry = new Link();
    },
    get size() {
      dropExpired();
      return cache.size;
    },
  };
};
