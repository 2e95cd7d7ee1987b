/**
 * Makes the test of a lazy value or a flag ignore an inherited value. The old test stays, so a reset still works.
 *
 *     if (!this._table)              if (!Object.hasOwn(this, '_table') || !this._table)
 *     if (this.booted) return;       if (Object.hasOwn(this, 'booted') && this.booted) return;
 *     let table = this._table;       let table = Object.hasOwn(this, '_table') ? this._table : undefined;
 *     return (this._table ??= x);    if (!Object.hasOwn(this, '_table') || this._table == null) this._table = x; ...
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, replace } from '../../../edits/edit';
import type { EditedFile } from '../../../edits/site';
import { indentAt, indentUnit } from '../../../edits/style';
import { partsOf } from '../../../semantic/effects/sources';
import { unwrap } from '../../../syntax/ast';
import { UNDEFINED } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { ownNodes } from '../../../syntax/find-nodes';
import { isEmptyValue } from '../exemptions/own-copies';
import { EQUALITY, looksAt, lookUpsOf } from '../slots';
import type { Subject } from '../subject';
import type { LazySuspect } from '../suspect';
import { insertIfBefore, type LookUpText, ownTestFunction, statementOf, textsOf, withCasts } from './look-up';

type Node = TSESTree.Node;

export function checkOwn(
  file: EditedFile,
  suspect: Pick<LazySuspect, 'subject' | 'slot' | 'lazy'>,
): Edit[] | undefined {
  const { subject, slot, lazy } = suspect;
  // A flag that starts out set would need the opposite test.
  if (isEmptyValue(lazy.write.value)) return undefined;
  const tested = partsOf([lazy.guard.test]);
  if ([...tested].some((part) => part.kind === 'binary' && looksAt(part, slot)))
    return replaceIn(file, subject);
  const lookUps = lookUpsOf(subject, slot).filter(({ expr }) => tested.has(expr));
  // A helper that only reads, such as a wrapper of `Reflect.getMetadata`, has other callers that want inherited values.
  if (lookUps.some(({ effect }) => effect.helpers.some((it) => !lazy.write.helpers.includes(it))))
    return undefined;
  // Any later look-up in the test comes after the first has found an own value.
  const node = lookUps[0] && file.analysis.nodes.get(lookUps[0].effect.source);
  if (node?.type === 'CallExpression') return useOwnMetadata(file, node);
  const texts = node && textsOf(file, node);
  if (!node || !texts) return undefined;
  return (
    rewriteLazyAssignment(file, node, texts) ??
    extendTest(file, node, texts) ??
    (isEmptyIfUndefined(tested) ? readOwn(node, texts) : undefined)
  );
}

/** `'_table' in this`. */
function replaceIn(file: EditedFile, subject: Subject): Edit[] | undefined {
  const { analysis, source } = file;
  const code = analysis.nodes.get(subject.code);
  const [test, other] = (code ? ownNodes(source, code) : []).filter(
    (it) => it.type === 'BinaryExpression' && it.operator === 'in',
  );
  if (test?.type !== 'BinaryExpression' || other) return undefined;
  const call = `${ownTestFunction(file)}(${source.getText(test.right)}, ${source.getText(test.left)})`;
  return [
    test.parent.type === 'UnaryExpression'
      ? replace(test.parent, test.parent.operator + call)
      : replace(test, call),
  ];
}

function useOwnMetadata({ source }: EditedFile, { callee }: TSESTree.CallExpression): Edit[] | undefined {
  if (callee.type !== 'MemberExpression' || callee.computed) return undefined;
  return [replace(callee.property, source.getText(callee.property).replace('Metadata', 'OwnMetadata'))];
}

/** `x ??= value`, `x || (x = value)` or `x = x || value`. */
function lazyAssignmentAt(
  { source }: EditedFile,
  lookUp: Node,
): { whole: Node; value: Node; operator: string } | undefined {
  const { parent } = withCasts(lookUp);
  const isLookUp = (node: Node) => source.getText(unwrap(node)) === source.getText(lookUp);
  if (
    parent?.type === 'AssignmentExpression' &&
    ['??=', '||='].includes(parent.operator) &&
    unwrap(parent.left) === lookUp
  )
    return { whole: parent, value: parent.right, operator: parent.operator.slice(0, 2) };
  if (parent?.type !== 'LogicalExpression' || parent.operator === '&&' || unwrap(parent.left) !== lookUp)
    return undefined;
  const { operator } = parent;
  const [inner, outer] = [unwrap(parent.right), parent.parent];
  if (inner.type === 'AssignmentExpression' && inner.operator === '=' && isLookUp(inner.left))
    return { whole: parent, value: inner.right, operator };
  const isWrittenBack =
    outer.type === 'AssignmentExpression' && outer.operator === '=' && isLookUp(outer.left);
  return isWrittenBack ? { whole: outer, value: parent.right, operator } : undefined;
}

function rewriteLazyAssignment(
  file: EditedFile,
  lookUp: Node,
  { exists, isOwn, store }: LookUpText,
): Edit[] | undefined {
  const found = lazyAssignmentAt(file, lookUp);
  if (!found) return undefined;
  const { source } = file;
  const { whole, value, operator } = found;
  const isMissing = `!${isOwn} || ${operator === '??' ? `${exists} == null` : `!${exists}`}`;
  const assignment = store(
    value.type === 'SequenceExpression' ? `(${source.getText(value)})` : source.getText(value),
  );
  const statement = statementOf(whole);
  const [before, end] =
    (runsFirst(whole) &&
      insertIfBefore(file, whole, isMissing, indentRest(file, statement, value, assignment))) ||
    [];
  if (!before || end) {
    const choice = `${isMissing} ? (${assignment}) : ${exists}`;
    const needsParentheses = whole.type === 'LogicalExpression' && whole.parent.type === 'LogicalExpression';
    return [replace(whole, needsParentheses ? `(${choice})` : choice)];
  }
  if (statement === whole.parent && statement.type === 'ExpressionStatement')
    return [{ range: [before.range[0], statement.range[1]], text: before.text.trimEnd() }];
  const [open, close] = [source.getTokenBefore(whole), source.getTokenAfter(whole)];
  const isInParentheses = open?.value === '(' && close?.value === ')';
  return [before, { range: isInParentheses ? [open.range[0], close.range[1]] : whole.range, text: exists }];
}

/** Whether nothing in its statement runs before a node, so that it can move into a statement of its own. */
function runsFirst(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'ReturnStatement' || parent?.type === 'ExpressionStatement') return true;
  if (parent?.type === 'VariableDeclarator') return parent.init === node;
  const isHead =
    parent?.range[0] === node.range[0] ||
    parent?.type === 'AwaitExpression' ||
    (parent?.type === 'MemberExpression' && parent.object === node);
  return parent !== undefined && (isHead || unwrap(parent) === unwrap(node)) && runsFirst(parent);
}

/** The later lines of a value move into a block, unless that would change a template literal. */
function indentRest({ source }: EditedFile, statement: Node, value: Node, text: string): string {
  const [before, after] = [
    indentAt(source, value.range[0]),
    indentAt(source, statement.range[0]) + indentUnit(source, statement),
  ];
  return text.includes('`') ? text : text.replace(new RegExp(`\n${before}(?=.)`, 'g'), `\n${after}`);
}

/** The test that a look-up is in, and whether it is true for an empty slot: `x`, `!x`, `x === undefined`. */
function testAt({ source }: EditedFile, lookUp: Node): { test: Node; isTrueIfEmpty: boolean } | undefined {
  let test = withCasts(lookUp);
  if (test.parent?.type === 'UnaryExpression' && test.parent.operator === '!')
    return { test: test.parent, isTrueIfEmpty: true };
  if (test.parent?.type === 'UnaryExpression' && test.parent.operator === 'typeof') test = test.parent;
  const { parent } = test;
  if (parent?.type !== 'BinaryExpression')
    return isCondition(test) ? { test, isTrueIfEmpty: false } : undefined;
  if (!EQUALITY.has(parent.operator)) return undefined;
  // Anything else is the sentinel that the slot starts with.
  const other = source.getText(parent.left === test ? parent.right : parent.left);
  const isOfFilled = test.type === 'UnaryExpression' ? other.slice(1, -1) !== 'undefined' : other === 'true';
  return { test: parent, isTrueIfEmpty: parent.operator.startsWith('=') !== isOfFilled };
}

function isCondition(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'LogicalExpression') return parent.operator !== '??' && isCondition(parent);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  return (parent?.type === 'IfStatement' || parent?.type === 'ConditionalExpression') && parent.test === node;
}

function extendTest(file: EditedFile, lookUp: Node, { isOwn }: LookUpText): Edit[] | undefined {
  const found = testAt(file, lookUp);
  if (!found) return undefined;
  const { test, isTrueIfEmpty } = found;
  const { parent } = test;
  const operator = isTrueIfEmpty ? '||' : '&&';
  const text = `${isTrueIfEmpty ? '!' : ''}${isOwn} ${operator} ${file.source.getText(test)}`;
  const standsAlone =
    parent?.type === 'LogicalExpression'
      ? parent.operator === operator
      : parent?.type !== 'UnaryExpression' && parent?.type !== 'BinaryExpression';
  return [replace(test, standsAlone ? text : `(${text})`)];
}

/** Whether a test takes `undefined` for an empty slot, which `=== null` does not. */
function isEmptyIfUndefined(parts: Set<Expr>): boolean {
  const isUndefined = (side: Expr) =>
    side === UNDEFINED || (side.kind === 'unary' && side.operator === 'typeof');
  return [...parts].every(
    (part) =>
      part.kind !== 'binary' || part.operator.length < 3 || isUndefined(part.left) || isUndefined(part.right),
  );
}

function readOwn(lookUp: Node, { exists, isOwn }: LookUpText): Edit[] | undefined {
  const { parent } = withCasts(lookUp);
  const text = `${isOwn} ? ${exists} : undefined`;
  const isBare = lookUp.parent === parent;
  // A declared type may not allow `undefined`.
  if (parent?.type === 'VariableDeclarator')
    return parent.id.typeAnnotation ? undefined : [replace(lookUp, isBare ? text : `(${text})`)];
  const isOptional = parent?.type === 'MemberExpression' && parent.optional;
  return isOptional || parent?.type === 'LogicalExpression' ? [replace(lookUp, `(${text})`)] : undefined;
}
