import { access, calleeName, callOf } from '../build';
import type { Call, Expr } from '../code';
import { functionScope } from '../scope';

const OBJECT_ASSIGN = access(
  { kind: 'name', name: 'Object', scope: functionScope(undefined, false) },
  'assign',
);

/** Gives back the spreads, destructurings and async functions that a compiler turned into calls of its helpers. */
export function restoreSyntax({ callee, args }: Call): Expr | undefined {
  const name = calleeName(callee);
  const [first] = args;
  if (!first || !name.startsWith('_')) return undefined;
  if (/^(?:__assign|_extends|__spread(?:Values|Props)|_object_?spread(?:_props)?)\d*$/i.test(name)) {
    return callOf(OBJECT_ASSIGN, args);
  }
  if (/^(?:__spreadArray|_to_?consumable_?array)$/i.test(name)) {
    return { kind: 'array', items: args.slice(0, 2).map((value) => ({ kind: 'spread', value })) };
  }
  if (/^(?:__awaiter|__async|_async_?to_?generator)\d*$/i.test(name)) return asyncFunction(args);
  if (/^_type_?of$/.test(name)) return { kind: 'unary', operator: 'typeof', value: first };
  return /^(?:__read|_sliced_?to_?array)$/i.test(name) ? first : undefined;
}

/** tsc and esbuild pass `this`, `arguments` and a generator to run at once; Babel and SWC, the generator alone. */
function asyncFunction(args: Expr[]): Expr | undefined {
  const code = args.at(-1);
  if (code?.kind !== 'function' || !code.isGenerator) return undefined;
  code.isGenerator = false;
  if (args.length === 1) return code;
  return callOf(access(code, 'apply'), args.slice(0, 2));
}
