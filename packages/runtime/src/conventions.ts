import type { Declaration, Guard } from './declaration.js';
import { countUnplaced, list, place, registry } from './registry.js';
import {
  isFunction,
  isObject,
  ownMember,
  prototypeOf,
  toMemberName,
  type Descriptor,
  type Method,
} from './values.js';

/** Completes a member's declaration, and returns the function to leave in its place. */
export type Declare = (declaration: Declaration) => Method;

/** What a standard decorator or a legacy one is called with. */
export type DecoratorArguments = [target?: unknown, contextOrName?: unknown, descriptor?: Descriptor];

/** Whether these are not options. A legacy class decorator gets one argument too, but it is a function. */
export const isDecoratorCall = (args: DecoratorArguments): boolean => args.length > 1 || isFunction(args[0]);

const register = (declaration: Declaration, declare: Declare) => {
  const replacement = declare(declaration);
  list(declaration, replacement);
  countUnplaced(declaration, 1);
  return replacement;
};

/**
 * A standard decorator is not told its class, so look for its function above a new instance. If another
 * decorator has wrapped that, all we learn is that the instance's prototype inherits the declaration.
 */
const locate = (declaration: Declaration, replacement: Method, holder: object | null) => {
  if (!holder || registry.declarations.get(holder)?.has(declaration)) return;
  list(declaration, holder);
  for (; holder; holder = prototypeOf(holder)) {
    if (ownMember(holder, declaration.name) === replacement) place(declaration, holder);
  }
};

const applyStandard = (
  body: Method,
  context: ClassMethodDecoratorContext,
  declare: Declare,
  guard?: Guard,
) => {
  const declaration: Declaration = { name: toMemberName(context.name), body, static: context.static };
  const replacement = register(declaration, declare);
  context.addInitializer(function () {
    if (declaration.static) {
      place(declaration, this as object);
    } else {
      if (!declaration.owner) locate(declaration, replacement, prototypeOf(this as object));
      guard?.(this as object, declaration);
    }
  });
  return replacement;
};

const applyLegacy = (owner: object, key: PropertyKey, descriptor: Descriptor, declare: Declare) => {
  const slot = descriptor.get ? 'get' : 'value';
  const declaration = {
    name: toMemberName(key),
    body: descriptor[slot] as Method,
    static: isFunction(owner),
  };
  const replaced = { ...descriptor, [slot]: register(declaration, declare) };
  place(declaration, owner);
  return replaced;
};

/** Applies a decorator in whichever convention it was called, and returns what that convention expects. */
export const applyDecorator = (
  [target, contextOrName, descriptor]: DecoratorArguments,
  declare: Declare,
  guard?: Guard,
): unknown =>
  isObject(contextOrName)
    ? applyStandard(target as Method, contextOrName as ClassMethodDecoratorContext, declare, guard)
    : applyLegacy(target as object, contextOrName as PropertyKey, descriptor as Descriptor, declare);
