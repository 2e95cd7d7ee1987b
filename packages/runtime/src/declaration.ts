import type { MemberName, MethodCacheOptions } from './types.js';
import type { Method } from './values.js';

export type Options = MethodCacheOptions<unknown, unknown[]>;

/** One use of `@methodCache` or `@uncached`. Loaded copies of the package read each other's. */
export interface Declaration {
  readonly name: MemberName;
  /** The function that was decorated. */
  readonly body: Method;
  readonly static: boolean;
  /** Absent for `@uncached`. */
  readonly options: Options | undefined;
  /** The prototype or class that has the member, once that is known. */
  owner?: object;
}

export type CachedDeclaration = Declaration & { readonly options: Options };
