import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The bytes of a production bundle that exports `names`, minified and gzipped. */
export function bundledSize(names) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from 'method-cache';`, resolveDir: import.meta.dirname },
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
