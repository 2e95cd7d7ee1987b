/** Under Yarn's Plug'n'Play there is no node_modules: packages, the plugin among them, stay in zip archives. */
import { existsSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { LAZY_BASE, SUB } from '../support/sources';
import { Consumer } from './support/consumer';
import { commandMessages, eslintMessages, lintFiles } from './support/eslint';
import { EXPECTED, outline } from './support/expected';
import { ESLINT_10, NODES, TYPESCRIPT_ESLINT } from './support/versions';

const consumer = new Consumer();

beforeAll(async () => {
  // Yarn gives a workspace with a peer dependency a made-up path.
  const peerDependencies = { eslint: '*' };
  consumer.write('shapes/built/package.json', { name: 'built', main: 'index.js', peerDependencies });
  consumer.write('shapes/built/index.js', LAZY_BASE);
  consumer.write('shapes/unbuilt/package.json', { name: 'unbuilt', main: 'dist/index.js', peerDependencies });
  consumer.write('shapes/unbuilt/src/index.ts', LAZY_BASE);
  const own = { built: 'workspace:*', unbuilt: 'workspace:*' };
  await consumer.install({
    by: 'yarn',
    workspaces: ['shapes/*'],
    packages: { ...ESLINT_10, ...TYPESCRIPT_ESLINT, ...own },
  });
  expect(existsSync(consumer.path('node_modules'))).toBe(false);
});

it.each([NODES[0], NODES.at(-1)])('gives the expected reports on Node %s', async (node) => {
  const messages = await eslintMessages(consumer, { parser: 'typescript-eslint', node });
  expect(outline(consumer, messages)).toEqual(EXPECTED);
});

it('the command runs', async () => {
  const file = 'js/circle.js';
  expect(outline(consumer, await commandMessages(consumer, file))).toEqual({ [file]: EXPECTED[file] });
});

it('follows workspaces, and names their files by their real paths', async () => {
  consumer.write(
    'workspaces.config.cjs',
    "module.exports = [require('eslint-plugin-method-cache').configs.recommended];",
  );
  for (const name of ['built', 'unbuilt']) consumer.write(`${name}.js`, SUB.replace('./base.js', name));
  expect(
    await lintFiles(consumer, '--config', 'workspaces.config.cjs', 'built.js', 'unbuilt.js'),
  ).toMatchObject({
    'built.js': [{ message: expect.stringContaining('Base (shapes/built/index.js)') }],
    'unbuilt.js': [{ message: expect.stringContaining('Base (shapes/unbuilt/src/index.ts)') }],
  });
});
