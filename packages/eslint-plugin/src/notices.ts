/** What the plugin says apart from its reports. All of it goes to standard error, so `--format json` stays valid. */
import { debuglog } from 'node:util';
import { emit, type Gap } from './events';

const PLUGIN = 'eslint-plugin-method-cache';

/** Prints under `NODE_DEBUG=method-cache`. For what ordinary projects have, such as a package that is not installed. */
export const debug = debuglog('method-cache');

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An editor's process lives for days, so the oldest causes are forgotten. */
export const MAX_REMEMBERED_CAUSES = 1000;
const causes = new Set<string>();

/** Says whether this is the first time that `cause` comes up. */
export function isNewCause(cause: string): boolean {
  if (causes.has(cause)) return false;
  causes.add(cause);
  for (const oldest of causes) {
    if (causes.size <= MAX_REMEMBERED_CAUSES) break;
    causes.delete(oldest);
  }
  return true;
}

/** Tells the user that something went unchecked. Of the messages with one cause, only the first is printed. */
export function warn(message: string, cause = message): void {
  emit({ gap: { subject: 'file', message } });
  if (isNewCause(cause)) console.warn('%s: %s', PLUGIN, message);
}

/** For what goes unchecked in ordinary projects too, and so gets no warning. The command counts it. */
export function noteGap(gap: Required<Gap>): void {
  if (debug.enabled && isNewCause(gap.message)) debug('%s: %s', gap.path, gap.message);
  emit({ gap });
}

/** A package that the plugin needs did not load. A run that went on would pass without having looked. */
export class BrokenInstall extends Error {
  constructor(packageName: string, reason: string) {
    super(
      `${PLUGIN} cannot follow imports, because its dependency ${packageName} did not load: ${reason}\n` +
        'This happens when optional dependencies are left out (--omit=optional), or when node_modules or the ' +
        'lockfile comes from another platform. Delete node_modules and install again, with optional ' +
        'dependencies. If that does not help, delete the lockfile too. In an editor, restart ESLint afterwards.',
    );
    // ESLint prints the stack, whose frames would bury the cure.
    this.stack = this.message;
  }
}

/** For all that the analysis of a file throws. A fault of the plugin's own costs that file's reports, not the run. */
export function noteFailure(filename: string, error: unknown): void {
  if (error instanceof BrokenInstall) throw error;
  const stack = error instanceof Error ? error.stack : undefined;
  debug('%s: the analysis failed: %s', filename, stack ?? error);
  // One fault can word its message differently for each file, but it is thrown in one place.
  const place = /^\s+at .*:\d+:\d+\)?$/m.exec(stack ?? '')?.[0];
  warn(
    `${filename} was not fully checked, because of a fault in the plugin: ${describeError(error)}. ` +
      'NODE_DEBUG=method-cache shows the stack, and every file that has the same fault.',
    `fault ${place ?? describeError(error)}`,
  );
}
