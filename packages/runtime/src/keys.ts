import type { Options } from './declaration.js';
import { refuse } from './errors.js';
import { NOTHING } from './storage/cache.js';
import type { Method } from './values.js';

/**
 * Makes the function that says what a call is filed under in its cache's store: one key for a user's store,
 * and a list of keys for ours.
 */
export const createKeyFunction = (name: PropertyKey, { key, keyParts, store }: Options): Method => {
  if (store) {
    return (
      key ??
      ((...args) => {
        if (args.length > 1) refuse(name, 'has a store, so several arguments need a key. Set one');
        return args.length ? args[0] : NOTHING;
      })
    );
  }
  // Apart for speed: in a function that may return `args`, applying them is slow.
  if (key) {
    return function (...args) {
      return [key.apply(this, args)];
    };
  }
  return function (...args) {
    // A copy, since the array may be one that the receiver goes on to change.
    return keyParts ? [...keyParts.apply(this, args)] : args;
  };
};
