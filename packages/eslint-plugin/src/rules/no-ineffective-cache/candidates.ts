/** The syntax that makes a file worth analysing for this rule, and where a report or an edit goes. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isNamed } from '../../knowledge/naming';
import { decoratorsOf, enclosingFunction, unwrap, wrapped } from '../../syntax/ast';

type Source = Readonly<TSESLint.SourceCode>;

/** A call of the form `memoize(f)` or `_.memoize(f)`, whose result has one use in the source. */
export interface SingleUse {
  node: TSESTree.CallExpression;
  enclosing: TSESTree.Node;
  /** The variables that the result passes through. */
  variables: TSESTree.VariableDeclarator[];
  /** The callee of the one call, or what a getter returns. */
  use: TSESTree.Node;
  isReturned: boolean;
}

const MAY_BE_FUNCTION = [
  'Identifier',
  'ArrowFunctionExpression',
  'FunctionExpression',
  'MemberExpression',
  'CallExpression',
];

/** Notes the calls of a file, while ESLint goes through it. */
export class Calls {
  readonly #calls: TSESTree.CallExpression[] = [];
  readonly #handedOn = new Set<string>();
  #found: SingleUse[] | undefined;

  constructor(private readonly source: Source) {}

  readonly listeners: TSESLint.RuleListener = {
    CallExpression: (node) => {
      this.#noteName(node.callee);
      if (mayCallMemoizer(node)) this.#calls.push(node);
    },
    VariableDeclarator: ({ id, init }) => {
      if (id.type === 'Identifier') this.#noteName(init);
    },
    AssignmentExpression: ({ left, right }) => {
      if (left.type === 'Identifier') this.#noteName(right);
    },
    ReturnStatement: (node) => {
      const enclosing = enclosingFunction(node);
      if (enclosing && isPlainGetter(enclosing)) this.#noteName(node.argument);
    },
  };

  #noteName(node: TSESTree.Node | null): void {
    const value = node && unwrap(node);
    if (value?.type === 'Identifier') this.#handedOn.add(value.name);
  }

  /** Whether a name is called, copied, or returned by a getter. No other variable is worth a look at the scopes. */
  mayBeCalled(id: TSESTree.Node): boolean {
    return id.type === 'Identifier' && this.#handedOn.has(id.name);
  }

  singleUses(): SingleUse[] {
    return (this.#found ??= this.#calls.flatMap((call) => singleUse(this.source, call, this) ?? []));
  }
}

function mayCallMemoizer(node: TSESTree.CallExpression): boolean {
  const [first] = node.arguments;
  if (!first || !MAY_BE_FUNCTION.includes(unwrap(first).type)) return false;
  const callee = unwrap(node.callee);
  return (callee.type === 'MemberExpression' ? unwrap(callee.object) : callee).type === 'Identifier';
}

function singleUse(source: Source, node: TSESTree.CallExpression, calls: Calls): SingleUse | undefined {
  const enclosing = enclosingFunction(node);
  if (!enclosing) return undefined;
  const variables: TSESTree.VariableDeclarator[] = [];
  let use: TSESTree.Node = node;
  let holder = wrapped(use).parent;
  while (
    holder?.type === 'VariableDeclarator' &&
    holder.id.type === 'Identifier' &&
    !variables.includes(holder)
  ) {
    if (!calls.mayBeCalled(holder.id)) return undefined;
    const [read, second] =
      source.getDeclaredVariables(holder)[0]?.references.filter((it) => it.isRead()) ?? [];
    if (!read || second) return undefined;
    variables.push(holder);
    use = read.identifier;
    holder = wrapped(use).parent;
  }
  const isReturned = holder?.type === 'ReturnStatement';
  if (!isReturned && (holder?.type !== 'CallExpression' || holder.callee !== wrapped(use))) return undefined;
  // An inner function may be called any number of times.
  if (enclosingFunction(use) !== enclosing || (isReturned && !isPlainGetter(enclosing))) return undefined;
  return { node, enclosing, variables, use, isReturned };
}

/** A decorator may keep the value of a getter, as Ember's `@computed` does. */
function isPlainGetter({ parent }: TSESTree.Node): boolean {
  return parent?.type === 'MethodDefinition' && parent.kind === 'get' && decoratorsOf(parent).length === 0;
}

export type StoreDeclaration = TSESTree.VariableDeclarator | TSESTree.PropertyDefinition;

/** The declaration of an empty Map that is called a cache, or is made by a function that is. */
export function cacheDeclaredBy(
  made: TSESTree.NewExpression,
): { declaration: StoreDeclaration; key: TSESTree.Identifier | TSESTree.PrivateIdentifier } | undefined {
  const callee = unwrap(made.callee);
  if (callee.type !== 'Identifier' || !['Map', 'WeakMap'].includes(callee.name) || made.arguments.length > 0)
    return undefined;
  const declaration = wrapped(made).parent;
  if (declaration?.type !== 'VariableDeclarator' && declaration?.type !== 'PropertyDefinition')
    return undefined;
  const key = declaration.type === 'VariableDeclarator' ? declaration.id : declaration.key;
  if (key.type !== 'Identifier' && key.type !== 'PrivateIdentifier') return undefined;
  return isNamed('cache', key.name) || isNamed('cache', nameOfEnclosing(made))
    ? { declaration, key }
    : undefined;
}

function nameOfEnclosing(node: TSESTree.Node): string | undefined {
  const enclosing = enclosingFunction(node);
  const holder = enclosing && wrapped(enclosing).parent;
  const id = holder?.type === 'VariableDeclarator' ? holder.id : enclosing?.id;
  return id?.type === 'Identifier' ? id.name : undefined;
}
