import { createCachedFunction } from './cached-function.js';
import { applyDecorator, type DecoratorArguments } from './conventions.js';
import type { MemberDecorator } from './decorator-types.js';
import { refuse } from './errors.js';
import { activeGuard } from './guard/switch.js';
import { checkOptions } from './options.js';
import type { MethodCacheOptions } from './types.js';
import type { Method } from './values.js';

interface MethodCache extends MemberDecorator {
  (options?: MethodCacheOptions): MemberDecorator;
}

/** What `reflect-metadata` adds to `Reflect`, if it is loaded. */
interface MetadataApi {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/** Gives the wrapper the body's name and length, and whatever decorators below ours attached to it. */
function imitate(wrapper: Method, body: Method): Method {
  const metadata = Reflect as unknown as MetadataApi;
  metadata.getOwnMetadataKeys?.(body).forEach((key) => {
    metadata.defineMetadata(key, metadata.getOwnMetadata(key, body), wrapper);
  });
  for (const key of Reflect.ownKeys(body)) {
    Reflect.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(body, key) as PropertyDescriptor);
  }
  return wrapper;
}

function cacheMember(args: DecoratorArguments, options: unknown = {}): unknown {
  const check = activeGuard();
  return applyDecorator(
    args,
    (name, body, isStatic) => {
      if (Object.prototype.toString.call(body).includes('Generator')) {
        refuse(name, 'is a generator, so its second caller would get an exhausted iterator');
      }
      const declaration = { name, body, static: isStatic, options: checkOptions(name, options) };
      return [declaration, imitate(createCachedFunction(declaration, check), body)];
    },
    check,
  );
}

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
  // A legacy class decorator gets one argument too, but that is a function.
  args.length > 1 || typeof args[0] === 'function'
    ? cacheMember(args)
    : (...site: DecoratorArguments) => cacheMember(site, args[0])) as MethodCache;
