// Compiles src/ to dist/esm and dist/cjs. The old dist/ stays usable until the new one is complete.
import { execFileSync } from 'node:child_process';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const staging = `node_modules/.build-${process.pid}`;

function compile(format, ...flags) {
  execFileSync(process.execPath, [tsc, '--outDir', `${staging}/${format}`, ...flags], { stdio: 'inherit' });
}

try {
  compile('esm');
  compile('cjs', '--module', 'commonjs', '--moduleResolution', 'bundler', '--noCheck');
  // Bundlers read `sideEffects` from the nearest package.json.
  writeFileSync(`${staging}/cjs/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
  rmSync('dist', { recursive: true, force: true });
  renameSync(staging, 'dist');
} finally {
  rmSync(staging, { recursive: true, force: true });
}
