/** Searches the whole repository, for the one question that imports cannot answer: who else uses this? */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Attachment } from '../attachment';
import { hasWord } from '../syntax/words';
import type { Skipped } from './file-cache';
import { SOURCE_EXTENSIONS } from './languages';
import { glob } from './lazy';
import { memory } from './memory';
import { foldersAbove, readPackage, realPath } from './packages';
import type { Project } from './project';
import { type SourceFile, StoredFile } from './source-file';

const NO_SOURCE = ['**/{node_modules,dist,coverage}/**', '**/*.d.{ts,mts,cts}', '**/*.min.js'];

/** A smaller repository is listed again for each linted file, and a larger one after this long. */
const LARGE_REPOSITORY = 500;
const MAX_AGE_MS = 30_000;

let listing: { root: string; files: StoredFile[]; time: number } | undefined;

const listed = new Attachment<Project, StoredFile[]>();

/** The files other than the linted one that have `word` in their text. */
export function filesMentioning(project: Project, word: string): (SourceFile | Skipped)[] {
  const files = listed.obtain(project, () => sourceFiles(project));
  return files.flatMap(({ path, content }) => {
    const file = path !== project.current.path && hasWord(content, word) && project.open(path);
    return file instanceof StoredFile ? [file.parsed()] : [];
  });
}

function sourceFiles(project: Project): StoredFile[] {
  const root = rootOf(project);
  const isReusable =
    listing?.root === root &&
    listing.files.length > LARGE_REPOSITORY &&
    performance.now() - listing.time < MAX_AGE_MS;
  if (listing && isReusable) return listing.files;

  const patterns = SOURCE_EXTENSIONS.map((extension) => `**/*${extension}`);
  const paths = new Set(
    glob()
      .globSync(patterns, { cwd: root, ignore: NO_SOURCE, followSymbolicLinks: false })
      .map((path) => join(root, path)),
  );
  // `shape.js` beside `shape.ts` is the compiler's output.
  const isOutput = (path: string) => path.endsWith('.js') && paths.has(`${path.slice(0, -2)}ts`);
  const files = [...paths].sort().flatMap((path) => {
    const file = isOutput(path) ? undefined : memory.files.read(path);
    return file instanceof StoredFile ? [file] : [];
  });
  listing = { root, files, time: performance.now() };
  return files;
}

/** The outermost package of the git repository, or else of the working directory. */
function rootOf({ current, cwd }: Project): string {
  // The root of the file system is never searched.
  const folders = [...foldersAbove(current.path)].slice(0, -1);
  const repository = folders.findIndex((folder) => existsSync(join(folder, '.git')));
  const top = repository >= 0 ? repository : folders.indexOf(realPath(cwd));
  const isPackage = (folder: string) => readPackage(folder) !== undefined;
  if (top < 0) return folders.find(isPackage) ?? dirname(current.path);
  return folders.slice(0, top + 1).findLast(isPackage) ?? folders[top] ?? cwd;
}
