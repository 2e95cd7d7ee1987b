/** Finds the row of the table of built-ins for a call. */
import { builtInFunction, builtInMethod, type Method, type Signature } from '../knowledge/built-ins';
import { importBehind } from '../syntax/aliases';
import { literalKey, valuePart } from '../syntax/build';
import type { Call, Expr } from '../syntax/code';
import { bindingOf } from '../syntax/scope';

/** `lodash`, `lodash-es/merge.js` or `lodash.merge`. */
const LODASH = /^lodash(?:-es)?(?:[/.](\w+))?(?:\.js)?$/;

/** `Object.assign` or `setTimeout` for a global, and `lodash.merge` for an import of lodash under any name. */
export function builtInName(callee: Expr): string | undefined {
  const expr = valuePart(callee);
  const root = expr.kind === 'access' ? expr.object : expr;
  if (root.kind !== 'name') return undefined;
  if (!bindingOf(root)) {
    const key = expr.kind === 'access' ? literalKey(expr.key) : undefined;
    if (key === undefined) return expr === root ? root.name : undefined;
    return root.name === 'window' || root.name === 'globalThis' ? key : `${root.name}.${key}`;
  }
  const imported = importBehind(expr);
  const match = imported && LODASH.exec(imported.specifier);
  return match ? `lodash.${match[1] ?? imported.path.at(-1) ?? ''}` : undefined;
}

/** Goes by the name of the method alone, so the receiver may be of another type. */
export function methodCalled({ callee }: Call): Method | undefined {
  return callee.kind === 'access' ? builtInMethod(literalKey(callee.key)) : undefined;
}

/** What a call does to its subject: a function's first argument, or else a method's receiver. */
export function builtInCall(call: Call): (Signature & { subject: Expr | undefined }) | undefined {
  const { callee, args } = call;
  const signature = builtInFunction(builtInName(callee));
  if (signature) return { ...signature, subject: args[0] };
  const method = methodCalled(call);
  return method && callee.kind === 'access' ? { ...method, subject: callee.object } : undefined;
}
