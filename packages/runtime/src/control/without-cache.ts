import { refuse } from '../errors.js';
import type { BodyOf, NameIn } from '../member-types.js';
import { chainOf } from '../placement.js';
import type { Class } from '../types.js';
import { toMemberName } from '../values.js';
import { nearestDeclaration, requireTarget } from './members.js';

/**
 * Returns a function, bound to `target`, that runs a cached member's original body, and neither reads
 * nor fills its cache.
 *
 * @param declaringClass The class whose version of the member to run. By default, the most derived
 *   cached one.
 * @example
 * withoutCache(catalogue, 'search')('tea');
 * withoutCache(this, 'index', Catalogue)(); // in a subclass: a fresh index, safe to change
 */
export function withoutCache<Target extends object, Name extends NameIn<Target>>(
  target: Target,
  name: Name,
  declaringClass?: Class,
): BodyOf<Target, Name>;
export function withoutCache(target: object, name: PropertyKey, declaringClass?: Class): unknown {
  requireTarget('withoutCache', target);
  const member = toMemberName(name);
  let top: object | undefined = target;
  if (declaringClass !== undefined) {
    const sides: unknown[] =
      typeof declaringClass === 'function' ? [declaringClass, declaringClass.prototype] : [];
    top = chainOf(target).find((holder) => sides.includes(holder));
    if (!top)
      refuse(
        member,
        'cannot be taken from a class that the target does not inherit from. Pass its class or one of its base classes',
      );
  }
  return nearestDeclaration(target, member, top).body.bind(target);
}
