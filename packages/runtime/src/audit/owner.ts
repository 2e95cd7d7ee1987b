import type { Declaration } from '../declaration.js';
import { chainOf } from '../placement.js';
import { declaringClass, nearestClass } from '../reporting/classes.js';
import { sourceOf } from '../source-text.js';
import type { Class } from '../types.js';
import { prototypeOf } from '../values.js';

/** The class that declares a member, if the declaration knows it. For an object literal, that is `Object`. */
export function knownOwner({ owner }: Declaration): Class | undefined {
  return owner && (nearestClass(owner) ?? Object);
}

/**
 * A standard decorator does not learn its class if the member is private or wrapped. That is then the class
 * whose source has the body, or else the nearest that has a member of this name, or else the receiver's.
 */
export function guessOwner({ name, body }: Declaration, receiver: object): Class {
  const classes = chainOf(prototypeOf(receiver)).flatMap((holder) => declaringClass(holder) ?? []);
  return (
    classes.find((owner) => sourceOf(owner).includes(sourceOf(body))) ??
    classes.find((owner) => Object.hasOwn(owner.prototype as object, name)) ??
    classes[0] ??
    Object
  );
}
