/** Picks the writes by which a decorator or a helper may keep something on a class that it is given. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../../attachment';
import { mayNameClass } from '../../shortcuts';
import { annotationText, enclosingFunction, unwrap } from '../../syntax/ast';
import type { FunctionNode } from '../../syntax/context';
import { mayBeClassParameter, startsAsDecorator, startsAsStandardDecorator } from './subject';

/** That of `Reflect`, or a wrapper of the same name. */
export function definesMetadata({ callee }: TSESTree.CallExpression): boolean {
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  return name.type === 'Identifier' && name.name === 'defineMetadata';
}

const FILLS = new Set(['add', 'assign', 'push', 'set', 'unshift']);

/** The function in which a call may add to a table. Such calls are everywhere, so only its parameters can tell. */
export function fillerAt(
  source: Readonly<TSESLint.SourceCode>,
  call: TSESTree.CallExpression,
): FunctionNode | undefined {
  const { callee } = call;
  if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier') return undefined;
  if (!FILLS.has(callee.property.name) || rootOf(callee).type !== 'Identifier') return undefined;
  const enclosing = enclosingFunction(call);
  return mayBeGivenClass(source.text, enclosing) ? enclosing : undefined;
}

function rootOf(place: TSESTree.Node): TSESTree.Node {
  let root = unwrap(place);
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  return root;
}

/** `place` is what is written to, such as `target.constructor.fields`, or `owner.fields` after `const owner = target.constructor`. */
export function mayBeOnClass(
  source: Readonly<TSESLint.SourceCode>,
  place: TSESTree.Node,
  enclosing: FunctionNode,
): boolean {
  const root = rootOf(place);
  if (root.type !== 'Identifier') return false;
  if (mayBeGivenClass(source.text, enclosing)) return true;

  const variable = variableOf(source, root);
  const origin = variable && origins.obtain(variable, () => originOf(source, variable));
  return origin === 'class' || (origin === 'unknown' && mayNameClass(codeOf(source, place)));
}

/** What a variable may hold. `own` is an import, or a function or class that the file makes. */
type Origin = 'class' | 'unknown' | 'own';

/** Kept, since a variable may have thousands of references, and be written to at each. */
const origins = new Attachment<TSESLint.Scope.Variable, Origin>();

function originOf(
  source: Readonly<TSESLint.SourceCode>,
  { defs, references }: TSESLint.Scope.Variable,
): Origin {
  const kind = defs[0]?.type as string | undefined;
  if (kind !== 'Parameter' && kind !== 'Variable') return 'own';
  const values = references.flatMap(({ writeExpr }) => writeExpr ?? []);
  // `Shape.prototype.area = ...` in a bundle's wrapper sets up a class of its own.
  if (values.some(makesFunction)) return 'own';
  return values.some((value) => mayNameClass(codeOf(source, value.parent ?? value))) ? 'class' : 'unknown';
}

function codeOf(source: Readonly<TSESLint.SourceCode>, node: TSESTree.Node) {
  return { kind: 'function', text: source.getText(node) };
}

function makesFunction(value: TSESTree.Node): boolean {
  const made = unwrap(value);
  return made.type === 'CallExpression'
    ? makesFunction(made.callee)
    : /^(?:Class|(?:Arrow)?Function)Expression$/.test(made.type);
}

function variableOf(
  source: Readonly<TSESLint.SourceCode>,
  name: TSESTree.Identifier,
): TSESLint.Scope.Variable | undefined {
  for (let scope: TSESLint.Scope.Scope | null = source.getScope(name); scope; scope = scope.upper) {
    const variable = scope.set.get(name.name);
    if (variable) return variable;
  }
  return undefined;
}

function mayBeGivenClass(text: string, node: FunctionNode | undefined): boolean {
  if (!node) return false;
  const names = node.params.map((parameter) => (parameter.type === 'Identifier' ? parameter.name : ''));
  const isClass = (parameter: TSESTree.Parameter) =>
    parameter.type === 'Identifier' &&
    mayBeClassParameter(parameter.name, annotationText(text, parameter.typeAnnotation));
  const [, context] = node.params;
  const contextType =
    context?.type === 'Identifier' ? annotationText(text, context.typeAnnotation) : undefined;
  return (
    startsAsDecorator(names) ||
    startsAsStandardDecorator(names, contextType) ||
    node.params.some(isClass) ||
    mayBeGivenClass(text, enclosingFunction(node))
  );
}
