/** Writes the plugin, its entry and the command to dist, each with the licences of the packages that it includes. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const { dependencies, peerDependencies } = createRequire(import.meta.url)('../package.json');

// Development dependencies are bundled. @typescript-eslint/utils would make npm install TypeScript, which is its
// peer, and those of the command would be installed for everyone who only wants the plugin.
const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  // The entry stays small, since Node.js scans all of a CommonJS file that is imported for its exports.
  entryPoints: ['src/index.ts', 'src/plugin.ts', 'src/cli/main.ts'],
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // V8 is slow to define the fields of a class that has many subclasses, and quick to assign them.
  tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
  external: ['./plugin', '../plugin', ...Object.keys({ ...dependencies, ...peerDependencies })],
  logLevel: 'warning',
  metafile: true,
  write: false,
});

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} cannot be bundled, since it has no licence file`);
  return `/*! This file includes parts of ${name} ${version}.\n\n${readFileSync(join(folder, file), 'utf8')}*/\n`;
}

for (const [output, { inputs }] of Object.entries(metafile.outputs)) {
  const path = join(root, output);
  const { text } = outputFiles.find((file) => file.path === path);
  const folders = Object.keys(inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const licences = [...new Set(folders)].map((folder) => licenceOf(join(root, folder)));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text + licences.join(''));
}
