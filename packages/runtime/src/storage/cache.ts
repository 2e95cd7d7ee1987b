import type { CachedDeclaration } from '../declaration.js';
import type { CacheStore } from '../types.js';
import type { Link } from './ring.js';

/** Stands in for the value `undefined`, which means a miss, and for a store's key of no arguments. */
export const NOTHING = Symbol();

/** What a cache with `maxSize` or `ttl` holds in place of a bare value. */
export interface Entry {
  readonly value: unknown;
  readonly keys: unknown[];
  readonly expires: number;
  used: Link<Entry>;
  written: Link<Entry>;
}

/**
 * The entries of one declaration for one receiver. Each is filed under a list of keys: the arguments, or
 * the one result of `key`. Plain data, so that any loaded copy of the package can work on it.
 */
export interface Cache {
  hits: number;
  /** The value for no keys. */
  value: unknown;
  /** The tree for one key. It and `value` have fields of their own to save most hits two loads. */
  single: unknown;
  /** The trees for longer lists, by length. */
  longer: unknown[] | undefined;
  misses: number;
  size: number;
  readonly declaration: CachedDeclaration;
  /** Takes the place of all the trees. */
  readonly store: CacheStore | undefined;
  /** The receiver's next cache: they form a list. */
  readonly next: Cache | undefined;
  /** With `maxSize` or `ttl`: the entries, least recently used first. */
  used?: Link<Entry>;
  /** With `maxSize` or `ttl`: the entries, oldest first, which is the order in which they expire. */
  written?: Link<Entry>;
}

export type BoundedCache = Required<Cache>;
