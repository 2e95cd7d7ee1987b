import { access } from './build';
import type { Call, Expr } from './code';
import { calleeName } from './commonjs';
import { functionScope } from './scope';

const OBJECT_ASSIGN = access(
  { kind: 'name', name: 'Object', scope: functionScope(undefined, false) },
  'assign',
);

/** Gives back the spreads and destructurings that a compiler turned into calls of its helpers. */
export function restoreSyntax({ callee, args }: Call): Expr | undefined {
  const name = calleeName(callee);
  const [first] = args;
  if (!first || !name.startsWith('_')) return undefined;
  if (/^(?:__assign|_extends|__spread(?:Values|Props)|_object_?spread(?:_props)?)\d*$/i.test(name)) {
    return { kind: 'call', callee: OBJECT_ASSIGN, args, isOptional: false };
  }
  if (/^(?:__spreadArray|_to_?consumable_?array)$/i.test(name)) {
    return { kind: 'array', items: args.slice(0, 2).map((value) => ({ kind: 'spread', value })) };
  }
  if (/^_type_?of$/.test(name)) return { kind: 'unary', operator: 'typeof', value: first };
  return /^(?:__read|_sliced_?to_?array)$/i.test(name) ? first : undefined;
}
