import type { Cache } from '../storage/cache.js';
import type { Keys } from '../storage/tree.js';

/** One call of a cached member. */
export interface Call {
  readonly receiver: object;
  readonly cache: Cache;
  /** What the call is filed under in the cache's store. */
  readonly key: unknown;
  readonly args: unknown[];
}

/** The key as a list. A user's store has a single key, and ours have a list already. */
export const keysOf = ({ cache, key }: Call): Keys =>
  cache.declaration.options.store ? [key] : (key as Keys);
