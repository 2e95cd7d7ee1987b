/** The one reader of tsconfig files. */
import { basename, dirname, join, resolve } from 'node:path';
import type { FileMatcher, TsConfigJsonResolved } from 'get-tsconfig';
import { debug, describeError } from '../notices';
import { Skipped, statFile } from './file-cache';
import { isTypeScriptFile } from './languages';
import { tsconfigReader } from './lazy';
import { foldersAbove, isRecord } from './packages';

/** The options that the plugin uses, with `extends` followed. One that has the wrong type counts as not set. */
export interface CompilerOptions {
  /** In lower case, as `es2022`. */
  target: string | undefined;
  /** In lower case, as `es2022.object`. */
  lib: string[] | undefined;
  experimentalDecorators: boolean;
  emitDecoratorMetadata: boolean;
  erasableSyntaxOnly: boolean;
  useDefineForClassFields: boolean | undefined;
  /** Whether `tsc` compiles JavaScript files too, and does not only check them. */
  compilesJavaScript: boolean;
  /** These two are relative to the tsconfig's folder. */
  outDir: string | undefined;
  rootDir: string | undefined;
}

interface Tsconfig {
  options: CompilerOptions;
  /** The paths of the tsconfigs in its `references`. */
  references: string[];
  includes: (file: string) => boolean;
}

/** Reads each tsconfig once, so make a new one to see changes. */
export class Tsconfigs {
  readonly #files = new Map<string, Tsconfig | Skipped | undefined>();

  /** The options in one tsconfig. Gives `undefined` if there is no such file. */
  optionsIn(path: string): CompilerOptions | Skipped | undefined {
    const tsconfig = this.#read(path);
    return tsconfig instanceof Skipped ? tsconfig : tsconfig?.options;
  }

  /**
   * The options that a source file is compiled with: those of the nearest `tsconfig.json`, or of the one among its
   * `references` that includes the file. Gives `undefined` if there is no tsconfig.
   */
  optionsFor(file: string): CompilerOptions | Skipped | undefined {
    for (const folder of foldersAbove(file)) {
      // The project's tsconfig says nothing about how a dependency was built.
      if (basename(folder) === 'node_modules') break;
      const nearest = this.#read(join(folder, 'tsconfig.json'));
      if (nearest instanceof Skipped) return nearest;
      if (nearest) return this.#referencedFor(file, nearest) ?? nearest.options;
    }
    return undefined;
  }

  #referencedFor(file: string, { references, includes }: Tsconfig): CompilerOptions | Skipped | undefined {
    if (references.length === 0 || includes(file)) return undefined;
    const all = references.map((path) => this.#read(path));
    const including = all.filter((it): it is Tsconfig => !(it instanceof Skipped) && !!it?.includes(file));
    return including[0]?.options ?? all.find((it) => it instanceof Skipped);
  }

  #read(path: string): Tsconfig | Skipped | undefined {
    if (!this.#files.has(path)) this.#files.set(path, statFile(path) && parse(path));
    return this.#files.get(path);
  }
}

function parse(path: string): Tsconfig | Skipped {
  const { parseTsconfig, createFilesMatcher } = tsconfigReader();
  try {
    const config = parseTsconfig(path);
    const references = referencesOf(config, dirname(path));
    // Left to itself, the library finds out whether case matters by writing a file.
    const match: FileMatcher = createFilesMatcher({ config, path }, process.platform === 'linux');
    // The matcher knows only TypeScript's own extensions, so a component counts as a module beside it.
    const includes = (file: string) => match(isTypeScriptFile(file) ? file : `${file}.ts`) !== undefined;
    return { options: optionsOf(config), references, includes };
  } catch (error) {
    const reason = `${path} was not read: ${describeError(error)}`;
    debug('%s', reason);
    return new Skipped(reason);
  }
}

function optionsOf({ compilerOptions }: TsConfigJsonResolved): CompilerOptions {
  const written: Record<string, unknown> = isRecord(compilerOptions) ? compilerOptions : {};
  const { target, lib, useDefineForClassFields, outDir, rootDir } = written;
  const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return {
    target: text(target)?.toLowerCase(),
    lib: Array.isArray(lib) ? lib.flatMap((name) => text(name)?.toLowerCase() ?? []) : undefined,
    experimentalDecorators: written.experimentalDecorators === true,
    emitDecoratorMetadata: written.emitDecoratorMetadata === true,
    erasableSyntaxOnly: written.erasableSyntaxOnly === true,
    useDefineForClassFields:
      typeof useDefineForClassFields === 'boolean' ? useDefineForClassFields : undefined,
    compilesJavaScript:
      written.allowJs === true && written.noEmit !== true && written.emitDeclarationOnly !== true,
    outDir: text(outDir),
    rootDir: text(rootDir),
  };
}

function referencesOf({ references }: TsConfigJsonResolved, folder: string): string[] {
  return (references ?? []).map(({ path }) =>
    path.endsWith('.json') ? resolve(folder, path) : resolve(folder, path, 'tsconfig.json'),
  );
}

/** The year of an ECMAScript version as `target` and `lib` name it: 2015 for `es6`, 2022 for `es2022.object`. */
export function yearOf(version: string): number | undefined {
  const [, edition] = /^es(next|\d+)\b/.exec(version) ?? [];
  if (edition === undefined) return undefined;
  if (edition === 'next') return Infinity;
  // ES6 is ES2015, and what came before it only has to sort below it.
  return edition.length === 4 ? Number(edition) : 2009 + Number(edition);
}
