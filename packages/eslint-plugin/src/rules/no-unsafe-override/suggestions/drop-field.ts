/** Keeps a field from being set: TypeScript can still `declare` its type, and JavaScript goes without it. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, remove, replace } from '../../../edits/edit';
import type { EditedFile } from '../../../edits/site';

type Field = TSESTree.PropertyDefinition;

export function declareField({ source }: EditedFile, field: Field): Edit[] | undefined {
  const { accessibility, readonly, optional, computed, key, typeAnnotation, value } = field;
  const type = typeAnnotation ? source.getText(typeAnnotation.typeAnnotation) : inferredType(field);
  if (computed || (value && type === undefined) || source.getCommentsInside(field).length > 0)
    return undefined;
  // `declare` allows neither `override` nor `!`.
  const modifiers = ['declare', accessibility, readonly && 'readonly'].filter(Boolean).join(' ');
  const name = source.getText(key) + (optional ? '?' : '');
  const end = source.getLastToken(field)?.value === ';' ? ';' : '';
  return [replace(field, `${modifiers} ${name}${type === undefined ? '' : `: ${type}`}${end}`)];
}

/** `offset = 0` is a `number`, but `readonly offset = 0` has a literal type. */
function inferredType({ value, readonly }: Field): string | undefined {
  const type = value?.type === 'Literal' && !readonly ? typeof value.value : undefined;
  return type === 'string' || type === 'number' || type === 'boolean' ? type : undefined;
}

export function removeField({ source }: EditedFile, field: Field): Edit[] | undefined {
  // Without semicolons, `size = 1` would run on into a following `[key]() {}` or `*items() {}`.
  const [before, after] = [source.getTokenBefore(field), source.getTokenAfter(field)];
  if (![';', '{'].includes(before?.value ?? '') && ['[', '*'].includes(after?.value ?? '')) return undefined;
  // A doc comment would be left to describe the next member.
  const last = source.getCommentsBefore(field).at(-1);
  const start = last?.type === 'Block' && last.value.startsWith('*') ? last : field;
  const isAlone = before?.loc.end.line !== field.loc.start.line;
  const trailing = source.getCommentsAfter(field).find(({ loc }) => loc.start.line === field.loc.end.line);
  const end = isAlone && trailing?.type === 'Line' ? trailing : field;
  return [remove(source, { range: [start.range[0], end.range[1]] })];
}
