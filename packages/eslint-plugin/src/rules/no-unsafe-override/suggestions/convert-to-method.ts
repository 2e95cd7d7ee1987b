/** Turns a base's arrow-function field into a method that its constructor binds. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, insert, replace } from '../../../edits/edit';
import type { EditedFile } from '../../../edits/site';
import { endWithComment, indentAt, indentUnit, startsLine } from '../../../edits/style';
import type { Definition } from '../../../semantic/classes/class-chain';
import { earlyReads } from '../../../semantic/classes/early-uses';
import { propertyUses } from '../../../semantic/uses';
import { decoratorsOf } from '../../../syntax/ast';
import { installedAbove } from '../checks/installed';

type Field = TSESTree.PropertyDefinition;

export function convertToMethod(
  file: EditedFile,
  base: Definition,
  override: Definition | undefined,
): Edit[] | undefined {
  const node = file.analysis.nodes.get(base.member);
  if (node?.type !== 'PropertyDefinition' || node.key.type !== 'Identifier' || node.computed)
    return undefined;
  // The annotation of a field gives its parameters their types.
  if (node.typeAnnotation || decoratorsOf(node).length > 0 || !canBeBound(file, base, override))
    return undefined;
  const { name } = node.key;
  const method = methodText(file, node, name);
  const binding = bind(file, node, `this.${name} = this.${name}.bind(this)${file.style.semicolon}`);
  return method !== undefined && binding ? [binding, replace(node, method)] : undefined;
}

function canBeBound({ analysis }: EditedFile, { owner, key }: Definition, override?: Definition): boolean {
  const isOnlyDefinition =
    owner.installs(key).length === 1 &&
    !owner.definition(key, false) &&
    !installedAbove(analysis.catalog, owner, key);
  // Fields are set before the constructor's body has bound the method.
  const isReadByField = propertyUses(owner.file.summary, String(key)).some(
    (use) =>
      use.owner === owner.summary && use.member?.kind === 'field' && use.member.value.kind !== 'function',
  );
  // Once it is no longer hidden, the override would run before the fields of its class are set.
  const wouldReadTooEarly =
    override !== undefined &&
    earlyReads(override.owner).some(({ read }) =>
      read.helpers.some(({ code }) => code === override.member.value),
    );
  return isOnlyDefinition && !isReadByField && !wouldReadTooEarly;
}

function methodText({ source, style }: EditedFile, field: Field, name: string): string | undefined {
  const arrow = field.value;
  if (arrow?.type !== 'ArrowFunctionExpression') return undefined;
  const { body } = arrow;
  const first = source.getFirstToken(arrow, { skip: arrow.async ? 1 : 0 });
  const token = source.getTokenBefore(body, { filter: ({ value }) => value === '=>' });
  const losesComment = source.getCommentsInside(field).length > source.getCommentsInside(body).length;
  if (!first || !token || losesComment) return undefined;

  const written = source.text.slice(first.range[0], token.range[0]).trimEnd();
  const signature = first.type === 'Identifier' ? `(${written})` : written;
  const modifiers = [field.accessibility, field.override && 'override', arrow.async && 'async'].filter(
    Boolean,
  );
  const block =
    body.type === 'BlockStatement'
      ? source.getText(body)
      : blockOf({ source, style }, field, [`return ${source.getText(body)}${style.semicolon}`]);
  return `${[...modifiers, name].join(' ')}${signature} ${block}`;
}

/** The body of a member that stands where `member` does. */
function blockOf(
  { source, style }: Pick<EditedFile, 'source' | 'style'>,
  member: TSESTree.Node,
  statements: string[],
): string {
  if (!startsLine(source, member.range[0])) return `{ ${statements.join(style.semicolon ? ' ' : '; ')} }`;
  const newLine = style.eol + indentAt(source, member.range[0]);
  return `{${statements.map((it) => newLine + indentUnit(source, member) + it).join('')}${newLine}}`;
}

/** Puts a statement first in the constructor, after any `super()`, so that the rest of it gets the bound method. */
function bind(file: EditedFile, field: Field, statement: string): Edit | undefined {
  const { source, style } = file;
  const { body: members, parent: classNode } = field.parent;
  const constructor = members.find(
    (it): it is TSESTree.MethodDefinition =>
      it.type === 'MethodDefinition' && it.kind === 'constructor' && !!it.value.body,
  );
  const body = constructor?.value.body;
  if (!constructor || !body) return addConstructor(file, field, statement);
  if (body.body.length === 0 && source.getCommentsInside(body).length === 0)
    return replace(body, blockOf(file, constructor, [statement]));

  const previous = classNode.superClass ? body.body.find(isSuperCall) : source.getFirstToken(body);
  if (!previous) return undefined;
  const isOneLine = body.loc.start.line === body.loc.end.line;
  if (isOneLine) return style.semicolon ? insert(previous.range[1], ` ${statement}`) : undefined;
  const indent = indentAt(source, constructor.range[0]) + indentUnit(source, constructor);
  const isLastOnLine = source.getTokenAfter(previous)?.loc.start.line !== previous.loc.end.line;
  return isLastOnLine ? insert(endWithComment(source, previous), style.eol + indent + statement) : undefined;
}

function isSuperCall(node: TSESTree.Node): boolean {
  const call = node.type === 'ExpressionStatement' ? node.expression : undefined;
  return call?.type === 'CallExpression' && call.callee.type === 'Super';
}

/** The new constructor goes above the first function of the class, and above the comments of that. */
function addConstructor(file: EditedFile, field: Field, statement: string): Edit | undefined {
  const { source, style } = file;
  const { body: members, parent: classNode } = field.parent;
  // TypeScript would need the types of the inherited parameters.
  if (classNode.superClass && style.isTypeScript) return undefined;
  const constructor = classNode.superClass
    ? `constructor(...args) ${blockOf(file, field, [`super(...args)${style.semicolon}`, statement])}`
    : `constructor() ${blockOf(file, field, [statement])}`;
  const next = members.find((it) => it === field || it.type === 'MethodDefinition') ?? field;
  const [start] = (source.getCommentsBefore(next).find((it) => startsLine(source, it.range[0])) ?? next)
    .range;
  const gap = startsLine(source, start) ? style.eol.repeat(2) + indentAt(source, start) : ' ';
  return insert(start, constructor + gap);
}
