import { refuse } from '../errors.js';
import { isThenable } from '../values.js';
import type { Cache } from './cache.js';

/**
 * Takes a store's first answer. A promise may be a cached value, but a store that also gives one for a key
 * that it does not hold is asynchronous, and its every miss would look like a hit.
 */
export const refuseAsynchronousStore = (cache: Cache, answer: unknown): void => {
  if (isThenable(answer) && isThenable(cache.store.get('method-cache.v1'))) {
    refuse(cache.declaration.name, 'has an asynchronous store. Use a synchronous one');
  }
};
