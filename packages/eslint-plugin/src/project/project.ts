import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { identityOf } from '../attachment';
import type { FileSummary } from '../syntax/code';
import { Skipped } from './file-cache';
import { type Conclusion, memory, type Observation } from './memory';
import { isInstalled, splitSpecifier, type Package, realPath } from './packages';
import { isWrittenInTypeScript } from './scripts';
import { type SourceFile, StoredFile } from './source-file';
import type { CompilerOptions } from './tsconfig';

type Found = SourceFile | StoredFile | Skipped;

/** A package that so many files in a row have not found is taken to be missing until the resolver is refreshed. */
const TRUSTED_MISSES = 3;

/**
 * The files around one linted file, as they are now. Each is checked against the disk when first needed.
 * Which file an import means is remembered longer, through a run on the command line, but not when a file
 * is linted again, as in an editor, or when the answer was "none" or has gone.
 */
export class Project {
  readonly current: SourceFile;
  readonly #paths = new Map<string, string | Skipped>();
  readonly #files = new Map<string, Found | undefined>();
  readonly #conclusions = new Map<string, Conclusion>();
  /** Collects what the conclusion that is being drawn rests on. */
  #observations: Map<string, Observation> | undefined;
  #isResolverFresh = false;
  #areMissesFresh = false;

  constructor(
    filename: string,
    text: string,
    summary: FileSummary,
    readonly cwd: string,
  ) {
    // The resolver gives real paths, and a cycle of imports must find the linted text, not its saved copy.
    const path = realPath(resolve(cwd, filename));
    this.current = { path, summary, isTypeScript: isWrittenInTypeScript(path, text) };
    this.#files.set(this.current.path, this.current);
    if (memory.isResolverStale(this.current.path)) this.#refresh();
  }

  /** The path that an import refers to, without reading the file. */
  locate(from: string, specifier: string): string | Skipped {
    const key = `${from}\0${specifier}`;
    let path = this.#paths.get(key);
    if (path === undefined) this.#paths.set(key, (path = this.#resolve(from, specifier)));
    const seen = path instanceof Skipped ? undefined : path;
    this.#observations?.set(key, { of: 'import', from, name: specifier, seen });
    return path;
  }

  /** Whether an import leads to the project's own code, rather than to an installed package or nowhere. */
  isOwn(specifier: string | undefined, from = this.current): boolean {
    if (specifier === undefined || specifier.startsWith('.')) return specifier !== undefined;
    // What is installed is known for the whole folder, and an import is resolved for each file.
    const name = splitSpecifier(specifier)?.name;
    const installed = name === undefined ? undefined : this.dependency(from.path, name);
    if (installed && isInstalled(installed.directory)) return isInstalled(from.path);
    const path = this.locate(from.path, specifier);
    return typeof path === 'string' && (!isInstalled(path) || isInstalled(from.path));
  }

  import(from: SourceFile, specifier: string): SourceFile | Skipped {
    const file = this.peek(from, specifier);
    return file instanceof StoredFile ? file.parsed() : file;
  }

  /** The file that an import refers to, without parsing it. */
  peek(from: SourceFile, specifier: string): Found {
    const open = (): Found | undefined => {
      const path = this.locate(from.path, specifier);
      return path instanceof Skipped ? path : this.open(path);
    };
    return (
      open() ??
      (this.#refresh() ? open() : undefined) ??
      new Skipped(`'${specifier}' in ${from.path} no longer exists`)
    );
  }

  /** Gives `undefined` if there is no such file. */
  open(path: string): Found | undefined {
    const file = this.#files.get(path) ?? memory.files.read(path);
    this.#files.set(path, file);
    this.#observations?.set(path, { of: 'file', path, seen: file && identityOf(file) });
    return file;
  }

  /** The installed package that a name refers to in a file. */
  dependency(from: string, name: string): Package | undefined {
    const found = memory.resolver.dependency(from, name);
    this.#observations?.set(`${from}\0\0${name}`, { of: 'package', from, name, seen: versionOf(found) });
    return found;
  }

  /**
   * What the tsconfig says about compiling a file: `undefined` if there is none, and `Skipped` if it cannot be read.
   * This is no observation, so do not ask it within `conclude`.
   */
  compilerOptions(file = this.current): CompilerOptions | Skipped | undefined {
    return memory.resolver.compilerOptions(file.path);
  }

  /**
   * Answers a question once for all linted files, for as long as what `draw` looks at stays the same. The answer
   * must be plain data, and `draw` must reach every file through this project.
   */
  conclude<T>(question: string, draw: () => T): T {
    let conclusion = this.#conclusions.get(question);
    if (!conclusion) {
      conclusion = memory.recall(question);
      if (!conclusion?.observations.every((observation) => this.#look(observation) === observation.seen)) {
        conclusion = this.#observing(draw);
        const isAboutCurrent = conclusion.observations.some(
          (it) => it.of === 'file' && it.path === this.current.path,
        );
        if (!isAboutCurrent) memory.keep(question, conclusion);
      }
      this.#conclusions.set(question, conclusion);
    }
    return conclusion.value as T;
  }

  /** Runs a search whose result the caller confirms, so that no conclusion rests on all that it looked at. */
  unobserved<T>(search: () => T): T {
    return this.#observing(search).value;
  }

  #observing<T>(draw: () => T): Conclusion & { value: T } {
    const outer = this.#observations;
    const observations = (this.#observations = new Map<string, Observation>());
    try {
      return { value: draw(), observations: [...observations.values()] };
    } finally {
      this.#observations = outer;
    }
  }

  #look(observation: Observation): unknown {
    if (observation.of === 'file') {
      const file = this.open(observation.path);
      return file && identityOf(file);
    }
    if (observation.of === 'package') return versionOf(this.dependency(observation.from, observation.name));
    const path = this.locate(observation.from, observation.name);
    return path instanceof Skipped ? undefined : path;
  }

  /** The resolver keeps its misses, and forgetting them costs it all that it has read. */
  #resolve(from: string, specifier: string): string | Skipped {
    const { resolver, misses } = memory;
    let path = resolver.resolve(from, specifier);
    if (!(path instanceof Skipped) || isBuiltin(specifier)) return path;
    const key = `${this.cwd}\0${specifier.startsWith('.') ? resolve(from, '..', specifier) : specifier}`;
    const count = misses.get(key) ?? 0;
    if (!this.#areMissesFresh && count < TRUSTED_MISSES) {
      this.#areMissesFresh = true;
      resolver.forgetMisses();
      path = resolver.resolve(from, specifier);
    }
    if (path instanceof Skipped) misses.set(key, count + 1);
    return path;
  }

  /** Says whether there was anything to forget. */
  #refresh(): boolean {
    if (this.#isResolverFresh) return false;
    this.#isResolverFresh = this.#areMissesFresh = true;
    this.#paths.clear();
    memory.refreshResolver();
    return true;
  }
}

function versionOf(found: Package | undefined): string | undefined {
  return found && `${found.name ?? ''} ${found.version ?? ''}`;
}
