/** Follows names within one file, as far as that takes no evaluation. */
import { Attachment } from '../attachment';
import { calleeName, finalReturn, isAccessOf, literalKey, valuePart } from './build';
import type { Binding, ClassSummary, Expr, FileSummary, FunctionCode, Scope } from './code';
import { bindingOf } from './scope';

/**
 * The first expression that `accept` takes, among `start` and what it stands for. After `const a = b, b = f()`,
 * `a` stands for `b` and for `f()`. With `any`, each value of a variable that has several is tried, which is
 * how compilers set up a class; with `only`, the search ends there.
 */
export function findBehind<T extends Expr>(
  start: Expr,
  values: 'any' | 'only',
  accept: (expr: Expr) => expr is T,
  seen = new Set<Binding>(),
): T | undefined {
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const expr = valuePart(next);
    if (accept(expr)) return expr;
    const returned = expr.kind === 'call' && expr.callee.kind === 'function' && finalReturn(expr.callee);
    if (returned && values === 'any') pending.push(returned);

    const binding = expr.kind === 'name' ? bindingOf(expr) : undefined;
    if (!binding || seen.has(binding)) continue;
    seen.add(binding);
    const { writes, laterWrites = [] } = binding;
    if (values === 'any') pending.push(...(writes.length > 0 ? writes : laterWrites).toReversed());
    else if (writes.length === 1 && laterWrites.length === 0) pending.push(...writes);
  }
  return undefined;
}

/** What a name is certain to stand for. Any other expression stands for itself. */
export function valueBehind(expr: Expr, seen?: Set<Binding>): Expr {
  return findBehind(expr, 'only', (part) => part.kind !== 'name', seen) ?? valuePart(expr);
}

export function localConstructor(expr: Expr): ClassSummary | FunctionCode | undefined {
  return findBehind(expr, 'any', (part) => part.kind === 'class' || part.kind === 'function');
}

export function localClass(expr: Expr): ClassSummary | undefined {
  const found = localConstructor(expr);
  return found?.kind === 'function' ? found.asClass : found;
}

export function localArray(expr: Expr): Expr[] | undefined {
  return findBehind(expr, 'any', (part) => part.kind === 'array')?.items;
}

export function localKey(expr: Expr): string | undefined {
  return literalKey(expr) ?? literalKey(valueBehind(expr));
}

/** `Base` for `Base.prototype`, and for `proto` after `var proto = Base.prototype`. */
export function prototypeOwner(expr: Expr): Expr | undefined {
  return findBehind(expr, 'any', (part) => isAccessOf(part, 'prototype'))?.object;
}

/** An import, and the properties that lead on from it: `['observable', 'ref']` for `mobx.observable.ref`. */
export function importBehind(expr: Expr): { specifier: string; path: string[] } | undefined {
  const seen = new Set<Binding>();
  const path: string[] = [];
  let value = valueBehind(expr, seen);
  for (; value.kind === 'access'; value = valueBehind(value.object, seen)) {
    const key = literalKey(value.key);
    if (key === undefined) return undefined;
    path.unshift(key);
  }
  return value.kind === 'module' ? { specifier: value.specifier, path } : undefined;
}

/** The export that an expression stands for. Without a name it is the module as a whole. */
export function originOf(expr: Expr): { specifier: string; name: string | undefined } | undefined {
  const found = importBehind(expr);
  return found && found.path.length < 2 ? { specifier: found.specifier, name: found.path[0] } : undefined;
}

interface Import {
  binding: Binding;
  specifier: string;
  /** Missing for the module as a whole. */
  name: string | undefined;
}

const imports = new Attachment<FileSummary, Import[]>();

export function importsOf(summary: FileSummary): Import[] {
  const { scope } = summary;
  return imports.obtain(summary, () =>
    [...(scope.bindings?.values() ?? [])].flatMap((binding) => {
      const origin = !binding.name.startsWith('#') && originOf({ kind: 'name', name: binding.name, scope });
      return origin ? [{ binding, ...origin }] : [];
    }),
  );
}

/** The name under which a function was exported, whatever the file calls it. It says nothing of the package. */
export function exportedName(callee: Expr): string {
  return importBehind(callee)?.path.at(-1) ?? calleeName(callee);
}

const constants = new Attachment<Scope, Map<string | undefined, string[]>>();

/** The names that stand for a text where `scope` is, as `NAME` does after `const NAME = 'title'`. */
export function constantsHolding(text: string, scope: Scope): string[] {
  const own = constants.obtain(scope, () => {
    const byText = new Map<string | undefined, string[]>();
    for (const name of scope.bindings?.keys() ?? []) {
      const held = localKey({ kind: 'name', name, scope });
      if (held !== undefined) byText.set(held, [...(byText.get(held) ?? []), name]);
    }
    return byText;
  });
  return [...(own.get(text) ?? []), ...(scope.parent ? constantsHolding(text, scope.parent) : [])];
}
