/** Follows names within one file, as far as that takes no evaluation. */
import { finalReturn, isAccessOf, literalKey, valuePart } from './build';
import type { Binding, ClassSummary, Expr, FunctionCode } from './code';
import { bindingOf } from './scope';

/** The first of the expressions behind `expr` that `accept` takes. */
function findBehind<T extends Expr>(
  expr: Expr,
  accept: (expr: Expr) => expr is T,
  seen = new Set<Binding>(),
): T | undefined {
  const part = valuePart(expr);
  if (accept(part)) return part;
  if (part.kind === 'call' && part.callee.kind === 'function') {
    const returned = finalReturn(part.callee);
    return returned && findBehind(returned, accept, seen);
  }
  const binding = part.kind === 'name' ? bindingOf(part) : undefined;
  if (!binding || seen.has(binding) || seen.size > 32) return undefined;
  seen.add(binding);
  for (const write of binding.writes.length > 0 ? binding.writes : (binding.laterWrites ?? [])) {
    const found = findBehind(write, accept, seen);
    if (found) return found;
  }
  return undefined;
}

export function localConstructor(expr: Expr): ClassSummary | FunctionCode | undefined {
  return findBehind(expr, (part) => part.kind === 'class' || part.kind === 'function');
}

export function localClass(expr: Expr): ClassSummary | undefined {
  const found = localConstructor(expr);
  return found?.kind === 'function' ? found.asClass : found;
}

export function localArray(expr: Expr): Expr[] | undefined {
  return findBehind(expr, (part) => part.kind === 'array')?.items;
}

export function localKey(expr: Expr): string | undefined {
  const part = valuePart(expr);
  const binding = part.kind === 'name' ? bindingOf(part) : undefined;
  return literalKey(binding?.writes.length === 1 && !binding.laterWrites ? binding.writes[0] : part);
}

/** `Base` for `Base.prototype`, and for `proto` after `var proto = Base.prototype`. */
export function prototypeOwner(expr: Expr): Expr | undefined {
  return findBehind(expr, (part) => isAccessOf(part, 'prototype'))?.object;
}

/** Whether a value comes from another file. */
export function isImported(expr: Expr, seen = new Set<Binding>()): boolean {
  const found = findBehind(expr, (part) => part.kind === 'access' || part.kind === 'module', seen);
  return found !== undefined && (found.kind === 'module' || isImported(found.object, seen));
}

export interface Origin {
  specifier: string;
  /** Missing for the module as a whole. */
  name: string | undefined;
}

/** The import that an expression stands for. */
export function originOf(whole: Expr, depth = 0): Origin | undefined {
  const expr = valuePart(whole);
  if (expr.kind === 'module') return { specifier: expr.specifier, name: undefined };
  if (expr.kind === 'access') {
    const module = originOf(expr.object, depth + 1);
    const name = literalKey(expr.key);
    return module && module.name === undefined && name !== undefined ? { ...module, name } : undefined;
  }
  const [write, other] = (expr.kind === 'name' ? bindingOf(expr)?.writes : undefined) ?? [];
  return write && !other && depth < 8 ? originOf(write, depth + 1) : undefined;
}
