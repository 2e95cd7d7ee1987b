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

/**
 * Makes one edit of many, and drops the blank lines that removed lines would leave at the start or end of a block,
 * or twice in a row. An edit that lies within an earlier one is left out.
 */
export function joined({ text }: TSESLint.SourceCode, edits: Edit[]): Edit {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  let start = sorted[0]?.range[0] ?? 0;
  let end = start;
  let result = text.slice(0, start);
  for (const { range, text: replacement } of sorted) {
    if (range[0] < end) continue;
    result += text.slice(end, range[0]) + replacement;
    end = range[1];
    if (replacement !== '' || range[0] === end || text[end - 1] !== '\n') continue;
    const [before, after] = [result.slice(-3), text.slice(end, text.indexOf('\n', end) + 1 || text.length)];
    const followsBlankLine = /\n\r?\n$/.test(before);
    if (after.trim() === '' && (followsBlankLine || before === '' || before.trimEnd().endsWith('{'))) {
      end += after.length;
    } else if (followsBlankLine && after.trim().startsWith('}')) {
      result = result.slice(0, before.endsWith('\r\n') ? -2 : -1);
      start = Math.min(start, result.length);
    }
  }
  return { range: [start, end], text: result.slice(start) };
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
