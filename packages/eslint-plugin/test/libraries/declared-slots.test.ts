/** Where the `from` of a setting is looked for, through the real command line. */
import { describe, expect, test } from 'vitest';
import { configFile, eslint } from '../support/command-line';
import { createProject } from '../support/project';
import { subclassOf } from '../support/sources';

const UNREADABLE = "import { wrap } from 'missing';\nexport const lazy = wrap();";

const using = (specifier) => `import { lazy } from '${specifier}';
  class Base { get area() { return lazy(this, 'area', 1); } }
  ${subclassOf('Base')}`;

function declaring(...origins) {
  const caches = origins.map((origin) => ({ export: 'lazy', storage: 'replaces-member', ...origin }));
  return configFile({ settings: { 'method-cache': { caches } } });
}

describe('a relative path', () => {
  test.each(['./lib/lazy.js', 'lib/lazy'])('%s is found when ESLint starts in a sub-folder', (from) => {
    const project = createProject({
      ...declaring({ from }),
      'lib/lazy.js': UNREADABLE,
      'src/deep/a.js': using('../../lib/lazy.js'),
    });
    expect(eslint(project, ['.'], { cwd: project.path('src') })).toEqual({
      status: 1,
      reports: ['src/deep/a.js skipped'],
      warnings: [],
    });
  });

  test('is taken from the working directory first', () => {
    const project = createProject({
      ...declaring({ from: './lazy.js' }),
      'lazy.js': UNREADABLE,
      'src/lazy.js': UNREADABLE,
      'src/far.js': using('../lazy.js'),
      'src/near.js': using('./lazy.js'),
    });
    expect(eslint(project, ['src']).reports).toEqual(['src/far.js skipped']);
  });

  test('may exist in only one workspace', () => {
    const project = createProject({
      ...declaring({ from: './src/lazy.js' }),
      'package.json': { workspaces: ['packages/*'] },
      'packages/a/package.json': { name: 'a' },
      'packages/a/src/a.js': using('missing'),
      'packages/b/package.json': { name: 'b' },
      'packages/b/src/lazy.js': UNREADABLE,
      'packages/b/src/b.js': using('./lazy.js'),
    });
    expect(eslint(project, ['packages'])).toEqual({
      status: 1,
      reports: ['packages/b/src/b.js skipped'],
      warnings: [],
    });
  });
});

test('a package is found from the linted file, and so through a re-export', () => {
  const project = createProject({
    ...declaring({ from: 'caches' }),
    'app/node_modules/caches/index.js': UNREADABLE,
    'app/node_modules/caches/lazy.js': "export * from './index.js';",
    'app/a.js': using('caches/lazy.js'),
  });
  expect(eslint(project, ['app'])).toEqual({ status: 1, reports: ['app/a.js skipped'], warnings: [] });
});

test('each setting that matches nothing gives one warning', () => {
  const project = createProject({
    ...declaring(
      { from: './lazy.js' },
      { from: './lasy.js' },
      { from: 'lodahs' },
      { from: './lazy.js', export: 'lasy' },
      { from: './broken.js' },
      // Its exports are made at run time, but an import of it is recognised all the same.
      { from: 'lodash', export: 'memoize' },
    ),
    'lazy.js': UNREADABLE,
    'broken.js': 'class {',
    'src/a.js': using('../lazy.js'),
    'src/b.js': using('../lazy.js'),
  });
  const { reports, warnings } = eslint(project, ['src']);
  expect(reports).toEqual(['src/a.js skipped', 'src/b.js skipped']);
  expect(warnings).toEqual([
    expect.stringMatching(
      /^eslint-plugin-method-cache: 'lazy' from '.\/lasy.js' in the settings was not found, because there is no such file or package. .*src.[ab]\.js/,
    ),
    expect.stringMatching(/'lazy' from 'lodahs' .* no such file or package/),
    expect.stringMatching(/'lasy' from '.\/lazy.js' .*lazy\.js has no such export/),
    expect.stringMatching(/'lazy' from '.\/broken.js' .*broken\.js was not read: it has a syntax error/),
  ]);
});
