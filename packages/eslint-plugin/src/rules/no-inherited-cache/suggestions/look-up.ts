/** The syntax by which code looks at a slot or at an entry, and the pieces of text that the edits make from it. */
import type { TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../../../attachment';
import { type Edit, insert } from '../../../edits/edit';
import { nodesOf } from '../../../edits/file-index';
import type { EditedFile } from '../../../edits/site';
import { followsDirective, indentAt, indentUnit, startsLine } from '../../../edits/style';
import { Skipped } from '../../../project/file-cache';
import { yearOf } from '../../../project/tsconfig';
import { unwrap } from '../../../syntax/ast';

type Node = TSESTree.Node;

const usesHasOwn = new Attachment<TSESTree.Program, boolean>();

/** `Object.hasOwn` needs ES2022, so the tsconfig or the file itself must show that it is there. */
export function ownTestFunction({ analysis, source }: EditedFile): string {
  const options = analysis.project.compilerOptions();
  const libraries = !options || options instanceof Skipped ? [] : (options.lib ?? [options.target ?? '']);
  const isInLibrary = libraries.some((library) => {
    const [version = '', part] = library.split('.');
    return (
      library === 'es2022.object' ||
      ((yearOf(version) ?? 0) >= 2022 && (part === undefined || part === 'full'))
    );
  });
  const isUsed = () =>
    nodesOf(source).some(
      (node) => node.type === 'MemberExpression' && source.getText(node) === 'Object.hasOwn',
    );
  return isInLibrary || usesHasOwn.obtain(source.ast, isUsed)
    ? 'Object.hasOwn'
    : 'Object.prototype.hasOwnProperty.call';
}

/** A node with the casts and the `!` around it. */
export function withCasts(node: Node): Node {
  let outer = node;
  while (outer.parent && unwrap(outer.parent) === unwrap(node)) outer = outer.parent;
  return outer;
}

/** What can be written about one look-up: `this.fields`, `Reflect.getMetadata(KEY, target)` or `hooks.get(event)`. */
export interface LookUpText {
  /** Gives the value, with the cast that it has in the source. */
  read: string;
  /** Whether there is a value, and whether it is the class's own. */
  exists: string;
  isOwn: string;
  store: (value: string) => string;
}

export function textsOf(file: EditedFile, node: Node): LookUpText | undefined {
  const { source, style } = file;
  const text = (part: Node) => source.getText(part);
  // A cast needs its parentheses before a dot.
  const operand = (part: Node) =>
    part.type === 'TSAsExpression' || part.type === 'TSTypeAssertion' ? `(${text(part)})` : text(part);
  if (withCasts(node).type === 'ChainExpression' || ('optional' in node && node.optional)) return undefined;
  if (node.type === 'MemberExpression') {
    const key = node.computed ? text(node.property) : style.quote(text(node.property));
    const isOwn = `${ownTestFunction(file)}(${text(node.object)}, ${key})`;
    return {
      read: filledValue(file, node),
      exists: text(node),
      isOwn,
      store: (value) => `${text(node)} = ${value}`,
    };
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const object = operand(node.callee.object);
  const [key = '', ...rest] = node.arguments.map(text);
  const call = (method: string, ...args: string[]) =>
    `${object}.${method}(${[key, ...args, ...rest].join(', ')})`;
  if (rest.length === 0)
    return {
      read: call('get') + (style.isTypeScript ? '!' : ''),
      exists: call('has'),
      isOwn: call('has'),
      store: (value) => call('set', value),
    };
  return {
    read: call('getMetadata'),
    exists: call('getMetadata'),
    isOwn: call('hasOwnMetadata'),
    store: (value) => call('defineMetadata', value),
  };
}

/** A look-up that is known to find something, so that its cast, if it has one, need not allow `undefined`. */
function filledValue({ source }: EditedFile, node: Node): string {
  let cast = withCasts(node);
  while (cast.type === 'TSNonNullExpression') cast = cast.expression;
  if (cast.type !== 'TSAsExpression' && cast.type !== 'TSTypeAssertion') return source.getText(node);
  const { typeAnnotation: type, expression } = cast;
  const types = (type.type === 'TSUnionType' ? type.types : [type]).map((it) => source.getText(it));
  return `(${source.getText(expression)} as ${types.filter((it) => it !== 'undefined' && it !== 'null').join(' | ')})`;
}

/** The statement that a node is in, or the expression that is the whole body of an arrow function. */
export function statementOf(node: Node): Node {
  let part = node;
  while (
    part.parent &&
    part.parent.type !== 'ArrowFunctionExpression' &&
    !/(?:Statement|Declaration)$/.test(part.type)
  )
    part = part.parent;
  return part;
}

/** Puts `if (test) action;` before the statement that has `node`, where that can be done. */
export function insertIfBefore(
  { source, style }: EditedFile,
  node: Node,
  test: string,
  action: string,
): Edit[] | undefined {
  const statement = statementOf(node);
  const { parent, range } = statement;
  const indent = indentAt(source, range[0]);
  const { eol, semicolon } = style;
  if (parent?.type === 'ArrowFunctionExpression' && parent.body === statement) {
    const arrow = source.getTokenBefore(statement, ({ value }) => value === '=>');
    const start = arrow && source.getTokenAfter(arrow)?.range[0];
    return start
      ? [insert(start, `{ if (${test}) ${action}; return `), insert(parent.range[1], `${semicolon} }`)]
      : undefined;
  }
  // An earlier variable of the same declaration may be part of the look-up.
  const hasSeveral = statement.type === 'VariableDeclaration' && statement.declarations.length > 1;
  if (parent?.type !== 'BlockStatement' || hasSeveral || followsDirective(source, statement))
    return undefined;
  if (!startsLine(source, range[0])) return [insert(range[0], `if (${test}) ${action}; `)];
  const unit = indentUnit(source, statement);
  // In code without semicolons, a statement that starts with a bracket has one before it.
  const start = semicolon === '' && source.text[range[0] - 1] === ';' ? range[0] - 1 : range[0];
  return [
    insert(start, `if (${test}) {${eol}${indent}${unit}${action}${semicolon}${eol}${indent}}${eol}${indent}`),
  ];
}
