import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, remove } from './edit';
import type { EditedFile } from './site';

/** Removes a plain `constructor() {}` if `edits` take each of its statements away. */
export function withoutEmptiedConstructor(
  { source }: EditedFile,
  classNode: TSESTree.ClassDeclaration | TSESTree.ClassExpression,
  edits: Edit[],
): Edit[] {
  const isRemoved = ({ range: [start, end] }: TSESTree.Node) =>
    edits.some(({ range, text }) => text === '' && range[0] <= start && end <= range[1]);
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
