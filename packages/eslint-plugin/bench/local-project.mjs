/** Any folder, linted where it is with typescript-eslint's parser. Nothing is written to it. */
import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { countLines, EXTENSIONS, SOURCES } from './sources.mjs';

const IGNORED_FOLDERS = ['node_modules', '.git', 'dist', 'build', 'coverage'];
const DECLARATIONS = ['.d.ts', '.d.mts', '.d.cts'];

const isSource = (name) =>
  EXTENSIONS.includes(extname(name).slice(1)) && !DECLARATIONS.some((ending) => name.endsWith(ending));

function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return IGNORED_FOLDERS.includes(entry.name) ? [] : sourcesIn(path);
    return isSource(entry.name) ? [path] : [];
  });
}

export function localProject(root, scratch) {
  const paths = sourcesIn(root);
  if (paths.length === 0) throw new Error(`${root} has no source files`);
  const ignored = [
    ...IGNORED_FOLDERS.map((name) => `**/${name}/`),
    ...DECLARATIONS.map((ending) => `**/*${ending}`),
  ];
  return {
    root,
    scratch,
    parser: 'typescript',
    targets: [...ignored.map((pattern) => `--ignore-pattern=${pattern}`), SOURCES],
    paths,
    files: paths.length,
    lines: countLines(paths),
  };
}
