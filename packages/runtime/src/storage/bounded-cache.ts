import { MISSING } from './cache.js';
import { createLink, moveToEnd, unlink, type Link } from './ring.js';
import { TreeCache, type Node } from './tree-cache.js';

interface Entry extends Node {
  expires: number;
  used: Link<Entry>;
  written: Link<Entry>;
}

/** The built-in cache with `maxSize`, `ttl` or both. */
export class BoundedCache extends TreeCache {
  readonly #maxSize = this.declaration.options.maxSize ?? Infinity;
  readonly #ttl = this.declaration.options.ttl ?? Infinity;
  #byUse = createLink<Entry>();
  /** All entries live equally long, so the order of writing is the order of expiry. */
  #byWrite = createLink<Entry>();

  override get(...keys: unknown[]): unknown {
    const entry = this.find(...keys) as Entry | undefined;
    if (!entry || entry.value === MISSING || this.#isExpired(entry)) return MISSING;
    moveToEnd(this.#byUse, entry.used);
    return entry.value;
  }

  override set(value: unknown, keys: unknown[]): Node {
    this.delete(keys);
    const entry = super.set(value, keys) as Entry;
    entry.expires = Date.now() + this.#ttl;
    moveToEnd(this.#byUse, (entry.used = createLink(entry)));
    moveToEnd(this.#byWrite, (entry.written = createLink(entry)));
    if (this.count() > this.#maxSize) this.remove(this.#byUse.next.item as Entry);
    return entry;
  }

  override clear(): void {
    super.clear();
    this.#byUse = createLink();
    this.#byWrite = createLink();
  }

  /** Sweeps out what has expired, then counts the rest. */
  override count(): number {
    for (let oldest; (oldest = this.#byWrite.next.item) && this.#isExpired(oldest);) this.remove(oldest);
    return this.size;
  }

  protected override remove(entry: Entry): void {
    unlink(entry.used);
    unlink(entry.written);
    super.remove(entry);
  }

  #isExpired(entry: Entry): boolean {
    // Reading the clock costs more than the rest of a hit.
    return this.#ttl < Infinity && entry.expires <= Date.now();
  }
}
