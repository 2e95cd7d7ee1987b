import type { BoundedCache, Entry } from './cache.js';
import { createLink, moveToEnd } from './ring.js';
import { write } from './tree.js';

// Reading the clock costs more than the rest of a hit, so an entry with no `ttl` skips it.
const isExpired = (entry: Entry) => entry.expires < Infinity && entry.expires <= Date.now();

export const sweep = (cache: BoundedCache): void => {
  for (let entry; (entry = cache.written.next.item) && isExpired(entry);) write(cache, entry.keys);
};

/** Returns an entry's value and counts that as a use, unless it has expired. */
export const useEntry = (cache: BoundedCache, entry: Entry): unknown => {
  if (isExpired(entry)) return undefined;
  moveToEnd(cache.used, entry.used);
  return entry.value;
};

/** Adds an entry, then drops what has expired and, if there is still no room, the least recently used. */
export const addEntry = (cache: BoundedCache, keys: unknown[], value: unknown): void => {
  const { maxSize = Infinity, ttl = Infinity } = cache.declaration.options;
  const entry = { keys, value, expires: Date.now() + ttl } as Entry;
  moveToEnd(cache.used, (entry.used = createLink(entry)));
  moveToEnd(cache.written, (entry.written = createLink(entry)));
  write(cache, keys, entry);
  sweep(cache);
  if (cache.size > maxSize) write(cache, (cache.used.next.item as Entry).keys);
};
