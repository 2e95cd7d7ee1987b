/** Adds a field that holds a cache to a class. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { ChainedClass, Definition } from '../semantic/classes/class-chain';
import { earlyReads, isUsedInConstruction } from '../semantic/classes/early-uses';
import { propertyUses } from '../semantic/uses';
import { type Edit, insert } from './edit';
import type { ClassNode, EditedFile } from './site';
import { indentAt, startsLine } from './style';

export interface NewField {
  /** What follows `this.` */
  name: string;
  /** Puts it first in the class, so that it is there for the other initializers. `rest` follows its name. */
  declare(rest: string, comments?: string[]): Edit;
  /** The indentation of its line. */
  indent: string;
}

/**
 * A private field for `user`, named after `word`. There is none if the name is taken, or if a base's constructor
 * calls `user`, since the field would not be set by then. `replaced` is a member that gives up its name.
 */
export function newField(
  { analysis, source, style }: EditedFile,
  user: Definition,
  word: string,
  replaced?: TSESTree.Node,
): NewField | undefined {
  const { owner, member } = user;
  const body = analysis.nodes.get(member)?.parent;
  const first = body?.type === 'ClassBody' ? body.body[0] : undefined;
  if (body?.type !== 'ClassBody' || !first || !allowsFields(body.parent)) return undefined;
  if (
    isUsedInConstruction(user) ||
    earlyReads(owner).some(({ read }) => read.helpers.some(({ code }) => code === member.value))
  )
    return undefined;

  // A `#name` cannot be read through a proxy, so it is used only where the class has one, or may meet an unknown base's name.
  const isHidden = owner.summary.members.some(({ isPrivate }) => isPrivate) || hasUnknownBase(owner);
  const name = isHidden ? `#${word}` : style.isTypeScript ? word : `_${word}`;
  const keepsName = replaced && 'key' in replaced && source.getText(replaced.key) === name;
  if (!keepsName && isTaken(owner, name, body)) return undefined;

  const modifiers = !style.isTypeScript ? '' : isHidden ? 'readonly ' : 'private readonly ';
  const start = Math.min(
    first.range[0],
    ...source
      .getCommentsBefore(first)
      .filter((it) => startsLine(source, it.range[0]))
      .map((it) => it.range[0]),
  );
  const isOnOwnLine = startsLine(source, start);
  const indent = indentAt(source, start);
  const position = isOnOwnLine ? start - indent.length : start;
  const isSetOff = isOnOwnLine && first.type !== 'PropertyDefinition';
  return {
    name,
    indent,
    declare(rest, comments = []) {
      const lines = [
        ...comments,
        `${modifiers}${name}${rest}${style.semicolon || (isOnOwnLine && !needsSemicolon(source.getText(first)) ? '' : ';')}`,
      ];
      const text = lines
        .map(
          (line) => (isOnOwnLine ? indent : '') + line + (isOnOwnLine || lines.length > 1 ? style.eol : ' '),
        )
        .join('');
      return insert(position, isSetOff ? text + style.eol : text);
    },
  };
}

/** Such a member would be read as the rest of the field before it. */
function needsSemicolon(member: string): boolean {
  return member.startsWith('[') || member.startsWith('*');
}

/** An exported class expression, such as a mixin's, may have no private member in a declaration file. */
function allowsFields(node: ClassNode): boolean {
  return node.type === 'ClassDeclaration';
}

function hasUnknownBase({ summary, parent }: ChainedClass): boolean {
  return parent ? hasUnknownBase(parent) : summary.superClass !== undefined;
}

function isTaken(owner: ChainedClass, name: string, body: TSESTree.ClassBody): boolean {
  const isDeclared = (it: TSESTree.ClassElement) =>
    'key' in it && it.key.type === 'Identifier' && it.key.name === name;
  if (body.body.some(isDeclared) || propertyUses(owner.file.summary, name).length > 0) return true;
  for (let current: ChainedClass | undefined = owner; current; current = current.parent)
    if (current.member(name, false) || current.installs(name).length > 0) return true;
  return false;
}
