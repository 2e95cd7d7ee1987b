import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { Skipped, statFile } from './file-cache';
import { oxcResolver } from './lazy';
import { dependency, isInstalled, type Package } from './packages';
import { SOURCE_EXTENSIONS } from './parse';
import { workspaceSource } from './workspace-source';

const OPTIONS: NapiResolveOptions = {
  extensions: SOURCE_EXTENSIONS,
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  // Not `types`: declaration files have no decorators.
  conditionNames: ['node', 'import', 'require', 'module'],
  mainFields: ['module', 'main'],
};

const DECLARATION_FILE = /\.d\.([cm]?)ts$/;

/** Finds the file behind an import. One instance serves the process, since each has native caches. */
export class Resolver {
  #factories: ResolverFactory[] | undefined;
  readonly #found = new Map<string, string>();
  readonly #dependencies = new Map<string, Package | undefined>();

  resolve(from: string, specifier: string): string | Skipped {
    if (isBuiltin(specifier)) return new Skipped(`'${specifier}' is built into Node.js`);
    // A tsconfig applies by file, so only a relative path means the same throughout a folder.
    const key = `${specifier.startsWith('.') ? dirname(from) : from}\0${specifier}`;
    let path = this.#found.get(key);
    if (path === undefined) {
      const result = this.#search(from, specifier);
      if (result instanceof Skipped) return result;
      path = result;
      this.#found.set(key, path);
    }
    return path;
  }

  dependency(from: string, name: string): Package | undefined {
    const key = `${dirname(from)}\0${name}`;
    if (!this.#dependencies.has(key)) this.#dependencies.set(key, dependency(from, name));
    return this.#dependencies.get(key);
  }

  /** Forgets all that was seen on disk. */
  refresh(): void {
    this.#found.clear();
    this.#dependencies.clear();
    this.forgetMisses();
  }

  forgetMisses(): void {
    // The two share their cache.
    this.#factories?.[0]?.clearCache();
  }

  #search(from: string, specifier: string): string | Skipped {
    if (!this.#factories) {
      const withTsconfig = new (oxcResolver().ResolverFactory)({ ...OPTIONS, tsconfig: 'auto' });
      // A broken tsconfig fails every request, even those that do not need it.
      this.#factories = [withTsconfig, withTsconfig.cloneWithOptions(OPTIONS)];
    }
    let path: string | undefined;
    let firstError: string | undefined;
    for (const factory of this.#factories) {
      const result = factory.resolveFileSync(from, specifier);
      path = result.path?.replace(/\?[^/\\]*$/, '');
      if (path !== undefined) break;
      firstError ??= result.error;
    }
    const mayHaveSource =
      path === undefined || (!isInstalled(path) && /\.(?:[cm]?js|d\.[cm]?ts)$/.test(path));
    if (mayHaveSource && !specifier.startsWith('.')) path = workspaceSource(from, specifier) ?? path;
    if (path === undefined)
      return new Skipped(`'${specifier}' was not resolved from ${from}: ${firstError ?? 'no such file'}`);
    const code = path.replace(DECLARATION_FILE, '.$1js');
    return code === path || statFile(code) ? code : new Skipped(`${path} only declares types`);
  }
}
