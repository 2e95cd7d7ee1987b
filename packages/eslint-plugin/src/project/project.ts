import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import type { FileSummary } from '../summary/code';

import { FileCache, Skipped } from './file-cache';
import { type Package, realPath } from './packages';

import { Resolver } from './resolver';
import { type SourceFile, StoredFile } from './source-file';

type Found = SourceFile | StoredFile | Skipped;

const resolver = new Resolver();

const storedFiles = new FileCache((content, path) => new StoredFile(path, content), 20_000);

/** Every file that this process has linted. */
const linted = new Set<string>();
let refreshedAt = 0;
const RESOLUTION_LIFETIME_MS = 5000;

/**
 * The files around one linted file, as they are now. Each is checked against the disk when first needed.
 * Which file an import means is remembered longer, through a run on the command line, but not when a file
 * is linted again, as in an editor, or when the answer was "none" or has gone.
 */
export class Project {
  readonly current: SourceFile;
  readonly #imports = new Map<SourceFile, Map<string, Found>>();
  readonly #files = new Map<string, Found | undefined>();
  #isResolverFresh = false;
  #areMissesFresh = false;

  constructor(
    filename: string,
    summary: FileSummary,
    readonly cwd: string,
  ) {
    // The resolver gives real paths, and a cycle of imports must find the linted text, not its saved copy.
    this.current = { path: realPath(resolve(cwd, filename)), summary };
    this.#files.set(this.current.path, this.current);
    if (linted.has(this.current.path) || performance.now() - refreshedAt > RESOLUTION_LIFETIME_MS)
      this.#refresh();
    linted.add(this.current.path);
  }

  /** The path that an import refers to, without reading the file. */
  locate(from: string, specifier: string): string | Skipped {
    const path = resolver.resolve(from, specifier);
    if (!(path instanceof Skipped) || this.#areMissesFresh || isBuiltin(specifier)) return path;
    this.#areMissesFresh = true;
    resolver.forgetMisses();
    return resolver.resolve(from, specifier);
  }

  import(from: SourceFile, specifier: string): SourceFile | Skipped {
    const file = this.peek(from, specifier);
    return file instanceof StoredFile ? file.parsed() : file;
  }

  /** The file that an import refers to, without parsing it. */
  peek(from: SourceFile, specifier: string): Found {
    let imports = this.#imports.get(from);
    if (!imports) this.#imports.set(from, (imports = new Map<string, Found>()));
    let file = imports.get(specifier);
    if (!file) {
      file = this.#open(from, specifier) ?? (this.#refresh() ? this.#open(from, specifier) : undefined);
      file ??= new Skipped(`'${specifier}' in ${from.path} no longer exists`);
      imports.set(specifier, file);
    }
    return file;
  }

  /** The installed package that a name refers to in a file. */
  dependency(from: string, name: string): Package | undefined {
    return resolver.dependency(from, name);
  }

  #open(from: SourceFile, specifier: string): Found | undefined {
    const path = this.locate(from.path, specifier);
    if (path instanceof Skipped) return path;
    const file = this.#files.get(path) ?? storedFiles.read(path);
    this.#files.set(path, file);
    return file;
  }

  /** Says whether there was anything to forget. */
  #refresh(): boolean {
    if (this.#isResolverFresh) return false;
    this.#isResolverFresh = this.#areMissesFresh = true;
    resolver.refresh();
    refreshedAt = performance.now();
    return true;
  }
}
