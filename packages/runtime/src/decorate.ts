import { refuse } from './errors.js';
import type { NameIn } from './member-types.js';
import type { MemberName } from './types.js';
import { isObject, ownDescriptor } from './values.js';

/**
 * Applies `methodCache` or `uncached` without decorator syntax. The owner is the class's prototype, or
 * the class itself for a static member.
 *
 * @example
 * decorate(Shape.prototype, 'area', methodCache);
 * decorate(Shape, 'unit', methodCache({ ttl: 50 }));
 * decorate(Square.prototype, 'area', uncached);
 */
export function decorate<Owner extends object>(
  owner: Owner,
  name: NameIn<Owner>,
  decorator: (owner: Owner, name: string | symbol, descriptor: object) => unknown,
): void {
  const member = name as MemberName;
  if (!isObject(owner)) refuse(member, 'needs a prototype or a class as its owner');
  if (typeof decorator !== 'function') refuse(member, 'needs a decorator, such as methodCache or uncached');
  const descriptor = ownDescriptor(owner, member);
  if (!descriptor) {
    refuse(
      member,
      'is not declared on this owner: pass the prototype that declares it, or the class if it is static',
    );
  }
  Object.defineProperty(owner, member, decorator(owner, member, descriptor) ?? descriptor);
}
