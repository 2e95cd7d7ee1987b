/** What the command prints for a person. */
import { relative, sep } from 'node:path';
import type { Linter } from 'eslint';
import picocolors from 'picocolors';
import { describeCache, type Gap } from '../../events';
import type { Checked } from '../check';
import type { Totals } from '../totals';
import { codeFrame, printable } from './frame';

function counted(count: number, noun: string): string {
  const plural = noun.endsWith('s') ? `${noun}es` : `${noun}s`;
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

const MAX_COLUMNS = 120;

function wrap(text: string, columns: number | undefined): string {
  const width = columns ? Math.min(columns, MAX_COLUMNS) : Infinity;
  const lines: string[] = [];
  for (const word of text.split(/\s+/).map(printable)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join('\n');
}

export class TextFormat {
  readonly #colours;

  constructor(
    private readonly cwd: string,
    private readonly isColoured: boolean,
    /** Without a width, each message stays on one line, where a search finds it. */
    private readonly columns: number | undefined,
  ) {
    this.#colours = picocolors.createColors(isColoured);
  }

  /** Each report of a file, with a blank line after it. */
  reports(checked: Checked): string {
    return checked.messages.map((message) => `${this.#report(checked, message)}\n\n`).join('');
  }

  /** A line for each cache of a file. */
  caches({ path, caches }: Checked): string {
    return caches
      .map((cache) => `${this.#colours.cyan(this.#place(path, cache))}  ${printable(describeCache(cache))}\n`)
      .join('');
  }

  /** A line for each base class or decorator that was not checked. A file has had a warning already. */
  gaps(gaps: Iterable<Gap>): string {
    return [...gaps]
      .filter(({ subject }) => subject !== 'file')
      .map(({ path = '', message }) => `${path}: ${message}`.replaceAll(this.cwd + sep, ''))
      .map((line) => `${this.#colours.dim(printable(line))}\n`)
      .join('');
  }

  summary(totals: Totals, isListed: boolean): string {
    const { bold, green, red, yellow } = this.#colours;
    const { files, caches, errors, warnings, minified } = totals;
    const reports = `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
    const colour = errors > 0 ? red : warnings > 0 ? yellow : green;
    const [unparsed, bases, decorators] = [
      totals.unchecked('file'),
      totals.unchecked('base class'),
      totals.unchecked('decorator'),
    ];
    const unchecked = Object.entries({
      file: unparsed,
      'minified file': minified,
      'base class': bases,
      decorator: decorators,
    })
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => counted(count, noun));
    const hint = bases + decorators > 0 && !isListed ? ' (see --list)' : '';
    return (
      `${counted(files, 'file')}, ${counted(caches, 'cache')}, ${bold(colour(reports))}. ` +
      `Not checked: ${unchecked.join(', ') || 'nothing'}${hint}.\n`
    );
  }

  #report({ path, text, lines, isFatal }: Checked, message: Linter.LintMessage): string {
    const { bold, cyan, dim, red, yellow } = this.#colours;
    const level = isFatal ? yellow('not checked') : message.severity === 2 ? red('error') : yellow('warning');
    const heading = [
      cyan(this.#place(path, message)),
      bold(level),
      ...(message.ruleId ? [dim(message.ruleId)] : []),
    ];
    const frame = text === '' ? [] : [codeFrame(lines.all, message, this.isColoured)];
    return [heading.join('  '), wrap(message.message, this.columns), ...frame].join('\n');
  }

  #place(path: string, { line, column }: { line: number; column: number }): string {
    return `${printable(relative(this.cwd, path))}:${line}:${column}`;
  }
}
