import type { TSESTree } from '@typescript-eslint/utils';

export type Range = readonly [number, number];

/** ESLint's parsers give `range`; oxc gives `start` and `end`. */
export function rangeOf(node: TSESTree.Node): Range {
  const located = node as { range?: [number, number]; start?: number; end?: number };
  return located.range ?? [located.start ?? 0, located.end ?? 0];
}

export function isInside(inner: Range, outer: Range): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

const TRANSPARENT = new Set([
  'ChainExpression',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
]);

/** Removes casts and other wrappers that leave the value as it is. */
export function unwrap(node: TSESTree.Node): TSESTree.Node {
  while (TRANSPARENT.has(node.type)) node = (node as TSESTree.TSAsExpression).expression;
  return node;
}

/** A node of the linted file, with the casts and other wrappers around it. */
export function wrapped(node: TSESTree.Node): TSESTree.Node {
  while (node.parent && TRANSPARENT.has(node.parent.type)) node = node.parent;
  return node;
}

export function isFunction(
  node: TSESTree.Node,
): node is TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression {
  return node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';
}

/** The parameters that receive arguments: TypeScript's `this` parameter is only a type. */
export function valueParameters({ params }: { params: TSESTree.Parameter[] }): TSESTree.Parameter[] {
  return params[0]?.type === 'Identifier' && params[0].name === 'this' ? params.slice(1) : params;
}

/** Parsers without TypeScript leave the list out. */
export function decoratorsOf(node: TSESTree.Node): TSESTree.Decorator[] {
  return (node as { decorators?: TSESTree.Decorator[] | null }).decorators ?? [];
}

export function specifierName(node: TSESTree.Identifier | TSESTree.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The text of a type annotation, without its colon. */
export function annotationText(
  text: string,
  node: TSESTree.TSTypeAnnotation | null | undefined,
): string | undefined {
  return node ? text.slice(...rangeOf(node.typeAnnotation)) : undefined;
}

/** Only for the linted file, whose nodes know their parents. */
export function enclosingFunction(
  node: TSESTree.Node,
): TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression | undefined {
  let outer = node.parent;
  while (outer && !isFunction(outer) && outer.type !== 'FunctionDeclaration') outer = outer.parent;
  return outer ?? undefined;
}
