import { takeSteps } from '../budget';
import { mayMention } from '../shortcuts';
import type { Expr, FileSummary, Scope, Statement } from './code';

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

/** A piece of code, and where it stands. */
export interface Mention {
  code: Code;
  parent: Code | undefined;
  /** Whether it is in a function or a loop. */
  mayRepeat: boolean;
}

/** Everything in a file that may have to do with the name `name`, in whatever function or class it stands. */
export function codeAbout(name: string | RegExp, { body, scope, classes }: FileSummary): Mention[] {
  const found: Mention[] = [];
  const seen = new Set<Code>();
  const enter = (code: Code | undefined, parent: Code | undefined, mayRepeat: boolean): void => {
    if (!code || seen.has(code) || (code.kind === 'function' && !mayMention(code, name))) return;
    if (code.kind !== 'this' && code.kind !== 'class') seen.add(code);
    found.push({ code, parent, mayRepeat });
    const repeats =
      code.kind === 'loop' || code.kind === 'each' || (code.kind === 'function' && !code.scope.isImmediate);
    for (const child of childrenOf(code)) enter(child, code, mayRepeat || repeats);
    if (code.kind === 'function') enterDeclared(code.scope);
  };
  // A function declaration is no statement: it is there from the start of its scope.
  const enterDeclared = ({ bindings }: Scope): void => {
    for (const { role, writes } of bindings?.values() ?? [])
      if (role === 'function') enter(writes[0], undefined, true);
  };
  for (const statement of body) enter(statement, undefined, false);
  enterDeclared(scope);
  for (const owner of classes) {
    for (const part of [owner.superClass, owner.constructorCode]) enter(part, owner, false);
    for (const statement of owner.staticBlocks ?? []) enter(statement, owner, false);
    for (const { value, isStatic } of owner.members) enter(value, owner, !isStatic);
  }
  return found;
}
