import type { Cache } from './storage/cache.js';
import type { MethodCacheOptions } from './types.js';
import { toMemberName, type Method } from './values.js';

export type Options = MethodCacheOptions;

/** One use of `@methodCache` or `@uncached`. Loaded copies of the package read each other's. */
export interface Declaration {
  /** Compilers pass a numeric name as a number, so compare with `isNamed`. */
  readonly name: PropertyKey;
  /** The function that was decorated. */
  readonly body: Method;
  readonly static: boolean;
  /** Absent for `@uncached`. Its `key` is not the user's: it gives the key for the cache's store. */
  options?: Options;
  /** Makes a cache as the copy that declared the member wants it. Absent in the oldest format. */
  openCache?: (receiver: object, declaration: CachedDeclaration) => Cache;
  /** The prototype or class that has the member, once that is known. */
  owner?: object;
  /** Whether the audit may run the body again. */
  mayRerun?: boolean;
}

export interface CachedDeclaration extends Declaration {
  options: Options;
}

export const hasCache = (declaration: Declaration): declaration is CachedDeclaration =>
  declaration.options !== undefined;

export const isNamed = (declaration: Declaration, name: PropertyKey): boolean =>
  toMemberName(declaration.name) === toMemberName(name);

/** Looks at the class of a receiver that is new to a declaration. */
export type Guard = (receiver: object, declaration: Declaration) => void;

/**
 * Is told of each look-up in a cache, with what was held. For a miss, it returns a function to call with the
 * value that is stored and the one that the body returned, which differ for a promise.
 */
export type Audit = (
  receiver: object,
  cache: Cache,
  key: unknown,
  held: unknown,
  ...args: unknown[]
) => ((stored: unknown, returned: unknown) => void) | undefined;
