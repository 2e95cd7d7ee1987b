import type { Check } from './cached-function.js';
import type { Declaration } from './declaration.js';
import { refuse } from './errors.js';
import { countUnplaced, place, record, registry } from './registry.js';
import type { MemberName } from './types.js';
import { isObject, ownMember, prototypeOf, type Descriptor, type Method } from './values.js';

/** Makes a member's declaration, and the function to leave in its place. */
export type Declare = (name: MemberName, body: Method, isStatic: boolean) => [Declaration, Method];

/** What a standard decorator or a legacy one is called with. */
export type DecoratorArguments = [target?: unknown, contextOrName?: unknown, descriptor?: Descriptor];

/** Applies a decorator in whichever convention it was called, and returns what that convention expects. */
export function applyDecorator(
  [target, contextOrName, descriptor]: DecoratorArguments,
  declare: Declare,
  check?: Check,
): unknown {
  return isObject(contextOrName)
    ? applyStandard(target as Method, contextOrName as DecoratorContext, declare, check)
    : applyLegacy(target as object, contextOrName as MemberName | undefined, descriptor, declare);
}

function applyStandard(body: Method, context: DecoratorContext, declare: Declare, check?: Check): Method {
  if (context.kind !== 'method' && context.kind !== 'getter') refuseKind(context.name, context.kind);
  const [declaration, replacement] = register(declare(context.name, body, context.static));
  context.addInitializer(function (this: unknown) {
    if (context.static) {
      place(declaration, this as object);
    } else {
      if (!declaration.owner) locate(declaration, replacement, prototypeOf(this as object) as object);
      check?.(this as object, false);
    }
  });
  return replacement;
}

function applyLegacy(
  owner: object,
  name: MemberName | undefined,
  descriptor: Descriptor | undefined,
  declare: Declare,
): Descriptor {
  if (name === undefined) refuseKind((owner as Method).name, 'class');
  const slot = descriptor?.get ? 'get' : 'value';
  const body = descriptor?.[slot];
  if (typeof body !== 'function') refuseKind(name, descriptor?.set ? 'setter' : 'field');
  const [declaration, replacement] = register(
    // A numeric name arrives as a number.
    declare(
      typeof name === 'symbol' ? name : String(name as unknown),
      body as Method,
      typeof owner === 'function',
    ),
  );
  place(declaration, owner);
  return { ...descriptor, [slot]: replacement };
}

function refuseKind(name: MemberName | undefined, kind: string): never {
  refuse(name, `is ${kind === 'accessor' ? 'an' : 'a'} ${kind}, not a method or getter`);
}

function register(declared: ReturnType<Declare>): ReturnType<Declare> {
  const [declaration, replacement] = declared;
  record(registry.byFunction, replacement, declaration);
  countUnplaced(declaration.name, 1);
  return declared;
}

/**
 * A standard decorator is not told its class, so look for its function above a new instance. If another
 * decorator has wrapped that, all we learn is that this prototype inherits the declaration.
 */
function locate(declaration: Declaration, replacement: Method, prototype: object): void {
  if (registry.byHolder.get(prototype)?.has(declaration)) return;
  record(registry.byHolder, prototype, declaration);
  for (let holder: object | null = prototype; holder; holder = prototypeOf(holder)) {
    if (ownMember(holder, declaration.name) === replacement) place(declaration, holder);
  }
}
