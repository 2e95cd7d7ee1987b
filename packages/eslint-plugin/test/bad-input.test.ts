import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { beforeEach, describe, expect, test } from 'vitest';
import { plugin } from '../src/plugin';
import { MAX_FILE_BYTES, MAX_FILES_PER_CHAIN, MAX_NESTING } from '../src/project/limits';
import { createProject, reportsFor, repository } from './support/project';
import { BASE, CACHED, IMPORT, SUB, subclassOf, UNCACHED } from './support/sources';
import { captureWarnings } from './support/warnings';

const withBase = (content, name = 'base.ts') =>
  createProject({ [name]: content, 'sub.ts': SUB }).reports('sub.ts');
const range = (length) => Array.from({ length }, (_, index) => index);

let warnings;
beforeEach(() => {
  warnings = captureWarnings();
});

describe('a base file as people save it', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['a byte-order mark', `\uFEFF${BASE}`],
    ['UTF-16', utf16(`\uFEFF${BASE}`)],
    ['UTF-16 without a mark', utf16(BASE)],
    ['big-endian UTF-16', utf16(`\uFEFF${BASE}`).swap16()],
    ['CRLF', BASE.replaceAll('\n', '\r\n')],
    ['CR', `// note\r${BASE.replaceAll('\n', '\r')}`],
    ['a legacy code page in a comment', Buffer.from(`// Größe\n${BASE}`, 'latin1')],
    ['a shebang', `#!/usr/bin/env node\n${BASE}`],
    ['a shebang after a byte-order mark', `\uFEFF#!/usr/bin/env node\n${BASE}`],
    ["DOS's end-of-file mark", `${BASE}\u001A`],
    ['a redeclared name', `${BASE}let a; let a;`],
  ])('%s', (_name, content) => {
    expect(withBase(content)).toEqual(UNCACHED);
  });

  test('JSX in .js', () => {
    expect(withBase(`${BASE}export const view = <p title='"'>it's {1} <b>(bold</b></p>;`, 'base.js')).toEqual(
      UNCACHED,
    );
  });

  test('sloppy CommonJS', () => {
    const base = `${BASE.replace(IMPORT, "var { methodCache } = require('method-cache');").replace('export', '')}
      exports.Base = Base; with (Math) var await = 010; return;`;
    expect(withBase(base, 'base.js')).toEqual(UNCACHED);
  });

  test.each(['my shapes/größe (1)', '图形/a#b', '100%/a'])('non-ASCII names, in a path like %s', (path) => {
    const project = createProject({
      [`${path}.ts`]: `// 😀😀\n${IMPORT}export class Größe { @methodCache({ key: (ü) => ü }) 面积(ü) {} }`,
      'my app/sub.ts': `import { Größe } from '../${path}';\nclass Süb extends Größe { 面积(ü) {} }`,
    });
    const [{ message, suggestions }] = project.lint('my app/sub.ts');
    expect(message).toContain(`Größe (${path}.ts) caches '面积'`);
    expect(suggestions[0].fix.text).toContain('@methodCache({ key: (ü) => ü })');
  });
});

describe('survived', () => {
  test.each([
    ['a syntax error', `${BASE}class {`],
    ['Flow', `${BASE}opaque type A = {| a: ?1 |};`],
    ['an empty file', ''],
    ['binary data', Buffer.from(range(999).map((index) => (index * 37) % 256))],
    ['a class that extends itself', 'export class Base extends Base {}'],
    [
      'a class that imports itself',
      "import { Base as Same } from './base'; export class Base extends Same {}",
    ],
    ['a name that exports itself', "export { Base } from './base';"],
    ['a circle of aliases', 'const a = b, b = a; export const Base = a;'],
    ['a mixin that never ends', 'const M = () => class extends M() {}; export const Base = M();'],
    [
      '5,000 aliases',
      `const a0 = class {};${range(5000)
        .map((index) => `const a${index + 1} = a${index};`)
        .join('')} export const Base = a5000;`,
    ],
    ['an import with a NUL in it', "export { Base } from './a\\0b'; export * from ''; export * from 'a\\0';"],
    ['JSON', "export { default as Base } from './package.json';"],
  ])('a base file with %s', (_name, content) => {
    expect(withBase(content)).toEqual([]);
  });

  test('a folder or a symlink loop in place of the file', () => {
    const project = createProject({ 'sub.ts': SUB });
    mkdirSync(project.path('base.js'));
    symlinkSync('loop', project.path('base.ts'));
    symlinkSync('base.ts', project.path('loop'));
    expect(project.reports('sub.ts')).toEqual([]);
  });

  test.each([
    { 'tsconfig.json': '{ "compilerOptions": ' },
    { 'tsconfig.json': { extends: './missing.json' } },
    { 'tsconfig.json': { extends: './tsconfig.json' } },
    { 'tsconfig.json': { references: [{ path: './missing' }] } },
  ])('a broken configuration, which relative imports do not need: %j', (files) => {
    expect(createProject({ ...files, 'base.ts': BASE, 'sub.ts': SUB }).reports('sub.ts')).toEqual(UNCACHED);
  });

  test.each([
    { 'pnpm-workspace.yaml': 'packages: [' },
    { 'pnpm-workspace.yaml': '['.repeat(20_000) },
    { 'pnpm-workspace.yaml': '' },
    { 'pnpm-workspace.yaml': 'packages: !unknown { a: 1 }' },
    { 'package.json': { workspaces: 'packages/*' } },
    { 'package.json': { workspaces: [1, null, '', '[', '{a,', 'a\0', 'x'.repeat(70_000)] } },
    { 'package.json': { workspaces: ['*'] }, 'shapes/package.json': '{' },
    {
      'package.json': { workspaces: ['*'] },
      'shapes/package.json': { name: 'shapes', exports: { '.': [1, {}] } },
    },
    {
      'package.json': { workspaces: ['*'] },
      'shapes/package.json': { name: 'shapes', exports: null, main: 'a\0' },
    },
    {
      'package.json': { name: 'shapes', exports: './a.js' },
      'tsconfig.json': { compilerOptions: { outDir: 1 } },
    },
    {
      'package.json': { name: 'shapes', exports: './a.js' },
      'tsconfig.json': { extends: './tsconfig.json' },
    },
  ])('a broken declaration of workspaces, %#', (files) => {
    const text = SUB.replace('./base.js', 'shapes');
    expect(createProject(files).reports('sub.ts', { text })).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test.each(['{ "name": ', 'null', '{ "name": 1, "exports": 2, "imports": [] }'])(
    'a package.json with %s',
    (manifest) => {
      const project = createProject({
        'package.json': manifest,
        'node_modules/shapes/package.json': manifest,
      });
      for (const specifier of ['shapes', '#shapes']) {
        expect(project.reports('sub.ts', { text: SUB.replace('./base.js', specifier) })).toEqual([]);
      }
    },
  );

  test('a circle of classes', () => {
    const files = {
      'base.ts': `import { Sub } from './sub'; ${IMPORT}export class Base extends Sub ${CACHED}`,
      'sub.ts': `${SUB}export { Sub };`,
    };
    expect(createProject(files).reports('sub.ts')).toEqual(UNCACHED);
    expect(reportsFor(subclassOf('Sub'))).toEqual([]);
  });

  test('circles and diamonds of export *', () => {
    const levels = range(40).flatMap((level) =>
      ['a', 'b'].map((side) => [
        `${side}${level}.ts`,
        `export * from './base'; export * from './a${level + 1}'; export * from './b${level + 1}';`,
      ]),
    );
    const project = createProject({
      ...Object.fromEntries(levels),
      'base.ts': "export * from './a0'; export * from './b0';",
      'sub.ts': SUB,
    });
    expect(project.reports('sub.ts')).toEqual([]);
    expect(project.write({ 'b40.ts': BASE }).reports('sub.ts')).toEqual(UNCACHED);
  });

  test('a chain of files is followed up to the limit', () => {
    const files = range(MAX_FILES_PER_CHAIN).map((index) => [
      `c${index + 1}.ts`,
      `import { Base as B } from './c${index}'; export class Base extends B {}`,
    ]);
    const project = createProject({ ...Object.fromEntries(files), 'c0.ts': BASE });
    const below = (index) => project.reports('sub.ts', { text: SUB.replace('base.js', `c${index}`) });
    expect(below(MAX_FILES_PER_CHAIN - 2)).toEqual(UNCACHED);
    expect(below(MAX_FILES_PER_CHAIN - 1)).toEqual([]);
  });

  test('standard input and virtual file names', async () => {
    const base = "export class Base { get area() { Object.defineProperty(this, 'area', { value: 1 }); } }";
    const { root } = createProject({ 'base.js': base });
    const processor = {
      preprocess: (text) => [{ text, filename: 'block.js' }],
      postprocess: (lists) => lists.flat(),
    };
    const eslint = new ESLint({
      cwd: root,
      overrideConfigFile: true,
      overrideConfig: [{ files: ['*.md'], processor }, plugin.configs.recommended],
    });
    for (const filePath of [undefined, 'unsaved.js', 'README.md']) {
      const [{ messages }] = await eslint.lintText(SUB, { filePath });
      expect(
        messages.map(({ messageId }) => messageId),
        filePath,
      ).toEqual(['skipped']);
    }
  });
});

describe('deep nesting', () => {
  const NESTINGS = {
    parentheses: ['(', '1', ')'],
    'parentheses after a string': ['(")"+', '1', ')'],
    'parentheses after a regular expression': ['(/[)/]/+', '1', ')'],
    arrays: ['[', '', ']'],
    blocks: ['{', '', '}'],
    functions: ['function f(){', '', '}'],
    templates: ['`${', '1', '}`'],
    arrows: ['a=>', 'a', ''],
    'arrows on their own lines': ['a=>\n', 'a', ''],
    assignments: ['a=', '1', ''],
    conditionals: ['a?b:', 'c', ''],
    'else if': ['if(a){b}\nelse ', ';', ''],
    'else if without braces': ['if(a)b;else ', ';', ''],
    'if on its own line': ['if(a)\n', ';', ''],
    labels: ['a:', ';', ''],
    new: ['new ', 'A', ''],
    powers: ['2**', '2', ''],
    negations: ['!', '1', ''],
    sums: ['1+', '1', ''],
    calls: ['', 'f', '()'],
    properties: ['a.', 'a', ''],
    'type arguments': ['A<B,', 'C', '>', 'let a:'],
    'class heritage': ['class extends ', 'A', '{}', 'a='],
    JSX: ['<a>;,', '', '</a>', '', 'base.tsx'],
  };
  const nested = ([open, inner, close, before = '', name = 'base.ts'], depth) =>
    withBase(`${BASE}${before}${open.repeat(depth)}${inner}${close.repeat(depth)}`, name);

  // Past the limit the native parser would end the process, and with it this test.
  test.each(Object.entries(NESTINGS))('%s', (_name, nesting) => {
    expect(nested(nesting, MAX_NESTING / 4)).toEqual(UNCACHED);
    expect(warnings).toEqual([]);
    expect(nested(nesting, 200_000)).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/base\.tsx? was not read: it nests deeper than 1000 levels/),
    ]);
  });

  test('behind a division that looks like a regular expression', () => {
    expect(withBase(`${BASE}i-- / 2; ${'['.repeat(50_000)}] / 3`)).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('it nests deeper')]);
  });

  test('in a function that is parsed later', () => {
    const hidden = `x = {} / 2; ${'('.repeat(50_000)} / 3;`;
    const base = `function mixin(B) { ${hidden} return B; } ${BASE.replace('class Base', 'class Base extends mixin(Object)')}`;
    expect(withBase(base)).toEqual(UNCACHED);
  });

  test.each([
    ['statements without semicolons', 'a = b ? c : d\n'],
    ['ifs without semicolons', 'if (a) b()\n'],
    ['blocks', 'if (a) { b } else { c } '],
    ['comparisons', 'a < b; '],
    [
      'flags',
      `enum Flags { ${range(3000)
        .map((index) => `F${index} = 1 << ${index},`)
        .join('')} }`,
      1,
    ],
    ['cases', `switch (a) { ${'case 1: '.repeat(3000)} }`, 1],
    ['elements', 'a = <p>1 <br/></p>\n'],
    ['members', 'class A { @a b: C<D> = 1\n e?: 2 }'],
    ['generic arrows', 'f(<T,>(a: T) => a); g = <T extends A>(a: T) => a;'],
  ])('is not seen in 3,000 %s', (_name, piece, count = 3000) => {
    expect(withBase(`${BASE}${piece.repeat(count)}0`, 'base.tsx')).toEqual(UNCACHED);
  });
});

test('a file is read up to the limit on size', () => {
  const padded = (size) => `${BASE}//`.padEnd(size, 'x');
  expect(withBase(padded(MAX_FILE_BYTES))).toEqual(UNCACHED);
  expect(withBase(padded(MAX_FILE_BYTES + 1))).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('base.ts was not read: it is larger than 16 MiB')]);
});

test('what is read is not run, and does not touch the globals', () => {
  const project = createProject();
  const effects = `require('node:fs').writeFileSync(${JSON.stringify(project.path('ran'))}, '');
    globalThis.wasRun = Object.prototype.wasRun = Map.prototype.get = true;`;
  project.write({
    'base.ts': `${effects} function cache() { ${effects} } function mixin(B) { ${effects} return B; }
      ${IMPORT}export class Base extends mixin(Object) { @cache @methodCache get area() { return 1; } }`,
    'sub.ts': SUB,
  });
  expect(project.reports('sub.ts')).toEqual(UNCACHED);
  expect([existsSync(project.path('ran')), 'wasRun' in globalThis, new Map([[1, 2]]).get(1)]).toEqual([
    false,
    false,
    2,
  ]);
});

test('NODE_DEBUG=method-cache says why each base class was not followed', () => {
  const project = createProject({
    'eslint.config.cjs': "module.exports = [require('eslint-plugin-method-cache').configs.recommended];",
    'broken.ts': 'class {',
    'flow.js': 'opaque type A = {| a: ?1 |};',
    'empty.ts': 'export {};',
    'sub.js':
      ['missing', 'broken', 'flow', 'empty']
        .map(
          (name) => `import { B as ${name} } from './${name}'; class From_${name} extends ${name} { x() {} }`,
        )
        .join('\n') +
      "\nimport { decorate } from 'method-cache'; decorate(From_empty.prototype, 'x', missing); class Last extends From_empty { x() {} }",
  });
  const lint = (env) =>
    spawnSync(process.execPath, [join(repository, 'node_modules/eslint/bin/eslint.js'), 'sub.js'], {
      cwd: project.root,
      env,
      encoding: 'utf8',
    });
  expect(lint({}).stderr).toBe('');
  const { status, stderr } = lint({ NODE_DEBUG: 'method-cache' });
  expect(status).toBe(0);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/sub\.js: the decorator @missing was not found/),
    expect.stringMatching(
      /sub\.js: the base class of From_missing was not followed, because '\.\/missing' was not resolved/,
    ),
    expect.stringMatching(/From_broken .*broken\.ts was not read: it has a syntax error/),
    expect.stringMatching(/From_flow .*flow\.js was not read: it has a syntax error/),
    expect.stringMatching(/From_empty .*empty\.ts does not export B/),
  ]);
});
