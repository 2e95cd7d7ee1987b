import { createCachedFunction } from './cached-function.js';
import { applyDecorator, isDecoratorCall, type DecoratorArguments } from './conventions.js';
import type { CachedDeclaration, Options } from './declaration.js';
import type { MemberDecorator } from './decorator-types.js';
import { refuse } from './errors.js';
import { activeChecks } from './modes.js';
import { NOTHING } from './storage/cache.js';
import type { MemberName, MethodCacheOptions } from './types.js';
import type { Method } from './values.js';

interface MethodCache extends MemberDecorator {
  (options?: MethodCacheOptions): MemberDecorator;
}

/** What `reflect-metadata` adds to `Reflect`, if it is loaded. */
type WithMetadata = typeof Reflect & {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
};

/** Gives the wrapper the body's name and length, and whatever decorators below ours attached to it. */
const imitate = (wrapper: Method, body: Method) => {
  (Reflect as WithMetadata).getOwnMetadataKeys?.(body).forEach((key) => {
    (Reflect as WithMetadata).defineMetadata(
      key,
      (Reflect as WithMetadata).getOwnMetadata(key, body),
      wrapper,
    );
  });
  return Object.defineProperties(wrapper, Object.getOwnPropertyDescriptors(body));
};

/** A store takes one key, so with no `key` a call may have at most one argument. */
const soleArgument =
  (name: MemberName) =>
  (...args: unknown[]) =>
    args.length > 1
      ? refuse(name, 'has a store, so several arguments need a key')
      : args.length
        ? args[0]
        : NOTHING;

const cacheMember = (args: DecoratorArguments, given: unknown = {}) => {
  const { misuse, guard } = activeChecks();
  misuse?.(args, given);
  return applyDecorator(
    args,
    (declaration) => {
      // A copy, so that later changes to the user's object have no effect.
      const options = (declaration.options = { ...(given as Options) });
      if (options.store) options.key ??= soleArgument(declaration.name);
      return imitate(createCachedFunction(declaration as CachedDeclaration, guard), declaration.body);
    },
    guard,
  );
};

/**
 * Caches a method or getter, instance or static, for each receiver. Use it bare or with options, as a
 * standard decorator or a legacy one. An override always runs, and `super` always gives the base's value.
 *
 * @example
 * class Catalogue {
 *   \@methodCache get index() { return buildIndex(this.items); }
 *   \@methodCache({ maxSize: 100 }) search(query: string) { return this.index.find(query); }
 * }
 */
export const methodCache = ((...args: DecoratorArguments) =>
  isDecoratorCall(args)
    ? cacheMember(args)
    : (...site: DecoratorArguments) => cacheMember(site, args[0])) as MethodCache;
