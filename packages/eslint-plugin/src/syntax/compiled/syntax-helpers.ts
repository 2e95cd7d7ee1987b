import { access, calleeName, callOf, literalKey, UNKNOWN } from '../build';
import type { Call, Expr } from '../code';
import { functionScope } from '../scope';

const OBJECT_ASSIGN = access(
  { kind: 'name', name: 'Object', scope: functionScope(undefined, false) },
  'assign',
);

/** Gives back the spreads, destructurings, async functions and uses of `super` that a compiler turned into calls of its helpers. */
export function restoreSyntax(call: Call): Expr | undefined {
  const { callee, args } = call;
  const name = calleeName(callee);
  const [first] = args;
  if (first && callee.kind === 'call' && isSuperHelper(callee))
    return callOf(
      superRead(callee),
      first.kind === 'array' ? first.items : [{ kind: 'spread', value: first }],
    );
  if (!first || !name.startsWith('_')) return undefined;
  if (readsSuperAtOnce(call)) return superRead(call);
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
  code.isAsync = true;
  if (args.length === 1) return code;
  return callOf(access(code, 'apply'), args.slice(0, 2));
}

/** Babel writes `super.draw(a)` as `_superPropGet(Square, 'draw', this, 3)([a])`. */
function isSuperHelper({ callee, args }: Call): boolean {
  return calleeName(callee) === '_superPropGet' && args.length >= 3;
}

/** The flag 2 makes Babel's helper give a function. SWC writes `_get(_get_prototype_of(Square.prototype), 'draw', this)`. */
function readsSuperAtOnce(call: Call): boolean {
  const [holder, , receiver, flags] = call.args;
  if (isSuperHelper(call)) return (Number(literalKey(flags) ?? 0) & 2) === 0;
  const isOfPrototype = holder?.kind === 'call' && /^_get_?prototype_?of$/i.test(calleeName(holder.callee));
  return calleeName(call.callee) === '_get' && isOfPrototype && receiver !== undefined;
}

function superRead({ args: [, key = UNKNOWN] }: Call): Expr {
  return access({ kind: 'super' }, key);
}
