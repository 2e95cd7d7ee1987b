import { codeFrameColumns } from '@babel/code-frame';
import type { Linter } from 'eslint';

const LINES_AROUND = 1;
const MAX_WIDTH = 140;

/** What a file holds must not move the cursor or change the terminal. Offsets stay as they are. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\uFFFD');
}

/** The line of a message between its neighbours, with the place marked. Long lines are cut around that place. */
export function codeFrame(lines: string[], message: Linter.LintMessage, isColoured: boolean): string {
  const { line, column, endLine, endColumn = column + 1 } = message;
  const startLine = Math.max(line - LINES_AROUND, 1);
  const shift = column > MAX_WIDTH - 40 ? column - MAX_WIDTH / 2 : 0;
  const shown = lines.slice(startLine - 1, line + LINES_AROUND).map((text) => {
    const part = text.slice(shift, shift + MAX_WIDTH);
    const cut = shift > 0 && part !== '' ? `…${part.slice(1)}` : part;
    return printable(text.length > shift + MAX_WIDTH ? `${cut}…` : cut);
  });
  const end = endLine !== undefined && endLine > line ? (lines[line - 1]?.length ?? 0) + 1 : endColumn;
  const options = { startLine, linesAbove: LINES_AROUND, linesBelow: LINES_AROUND, forceColor: isColoured };
  return codeFrameColumns(
    shown.join('\n'),
    { start: { line, column: column - shift }, end: { line, column: Math.min(end - shift, MAX_WIDTH + 1) } },
    options,
  );
}
