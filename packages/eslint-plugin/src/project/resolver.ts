import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { type Entry, entryOf } from './entries';
import { Skipped, statFile } from './file-cache';
import { SOURCE_EXTENSIONS } from './languages';
import { oxcResolver } from './lazy';
import {
  dependency,
  enclosingPackage,
  isInstalled,
  type Package,
  splitSpecifier,
  withoutVirtualFolder,
} from './packages';
import { type CompilerOptions, Tsconfigs } from './tsconfig';
import { WorkspaceSources } from './workspace-source';
import { Workspaces } from './workspaces';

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
const JAVASCRIPT_FILE = /\.[cm]?js$/;

/** Finds the file behind an import. One instance serves the process, since each has native caches. */
export class Resolver {
  #factories: ResolverFactory[] | undefined;
  readonly #found = new Map<string, string>();
  readonly #dependencies = new Map<string, Package | undefined>();
  #workspaces = new Workspaces();
  #tsconfigs = new Tsconfigs();
  #sources = new WorkspaceSources(this.#tsconfigs);

  resolve(from: string, specifier: string): string | Skipped {
    // A tsconfig applies by file, so only a relative path means the same throughout a folder.
    const key = `${specifier.startsWith('.') ? dirname(from) : from}\0${specifier}`;
    let path = this.#found.get(key);
    if (path === undefined) {
      const result = isBuiltin(specifier)
        ? this.#shadowOfBuiltin(from, specifier)
        : this.#search(from, specifier);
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

  compilerOptions(file: string): CompilerOptions | Skipped | undefined {
    return this.#tsconfigs.optionsFor(file);
  }

  /** Forgets all that was seen on disk. */
  refresh(): void {
    this.#found.clear();
    this.#dependencies.clear();
    this.#workspaces = new Workspaces();
    this.#tsconfigs = new Tsconfigs();
    this.#sources = new WorkspaceSources(this.#tsconfigs);
    this.forgetMisses();
  }

  forgetMisses(): void {
    // The two share their cache.
    this.#factories?.[0]?.clearCache();
  }

  #search(from: string, specifier: string): string | Skipped {
    const found = this.#resolveAsWritten(from, specifier);
    const mayHaveSource = found instanceof Skipped || (!isInstalled(found) && JAVASCRIPT_FILE.test(found));
    const entry = mayHaveSource ? this.#entryOf(from, specifier) : undefined;
    if (!entry) return found;
    // The source comes first, since a build may be stale. A guess at it comes last.
    const source = this.#sources.find(entry);
    if (source !== undefined) return source;
    if (!(found instanceof Skipped)) return found;
    return this.#existingTarget(entry) ?? this.#sources.guess(entry) ?? found;
  }

  /** With `baseUrl` or `paths`, 'domain' can be the project's own `src/domain`. An installed polyfill does not count. */
  #shadowOfBuiltin(from: string, specifier: string): string | Skipped {
    const mayBeMapped = !specifier.startsWith('node:') && !isInstalled(from);
    const found = mayBeMapped ? this.#resolveAsWritten(from, specifier) : undefined;
    if (typeof found === 'string' && found !== from && !isInstalled(found)) return found;
    return new Skipped(`'${specifier}' is built into Node.js`);
  }

  /** What Node.js or a bundler would find. */
  #resolveAsWritten(from: string, specifier: string): string | Skipped {
    if (!this.#factories) {
      const withTsconfig = new (oxcResolver().ResolverFactory)({ ...OPTIONS, tsconfig: 'auto' });
      // A broken tsconfig fails every request, even those that do not need it.
      this.#factories = [withTsconfig, withTsconfig.cloneWithOptions(OPTIONS)];
    }
    let firstError: string | undefined;
    for (const factory of this.#factories) {
      const { path, error } = factory.resolveFileSync(from, specifier);
      if (path !== undefined) return codeBehind(withoutVirtualFolder(path.replace(/\?[^/\\]*$/, '')));
      firstError ??= error;
    }
    return new Skipped(`'${specifier}' was not resolved from ${from}: ${firstError ?? 'no such file'}`);
  }

  /** The entry point that a specifier names, in the file's own package, a dependency or a workspace. */
  #entryOf(from: string, specifier: string): Entry | undefined {
    const split = splitSpecifier(specifier);
    if (!split && !specifier.startsWith('#')) return undefined;
    const own = enclosingPackage(from);
    if (!split) return own && entryOf(own, specifier);
    const { name, subpath } = split;
    const owner =
      name === own?.name ? own : (this.dependency(from, name) ?? this.#workspaces.find(from, name));
    return owner && entryOf(owner, `.${subpath}`);
  }

  #existingTarget({ owner, targets }: Entry): string | undefined {
    const manifest = join(owner.directory, 'package.json');
    return targets
      .map((target) => this.#resolveAsWritten(manifest, target))
      .find((path) => typeof path === 'string');
  }
}

/** `shape.js` for `shape.d.ts`. */
function codeBehind(path: string): string | Skipped {
  const code = path.replace(DECLARATION_FILE, '.$1js');
  return code === path || statFile(code) ? code : new Skipped(`${path} only declares types`);
}
