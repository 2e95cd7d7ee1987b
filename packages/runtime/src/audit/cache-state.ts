import type { Cache, Store } from '../storage/cache.js';
import { EntryRecords } from './records.js';

/** What the audit knows of one receiver's cache. */
interface CacheState {
  missesInARow: number;
  /** At least the number of entries under primitive keys. Counting them is slow, so that is put off. */
  primitiveEntries: number;
  /** Whether it has been reported as such. */
  isUnbounded: boolean;
  records?: EntryRecords;
}

/** A property is much cheaper than a WeakMap, where there are millions of receivers. */
type AuditedCache = Cache & { audit?: CacheState };

/** Receivers that share a store share its entries, and so their records. */
const recordsByStore = new WeakMap<Store, EntryRecords>();

export function stateOf(cache: AuditedCache): CacheState {
  return cache.audit ?? resetState(cache);
}

export function resetState(cache: AuditedCache): CacheState {
  return (cache.audit = { missesInARow: 0, primitiveEntries: 0, isUnbounded: false });
}

export function recordsOf(cache: Cache): EntryRecords {
  if (!cache.declaration.options.store) return (stateOf(cache).records ??= new EntryRecords());
  const records = recordsByStore.get(cache.store) ?? new EntryRecords();
  recordsByStore.set(cache.store, records);
  return records;
}
