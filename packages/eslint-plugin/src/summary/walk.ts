import type { Expr, Statement } from './code';

export type Code = Expr | Statement;

function childrenOf(code: Code): readonly (Code | undefined)[] {
  switch (code.kind) {
    case 'access':
      return [code.object, code.key];
    case 'call':
    case 'new':
      return [code.callee, ...code.args];
    case 'function':
      return [...code.parameters.map(({ fallback }) => fallback), ...code.body];
    case 'object':
      return code.entries.flatMap(({ key, value }) => [key, value]);
    case 'array':
    case 'sequence':
      return code.items;
    case 'unknown':
      return code.parts;
    case 'assign':
      return [code.target, code.value];
    case 'binary':
    case 'logical':
      return [code.left, code.right];
    case 'conditional':
    case 'if':
      return [code.test, code.whenTrue, code.whenFalse];
    case 'spread':
    case 'unary':
    case 'effect':
    case 'return':
    case 'throw':
      return [code.value];
    case 'block':
      return code.body;
    case 'loop':
      return [code.test, code.body, code.update];
    case 'each':
      return [code.over, code.body];
    case 'switch':
      return [code.value, ...code.cases.flatMap(({ test, body }) => [test, body])];
    case 'try':
      return [code.body, code.handler, code.finalizer];
    default:
      return [];
  }
}

/**
 * Visits what is below `root`, in source order. Nested classes are left out, and so are nested functions,
 * except for arrow functions if asked: those share `this` and `super` with the root.
 */
export function walk(root: Code, visit: (code: Code, parent: Code) => void, intoArrows = false): void {
  for (const child of childrenOf(root)) {
    if (!child) continue;
    visit(child, root);
    if (child.kind !== 'function' || (intoArrows && child.isArrow)) walk(child, visit, intoArrows);
  }
}
