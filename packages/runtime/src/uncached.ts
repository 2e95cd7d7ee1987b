import { applyDecorator, isDecoratorCall, type DecoratorArguments } from './conventions.js';
import { refuse } from './errors.js';
import { checkMember } from './misuse.js';
import { activeChecks } from './modes.js';
import type { MemberDecorator } from './types.js';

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
  if (!isDecoratorCall(args)) refuse('uncached', 'takes no options. Write it without parentheses');
  checkMember(args);
  return applyDecorator(args, (declaration) => {
    activeChecks().trackOwner?.(declaration);
    return declaration.body;
  });
}) as MemberDecorator;
