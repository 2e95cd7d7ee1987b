/** The command, from its tarball alone, outside the checkout. */
import { existsSync } from 'node:fs';
import { beforeAll, expect, inject, it } from 'vitest';
import { devDependencies } from '../../package.json';
import { Consumer, nodeBinary } from './support/consumer';
import { npm, run } from './support/shell';
import { NODES } from './support/versions';

const { tarballs } = inject('shared');
const SCHEMA = 'node_modules/@ark/schema';
const BUG = `${SCHEMA}/out/structure/optional.js:44:9  error  method-cache/no-unsafe-override`;

function withArktype(packages: object = {}): Consumer {
  const consumer = new Consumer();
  beforeAll(async () => {
    const dependencies = { '@ark/schema': devDependencies['@ark/schema'], ...packages };
    consumer.write('package.json', { private: true, dependencies });
    await npm(consumer.root, 'install');
  });
  return consumer;
}

const bare = withArktype();
const installed = withArktype({ 'eslint-plugin-method-cache': `file:${tarballs.plugin}` });

it('finds the bug in arktype and lists its caches, in a project that has not installed it', async () => {
  const npx = ['--yes', '--prefer-offline', `file:${tarballs.plugin}`];
  const { stdout } = await run('npx', [...npx, '--list', SCHEMA], { cwd: bare.root }, 1);
  expect(stdout).toContain(BUG);
  expect(stdout).toContain('BaseNode.rawIn: self-replacing member, no key, per instance');
  expect(stdout).toMatch(/\n\d+ files, \d\d caches, 1 error, 0 warnings\. Not checked: nothing\.\n$/);
});

it('brings neither ESLint nor TypeScript', () => {
  const names = ['eslint', 'typescript', '@typescript-eslint', 'oxc-parser'];
  expect(names.filter((name) => existsSync(installed.path(`node_modules/${name}`)))).toEqual(['oxc-parser']);
});

it.each(NODES)('runs on Node %s, without a word on standard error', async (version) => {
  const args = ['node_modules/.bin/eslint-plugin-method-cache', SCHEMA];
  const { stdout, stderr } = await run(nodeBinary(version), args, { cwd: installed.root }, 1);
  expect(stdout).toContain(BUG);
  expect(stderr).toBe('');
});

it('cannot run after an install with --omit=optional, and says so', async () => {
  await npm(installed.root, 'ci', '--omit=optional');
  const { stdout, stderr } = await installed.command([SCHEMA], 2);
  expect(stdout).toBe('');
  expect(stderr).toMatch(/^eslint-plugin-method-cache .* did not load: .*\n.*--omit=optional.*\n$/);
});
