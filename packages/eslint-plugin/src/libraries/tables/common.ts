/** What several entries of the table have in common. */
import { Unknown } from '../../interpreter/values';
import { type CacheFacts, type MemberShape, NOT_UNDERSTOOD } from '../facts';
import type { Changes, KeyOption, Library } from '../library';
import { field, FunctionOption, ObjectOption, type Option, setsOnly } from '../options';

/** A key that the user computes may cover anything, the instance included. */
export const CHOSEN_KEY = { key: 'unknown', shared: false } as const;

/** Who says how many arguments count has left the others out on purpose. */
export const CHOSEN_COUNT = { key: 'unknown' } as const;

/** As lodash's resolver is: an argument of its own. */
export const KEY_FUNCTION: KeyOption = { form: 'parameters', isPositional: true };

/** The option of memoize, mem and p-memoize. */
export const CACHE_KEY: KeyOption = { form: 'array', property: 'cacheKey' };

/** `once` and its like. */
export const RUNS_ONCE = { key: 'none', runsOnce: true } as const;

/** For a key function that is called on the instance. One that cannot see it leaves a shared cache shared. */
export function keyFrom(keyFunction: Option): Partial<CacheFacts> {
  if (keyFunction === undefined) return {};
  const isBlind = keyFunction instanceof FunctionOption && !keyFunction.mayReadReceiver;
  return isBlind ? { key: 'unknown' } : CHOSEN_KEY;
}

/** For a store that compares keys by identity, as a Map does. */
export function missesWith(keyFunction: Option): Partial<CacheFacts> {
  return keyFunction instanceof FunctionOption && keyFunction.returnsNewObject ? { holds: 'misses' } : {};
}

/** For a key function that is called on the instance, and whose result goes into a Map, unless `store` is given. */
export function mapKeyFrom(keyFunction: Option, store?: Option): Partial<CacheFacts> {
  return { ...keyFrom(keyFunction), ...(store === undefined && missesWith(keyFunction)) };
}

/** The same, for options such as `{ resolver, cache }`. */
export function mapKeyOption(options: Option, name: string): Partial<CacheFacts> {
  return setsOnly(options, name, 'cache')
    ? mapKeyFrom(field(options, name), field(options, 'cache'))
    : CHOSEN_KEY;
}

/** lodash-decorators takes a resolver, or options that may hold one. */
export function lodashDecoratorKey(options: Option): Partial<CacheFacts> {
  if (options instanceof FunctionOption) return mapKeyFrom(options);
  if (!setsOnly(options, 'resolver', 'cache', 'type')) return CHOSEN_KEY;
  return mapKeyFrom(field(options, 'resolver'), field(options, 'cache') ?? field(options, 'type'));
}

/** Where the function is put is still certain, but not what it remembers. */
export const UNSURE_CONTENTS = { ...CHOSEN_KEY, holds: 'other' } as const;

/** The kinds of property with which a cache replaces its member. An accessor counts as read-only. */
export const WRITABLE = { ownProperty: { isWritable: true, isConfigurable: true } };
export const READ_ONLY = { ownProperty: { isWritable: false, isConfigurable: true } };
export const FIXED = { ownProperty: { isWritable: false, isConfigurable: false } };

/** The key of a cache that takes in so many leading arguments. */
export function keyOfFirst(count: Option): CacheFacts['key'] {
  return count === 0 ? 'none' : count === 1 ? 'first' : 'unknown';
}

/** fast-memoize passes on one argument alone if the function's `length` is 1. */
export function fastMemoizeKey({ length }: MemberShape): CacheFacts['key'] {
  return length === undefined ? 'unknown' : length === 1 ? 'first' : 'all';
}

/** The options of memoize, mem and p-memoize, if it is certain that results are kept. */
export function memoizeOptions(options: Option): Partial<CacheFacts> | undefined {
  const [cache, cacheKey, maxAge] = ['cache', 'cacheKey', 'maxAge'].map((name) => field(options, name));
  const keepsResults =
    setsOnly(options, 'cache', 'cacheKey', 'maxAge') &&
    (cache === undefined || cache instanceof ObjectOption) &&
    (maxAge === undefined || maxAge instanceof FunctionOption || (typeof maxAge === 'number' && maxAge > 0));
  if (!keepsResults) return undefined;
  // `cacheKey` is not given `this`, so it cannot keep instances apart.
  const key = cacheKey === undefined ? {} : ({ key: 'unknown' } as const);
  if (cache) return { ...key, shared: true };
  // It is given a new array of the arguments, so `(args) => args` never matches either.
  const returnsArguments = cacheKey instanceof FunctionOption && cacheKey.returnsFirstArgument;
  return { ...key, ...(returnsArguments ? { holds: 'misses' } : missesWith(cacheKey)) };
}

/** Silence if any of these options is only known at run time. */
export function unlessUnknown(options: Option[], changes: Changes): Changes {
  return options.some((option) => option instanceof Unknown) ? NOT_UNDERSTOOD : changes;
}

/** lodash-decorators exports a decorator under two names, from a file of its own and, but for one, from its index. */
export function lodashDecorator(
  name: string,
  adjust?: Library['adjust'],
): Pick<Library, 'name' | 'majors' | 'exports' | 'adjust'> {
  const file = name.charAt(0).toLowerCase() + name.slice(1);
  const fromFile = [name, file, 'default'].map((exported) => `/${file}:${exported}`);
  return {
    name: 'lodash-decorators',
    majors: [6],
    exports: name === 'OnceAll' ? fromFile : [name, file, ...fromFile],
    // Without parentheses it takes a class for its options, and decorates nothing.
    adjust: (args, use) => (use.isStatic && !use.isCalled ? NOT_UNDERSTOOD : (adjust?.(args, use) ?? {})),
  };
}
