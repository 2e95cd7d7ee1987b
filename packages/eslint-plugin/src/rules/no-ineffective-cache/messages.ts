import type { Cache } from '../../caches/cache';

export const MESSAGES = {
  neverHits: '{{member}} {{problem}}, so {{consequence}}. {{remedy}}.',
  hoistMemoizer: "Create the memoizer once, as '{{name}}', so that its results are kept from call to call.",
  useKeyParts: "Rename 'key' to 'keyParts', whose array is compared item by item.",
  usePrimitiveKey: 'Return {{key}} as the key.',
};

type Wording = Record<'problem' | 'consequence' | 'remedy', string>;

const NEVER_HITS = 'its cache never hits';

export function newKey({ facts }: Cache): Wording {
  return {
    problem: 'has a key function that returns a new object on every call',
    consequence: 'no two keys are ever the same and its cache never hits',
    remedy: facts.guard
      ? "Return the parts of the key as an array from 'keyParts'"
      : 'Return a string or a number as the key',
  };
}

export const NEW_ARGUMENT: Wording = {
  problem: 'compares its argument by identity, but every call passes a new object',
  consequence: NEVER_HITS,
  remedy: 'Give the memoizer a key function that returns a string',
};

export const NEVER_FILLED: Wording = {
  problem: 'is read, but nothing is ever stored in it',
  consequence: 'every lookup misses',
  remedy: 'Store each result with set() before returning it',
};

/** `callee` makes the memoizer, and `captured` are the local variables that keep it from being moved as it is. */
export function shortLived(callee: string, isGetter: boolean, captured: string | undefined): Wording {
  return {
    problem: `creates a new memoizer with '${callee}' on every ${isGetter ? 'read' : 'call'}`,
    consequence: 'its cache is always empty',
    remedy: captured
      ? `Create the memoizer once, outside the function, and make ${captured} part of its arguments and its key`
      : 'Create the memoizer once, in a field or outside the function',
  };
}
