import type { CachedDeclaration } from '../declaration.js';

/** What `get` returns for a miss, since `undefined` is a value like any other. */
export const MISSING = Symbol();

/** The entries of one declaration for one receiver. A key is a list: the arguments, or `key`'s result. */
export interface Cache {
  readonly declaration: CachedDeclaration;
  /** The receiver's next cache: they form a list. */
  next: Cache | undefined;
  hits: number;
  misses: number;
  /** Takes the key spread out, so that a hit needs no array. */
  get(...keys: unknown[]): unknown;
  set(value: unknown, keys: unknown[]): void;
  /** With `only`, deletes the entry only if that is still its value. */
  delete(keys: unknown[], only?: object): void;
  clear(): void;
  count(): number;
}
