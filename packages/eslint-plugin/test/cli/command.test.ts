import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import root from '../../../../package.json';
import { bin, name, version } from '../../package.json';
import { Progress } from '../../src/cli/output/progress';
import { MAX_FILE_BYTES, MAX_NESTING } from '../../src/project/limits';
import { commandResults, runCommand } from '../support/command';
import { createProject } from '../support/project';
import { captureWarnings } from '../support/warnings';

const BASE = 'export class Base { act = () => 1; }';
const HIDDEN = "import { Base } from './base.js';\nclass Sub extends Base {\n\tact() {}\n}\n";
const BUG = { 'base.js': BASE, 'sub.js': HIDDEN };
const INHERITED = 'class A { static get id() { return (this._id ??= this.name); } }\nclass B extends A {}';

const run = (files, ...rest) => runCommand(createProject(files).root, ...rest);
const lastLine = (text) => text.trimEnd().split('\n').at(-1);

describe('a report', () => {
  test('has its place, its message and a code frame', async () => {
    const project = createProject(BUG);
    const [{ message }] = project.lint('sub.js');
    expect(await runCommand(project.root)).toEqual({
      status: 1,
      stderr: '',
      stdout: [
        'sub.js:3:2  error  method-cache/no-unsafe-override',
        message,
        '  2 | class Sub extends Base {',
        '> 3 | \tact() {}',
        '    | \t^^^',
        '  4 | }',
        '',
        '2 files, 0 caches, 1 error, 0 warnings. Not checked: nothing.\n',
      ].join('\n'),
    });
  });

  test('is wrapped between words to the width of the terminal', async () => {
    const message = ({ stdout }) => stdout.split('\n  2 |')[0].split('\n').slice(1);
    const lines = message(await run(BUG, [], { env: { COLUMNS: '40' } }));
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(40);
    expect([lines.join(' ')]).toEqual(message(await run(BUG)));
  });

  test('on a long line shows the part around it, without control characters', async () => {
    const filler = `/*${'x'.repeat(500)}\u001b*/`;
    const { stdout } = await run({
      'a.ts': `${BASE} class Sub extends Base { ${filler} act() {} ${filler} }`,
    });
    const [code, marks] = stdout.split('\n').slice(2);
    expect(code).toMatch(/^> 1 \| …x{60,70}\uFFFD\*\/ act\(\) \{\} \/\*x{50,70}…$/);
    expect(marks.indexOf('^^^')).toBe(code.indexOf('act'));
  });

  test.each([
    [true, {}, true],
    [true, { NO_COLOR: '1' }, false],
    [true, { FORCE_COLOR: '0' }, false],
    [false, { FORCE_COLOR: '1' }, true],
  ])('is coloured or not: terminal %s, %j', async (isTTY, env, isColoured) => {
    const { stdout } = await run(BUG, [], { isTTY, env });
    expect(stdout.includes('\u001b[')).toBe(isColoured);
    expect(stripVTControlCharacters(stdout)).toBe((await run(BUG)).stdout);
  });
});

test('a warning fails the run only under --strict', async () => {
  const [plain, strict] = [await run({ 'a.js': INHERITED }), await run({ 'a.js': INHERITED }, ['--strict'])];
  expect([plain.status, lastLine(plain.stdout)]).toEqual([
    0,
    '1 file, 1 cache, 0 errors, 1 warning. Not checked: nothing.',
  ]);
  expect([strict.status, lastLine(strict.stdout)]).toEqual([
    1,
    '1 file, 1 cache, 1 error, 0 warnings. Not checked: nothing.',
  ]);
});

test('comments about the rules of other plugins are ignored', async () => {
  const code = '/* eslint react/jsx-key: error, oops: [ */\n// eslint-disable-next-line vue/none\nf();';
  expect(await run({ 'a.js': code })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^1 file, /),
  });
});

test.each([
  [['missing'], "There is no file or folder 'missing'."],
  [['src/**/*.ts'], 'Patterns are not expanded'],
  [['{src,test}'], 'Patterns are not expanded'],
  [[''], 'A path is empty.'],
  [['sub.js/a.js'], "There is no file or folder 'sub.js/a.js'."],
  [['notes/a.md'], "'notes/a.md' is not a source file"],
  [['notes'], "There is no source file in 'notes'."],
  [['--fix'], 'Unknown option --fix. The options are --strict, --list, --format'],
  [['--format', 'xml'], "--format takes text or json, not 'xml'."],
  [['--format'], '--format takes text or json.'],
  [['--strict=no'], '--strict takes no value.'],
])('%j cannot run', async (args, text) => {
  const { status, stdout, stderr } = await run({ ...BUG, 'notes/a.md': '' }, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^eslint-plugin-method-cache: .*\n$/);
  expect(stderr).toContain(text);
});

test("the root declares the command too, since an install from a git URL links only the root's", () => {
  expect(root.bin).toEqual({ [name]: `packages/eslint-plugin/${bin[name]}` });
});

test('--help and --version', async () => {
  expect(await run({}, ['-h'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--strict') });
  expect(await run({}, ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

describe('a file that cannot be checked', () => {
  test.each([
    ['a syntax error', 'a.js', '\nconst = 1;', 'a.js:2:7  not checked\nParsing error: '],
    ['one in a component', 'a.vue', '<p />\n<script>const = 1;</script>', 'a.vue:2:15  not checked'],
    ['Flow', 'a.js', 'opaque type A = {| a: ?1 |};', 'Parsing error: '],
    ['nesting', 'a.js', '['.repeat(MAX_NESTING + 1), 'The file was not read: it nests deeper than'],
    ['size', 'a.ts', ' '.repeat(MAX_FILE_BYTES + 1), 'The file was not read: it is larger than 16 MiB'],
  ])('is named, and the run goes on: %s', async (_name, file, text, shown) => {
    const { status, stdout } = await run({ [file]: text, ...BUG });
    expect(stdout).toContain(shown);
    expect([status, lastLine(stdout)]).toEqual([
      1,
      '2 files, 0 caches, 1 error, 0 warnings. Not checked: 1 file.',
    ]);
  });

  test('fails the run only if there is no other', async () => {
    expect((await run({ 'a.js': '{', 'b.js': '' })).status).toBe(0);
    expect(await run({ 'a.js': '{' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No file could be'),
    });
  });

  test("has a fatal message in JSON, as in ESLint's", async () => {
    const [result] = await commandResults(createProject({ 'a.js': 'const = 1;', 'b.js': '' }).root);
    expect(result).toMatchObject({
      fatalErrorCount: 1,
      messages: [{ ruleId: null, fatal: true, line: 1, column: 7 }],
    });
  });

  test('because of a file that it imports is counted too', async () => {
    const warnings = captureWarnings();
    const { stdout } = await run({ 'base.js': '['.repeat(MAX_NESTING + 2), 'sub.js': HIDDEN }, ['sub.js']);
    expect(warnings).toEqual([expect.stringContaining('base.js was not read')]);
    expect(stdout).toContain('Not checked: 1 file, 1 base class');
  });
});

describe('components', () => {
  const places = async (files) =>
    (await commandResults(createProject({ 'base.js': BASE, ...files }).root)).flatMap(({ messages }) =>
      messages.map(({ line, column, messageId }) => `${line}:${column} ${messageId}`),
    );

  test.each([
    [
      'a.vue',
      `<template><p>é {{ a < b }}</p></template>\n<script setup lang="ts">${HIDDEN}let a: 1</script>`,
      '4:2',
    ],
    ['a.svelte', `<script module>${HIDDEN.replace('\n', '</script><script>\n')}</script><p>it's</p>`, '3:2'],
    ['a.svelte', `<script type="application/ld+json">{ "a": 1 }</script>\n<script>${HIDDEN}</script>`, '4:2'],
    ['a.gjs', `${HIDDEN}<template>it's</template>`, '3:2'],
  ])('%s is reported in place', async (name, text, place) => {
    expect(await places({ [name]: text })).toEqual([`${place} hidden`]);
  });

  test('a variable may be used by the markup', async () => {
    const script = `<script>const cache = new Map();
      function find(id) { if (cache.has(id)) return cache.get(id); return load(id); }</script>`;
    expect(await places({ 'a.svelte': script })).toEqual(['1:15 neverHits']);
    expect(await places({ 'a.svelte': `${script}<a onclick={() => cache.set(1, 2)}></a>` })).toEqual([]);
  });
});

describe('--list', () => {
  const FILES = {
    'page.ts': `import { EventEmitter } from 'node:events';
import memoize from 'lodash/memoize.js';
import { boundMethod } from 'autobind-decorator';
import { LazyGetter } from 'lazy-get-decorator';
import { Memoize } from 'lodash-decorators';
import { methodCache } from 'method-cache';
import { Missing, unknown } from 'not-installed';
export class Page extends Missing {
  get title() { return (this._title ??= load()); }
  words = memoize((text) => text.split(' '));
  @LazyGetter() get size() { return measure(); }
  @methodCache static find(a, b) { return [a, b]; }
  @Memoize() slug(text) { return text.trim(); }
  row(id) { return (this.rows[id] ??= load(id)); }
  @boundMethod plain() { return 1; }
  @unknown(1) one() {}
  @unknown(2) two() {}
  @methodCache({ keyParts() { return [this.items]; } }) get total() { return sum(this.items); }
}
export const trim = memoize((text) => text.trim());
class Failure extends Error {}
class Emitter extends EventEmitter {}
export const Mixin = (Base) => class extends Base {};`,
  };

  test('gives each cache in standard words, and then what could not be checked', async () => {
    expect((await run(FILES, ['--list'])).stdout).toMatchInlineSnapshot(`
      "page.ts:9:7  Page.title: lazy field 'this._title', no key, per instance
      page.ts:10:3  Page.words: memoizer memoize, keyed by the first argument, per instance
      page.ts:11:21  Page.size: decorator @LazyGetter, no key, per instance
      page.ts:12:23  Page.find: decorator @methodCache, keyed by all arguments, per class
      page.ts:13:14  Page.slug: decorator @Memoize, keyed by the first argument, per instance
      page.ts:14:3  Page.row: table 'this.rows', custom key, per instance
      page.ts:18:61  Page.total: decorator @methodCache, custom key, per instance
      page.ts:20:14  trim: memoizer, keyed by the first argument, per module

      page.ts: the decorator @unknown was not found
      page.ts: the base class of Page was not followed, because 'not-installed' was not resolved from page.ts: Cannot find module 'not-installed'

      1 file, 8 caches, 0 errors, 0 warnings. Not checked: 1 base class, 1 decorator.
      "
    `);
  });

  test('adds the caches to the results in JSON', async () => {
    const [{ caches }] = await commandResults(createProject(FILES).root, ['--list']);
    expect(caches[0]).toEqual({
      line: 9,
      column: 7,
      name: 'Page.title',
      madeBy: "lazy field 'this._title'",
      key: 'no key',
      scope: 'per instance',
    });
  });

  test('is pointed to by a run without it', async () => {
    expect((await run(FILES)).stdout).toMatch(
      /^1 file, 8 caches, .* 1 base class, 1 decorator \(see --list\)\.\n$/,
    );
  });
});

test('progress shows once a run has taken a while, ten times a second, and is wiped', () => {
  let [now, shown] = [0, ''];
  const progress = new Progress(
    (text) => (shown += text),
    9,
    () => now,
  );
  for (const [done, time] of [0, 400, 600, 650, 750].entries()) {
    now = time;
    progress.update(done);
  }
  progress.clear();
  progress.clear();
  expect(shown.split('\r\u001b[K')).toEqual(['', 'Checking file 3 of 9\r', 'Checking file 5 of 9\r', '']);
});

describe('the built command', () => {
  const main = join(__dirname, '../..', bin['eslint-plugin-method-cache']);
  const shell = (project, line) =>
    spawnSync('sh', ['-c', line, main], {
      cwd: project.root,
      encoding: 'utf8',
      env: { PATH: process.env.PATH },
    });

  test("runs neither a config nor the project's code", () => {
    const trap = "require('node:fs').writeFileSync('ran', '');";
    const project = createProject({
      ...BUG,
      'eslint.config.cjs': trap,
      '.eslintrc.cjs': trap,
      'base.js': BASE + trap,
    });
    expect(shell(project, '"$0"')).toMatchObject({ status: 1, stderr: '' });
    expect(existsSync(project.path('ran'))).toBe(false);
  });

  test('says nothing when its reader stops early', () => {
    expect(shell(createProject(BUG), '"$0" | true').stderr).toBe('');
  });

  test.runIf(process.platform === 'linux')('works without the address space for raw transfer', () => {
    expect(shell(createProject(BUG), 'ulimit -v 1900000; "$0"')).toMatchObject({ status: 1, stderr: '' });
  });
});
