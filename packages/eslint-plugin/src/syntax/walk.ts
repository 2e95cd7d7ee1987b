import { takeSteps } from '../budget';
import type { Expr, Statement } from './code';

export type Code = Expr | Statement;

export function childrenOf(code: Code): readonly (Code | undefined)[] {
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
 * unless `into` says otherwise. Arrow functions share `this` and `super` with the root. A part that has several parents,
 * as an inlined local variable has, is visited from each, and entered once.
 */
export function walk(
  root: Code,
  visit: (code: Code, parent: Code) => unknown,
  into?: 'arrows' | 'all',
): void {
  const entered = new Set<Code>();
  const enter = (parent: Code): void => {
    for (const child of childrenOf(parent)) {
      if (!child) continue;
      takeSteps();
      visit(child, parent);
      const isOpen = child.kind !== 'function' || into === 'all' || (into && child.isArrow);
      if (!isOpen || entered.has(child)) continue;
      entered.add(child);
      enter(child);
    }
  };
  enter(root);
}

/** All that `walk` visits. */
export function codeBelow(root: Code, into?: 'arrows' | 'all'): Code[] {
  const found: Code[] = [];
  walk(root, (code) => found.push(code), into);
  return found;
}
