import type { Declaration, Guard } from './declaration.js';
import { countUnplaced, list, place, registry } from './registry.js';
import { isFunction, ownMember, prototypeOf, type Descriptor, type Method } from './values.js';

type Context = ClassMethodDecoratorContext<object>;

/** Completes a member's declaration, and returns the function to leave in its place. */
export type Declare = (declaration: Declaration) => Method;

/** A standard decorator gets a function and a context; a legacy one an owner, a name and a descriptor. */
export type DecoratorArguments = [target?: unknown, contextOrName?: unknown, descriptor?: Descriptor];

/** Whether these are not options. A legacy class decorator gets one argument too, but it is a function. */
export const isDecoratorCall = (args: DecoratorArguments): boolean => args.length > 1 || isFunction(args[0]);

/**
 * A standard decorator is not told its class, so look for its function above a new instance. If another
 * decorator has wrapped that, all we learn is that the instance's prototype inherits the declaration.
 */
const locate = (declaration: Declaration, replacement: Method, holder: object | null) => {
  if (holder && !registry.declarations.get(holder)?.has(declaration)) {
    list(declaration, holder);
    for (; holder; holder = prototypeOf(holder)) {
      if (ownMember(holder, declaration.name) === replacement) place(declaration, holder);
    }
  }
};

/** Applies a decorator in whichever convention it was called, and returns what that convention expects. */
export const applyDecorator = (
  [target, context, descriptor]: DecoratorArguments,
  declare: Declare,
  guard?: Guard,
): unknown => {
  const slot = descriptor?.get ? 'get' : 'value';
  const declaration = (
    descriptor
      ? { name: context, body: descriptor[slot], static: isFunction(target) }
      : { name: (context as Context).name, body: target, static: (context as Context).static }
  ) as Declaration;
  const replacement = declare(declaration);
  list(declaration, replacement);
  countUnplaced(declaration, 1);

  if (descriptor) {
    place(declaration, target as object);
    return { ...descriptor, [slot]: replacement };
  }
  (context as Context).addInitializer(function () {
    if (declaration.static) {
      place(declaration, this);
    } else {
      if (!declaration.owner) locate(declaration, replacement, prototypeOf(this));
      guard?.(this, declaration);
    }
  });
  return replacement;
};
