import { applyDecorator, type DecoratorArguments } from './conventions.js';
import type { MemberDecorator } from './decorator-types.js';
import { refuse } from './errors.js';

/**
 * Says that this override of a cached member is meant to run on every call. It changes no behaviour, and
 * silences the report `uncached` but not `final`.
 *
 * @example
 * class LiveCatalogue extends Catalogue {
 *   \@uncached override search(query: string) { return super.search(query).filter(isInStock); }
 * }
 */
export const uncached = ((...args: DecoratorArguments) => {
  if (args.length < 2 && typeof args[0] !== 'function') {
    refuse('uncached', 'takes no options, so write it without parentheses');
  }
  return applyDecorator(args, (name, body, isStatic) => [
    { name, body, static: isStatic, options: undefined },
    body,
  ]);
}) as MemberDecorator;
