import type { TSESTree } from '@typescript-eslint/utils';
import { isInside } from '../syntax/ast';
import { type Edit, remove } from './edit';
import type { ClassNode, EditedFile } from './site';

/** Removes a plain `constructor() {}` if `edits` take each of its statements away. */
export function withoutEmptiedConstructor(
  { source }: EditedFile,
  classNode: ClassNode,
  edits: Edit[],
): Edit[] {
  const isRemoved = (statement: TSESTree.Node) =>
    edits.some(({ range, text }) => text === '' && isInside(statement.range, range));
  const [node, overload] = classNode.body.body.filter(
    (member): member is TSESTree.MethodDefinition =>
      member.type === 'MethodDefinition' && member.kind === 'constructor',
  );
  if (!node || overload || node.value.params.length > 0) return [];
  const statements = node.value.body?.body ?? [];
  const isEmptied = statements.length > 0 && statements.every(isRemoved);
  const hasComments = source.getCommentsBefore(node).length + source.getCommentsInside(node).length > 0;
  const isPublic = (node.accessibility ?? 'public') === 'public';
  return isEmptied && isPublic && !hasComments ? [remove(source, node)] : [];
}
