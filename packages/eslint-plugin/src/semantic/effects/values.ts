/** Questions about the expressions in a list of effects. */
import { takeSteps } from '../../budget';
import { isNamed } from '../../knowledge/naming';
import { calleeName, isAccessOf, isMethodOf, isName, literalKey } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { builtInCall } from '../built-in-calls';

const CHOICES = new Set<Expr['kind']>(['conditional', 'logical', 'assign', 'sequence', 'unary']);

/**
 * All that an expression may turn out to be. `ready ? a : (this.b ??= c)` may be `a`, `this.b` or `c`. A promise
 * stands for its result.
 */
export function alternativesOf(root: Expr): Expr[] {
  takeSteps();
  if (!CHOICES.has(root.kind)) return [root];
  const found: Expr[] = [];
  const seen = new Set<Expr>();
  const pending = [root];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    if (seen.has(expr)) continue;
    seen.add(expr);
    takeSteps();
    if (expr.kind === 'conditional') pending.push(expr.whenFalse, expr.whenTrue);
    else if (expr.kind === 'logical')
      pending.push(expr.right, ...(expr.operator === '&&' ? [] : [expr.left]));
    else if (expr.kind === 'assign') pending.push(expr.value, expr.target);
    else if (expr.kind === 'sequence') pending.push(...expr.items.slice(-1));
    else if (expr.kind === 'unary' && expr.operator === 'await') pending.push(expr.value);
    else found.push(expr);
  }
  return found;
}

export function isThis(expr: Expr): boolean {
  return expr.kind === 'this' || alternativesOf(expr).some(({ kind }) => kind === 'this');
}

/** The instance, or its prototype by any way that leads to the most derived class. */
export function leadsToInstance(start: Expr): boolean {
  let expr: Expr | undefined = start;
  while (expr && !isThis(expr)) {
    if (expr.kind === 'call' && calleeName(expr.callee) === 'getPrototypeOf') expr = expr.args[0];
    else if (
      expr.kind === 'access' &&
      ['prototype', 'constructor', '__proto__'].includes(literalKey(expr.key) ?? '')
    )
      expr = expr.object;
    else return false;
  }
  return expr !== undefined;
}

/** `this.load` for `this.load.bind(this)`. */
export function withoutBind(expr: Expr): Expr {
  return expr.kind === 'call' && expr.args.length === 1 && isAccessOf(expr.callee, 'bind')
    ? expr.callee.object
    : expr;
}

/** What a new array or object shares its items with: `all` for `[...all]`, `all.slice()` and `Object.values(all)`. */
export function copiedInto(expr: Expr): Expr[] {
  if (expr.kind === 'array')
    return expr.items.flatMap((item) => (item.kind === 'spread' ? [item.value] : []));
  if (expr.kind === 'object') return expr.entries.flatMap(({ key, value }) => (key ? [] : [value]));
  if (expr.kind !== 'call' && expr.kind !== 'new') return [];
  const { callee, args } = expr;
  if (expr.kind === 'new') return isName(callee, 'Map') || isName(callee, 'Set') ? args : [];
  if (isMethodOf(callee, 'Object', 'assign')) return args.slice(1);
  const { returns, subject } = builtInCall(expr) ?? {};
  // `Array.from(all, convert)` has other items.
  const isConverted = subject === args[0] && args.length > 1;
  return returns === 'copy' && subject && !isConverted ? [subject] : [];
}

/** `[]`, `{}`, `new Map()` and their like. */
export function isEmptyContainer(expr: Expr): boolean {
  if (expr.kind === 'array') return expr.items.length === 0;
  if (expr.kind === 'object') return expr.entries.length === 0;
  if (expr.kind === 'new') return expr.args.length === 0 && isNamed('collection', calleeName(expr.callee));
  return (
    expr.kind === 'call' && isMethodOf(expr.callee, 'Object', 'create') && expr.args[0]?.kind === 'literal'
  );
}

/** The position of the parameter of `code` that an expression is, if it is one. */
export function parameterIndex(expr: Expr, { parameters }: FunctionCode): number | undefined {
  const index = parameters.findIndex(({ name }) => name === expr);
  return index < 0 ? undefined : index;
}
