/** The suggestion that turns a module variable or a static field into an instance field. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Cache } from '../../caches/cache';
import { type Edit, remove, replace } from '../../edits/edit';
import { newField } from '../../edits/fields';
import { nodesOf } from '../../edits/file-index';
import type { EditedFile } from '../../edits/site';
import { commentsAbove, reindented } from '../../edits/style';
import { findVariable } from '../../edits/variables';
import { usesOf } from '../../semantic/classes/class-uses';
import { propertyUses } from '../../semantic/uses';
import { localClass, localKey } from '../../syntax/aliases';
import { decoratorsOf, unwrap } from '../../syntax/ast';
import { ownNodes } from '../../syntax/find-nodes';

/** A store as it is written. */
interface Store {
  name: string;
  declaration: TSESTree.Node;
  type: TSESTree.Node | undefined;
  value: TSESTree.Node;
  /** The expressions that stand for it. */
  uses: TSESTree.Node[];
}

export function moveToInstance(file: EditedFile, cache: Cache): Edit[] | undefined {
  const { source, analysis } = file;
  const { definition, store: { place } = {} } = cache;
  const body = definition && analysis.nodes.get(definition.member)?.parent;
  if (!definition || !place || body?.type !== 'ClassBody') return undefined;
  const { root, keys } = place;
  const store =
    root.kind === 'name' && !localClass(root)
      ? variableNamed(source, body, root.name)
      : staticNamed(file, cache, body, keys[0] && localKey(keys[0]));
  // In a static initializer, `this` is the class.
  if (!store?.uses.every((use) => hasInstanceAsThis(use, body)) || mentionsThis(source, store.value))
    return undefined;
  const field = newField(file, definition, camelCase(store.name), store.declaration);
  if (!field) return undefined;

  const comments = commentsAbove(source, store.declaration);
  const text = (node: TSESTree.Node | TSESTree.Comment) => reindented(source, node, field.indent);
  const rest = `${store.type ? text(store.type) : ''} = ${text(store.value)}`;
  const declared = field.declare(rest, comments.map(text));
  const removed = removeParagraph(
    source,
    (comments[0] ?? store.declaration).range[0],
    store.declaration.range[1],
  );
  return [
    // The first member of the class makes way for the new one.
    ...(declared.range[0] === removed.range[0] ? [{ ...removed, text: declared.text }] : [removed, declared]),
    ...store.uses.map((use) => replace(use, `this.${field.name}`)),
  ];
}

/** Takes an empty line along, where that would leave two in a row, or one at the start of a file or a class. */
function removeParagraph(source: TSESLint.SourceCode, start: number, end: number): Edit {
  const { range } = remove(source, { range: [start, end] });
  const followsGap = /(?:^|[{\n])\r?\n$|^\s*$/.test(source.text.slice(Math.max(0, range[0] - 3), range[0]));
  const gap = followsGap ? /^\r?\n/.exec(source.text.slice(range[1], range[1] + 2))?.[0] : undefined;
  return { range: [range[0], range[1] + (gap?.length ?? 0)], text: '' };
}

/** A constant that no other file can have. */
function variableNamed(source: TSESLint.SourceCode, at: TSESTree.Node, name: string): Store | undefined {
  const variable = findVariable(source, at, name);
  const declarator = variable?.defs[0]?.node;
  if (!variable || variable.eslintUsed || declarator?.type !== 'VariableDeclarator' || !declarator.init)
    return undefined;
  const { id, init, parent } = declarator;
  const references = variable.references.filter(({ identifier }) => identifier !== id);
  const isAlone = parent.parent.type === 'Program' && parent.declarations.length === 1;
  const isPlainRead = ({ identifier: { parent: user } }: TSESLint.Scope.Reference) =>
    user.type !== 'TSTypeQuery' && !(user.type === 'Property' && user.shorthand);
  if (!isAlone || !references.every((it) => it.isReadOnly() && isPlainRead(it))) return undefined;
  return {
    name,
    declaration: parent,
    type: id.typeAnnotation,
    value: init,
    uses: references.map((it) => it.identifier),
  };
}

/** A static field that other files cannot use, or are not meant to. */
function staticNamed(
  { analysis, source }: EditedFile,
  { definition }: Cache,
  body: TSESTree.ClassBody,
  name: string | undefined,
): Store | undefined {
  const member = name === undefined ? undefined : definition?.owner.member(name, true);
  const node = member && analysis.nodes.get(member);
  if (!definition || !name || !member || node?.type !== 'PropertyDefinition' || !node.value) return undefined;
  const { summary, file } = definition.owner;
  const isClosed = member.isPrivate || member.visibility === 'private' || name.startsWith('_');
  if (decoratorsOf(node).length > 0 || (!isClosed && usesOf(summary, file.summary).escapes)) return undefined;

  const uses = nodesOf(source).filter(
    (it): it is TSESTree.MemberExpression =>
      it.type === 'MemberExpression' && !it.computed && source.getText(it.property) === name,
  );
  const namesClass = ({ object }: TSESTree.MemberExpression) =>
    [body.parent.id?.name, 'this.constructor'].includes(source.getText(unwrap(object)));
  const known = propertyUses(file.summary, name);
  if (known.length > uses.length || known.some(({ role }) => role !== 'read') || !uses.every(namesClass))
    return undefined;
  return { name, declaration: node, type: node.typeAnnotation, value: node.value, uses };
}

/** Whether a node is in an instance member of the class, and in no function with a `this` of its own. */
function hasInstanceAsThis(node: TSESTree.Node, body: TSESTree.ClassBody): boolean {
  let inner = node;
  for (; inner.parent && inner.parent.type !== 'ClassBody'; inner = inner.parent) {
    const isFunction = inner.type === 'FunctionExpression' || inner.type === 'FunctionDeclaration';
    if (inner.type === 'Decorator' || (isFunction && inner.parent.type !== 'MethodDefinition')) return false;
  }
  // Before `super()`, a constructor has no `this`.
  const isEarly = inner.type === 'MethodDefinition' && inner.kind === 'constructor' && body.parent.superClass;
  return inner.parent === body && 'static' in inner && !inner.static && !isEarly;
}

function mentionsThis(source: TSESLint.SourceCode, value: TSESTree.Node): boolean {
  return ownNodes(source, value).some(({ type }) => type === 'ThisExpression' || type === 'AwaitExpression');
}

/** `textCache` for `TEXT_CACHE` and `_textCache`. */
function camelCase(name: string): string {
  const bare = name.replace(/^[#_]+/, '');
  return bare === bare.toUpperCase()
    ? bare.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
    : bare;
}
