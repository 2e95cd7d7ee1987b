// Finds the class of a prototype. `constructor` usually says, but the TypeScript handbook's `applyMixins`
// copies it along with the methods, so that it names the last mixin.
import { chainOf, classOf, hasCopiedConstructor } from '../placement.js';
import type { Class } from '../types.js';
import { isObject, prototypeOf } from '../values.js';
import { nameOf } from './labels.js';

const byPrototype = new WeakMap<object, Class>();

/** Notes a class and its ancestors, which can then be found from their prototypes. */
export function rememberClass(subject: object): void {
  for (const ancestor of chainOf(subject)) {
    const { prototype } = ancestor as { prototype?: unknown };
    if (isObject(prototype)) byPrototype.set(prototype, ancestor as Class);
  }
}

/** Notes the class of a decorated member, which is usually known before any mixin is applied. */
export function rememberOwner(holder: object): void {
  const owner = declaringClass(holder);
  if (owner) rememberClass(owner);
}

/** Stands in for a class to which nothing leads from its prototype. `instanceof` works with it. */
function standInFor(prototype: object, mixin: Class): Class {
  const standIn = function () {
    // Nothing calls it.
  };
  Object.defineProperty(standIn, 'name', { value: `(class that mixes in ${nameOf(mixin)})` });
  Object.setPrototypeOf(standIn, nearestClass(prototypeOf(prototype)) ?? Function.prototype);
  standIn.prototype = prototype;
  byPrototype.set(prototype, standIn as unknown as Class);
  return standIn as unknown as Class;
}

/** The class whose prototype or static side this is. An object spliced into a chain has none. */
export function declaringClass(holder: object): Class | undefined {
  const named = classOf(holder);
  if (!named || !hasCopiedConstructor(holder)) return named;
  return byPrototype.get(holder) ?? standInFor(holder, named);
}

/** The class of `start`, or else of the nearest object above it that has one. */
export function nearestClass(start: object | null): Class | undefined {
  return start ? (declaringClass(start) ?? nearestClass(prototypeOf(start))) : undefined;
}
