import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import root from '../../../../package.json';
import runtime from '../../../runtime/package.json';
import plugin from '../../package.json';
import { run } from './support/shell';

const { folder, repository, tarballs } = inject('shared');
const tool = (name: string, ...args: string[]) =>
  run(join(repository, 'node_modules/.bin', name), args, { cwd: folder });

describe.each([
  {
    name: runtime.name,
    tarball: tarballs.runtime,
    sources: 'packages/runtime/src',
    compiled: /^dist\/(?:esm|cjs)\/(.*)\.(?:js|d\.ts)$/,
    others: ['dist/cjs/package.json'],
  },
  {
    name: plugin.name,
    tarball: tarballs.plugin,
    sources: 'packages/eslint-plugin/src',
    compiled: /^dist\/(.*)\.js$/,
    others: ['bin.js', 'dist/index.d.ts'],
  },
])('the tarball of $name', ({ name, tarball, sources, compiled, others }) => {
  it('holds compiled sources, pages, and nothing else', async () => {
    const { stdout } = await run('tar', ['-tzf', tarball], { cwd: folder });
    const hasSource = (path: string) =>
      existsSync(join(repository, sources, `${compiled.exec(path)?.[1]}.ts`));
    const rest = stdout
      .trim()
      .split('\n')
      .map((path) => path.replace('package/', ''))
      .filter((path) => !hasSource(path) && !/^docs\/.*\.md$/.test(path));
    expect(rest.sort()).toEqual(['LICENSE', 'README.md', 'package.json', ...others].sort());
  });

  it('would be published without a warning', async () => {
    // Offline, so that it passes for a version that has been published too.
    const args = ['publish', '--dry-run', '--offline', '--ignore-scripts', '--workspace', name];
    const { stdout, stderr } = await run('npm', args, { cwd: repository });
    expect(stdout).toContain(`+ ${name}@`);
    expect(
      stderr.split('\n').filter((line) => /^npm warn/.test(line) && !line.includes('logged in')),
    ).toEqual([]);
  });

  it('passes publint', async () => {
    expect((await tool('publint', 'run', tarball, '--strict')).stdout).toContain('All good');
  });

  it('passes attw', async () => {
    expect((await tool('attw', tarball, '--no-definitely-typed')).stdout).toContain('No problems found');
  });
});

it.for([
  ['dist/plugin.js', '@typescript-eslint/utils'],
  ['dist/cli/main.js', '@typescript-eslint/scope-manager'],
])('%s carries the licence of each package that it includes', async ([file, example]) => {
  const { stdout } = await run('tar', ['-xzOf', tarballs.plugin, `package/${file}`], { cwd: folder });
  const included = new Set(stdout.match(/(?<=^\/\/ .*node_modules\/)(?!.*node_modules)(?:@[^/]+\/)?[^/]+/gm));
  expect(new Set(stdout.match(/(?<=^\/\*! This file includes parts of )\S+/gm))).toEqual(included);
  expect(stdout).toContain(readFileSync(join(repository, 'node_modules', example, 'LICENSE'), 'utf8'));
});

it("the root repeats the packages' dependencies, which an install from a git URL needs", () => {
  const manifests: { name: string; dependencies?: object }[] = [runtime, plugin];
  expect(root.dependencies).toEqual({
    [runtime.name]: 'file:packages/runtime',
    [plugin.name]: 'file:packages/eslint-plugin',
    ...Object.assign({}, ...manifests.map(({ dependencies }) => dependencies)),
  });
});
