import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';

export interface Options {
  cwd: string;
  env?: Record<string, string>;
}

/** What `npm run`, the test runner and git hooks set, and a user's shell would not. */
const INHERITED =
  /^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|VITEST|NODE_(ENV|PATH)|METHOD_CACHE|GIT_(DIR|INDEX|WORK))/;

/** Without this repository's own commands, which would stand in for any that a package fails to install. */
const PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
  .join(delimiter);

export function start(
  command: string,
  args: string[],
  { cwd, env }: Options,
): ChildProcessWithoutNullStreams {
  const clean = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  return spawn(command, args, { cwd, env: { ...clean, PATH, NO_COLOR: '1', ...env } });
}

/** Rejects unless the command exits with `status`. */
export async function run(command: string, args: string[], options: Options, status = 0) {
  const child = start(command, args, options);
  child.stdin.end();
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (code !== status) {
    throw new Error(`${command} ${args.join(' ')} exited with ${code}, not ${status}\n${stdout}${stderr}`);
  }
  return { stdout, stderr };
}

export const npm = (cwd: string, ...args: string[]) =>
  run('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd });
