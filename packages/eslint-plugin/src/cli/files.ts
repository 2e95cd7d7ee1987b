/** Finds the files to check. */
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { describeError } from '../notices';
import { statFile } from '../project/file-cache';
import { isDeclarationFile, kindOfFile, SOURCE_EXTENSIONS } from '../project/languages';
import { Gitignore } from './gitignore';
import { UsageError } from './options';

export interface Target {
  path: string;
  /** Named on the command line, and so checked even if it is minified. */
  isNamed: boolean;
  /** Set for a folder that could not be listed. */
  failure?: string;
}

const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn', '.yarn']);

/** Each file comes once, in the order of the paths and then by name. Throws `UsageError` for a wrong path. */
export function findFiles(paths: string[], cwd: string): Target[] {
  const targets = new Map<string, Target>();
  for (const given of paths) {
    // An unset variable in a script gives this, and it would otherwise mean the current folder.
    if (given === '') throw new UsageError("A path is empty. For the current folder, write '.'.");
    const path = resolve(cwd, given);
    const stats = statNamed(given, path);
    if (stats.isDirectory()) {
      // The patterns of a project, such as `dist`, do not mean the files of a package that it has installed.
      const outer = path.split(sep).includes('node_modules') ? Gitignore.NONE : Gitignore.above(path, cwd);
      for (const target of walk(path, outer)) if (!targets.has(target.path)) targets.set(target.path, target);
    } else if (stats.isFile() && kindOfFile(path)) {
      targets.set(path, { path, isNamed: true });
    } else {
      throw new UsageError(`'${given}' is not a source file. Those end in ${SOURCE_EXTENSIONS.join(', ')}.`);
    }
  }
  if (targets.size > 0) return [...targets.values()];
  throw new UsageError(
    `There is no source file in ${paths.map((path) => `'${path}'`).join(' or ')}. ` +
      'Ignored files, declaration files and node_modules are checked only if you name them.',
  );
}

function statNamed(given: string, path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR')
      throw new UsageError(`'${given}' cannot be read: ${describeError(error)}`);
    const hint = /[*?{]/.test(given) ? ' Patterns are not expanded: name a folder.' : '';
    throw new UsageError(`There is no file or folder '${given}'.${hint}`);
  }
}

/** Links to folders are not followed, as in git. */
function* walk(folder: string, outer: Gitignore): Generator<Target> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, isNamed: false, failure: describeError(error) };
    return;
  }
  const gitignore = entries.some(({ name }) => name === '.gitignore') ? outer.enter(folder) : outer;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!SKIPPED_FOLDERS.has(entry.name) && !gitignore.ignores(path, true)) yield* walk(path, gitignore);
    } else if (kindOfFile(path) && !isDeclarationFile(path) && !gitignore.ignores(path, false)) {
      if (entry.isFile() || statFile(path)) yield { path, isNamed: false };
    }
  }
}

/** Hand-written code stays far below this, even with a long string or two. */
const MINIFIED_LINE_LENGTH = 300;

/** Whether a JavaScript file is named `.min.js`, or has very long lines on average. */
export function isMinified(path: string, text: string): boolean {
  if (!/\.[cm]?js$/.test(path)) return false;
  if (/[.-]min\.[cm]?js$/.test(path)) return true;
  // An inline source map is one long line, and a short file says too little.
  const code = text.split('\n//# sourceMappingURL=', 1)[0] ?? text;
  return (
    code.length > 10 * MINIFIED_LINE_LENGTH &&
    code.length / code.split(/[\n\r]/).length > MINIFIED_LINE_LENGTH
  );
}
