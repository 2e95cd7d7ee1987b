/** Finds the source of a workspace package's entry point, whose build output may be missing or stale. */
import { join, relative, resolve } from 'node:path';
import type { Entry } from './entries';
import { Skipped, statFile } from './file-cache';
import { SOURCE_EXTENSIONS } from './languages';
import { isInstalled } from './packages';
import type { CompilerOptions, Tsconfigs } from './tsconfig';

const OUTPUT_FOLDER = /^(?:dist|lib|build|out|esm?|cjs)(?:\/(?:esm?|cjs|mjs|commonjs|types|lib|src))*\//;
const OUTPUT_EXTENSION = /(?:\.(?:d|esm?|cjs))?\.[cm]?[jt]sx?$/;
const SOURCE_FOLDERS = ['src', 'source', 'src/lib'];

export class WorkspaceSources {
  constructor(private readonly tsconfigs: Tsconfigs) {}

  /** The file that the manifest names as the source, or that is compiled to a target: `src/a.ts` for `dist/a.js`. */
  find({ owner: { directory, manifest }, name, targets }: Entry): string | undefined {
    if (isInstalled(join(directory, 'package.json'))) return undefined;
    if (name === '.' && typeof manifest.source === 'string') {
      const declared = resolve(directory, manifest.source);
      if (statFile(declared)) return declared;
    }
    const layouts = this.#layoutsOf(directory);
    const stems = targets.flatMap((target) => stemsOf(directory, layouts, target));
    return firstFile(directory, stems);
  }

  /** A bundle can have any name, so this goes by that of the entry: `src/index.ts` for `.`, `src/a.ts` for `./a`. */
  guess({ owner: { directory }, name, targets }: Entry): string | undefined {
    if (isInstalled(join(directory, 'package.json')) || targets.length === 0) return undefined;
    const declared = this.#layoutsOf(directory).flatMap(({ rootDir }) => rootDir ?? []);
    const names = name === '.' ? ['index', 'main'] : [name.replace(OUTPUT_EXTENSION, '')];
    const roots = [...declared, ...SOURCE_FOLDERS, 'lib', '.'];
    const stems = names.flatMap((file) => roots.map((root) => join(root, file)));
    return firstFile(directory, stems);
  }

  #layoutsOf(directory: string): CompilerOptions[] {
    return ['tsconfig.build.json', 'tsconfig.json'].flatMap((name) => {
      const options = this.tsconfigs.optionsIn(join(directory, name));
      return !options || options instanceof Skipped ? [] : [options];
    });
  }
}

/** Where the source of `output` may be, without an extension. */
function stemsOf(directory: string, layouts: CompilerOptions[], output: string): string[] {
  const below = (folder: string) => relative(resolve(directory, folder), output).replaceAll('\\', '/');
  const stems: string[] = [];
  for (const { outDir, rootDir } of layouts) {
    if (outDir === undefined || below(outDir).startsWith('..')) continue;
    for (const root of rootDir === undefined ? ['src', '.'] : [rootDir])
      stems.push(join(root, below(outDir)));
  }
  const path = below('.');
  if (OUTPUT_FOLDER.test(path)) {
    for (const root of SOURCE_FOLDERS)
      stems.push(path.replace(/^[^/]*\//, `${root}/`), path.replace(OUTPUT_FOLDER, `${root}/`));
  }
  return stems.map((stem) => stem.replace(OUTPUT_EXTENSION, '').replace(/\.(?:vue|svelte)$/, ''));
}

function firstFile(directory: string, stems: string[]): string | undefined {
  return stems
    .flatMap((stem) => [resolve(directory, stem), resolve(directory, stem, 'index')])
    .flatMap((file) => SOURCE_EXTENSIONS.map((extension) => file + extension))
    .find(statFile);
}
