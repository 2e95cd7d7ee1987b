/** `npx eslint-plugin-method-cache`. docs/command.md is its manual. */
import { setImmediate } from 'node:timers/promises';
import { plugin } from '../plugin';
import { check, ruleSet } from './check';
import { findFiles } from './files';
import { HELP, type Options, readOptions, UsageError } from './options';
import { toResult } from './output/json';
import { Progress } from './output/progress';
import { TextFormat } from './output/text';
import { Totals } from './totals';

interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The parts of `process` that the command uses. */
export interface Surroundings {
  cwd(): string;
  env: NodeJS.ProcessEnv;
  stdout: Stream;
  stderr: Stream;
}

const EXIT = { ok: 0, errorReported: 1, couldNotRun: 2 };

/** Gives the exit code. */
export async function command(args: string[], surroundings: Surroundings): Promise<number> {
  const { stdout, stderr } = surroundings;
  try {
    const options = readOptions(args);
    if (!options.help && !options.version) return await run(options, surroundings);
    stdout.write(`${options.help ? HELP : plugin.meta.version}\n`);
    return EXIT.ok;
  } catch (error) {
    // The stack of a broken install is its message.
    const text =
      error instanceof UsageError ? `${plugin.meta.name}: ${error.message}` : (error as Error).stack;
    stderr.write(`${text ?? String(error)}\n`);
    return EXIT.couldNotRun;
  }
}

function isColoured({ isTTY = false }: Stream, { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isTTY && TERM !== 'dumb' : !['0', 'false'].includes(FORCE_COLOR);
}

async function run({ paths, strict, list, format }: Options, surroundings: Surroundings): Promise<number> {
  const { stdout, stderr, env } = surroundings;
  const cwd = surroundings.cwd();
  const targets = findFiles(paths, cwd);
  const rules = ruleSet(strict ? 'strict' : 'recommended');
  // With JSON on standard output, what is meant for a person goes to standard error.
  const screen = format === 'json' ? stderr : stdout;
  const text = new TextFormat(cwd, isColoured(screen, env), Number(env.COLUMNS) || screen.columns);
  const isLive = stderr.isTTY && env.TERM !== 'dumb';
  const progress = new Progress((line) => isLive && stderr.write(line), targets.length);
  const print = (output: string): void => {
    if (output === '') return;
    progress.clear();
    screen.write(output);
  };

  const totals = new Totals();
  const results = [];
  let listed = '';
  try {
    for (const [index, target] of targets.entries()) {
      progress.update(index);
      const checked = check(target, rules, cwd);
      if (!checked) {
        totals.minified++;
        continue;
      }
      totals.add(checked);
      if (format === 'json') results.push({ ...toResult(checked), ...(list && { caches: checked.caches }) });
      else if (list) listed += text.caches(checked);
      if (format === 'text' || checked.isFatal) print(text.reports(checked));
      // The parser's native memory is given back between turns of the event loop.
      if (index % 50 === 49) await setImmediate();
    }
  } finally {
    progress.clear();
  }

  if (format === 'json') stdout.write(`${JSON.stringify(results)}\n`);
  for (const section of list ? [listed, text.gaps(totals.gaps.values())] : [])
    print(section && `${section}\n`);
  print(text.summary(totals, list));
  if (totals.files === 0) throw new UsageError('No file could be checked.');
  return totals.errors > 0 ? EXIT.errorReported : EXIT.ok;
}
