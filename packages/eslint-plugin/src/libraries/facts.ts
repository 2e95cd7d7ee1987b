/** What a cache does, as far as that matters to the rules. */
export interface CacheFacts {
  kind: 'cache';
  /**
   * - `replaces-member`: on first use, as an own property of the instance under the member's name.
   * - `installed-at-construction`: the same, but from the start.
   * - `slot-by-name`: in a slot that follows from the member's name, so an override's is the same.
   * - `slot-per-declaration`: in a slot of its own.
   * - `wraps-most-derived`: around whichever member the instance has, and not on the way through `super`.
   */
  storage:
    | 'replaces-member'
    | 'installed-at-construction'
    | 'slot-by-name'
    | 'slot-per-declaration'
    | 'wraps-most-derived';
  /**
   * What becomes of a cached override's write, after the base's. `fails` is either of the two before it.
   * With `comes-first` the override takes the slot before its body runs, so the base's body never does.
   * With `cycle` it takes the slot for good, so `super` leads back to it. With `refused` the library allows no second.
   */
  secondWrite: 'wins' | 'throws' | 'lost' | 'fails' | 'comes-first' | 'cycle' | 'refused';
  /**
   * A bind decorator keeps a function, and runs the body on every call. `other` may keep no result at all,
   * and `misses` keeps each under a key that no later call has.
   */
  holds: 'results' | 'function' | 'other' | 'misses';
  /** The arguments that the key covers. */
  key: 'none' | 'first' | 'all' | 'unknown';
  /** True only if it is certain that all instances use one cache. */
  shared: boolean;
  /** Set if a subclass, or an instance of one, gets what was cached for its base. */
  spansClasses?: boolean;
  /** What can be done to the property with which a cache replaces its member. */
  ownProperty?: { isWritable: boolean; isConfigurable: boolean };
  /** Set if a second memoizer of the same function finds what the first has kept. */
  outlivesMemoizer?: boolean;
  /** Set if, without options, an object that is the first argument is compared by identity. */
  comparesByIdentity?: boolean;
  /** Set for `once` and its like, which ignore arguments on purpose. */
  runsOnce?: boolean;
  /** Set if the value is computed again once what it has read changes, or nothing observes it. */
  isReactive?: boolean;
  /** Set if, under a cached override that has not been read yet, `super` gives the override's value. */
  misleadsSuper?: boolean;
  /** Set if `super` reaches the original body, which makes a new value each time. */
  isBypassedBySuper?: boolean;
  /** Set if each caller gets an array of its own, which it may change. */
  givesCopies?: boolean;
  /** Caches with the same `slot-by-name` slot have the same name here. */
  slot?: string;
  /** Set for `method-cache`, whose guard reports overrides at run time. */
  guard?: { isFinal: boolean; hasRepeatableOptions: boolean };
}

export const HARMLESS: CacheFacts = {
  kind: 'cache',
  storage: 'slot-per-declaration',
  secondWrite: 'wins',
  holds: 'results',
  key: 'all',
  shared: false,
};

/** No cache at all. */
export const PLAIN = { kind: 'plain' } as const;
/** Our `@uncached`. */
export const MARKED_UNCACHED = { kind: 'marked-uncached' } as const;
/** Its source was found, but leaves open whether it caches. */
export const NOT_UNDERSTOOD = { kind: 'not-understood' } as const;
/** The same, and other options would not help: every path through it throws, or needs an import that is missing. */
export const UNTRACEABLE = { kind: 'not-understood' } as const;
/** There is no source to read, so it may even be one of ours. */
export const NOT_FOUND = { kind: 'not-found' } as const;

/** What a decorator, a memoizer or a helper turns out to be. */
export type Finding =
  CacheFacts | typeof PLAIN | typeof MARKED_UNCACHED | typeof NOT_UNDERSTOOD | typeof NOT_FOUND;

export interface MemberShape {
  kind: 'method' | 'getter' | 'field';
  isStatic: boolean;
  /** Set for a static member of a class that extends another. */
  isInSubclass?: boolean;
  parameterCount: number;
  isGenerator?: boolean;
  /** Set for a function that is handed to a memoizer. */
  isWrapped?: boolean;
  /** The function's `length`, where its parameters can be seen. */
  length?: number | undefined;
}
