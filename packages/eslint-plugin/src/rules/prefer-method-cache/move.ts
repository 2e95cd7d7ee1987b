/** The move of one member to `@methodCache`, and the ways in which the program may then behave differently. */
import type { Cache } from '../../caches/cache';
import type { Edit } from '../../edits/edit';
import type { Imports } from '../../edits/imports';
import type { Site } from '../../edits/site';

export const HAND_WRITTEN = 'hand-written';

/** A cached method or getter of the linted file. */
export interface Candidate extends Site {
  cache: Cache;
  name: string;
}

export interface Move {
  /** A package, or `HAND_WRITTEN`. */
  source: string;
  /** Empty if the results stay the same. */
  differences: string[];
  /** Set if it turns a reset into `clearCache`. */
  clears: boolean;
  /** Set if the method is cached today even when it is called without its receiver. */
  worksDetached: boolean;
  edits(imports: Imports): Edit[];
}

/** Why a member is left alone, as `NODE_DEBUG` prints it. */
export type Obstacle = string;

/** The results that a cache takes for "not computed yet". */
export type Emptiness = 'undefined' | 'null' | 'nullish' | 'falsy';

const EMPTY_RESULTS: Record<Emptiness, string> = {
  undefined: 'a result of undefined',
  null: 'a result of null',
  nullish: 'a result of null or undefined',
  falsy: "a falsy result, such as undefined, 0 or '',",
};

/** Each is worded to follow "but". */
export const DIFFERENCES = {
  rejection: 'a rejected promise is no longer kept',
  possibleRejection:
    'if the result is a promise, a rejected one is no longer kept (a return type would tell)',
  pending: 'callers now share one promise, also while it is pending',
  everyArgument: 'every argument now counts',
  identity: 'arguments are now compared by identity, not as text',
  omittedArgument: 'a call without the argument now has an entry of its own',
  ownLifetime: 'each object that is a key now has its own lifetime',
  retry: 'a call that throws is now tried again',
  perClass: 'each subclass now has its own value',
  clearsChain: "a reset now clears this member's cache in base classes and subclasses too",
  emptyResult: (emptiness: Emptiness) => `${EMPTY_RESULTS[emptiness]} is now cached`,
  json: (property: string) => `'${property}' no longer shows in JSON`,
  metadata: (type: string) =>
    `emitDecoratorMetadata now reads '${type}' when the class is defined, which fails if it is not there yet`,
  callback: (file: string) =>
    `as a callback (${file}) it is cached only if it is bound, and every argument then counts`,
  overrideRuns: (subclass: string) => `the override in ${subclass} is no longer skipped after it reads super`,
  overrideNeedsEdit: (subclass: string, file: string) =>
    `the override in ${subclass} (${file}) then needs @methodCache or @uncached`,
  unreadable: (reason: string) => `a file that may use it was not checked (${reason})`,
};
