import { command } from '../../src/cli/command';

/** Runs the package's own command in this process. */
export async function runCommand(cwd, args = [], { env = {}, isTTY = false } = {}) {
  const output = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, write: (text) => (output[name] += text) });
  const status = await command(args, {
    cwd: () => cwd,
    env,
    stdout: stream('stdout'),
    stderr: stream('stderr'),
  });
  return { status, ...output };
}

/** What `--format json` prints. */
export async function commandResults(cwd, args = []) {
  const { stdout, stderr } = await runCommand(cwd, ['--format', 'json', ...args]);
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout);
}
