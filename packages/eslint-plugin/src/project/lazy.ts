/** The plugin's dependencies, loaded on first need: most runs of most editors never leave the linted file. */
import { createRequire } from 'node:module';
import type * as Tsconfig from 'get-tsconfig';
import type * as Parser from 'oxc-parser';
import type * as Resolver from 'oxc-resolver';
import type * as PackageExports from 'resolve.exports';
import type * as Glob from 'tinyglobby';
import type * as Yaml from 'yaml';
import { BrokenInstall, describeError } from '../notices';

const load = createRequire(__filename);

/** A failure is thrown at every call, so that an editor shows it for each file and not only for the first. */
function lazily<T>(name: string, get = () => load(name) as T): () => T {
  let loaded: T | undefined;
  let failure: string | undefined;
  return () => {
    if (failure === undefined) {
      try {
        return (loaded ??= get());
      } catch (error) {
        if (error instanceof BrokenInstall) throw error;
        // Only the first sentence: oxc goes on with advice of its own, and Node.js with a list of files.
        failure = describeError(error).replace(/(?:\. |\n)[^]*/, '.');
      }
    }
    throw new BrokenInstall(name, failure);
  };
}

type ParseSync = typeof Parser.parseSync;

/**
 * What the package's main module does, from two of its entries that import no other file. Under Plug'n'Play,
 * Node.js 20 can `require` an ES module in a zip archive, but cannot find what that module imports.
 */
export const oxcParse = lazily('oxc-parser', (): ParseSync => {
  const { parseSync } = load('oxc-parser/src-js/bindings') as { parseSync: ParseSync };
  const { wrap } = load('oxc-parser/src-js/wrap') as { wrap: <Result>(native: Result) => Result };
  return (filename, text, options) => wrap(parseSync(filename, text, options));
});

/**
 * The same with raw transfer, which hands the tree over several times as fast as JSON does. It reserves gigabytes of
 * address space, which suits a command but not an editor, and where it cannot, JSON is used after all.
 */
export const oxcParseQuickly = lazily('oxc-parser', (): ParseSync => {
  try {
    const { parseSync } = load('oxc-parser') as typeof Parser;
    const parse: ParseSync = (filename, text, options) =>
      parseSync(filename, text, { ...options, rawTransfer: true });
    parse('trial.js', '');
    return parse;
  } catch {
    return oxcParse();
  }
});

export const oxcResolver = lazily<typeof Resolver>('oxc-resolver');
export const packageExports = lazily<typeof PackageExports>('resolve.exports');
export const tsconfigReader = lazily<typeof Tsconfig>('get-tsconfig');
export const glob = lazily<typeof Glob>('tinyglobby');
export const yaml = lazily<typeof Yaml>('yaml');

interface PlugAndPlay {
  /** The folder of a package, for a file that imports it. Throws if the file's package does not depend on it. */
  resolveToUnqualified(name: string, file: string, options: { considerBuiltins: boolean }): string | null;
  /** The real path behind one in `.yarn/__virtual__`. */
  resolveVirtual?(path: string): string | null;
}

/** The API that Yarn has put into this process, if it has. */
export const plugAndPlay = lazily('pnpapi', () => {
  try {
    return process.versions.pnp === undefined ? undefined : (load('pnpapi') as PlugAndPlay);
  } catch {
    // Yarn started this process for another project than the one that has installed the plugin.
    return undefined;
  }
});
