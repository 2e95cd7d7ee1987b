/** Constructors and accessors for summary code. */
import type { Access, Call, Expr, FunctionCode, Literal, Primitive, Statement } from './code';

export const UNKNOWN: Expr = { kind: 'unknown', parts: [] };
export const UNDEFINED: Literal = { kind: 'literal', value: undefined };
export const THIS: Expr = { kind: 'this' };
export const NOTHING: Statement = { kind: 'block', body: [] };

export function literal(value: Primitive): Literal {
  return { kind: 'literal', value };
}

export function access(object: Expr, key: string | Expr): Access {
  return { kind: 'access', object, key: typeof key === 'string' ? literal(key) : key, isOptional: false };
}

export function callOf(callee: Expr, args: Expr[]): Call {
  return { kind: 'call', callee, args, isOptional: false };
}

export function binary(left: Expr, operator: string, right: Expr): Expr {
  return { kind: 'binary', operator, left, right };
}

export function effect(value: Expr): Statement {
  return { kind: 'effect', value };
}

export function emptyObject(): Expr {
  return { kind: 'object', entries: [] };
}

export function isEmptyObject(expr: Expr): boolean {
  return expr.kind === 'object' && expr.entries.length === 0;
}

/** The part that gives an expression its value: `b` in `(a, b)`, in `a = b` and in `await b`. */
export function valuePart(expr: Expr): Expr {
  for (;;) {
    if (expr.kind === 'sequence') expr = expr.items.at(-1) ?? UNDEFINED;
    else if (expr.kind === 'assign' || (expr.kind === 'unary' && expr.operator === 'await'))
      expr = expr.value;
    else return expr;
  }
}

export function literalKey(expr: Expr | undefined): string | undefined {
  const part = expr && valuePart(expr);
  if (part?.kind !== 'literal') return undefined;
  return typeof part.value === 'string' || typeof part.value === 'number' ? String(part.value) : undefined;
}

export function isName(expr: Expr | undefined, name: string): boolean {
  return expr?.kind === 'name' && expr.name === name;
}

export function isAccessOf(expr: Expr | undefined, key: string): expr is Access & { kind: 'access' } {
  return expr?.kind === 'access' && literalKey(expr.key) === key;
}

export function isMethodOf(expr: Expr, object: string, key: string): boolean {
  return expr.kind === 'access' && literalKey(expr.key) === key && isName(expr.object, object);
}

export function entryOf(expr: Expr | undefined, key: string): Expr | undefined {
  return expr?.kind === 'object'
    ? expr.entries.find((entry) => literalKey(entry.key) === key)?.value
    : undefined;
}

/** What a function returns in its last statement. */
export function finalReturn({ body }: FunctionCode): Expr | undefined {
  const last = body.findLast((statement) => statement !== NOTHING);
  return last?.kind === 'return' ? last.value : undefined;
}

/** The last name of a callee: `f` in `f`, `lib.f` and `(0, lib.f)`. SWC calls its helpers as `_f._`. */
export function calleeName(callee: Expr): string {
  const part = valuePart(callee);
  if (part.kind === 'name') return part.name;
  if (part.kind !== 'access') return '';
  const key = literalKey(part.key) ?? '';
  return key === '_' || key === 'default' ? calleeName(part.object) : key;
}

/** `cached` for both `cached` and `cached(options)`. */
export function withoutCall(expr: Expr): Expr {
  return expr.kind === 'call' ? expr.callee : expr;
}
