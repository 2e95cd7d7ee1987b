import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { FileCache, Skipped } from './file-cache';

export interface Package {
  directory: string;
  name: string | undefined;
  version: string | undefined;
  manifest: Record<string, unknown>;
}

const manifests = new FileCache<Package>((text, path) => {
  const manifest = JSON.parse(text) as Record<string, unknown>;
  const field = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { directory: dirname(path), name: field(manifest.name), version: field(manifest.version), manifest };
}, 2000);

function readPackage(directory: string): Package | undefined {
  const found = manifests.read(join(directory, 'package.json'));
  return found instanceof Skipped ? undefined : found;
}

function searchUpwards(file: string, find: (directory: string) => Package | undefined): Package | undefined {
  for (let directory = dirname(file); ; directory = dirname(directory)) {
    const found = find(directory);
    if (found || directory === dirname(directory)) return found;
  }
}

/** Splits `@scope/name/sub/path`. A relative or absolute path, or a `#` import, names no package. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } | undefined {
  if (/^[.#]/.test(specifier) || isAbsolute(specifier)) return undefined;
  const [, name = specifier, subpath = ''] = /^((?:@[^/]*\/)?[^/]*)(.*)$/s.exec(specifier) ?? [];
  return { name, subpath };
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** The package that a file belongs to. A manifest without a name only sets the module type of a folder. */
export function enclosingPackage(file: string): Package | undefined {
  return searchUpwards(file, (directory) => {
    const found = readPackage(directory);
    return found?.name === undefined && !found?.manifest.imports ? undefined : found;
  });
}

/** The package that `name` refers to in `file`, at its real location. */
export function dependency(file: string, name: string): Package | undefined {
  return searchUpwards(file, (directory) => {
    const linked = readPackage(join(directory, 'node_modules', name));
    return linked && readPackage(realPath(linked.directory));
  });
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
