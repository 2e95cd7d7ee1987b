import type { CachedDeclaration } from '../declaration.js';
import { refuse } from '../errors.js';
import type { CacheStore } from '../types.js';
import { MISSING, type Cache } from './cache.js';

/** Stands in for the value `undefined`, which stores take for a miss, and for the key of no arguments. */
const NOTHING = Symbol();

/** Adapts the store that the option `store` made. */
export class StoreCache implements Cache {
  declare readonly declaration: CachedDeclaration;
  next: Cache | undefined;
  hits = 0;
  misses = 0;
  readonly #store: CacheStore;

  constructor(declaration: CachedDeclaration, store: CacheStore) {
    this.declaration = declaration;
    this.#store = store;
  }

  get(...keys: unknown[]): unknown {
    const value = this.#store.get(this.#keyOf(...keys));
    return value === undefined ? MISSING : value === NOTHING ? undefined : value;
  }

  set(value: unknown, keys: unknown[]): void {
    this.#store.set(this.#keyOf(...keys), value === undefined ? NOTHING : value);
  }

  delete(keys: unknown[], only?: object): void {
    if (!only || this.get(...keys) === only) this.#store.delete(this.#keyOf(...keys));
  }

  clear(): void {
    this.#store.clear();
  }

  count(): number {
    return this.#store.size;
  }

  #keyOf(...keys: unknown[]): unknown {
    if (keys.length > 1) refuse(this.declaration.name, 'has a store, so several arguments need a key');
    return keys.length ? keys[0] : NOTHING;
  }
}
