/** Finds the source of a workspace package's entry point, whose build output may be missing or stale. */
import { join, relative, resolve } from 'node:path';
import { FileCache, Skipped, statFile } from './file-cache';
import { packageExports } from './lazy';
import { dependency, enclosingPackage, isInstalled, type Package, splitSpecifier } from './packages';
import { SOURCE_EXTENSIONS } from './parse';

const OUTPUT_FOLDER = /^(?:dist|lib|build|out|esm?|cjs)(?:\/(?:esm?|cjs|mjs|commonjs|types|lib|src))*\//;
const OUTPUT_EXTENSION = /(?:\.(?:d|esm?|cjs))?\.[cm]?[jt]sx?$/;

// A tsconfig may have comments and trailing commas, and only two of its values are needed.
const layouts = new FileCache((text) => {
  const option = (name: string) =>
    new RegExp(`^[^/\\n]*"${name}"\\s*:\\s*"([^"]*)"`, 'm').exec(text.replaceAll(',', ',\n'))?.[1];
  return { outDir: option('outDir'), rootDir: option('rootDir') };
}, 500);

export function workspaceSource(from: string, specifier: string): string | undefined {
  const split = splitSpecifier(specifier);
  const own = enclosingPackage(from);
  const owner = split && split.name !== own?.name ? dependency(from, split.name) : own;
  if (!owner || isInstalled(join(owner.directory, 'package.json'))) return undefined;
  const { source } = owner.manifest;
  const declared =
    split?.subpath === '' && typeof source === 'string' ? resolve(owner.directory, source) : undefined;
  if (declared !== undefined && statFile(declared)) return declared;
  return targetsOf(owner, split ? `.${split.subpath}` : specifier)
    .flatMap((target) => sourcesOf(owner.directory, resolve(owner.directory, target)))
    .find(statFile);
}

function targetsOf({ manifest }: Package, entry: string): string[] {
  if (!entry.startsWith('#') && manifest.exports === undefined) {
    const fields = entry === '.' ? [manifest.module, manifest.main, manifest.types] : [entry];
    return fields.filter((field) => typeof field === 'string');
  }
  const { resolve: resolveEntry } = packageExports();
  return [false, true].flatMap((require) => {
    try {
      return resolveEntry({ name: '', ...manifest }, entry, { require }) ?? [];
    } catch {
      // The package does not export this entry under these conditions.
      return [];
    }
  });
}

function sourcesOf(directory: string, output: string): string[] {
  const below = (folder: string) => relative(resolve(directory, folder), output).replaceAll('\\', '/');
  const stems: string[] = [];
  for (const name of ['tsconfig.build.json', 'tsconfig.json']) {
    const layout = layouts.read(join(directory, name));
    if (!layout || layout instanceof Skipped || layout.outDir === undefined) continue;
    const inOutput = below(layout.outDir);
    if (inOutput.startsWith('..')) continue;
    for (const root of layout.rootDir === undefined ? ['src', '.'] : [layout.rootDir])
      stems.push(join(root, inOutput));
  }
  const path = below('.');
  if (OUTPUT_FOLDER.test(path)) {
    for (const root of ['src/', 'source/'])
      stems.push(path.replace(/^[^/]*\//, root), path.replace(OUTPUT_FOLDER, root));
  }
  return stems.flatMap((stem) => {
    const bare = resolve(directory, stem.replace(OUTPUT_EXTENSION, ''));
    return [bare, join(bare, 'index')].flatMap((file) =>
      SOURCE_EXTENSIONS.map((extension) => file + extension),
    );
  });
}
