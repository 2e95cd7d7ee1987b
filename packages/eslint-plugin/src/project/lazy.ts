import { createRequire } from 'node:module';
import type * as Parser from 'oxc-parser';
import type * as Resolver from 'oxc-resolver';
import type * as PackageExports from 'resolve.exports';

// Loaded on first need: most runs of most editors never leave the linted file.
const load = createRequire(__filename);

let parser: typeof Parser | undefined;

export const oxcParser = (): typeof Parser => (parser ??= load('oxc-parser') as typeof Parser);
export const oxcResolver = (): typeof Resolver => load('oxc-resolver') as typeof Resolver;
export const packageExports = (): typeof PackageExports => load('resolve.exports') as typeof PackageExports;
