/** Runs the commands of docs/ci.md, with the built packages. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { plugin } from '../../src/plugin';
import { runCommand } from '../support/command';
import { codeBlocks, commands, readPage } from '../support/markdown';
import { createProject, repository } from '../support/project';

const page = readPage('docs/ci.md');

const CACHED_BASE = "import memoize from 'lodash/memoize.js'; export class Base { x = memoize(() => 1); }";
const PLAIN_BASE = 'export class Base { x() { return 1; } }';
const subclasses = (...names) =>
  [
    "import { Base } from './base.js';",
    ...names.map((name) => `export class ${name} extends Base { x() { return 2; } }`),
  ].join('\n');

function linted(files) {
  const project = createProject({
    'eslint.config.mjs':
      "import plugin from 'eslint-plugin-method-cache'; export default [plugin.configs.recommended];",
    ...files,
  });
  const eslint = (command) => {
    const args = command.replace(/^npx eslint /, '').split(' ');
    const bin = join(repository, 'node_modules/eslint/bin/eslint.js');
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
      cwd: project.root,
      encoding: 'utf8',
    });
    return { status, stderr, rules: stdout.match(/(?<=method-cache\/)[\w-]+/g) ?? [] };
  };
  return { project, eslint };
}

const [alone, lint] = commands(page, 'Lint');

it('has lint steps that fail on a warning', async () => {
  const { project, eslint } = linted({
    'sum.js': "import memoize from 'lodash/memoize.js'; export class Sum { of = memoize((a, b) => a + b); }",
  });
  expect(eslint(lint)).toMatchObject({ status: 1, rules: ['no-ignored-arguments'] });
  expect(await runCommand(project.root, alone.split(' ').slice(2))).toMatchObject({ status: 1 });
});

it('has a way to fail the step on code that could not be checked', () => {
  const bin = JSON.stringify(join(repository, 'node_modules/eslint/bin/eslint.js'));
  const script = commands(page, 'Code that could not be checked')
    .join('\n')
    .replace('npx eslint', `node ${bin}`);
  const statusWith = (base) => {
    const { project } = linted({
      'node_modules/base.js': base,
      'sub.js': subclasses('A').replace('./', './node_modules/'),
    });
    return spawnSync('sh', ['-c', script], { cwd: project.root }).status;
  };
  expect([PLAIN_BASE, CACHED_BASE, '['.repeat(2000)].map(statusWith)).toEqual([0, 1, 1]);
});

it('is right that --cache misses a change to a base class, and that a run without it deletes the cache', () => {
  const { project, eslint } = linted({ 'base.js': PLAIN_BASE, 'sub.js': subclasses('A') });
  expect(eslint(`${lint} --cache`).status).toBe(0);
  project.write({ 'base.js': CACHED_BASE });
  expect(eslint(`${lint} --cache`).status).toBe(0);
  expect(eslint(lint)).toMatchObject({ status: 1, rules: ['no-unsafe-override'] });
  expect(existsSync(project.path('.eslintcache'))).toBe(false);
});

it('suppresses old reports, but not new ones', () => {
  const [suppress, prune] = commands(page, 'Adopting it in an old code base');
  const { project, eslint } = linted({ 'base.js': CACHED_BASE, 'sub.js': subclasses('A') });
  eslint(suppress);
  expect(eslint(lint)).toMatchObject({ status: 0, rules: [] });

  project.write({ 'sub.js': subclasses('A', 'B') });
  expect(eslint(lint)).toMatchObject({ status: 1, rules: ['no-unsafe-override', 'no-unsafe-override'] });

  project.write({ 'sub.js': subclasses() });
  expect(eslint(lint)).toMatchObject({ status: 2, stderr: expect.stringContaining('--prune-suppressions') });
  expect(eslint(prune).status).toBe(0);
  expect(JSON.parse(project.read('eslint-suppressions.json'))).toEqual({});
});

// test/slow/hosts.test.ts runs oxlint with these rules.
it('gives oxlint the rules of the recommended config', () => {
  const { file, code } = codeBlocks(page).find(({ heading }) => heading === 'oxlint');
  expect(ts.parseConfigFileTextToJson(file, code).config).toEqual({
    jsPlugins: [plugin.meta.name],
    rules: plugin.configs.recommended.rules,
  });
});

it('has a variable that makes the guard throw, except in production', () => {
  const [, name, value] = /^(\w+)=(\w+) npm test$/.exec(commands(page, 'Make the guard fail tests')[0]);
  const { root } = createProject({
    'test.mjs': `
      import { configure, decorate, methodCache } from 'method-cache';
      configure({ onOverride: 'ignore' });
      class Base { x() {} }
      decorate(Base.prototype, 'x', methodCache({ onOverride: 'ignore' }));
      class Sub extends Base { x() { return super.x(); } }
      new Sub().x();`,
  });
  const test = (env) => spawnSync(process.execPath, ['test.mjs'], { cwd: root, env, encoding: 'utf8' });
  expect(test({}).status).toBe(0);
  expect(test({ [name]: value })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('CachedOverrideError'),
  });
  expect(test({ [name]: value, NODE_ENV: 'production' }).status).toBe(0);
});

it('has variables that make a stale value fail the tests, except in production', () => {
  const [command] = commands(page, 'Audit the caches while tests run');
  const variables = Object.fromEntries(command.match(/\w+=\w+/g).map((pair) => pair.split('=')));
  const { root } = createProject({
    'test.mjs': `
      import { decorate, methodCache } from 'method-cache';
      const cart = { count: 1, total() { return this.count; } };
      decorate(cart, 'total', methodCache);
      cart.count += cart.total();
      cart.total();`,
  });
  const test = (env) => spawnSync(process.execPath, ['test.mjs'], { cwd: root, env, encoding: 'utf8' });
  expect(test({}).status).toBe(0);
  expect(test(variables)).toMatchObject({ status: 1, stderr: expect.stringContaining('CacheAuditError') });
  expect(test({ ...variables, NODE_ENV: 'production' }).status).toBe(0);
});
