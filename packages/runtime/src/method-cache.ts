import { createCachedFunction } from './cached-function.js';
import { applyDecorator, isDecoratorCall, type DecoratorArguments } from './conventions.js';
import type { CachedDeclaration, Options } from './declaration.js';
import { refuse } from './errors.js';
import type { ArgumentsAt, ReceiverAt } from './member-types.js';
import { activeChecks } from './modes.js';
import { NOTHING } from './storage/cache.js';
import type { MemberDecorator, MethodCacheOptions } from './types.js';
import type { Method } from './values.js';

/** What `reflect-metadata` adds to the global, if it is loaded. */
declare const Reflect: {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
};

/** Gives the wrapper the body's name and length, and whatever decorators below ours attached to it. */
const imitate = (wrapper: Method, body: Method) => {
  for (const key of Reflect.getOwnMetadataKeys?.(body) ?? []) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, body), wrapper);
  }
  return Object.defineProperties(wrapper, Object.getOwnPropertyDescriptors(body));
};

const cacheMember = (site: DecoratorArguments, given?: Options) => {
  const { misuse, guard } = activeChecks();
  // A copy, so that later changes to the user's object have no effect.
  const options = { ...(misuse?.(site, given) ?? given) };
  return applyDecorator(
    site,
    (declaration) => {
      declaration.options = options;
      if (options.store) {
        options.key ??= (...args) => {
          if (args.length > 1) refuse(declaration.name, 'has a store, so several arguments need a key');
          return args.length ? args[0] : NOTHING;
        };
      }
      return imitate(createCachedFunction(declaration as CachedDeclaration, guard), declaration.body);
    },
    guard,
  );
};

/**
 * Caches a method or getter, instance or static, for each receiver. An override always runs, and `super`
 * always gives the base's own value.
 *
 * @example
 * class Catalogue {
 *   \@methodCache get index() { return buildIndex(this.items); }
 * }
 */
export function methodCache(
  member: (...args: never) => unknown,
  context: { readonly kind: 'method' | 'getter' },
): void;
/**
 * Makes a decorator that caches a method or getter with these options.
 *
 * @example
 * class Catalogue {
 *   \@methodCache({ maxSize: 100 }) search(query: string) { return this.index.find(query); }
 * }
 */
export function methodCache<First, Second, Third>(
  options?: MethodCacheOptions<ReceiverAt<First, Second>, ArgumentsAt<Second, Third>>,
  // The second signature cannot be called. TypeScript infers it from the decorated member, which types `key`.
): MemberDecorator & ((first: First, second: Second, third: Third, never: never) => void);
/**
 * Caches a method or getter for each receiver, as a legacy decorator or through `decorate`.
 *
 * @example
 * decorate(Catalogue.prototype, 'index', methodCache);
 */
export function methodCache(owner: object, name: PropertyKey, descriptor: object): void;
export function methodCache(...args: DecoratorArguments): unknown {
  return isDecoratorCall(args)
    ? cacheMember(args)
    : (...site: DecoratorArguments) => cacheMember(site, args[0] as Options | undefined);
}
