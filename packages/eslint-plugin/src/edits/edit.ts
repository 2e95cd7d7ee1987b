/**
 * Text edits, and how they reach ESLint. A cure is a function from facts to `Edit[]`:
 *
 *     const edits = [insert(node.range[0], 'declare ')];
 *     context.report({ node, messageId, suggest: [toSuggestion({ id: 'declareField', edits })] });
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

export interface Edit {
  range: readonly [number, number];
  text: string;
}

export interface Suggestion<Id extends string> {
  /** The id of the message that describes it. */
  id: Id;
  data?: Record<string, string>;
  /** In any order. They must not overlap. */
  edits: Edit[];
}

export function insert(position: number, text: string): Edit {
  return { range: [position, position], text };
}

export function replace({ range }: TSESTree.Node | TSESTree.Token, text: string): Edit {
  return { range, text };
}

/** Removes a node with the spaces after it, or with its lines if nothing else is on them. */
export function remove(
  { text }: TSESLint.SourceCode,
  { range: [start, end] }: { range: readonly [number, number] },
): Edit {
  const lineStart = text.slice(0, start).lastIndexOf('\n') + 1;
  const lineEnd = text.indexOf('\n', end) + 1 || text.length;
  const [before, after] = [text.slice(lineStart, start), text.slice(end, lineEnd)];
  if (after.trim() !== '') return { range: [start, lineEnd - after.trimStart().length], text: '' };
  if (before.trim() !== '') return { range: [lineStart + before.trimEnd().length, end], text: '' };
  return { range: [lineStart, lineEnd], text: '' };
}

export function toFix(edits: Edit[]): TSESLint.ReportFixFunction {
  return (fixer) => edits.map(({ range, text }) => fixer.replaceTextRange(range, text));
}

export function toSuggestion<Id extends string>({
  id,
  data = {},
  edits,
}: Suggestion<Id>): TSESLint.SuggestionReportDescriptor<Id> {
  return { messageId: id, data, fix: toFix(edits) };
}
