/** A run that could not check something says so, through the real command line. */
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isNewCause, MAX_REMEMBERED_CAUSES } from '../src/notices';
import { MAX_FILE_BYTES, MAX_FILES_PER_CHAIN, MAX_NESTING } from '../src/project/limits';
import { configFile, eslint } from './support/command-line';
import { installed } from './support/installed';
import { createProject } from './support/project';
import { LAZY_BASE, SUB, subclassOf } from './support/sources';

const extending = (specifier) => `import { Base } from '${specifier}';\n${subclassOf('Base')}`;
const range = (length) => Array.from({ length }, (_, index) => index);

/** Shows that the run went on. */
const SOUND = { 'base.js': LAZY_BASE, 'src/z.js': extending('../base.js') };
const REPORTS = ['src/z.js skipped'];

describe('a limit that is hit gives one warning, however many files it affects', () => {
  const chain = range(MAX_FILES_PER_CHAIN + 5).map((index) => [
    `lib/c${index}.js`,
    `import { Base as B } from './c${index + 1}.js'; export class Base extends B {}`,
  ]);

  test.each([
    [
      'size',
      { 'lib/c0.js': `${LAZY_BASE}//`.padEnd(MAX_FILE_BYTES + 1, 'x') },
      'c0.js was not read: it is larger than 16 MiB',
    ],
    [
      'nesting',
      { 'lib/c0.js': '['.repeat(MAX_NESTING + 1) },
      'c0.js was not read: it nests deeper than 1000 levels',
    ],
    [
      'files in a chain',
      Object.fromEntries(chain),
      '.js: the base class of Base was not followed, because the chain crosses more than 256 files',
    ],
    [
      'classes in a chain',
      { 'lib/c0.js': 'const M = () => class Endless extends M() {}; export const Base = M();' },
      'c0.js: the base class of Endless was not followed, because the chain has more than 10000 classes',
    ],
    [
      'steps',
      {
        'lib/c0.js': `const twice = (f) => (B) => f(f(B));
          export const Base = ${'twice('.repeat(20)}(B) => B${')'.repeat(20)}(class {});`,
      },
      '.js: the base class of Sub was not followed, because it takes more than 20000 steps',
    ],
    [
      'depth',
      {
        'lib/c0.js': `const a0 = class {}; ${range(999)
          .map((index) => `const a${index + 1} = a${index};`)
          .join('')} export const Base = a999;`,
      },
      '.js: the base class of Sub was not followed, because working it out nests deeper than 400 levels',
    ],
  ])('%s', (_name, library, text) => {
    const subclass = extending('../lib/c0.js');
    const project = createProject({
      ...configFile(),
      ...SOUND,
      ...library,
      'src/a.js': subclass,
      'src/b.js': subclass,
    });
    const { reports, warnings } = eslint(project, ['src/a.js', 'src/b.js', 'src/z.js']);
    expect(reports).toEqual(REPORTS);
    expect(warnings).toEqual([expect.stringContaining(text)]);
    expect(warnings[0]).toContain(`eslint-plugin-method-cache: ${project.root}`);
  });

  test('also from the threads of --concurrency, and without failing the run', () => {
    const project = createProject({
      ...configFile(),
      'base.js': '['.repeat(MAX_NESTING + 1),
      'a.js': SUB,
      'b.js': '',
    });
    const { status, warnings } = eslint(project, ['--concurrency', '2', 'a.js', 'b.js']);
    expect(status).toBe(0);
    expect(warnings.filter((line) => line.includes('method-cache: '))).toEqual([
      expect.stringContaining('base.js was not read'),
    ]);
  });
});

test('what ordinary projects have gives no warning', () => {
  const project = createProject({
    ...configFile(),
    ...SOUND,
    'flow.js': 'opaque type A = {| a: ?1 |}; export class Base {}',
    'data.json': '[]'.padEnd(MAX_FILE_BYTES + 1),
    'src/a.js': extending('not-installed'),
    'src/b.js': extending('../flow.js'),
    'src/c.js': extending('../data.json'),
    'src/d.js': `import { decorate } from 'method-cache';
      class Base { get area() {} }
      decorate(Base.prototype, 'area', (get) => { for (;;); });
      ${subclassOf('Base')}`,
  });
  expect(eslint(project, ['src'])).toEqual({ status: 1, reports: REPORTS, warnings: [] });
});

/** A copy of the built plugin, in which the native part of one dependency does not load. */
function brokenPlugin(project, dependency) {
  const root = project.path('tools');
  for (const part of ['package.json', 'dist/index.js', 'dist/plugin.js'])
    cpSync(join(__dirname, '..', part), join(root, part));
  cpSync(installed(dependency), join(root, 'node_modules', dependency), { recursive: true });
  const { optionalDependencies } = JSON.parse(project.read(`tools/node_modules/${dependency}/package.json`));
  for (const binding of Object.keys(optionalDependencies))
    project.write({
      [`tools/node_modules/${binding}/index.js`]: "throw new Error('built for another platform');",
    });
  return root;
}

describe.each(['oxc-parser', 'oxc-resolver'])('without the native part of %s', (name) => {
  const MESSAGE = `eslint-plugin-method-cache cannot follow imports, because its dependency ${name} did not load: Cannot find native binding.`;

  test('the run fails with one message', () => {
    const project = createProject({ ...SOUND, 'src/a.js': SOUND['src/z.js'] });
    project.write(configFile({ plugin: brokenPlugin(project, name) }));
    const { status, reports, warnings } = eslint(project, ['src']);
    expect({ status, reports }).toEqual({ status: 2, reports: [] });
    expect(warnings.slice(2)).toEqual([
      MESSAGE,
      expect.stringContaining('install again, with optional dependencies'),
    ]);
  });

  test('an editor gets the error for every file, and again for the same one', () => {
    const project = createProject(SOUND);
    const { configs } = createRequire(__filename)(brokenPlugin(project, name));
    const linter = new Linter({ cwd: project.root });
    for (const file of ['a.js', 'b.js', 'a.js'])
      expect(() => linter.verify(SUB, [configs.recommended], project.path(file))).toThrow(MESSAGE);
  });
});

describe('a fault of the plugin', () => {
  // No input is known to cause one, so a built-in that the plugin calls on the text of a file is made to fail.
  const FAULT = `const { slice } = String.prototype;
    String.prototype.slice = function (...range) {
      if (this.startsWith('// faulty')) throw new TypeError('a fault in ' + this.length);
      return slice.apply(this, range);
    };`;

  test('gives one warning that names the file, and the run goes on', () => {
    const project = createProject({
      ...configFile(),
      ...SOUND,
      'fault.cjs': FAULT,
      'one.js': `// faulty\n${LAZY_BASE}`,
      'two.js': `// faulty too\n${LAZY_BASE}`,
      'src/a.js': extending('../one.js'),
      'src/b.js': extending('../two.js'),
    });
    const files = ['src/a.js', 'src/b.js', 'src/z.js'];
    const { reports, warnings } = eslint(project, files, { nodeArgs: ['--require', './fault.cjs'] });
    expect(reports).toEqual(REPORTS);
    expect(warnings).toEqual([
      expect.stringMatching(
        /^eslint-plugin-method-cache: .*[ab]\.js was not fully checked, because of a fault in the plugin: a fault in/,
      ),
    ]);
  });

  test('in the summary of an imported file is not taken for an unreadable file, and is not remembered', () => {
    const project = createProject({ 'base.js': LAZY_BASE, 'sub.js': SUB });
    const { parse } = JSON;
    // The parser hands its tree over as JSON. No summary expects a class without a body.
    const spy = vi
      .spyOn(JSON, 'parse')
      .mockImplementation((text) => parse(text.replace('"ClassBody","body"', '"ClassBody","lost"')));
    onTestFinished(() => spy.mockRestore());
    expect(() => project.reports('sub.js')).toThrow(TypeError);
    spy.mockRestore();
    expect(project.reports('sub.js')).toEqual(['skipped area']);
  });
});

test('NODE_DEBUG=method-cache lists each cache, with its place and its facts', () => {
  const project = createProject({
    ...configFile(),
    'page.js': `import memoize from 'lodash/memoize.js';
      export class Page {
        get title() { return (this._title ??= load()); }
        words = memoize((text) => text.split(' '));
        plain() { return 1; }
      }
      export const slug = memoize((text) => text.trim());`,
  });
  const { warnings, ...rest } = eslint(project, ['page.js'], { env: { NODE_DEBUG: 'method-cache' } });
  expect(rest).toEqual({ status: 0, reports: [] });
  expect(warnings.map((line) => line.slice(line.indexOf('page.js')))).toEqual([
    "page.js:3:13  Page.title: lazy field 'this._title', no key, per instance",
    'page.js:4:9  Page.words: memoizer memoize, keyed by the first argument, per instance',
    'page.js:7:20  slug: memoizer, keyed by the first argument, per module',
  ]);
});

test('only the latest causes are remembered', () => {
  const causes = range(MAX_REMEMBERED_CAUSES + 1).map((index) => `cause ${index}`);
  expect(causes.every((cause) => isNewCause(cause))).toBe(true);
  expect([causes[1], causes[0]].map((cause) => isNewCause(cause))).toEqual([false, true]);
});

test('NODE_DEBUG=method-cache names the exemption that dropped a report', () => {
  const project = createProject({
    ...configFile(),
    'shop.js': `const links = {};
      class Shop { constructor(owner) { this.owner = owner; } link(path) { return (links[path] ??= this.owner + path); } }
      export const shop = new Shop('Ada');`,
  });
  const { reports, warnings } = eslint(project, ['shop.js'], { env: { NODE_DEBUG: 'method-cache' } });
  expect(reports).toEqual([]);
  expect(warnings.join('\n')).toContain("no-shared-cache does not report 'link' (exemption: singleton)");
});
