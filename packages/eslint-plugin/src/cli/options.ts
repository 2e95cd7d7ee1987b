import { parseArgs } from 'node:util';

/** The command cannot run as it was asked to. */
export class UsageError extends Error {}

export interface Options {
  paths: string[];
  strict: boolean;
  list: boolean;
  format: 'text' | 'json';
  help: boolean;
  version: boolean;
}

export const HELP = `Usage: eslint-plugin-method-cache [options] [paths]

Finds caches and fields that go wrong under subclassing, in the given files and folders (default: .).
It reads no ESLint config, and runs none of your code.

Options:
  --strict         Use the strict config: warnings are errors, and every uncached override is reported
  --list           Also list each cache, and each base class or decorator that could not be checked
  --format <name>  text (default), or json in the shape of ESLint's results
  -h, --help       Print this help
  -v, --version    Print the version

Exit code: 0 if no error was reported, 1 if one was, 2 if the command could not run.`;

const FLAGS = {
  strict: { type: 'boolean' },
  list: { type: 'boolean' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function readOptions(args: string[]): Options {
  // Not strict, since the errors of `parseArgs` do not say which options there are.
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(FLAGS, token.name)) {
      const known = Object.keys(FLAGS).map((name) => `--${name}`);
      throw new UsageError(`Unknown option ${token.rawName}. The options are ${known.join(', ')}.`);
    }
    if (token.name !== 'format' && token.value !== undefined)
      throw new UsageError(`${token.rawName} takes no value.`);
  }
  const { format = 'text' } = values;
  if (format !== 'text' && format !== 'json')
    throw new UsageError(`--format takes text or json${format === true ? '' : `, not '${format}'`}.`);
  return {
    paths: positionals.length > 0 ? positionals : ['.'],
    strict: values.strict === true,
    list: values.list === true,
    format,
    help: values.help === true,
    version: values.version === true,
  };
}
