import { refuse } from './errors.js';
import type { NameIn } from './member-types.js';
import { isFunction, isObject, ownDescriptor, toMemberName } from './values.js';

/**
 * Applies `methodCache` or `uncached` without decorator syntax. The owner is the class's prototype, or
 * the class itself for a static member.
 *
 * @example
 * decorate(Shape.prototype, 'area', methodCache);
 * decorate(Shape, 'unit', methodCache({ ttl: 50 }));
 * decorate(Square.prototype, 'area', uncached);
 */
export function decorate<Owner extends object, Name extends NameIn<Owner>>(
  owner: Owner,
  name: Name,
  decorator: (
    owner: Owner,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Name extends keyof Owner ? Owner[Name] : unknown>,
  ) => unknown,
): void;
export function decorate(owner: object, name: PropertyKey, decorator: unknown): void {
  const member = toMemberName(name);
  if (!isObject(owner))
    refuse(
      member,
      'needs a prototype or a class as its owner. Pass Class.prototype, or the class for a static member',
    );
  if (!isFunction(decorator))
    refuse(member, 'needs a decorator. Pass methodCache, methodCache(options) or uncached');
  const descriptor = ownDescriptor(owner, member);
  if (!descriptor) {
    refuse(
      member,
      'is not declared on this owner. Pass the prototype that declares it, or the class if it is static',
    );
  }
  if (!Reflect.defineProperty(owner, member, decorator(owner, member, descriptor) ?? descriptor)) {
    refuse(
      member,
      'cannot be redefined, because it or its owner is frozen. Call decorate before freezing it',
    );
  }
}
