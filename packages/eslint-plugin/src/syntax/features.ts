/**
 * Cheap tests of what a function contains, which spare most functions a full analysis. They may say "yes" in vain,
 * but never "no" wrongly, so they cannot change a verdict. The rule tests also run with them switched off.
 *
 * A function of the linted file is walked once, on first need. An imported one has no tree yet, so its text is
 * searched for the words that a feature cannot be written without.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { takeSteps } from '../budget';
import { builtInFunction, builtInMethod, isPureGlobal, WRITERS_BY_KEY } from '../knowledge/built-ins';
import { unwrap } from './ast';
import type { Expr } from './code';
import { hasWord } from './words';

export const featureTests = { areOn: true };

/** Each counts in nested functions too. */
const FEATURES = {
  /** `this` */
  this: { bit: 1, words: ['this'] },
  /** `super.size`, or the helper that Babel or SWC calls in its place */
  super: { bit: 2, words: ['super', '_superPropGet', '_get'] },
  /** `super.size + 1`, but neither `return super.size;` nor `super.save();` */
  'super value': { bit: 4, words: ['super'] },
  /** `return size` */
  result: { bit: 8, words: ['return', '=>'] },
  /** `if`, `switch`, `?:`, `||`, `??=` or a loop */
  branch: { bit: 16, words: ['if', 'switch', 'for', 'while', '?', '||', '&&'] },
  /** A write to a property or an outer variable, or a call of a mutating method such as `push` */
  write: { bit: 32, words: undefined },
  /** A write that the function may read back, as in `this.size ??= count()` or `sizes.set(key, size)` */
  store: { bit: 64, words: undefined },
  /** A function that it may hand to a helper: one that it makes, or a variable beside a literal, as in `keep('size', count)` */
  callback: { bit: 128, words: undefined },
  /** `this.count()` with a result that is used */
  'own call': { bit: 256, words: ['this'] },
  /** `item.constructor`, `new.target`, or a prototype. `item.constructor.name` does not count. */
  class: { bit: 512, words: ['constructor', 'prototype', '__proto__', 'getPrototypeOf', 'target'] },
  /** A call that may be given a function, and whose result is used, as in `memoize(this.load)` */
  'wrapping call': { bit: 1024, words: undefined },
  /** `rows.values()` or `rows[Symbol.iterator]()`, unless a loop or a spread uses it up on the spot */
  iterator: {
    bit: 2048,
    words: ['keys', 'values', 'entries', 'matchAll', 'iterator', 'asyncIterator', 'Iterator', 'yield'],
  },
  /** `make()`, not `box.make()`, with a result that is stored, returned or passed on */
  'kept call': { bit: 4096, words: undefined },
} as const;

export type Feature = keyof typeof FEATURES;

/** Whether a function may have a feature. Any other code is already extracted, and is not worth sparing. */
export function has(code: Expr, feature: Feature): boolean {
  takeSteps();
  if (!featureTests.areOn || code.kind !== 'function') return true;
  const { bit, words } = FEATURES[feature];
  const { features } = code;
  if (features !== undefined) return (features & bit) !== 0;
  return words?.some((word) => hasWord(code.text, word)) ?? true;
}

/** Whether a function may have an identifier, a property or a string of this name. */
export function mentions(code: Expr, name: string): boolean {
  takeSteps();
  return !featureTests.areOn || code.kind !== 'function' || hasWord(code.text, name);
}

export function featuresOf(root: TSESTree.Node, text: string, keys: TSESLint.SourceCode.VisitorKeys): number {
  const walker = new Walker(text, keys);
  walker.visit(root, undefined);
  return walker.features;
}

type Node = TSESTree.Node;

const LEADS_TO_CLASS: ReadonlySet<string> = new Set(FEATURES.class.words.filter((it) => it !== 'target'));

class Walker {
  features = 0;
  /** The variables in scope that the function has declared itself. */
  readonly #locals: string[] = [];
  #depth = 0;

  constructor(
    private readonly text: string,
    private readonly keys: TSESLint.SourceCode.VisitorKeys,
  ) {}

  visit(node: Node, parent: Node | undefined): void {
    // Code this deep is not analysed either.
    if (this.#depth > 1000) return;
    const { length } = this.#locals;
    this.#note(node, parent);
    this.#depth++;
    for (const key of this.keys[node.type] ?? []) {
      const child = node[key as keyof Node] as unknown as Node | (Node | null)[] | null | undefined;
      if (Array.isArray(child)) {
        for (const item of child) if (item) this.visit(item, node);
      } else if (child && child.type !== 'TSTypeAnnotation') {
        this.visit(child, node);
      }
    }
    this.#depth--;
    if (node.type !== 'VariableDeclaration' && node.type !== 'VariableDeclarator')
      this.#locals.length = length;
  }

  #add(feature: Feature): void {
    this.features |= FEATURES[feature].bit;
  }

  #note(node: Node, parent: Node | undefined): void {
    switch (node.type) {
      case 'Identifier':
        if (LEADS_TO_CLASS.has(node.name) && !isOnlyAskedForName(node)) this.#add('class');
        return;
      case 'Literal':
        if (typeof node.value === 'string' && LEADS_TO_CLASS.has(node.value)) this.#add('class');
        return;
      case 'MetaProperty':
        this.#add('class');
        return;
      case 'ThisExpression':
        this.#add('this');
        return;
      case 'Super':
        if (parent?.type !== 'MemberExpression') return;
        this.#add('super');
        if (!isReturnedOrDropped(parent)) this.#add('super value');
        return;
      case 'ReturnStatement':
        if (node.argument) this.#add('result');
        return;
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        if (!parent && node.body.type !== 'BlockStatement') this.#add('result');
        if (parent && !isForBuiltIn(parent)) this.#add('callback');
        return;
      case 'IfStatement':
      case 'SwitchStatement':
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        this.#add('branch');
        return;
      case 'VariableDeclarator':
        if (node.id.type === 'Identifier') this.#locals.push(node.id.name);
        // After `const self = this`, any call may be one.
        if (node.init && unwrap(node.init).type === 'ThisExpression') this.#add('own call');
        return;
      case 'AssignmentExpression':
        this.#noteAssignment(unwrap(node.left), ['??=', '||=', '&&='].includes(node.operator));
        return;
      case 'UpdateExpression':
        this.#noteAssignment(unwrap(node.argument), false);
        return;
      case 'UnaryExpression':
        if (node.operator === 'delete') this.#add('write');
        return;
      case 'CallExpression':
        this.#noteCall(node);
        return;
    }
  }

  #noteAssignment(target: Node, isConditional: boolean): void {
    if (isConditional) this.#add('branch');
    if (target.type === 'Identifier' && this.#locals.includes(target.name)) return;
    this.#add('write');
    const name = nameOf(target);
    if (isConditional || name === undefined || hasWord(this.text, name, 2)) this.#add('store');
  }

  #noteCall(call: TSESTree.CallExpression): void {
    const callee = unwrap(call.callee);
    const name = nameOf(callee) ?? '';
    const args = call.arguments.map(unwrap);
    // A compiler's helper has any name: `_defineProperty(this, 'size', value)`.
    const mayDefine = args.length === 3 && (callee.type !== 'MemberExpression' || name === '_');
    if (WRITERS_BY_KEY.has(name) || mayDefine) {
      this.#add('write');
      this.#add('store');
    }
    if (builtInMethod(name)?.mutates) this.#add('write');
    if (args.some(isText) && args.some(({ type }) => type === 'Identifier')) this.#add('callback');
    if (!args.every(isText) && call.parent.type !== 'ExpressionStatement') this.#add('wrapping call');
    if (mayBeKept(call)) {
      const object = callee.type === 'MemberExpression' ? nameOf(unwrap(callee.object)) : undefined;
      const returns = (builtInFunction(`${object}.${name}`) ?? builtInMethod(name))?.returns;
      const isBySymbol = callee.type === 'MemberExpression' && callee.computed && name === '';
      if (returns === 'iterator' || isBySymbol) this.#add('iterator');
      if (callee.type !== 'MemberExpression' && !isPureGlobal(name)) this.#add('kept call');
    }
    if (isOnThis(callee) && call.parent.type !== 'ExpressionStatement') this.#add('own call');
  }
}

/** `size` for `size`, `box.size` and `box['size']`. */
function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return undefined;
  if (!node.computed) return node.property.name;
  return node.property.type === 'Literal' ? String(node.property.value) : undefined;
}

function isText({ type }: Node): boolean {
  return type === 'Literal' || type === 'TemplateLiteral';
}

const USES_UP = [
  'ExpressionStatement',
  'ForOfStatement',
  'SpreadElement',
  'IfStatement',
  'UnaryExpression',
  'BinaryExpression',
  'TemplateLiteral',
];

function mayBeKept({ parent }: TSESTree.CallExpression): boolean {
  // As in `Object.defineProperty(this, 'rows', { value: make() })`.
  if (parent.type === 'Property') return parent.parent.parent.type === 'CallExpression';
  return !USES_UP.includes(parent.type);
}

function isOnThis(callee: Node): boolean {
  return callee.type === 'MemberExpression' && unwrap(callee.object).type === 'ThisExpression';
}

/** As in `rows.map((row) => ...)`. */
function isForBuiltIn(holder: Node): boolean {
  if (holder.type !== 'CallExpression' || holder.callee.type !== 'MemberExpression') return false;
  return !isOnThis(holder.callee) && builtInMethod(nameOf(holder.callee))?.callback !== undefined;
}

function isOnlyAskedForName({ parent }: TSESTree.Identifier): boolean {
  return parent.type === 'MemberExpression' && nameOf(parent.parent) === 'name';
}

function isReturnedOrDropped(read: TSESTree.MemberExpression): boolean {
  let holder = read.parent;
  if (holder.type === 'CallExpression' && holder.callee === read) holder = holder.parent;
  if (holder.type === 'AwaitExpression') holder = holder.parent;
  return holder.type === 'ReturnStatement' || holder.type === 'ExpressionStatement';
}
