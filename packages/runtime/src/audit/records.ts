// What the audit knows of each entry. It is kept beside the store, which has to get the raw values.
import { Cache } from '../storage/cache.js';
import type { Keys } from '../storage/tree.js';
import type { Snapshot } from './snapshot.js';

export interface EntryRecord {
  hits: number;
  /** The value as it was stored or, for a promise, as it was fulfilled. */
  snapshot: Snapshot;
  /** Gives the value with which a promise was fulfilled. */
  fulfilment?: WeakRef<object>;
  /** Identifies the value in a user's store, which others may overwrite. */
  valueId?: unknown;
}

/** How many records may be kept beyond those of a store's entries. */
const SLACK = 100;

/**
 * Records by cache key. As in a cache, one dies with any object in its key.
 *
 * A store does not tell when it evicts an entry. So once there are far more records than entries, a new
 * generation starts, and the records that went unused throughout the last one are dropped.
 */
export class EntryRecords {
  private recent = new Cache();
  private older: Cache | undefined;

  get(keys: Keys): EntryRecord | undefined {
    const recent = this.recent.get(keys);
    const record = recent ?? this.older?.get(keys);
    if (record && !recent) this.recent.set(keys, record);
    return record as EntryRecord | undefined;
  }

  set(keys: Keys, record: EntryRecord, storeSize: number): void {
    if (this.recent.size > 2 * storeSize + SLACK) {
      this.older = this.recent;
      this.recent = new Cache();
    }
    this.recent.set(keys, record);
  }
}
