import { createCachedFunction } from './cached-function.js';
import { applyDecorator, isDecoratorCall, type DecoratorArguments } from './conventions.js';
import type { Options } from './declaration.js';
import type { ArgumentsAt, ReceiverAt, ValueAt } from './member-types.js';
import { activeChecks } from './modes.js';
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
  const { checkMisuse, checkOverrides, trackOwner, auditMember } = activeChecks();
  // A copy, so that later changes to the user's object have no effect.
  const options = { ...(checkMisuse?.(site, given) ?? given) };
  return applyDecorator(
    site,
    (declaration) => {
      trackOwner?.(declaration);
      const audit = auditMember?.(declaration, options);
      return imitate(createCachedFunction(declaration, options, checkOverrides, audit), declaration.body);
    },
    checkOverrides,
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
  options?: MethodCacheOptions<ReceiverAt<First, Second>, ArgumentsAt<Second, Third>, ValueAt<Second, Third>>,
  // The second signature cannot be called. TypeScript infers it from the decorated member, which types the options.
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
