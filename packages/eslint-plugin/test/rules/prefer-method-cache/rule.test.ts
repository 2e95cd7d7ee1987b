import { rmSync } from 'node:fs';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { plugin } from '../../../src/plugin';
import { run } from '../../support/run';
import { typeErrors } from '../../support/type-errors';
import { moved, outcomes, projectFor, reportsIn } from './support';

const MEMOIZE = "import { Memoize } from 'typescript-memoize';";
const LAZY = "import { LazyGetter } from 'lazy-get-decorator-2';";
const OURS = "import { methodCache } from 'method-cache';";
const TABLE = 'export class Table { @Memoize() get rows() { return [1]; } }';
const BY_HAND = 'export class Table { #rows; get rows() { return (this.#rows ??= [1]); } }';

const outcomesOf = (text, files, options) =>
  outcomes(projectFor('legacy', { 'main.ts': text, ...files }), 'main.ts', options);
const movedText = (text, name = 'main.ts') => moved(projectFor('legacy', { [name]: text }), name);

describe('a library is left alone', () => {
  const LODASH = "import { Bind, Memoize, MemoizeAll } from 'lodash-decorators';";
  const OF_MEMOIZE = "import { memoizeClear, memoizeDecorator } from 'memoize-10';";
  it.for([
    ['with tags', MEMOIZE, "@Memoize({ tags: ['a'] }) get rows() { return []; }"],
    ['on a generator', MEMOIZE, '@Memoize() *rows() { yield 1; }'],
    [
      'with a lifetime that is not known',
      MEMOIZE,
      '@Memoize({ expiring: settings.ttl }) get rows() { return []; }',
    ],
    [
      'with options from elsewhere',
      `${MEMOIZE} const brief = { expiring: 5 };`,
      '@Memoize(brief) rows() { return []; }',
    ],
    ['with a key that never hits', MEMOIZE, '@Memoize((a, b) => [a, b]) cell(a, b) { return []; }'],
    [
      'with a key of more parameters than the member',
      MEMOIZE,
      '@Memoize((id) => id) get rows() { return []; }',
    ],
    [
      'beside a reactive decorator',
      `${MEMOIZE} import { computed } from 'mobx-6';`,
      '@computed @Memoize() get rows() { return []; }',
    ],
    ['beside a decorator that was not found', MEMOIZE, '@unknown @Memoize() get rows() { return []; }'],
    ['beside a decorator that binds', LODASH, '@Bind() @Memoize() row(id) { return [id]; }'],
    ['if instances share the cache', LODASH, '@MemoizeAll() row(id) { return [id]; }'],
    ['with a store of its own', LODASH, '@Memoize({ cache: new Map() }) row(id) { return [id]; }'],
    ['if it does not cache that kind of member', LODASH, '@Memoize() get rows() { return []; }'],
    [
      'if .cache is used',
      LODASH,
      '@Memoize() row(id) { return [id]; } reset() { (this.row as any).cache.clear(); }',
    ],
    [
      'if memoizeClear is used',
      OF_MEMOIZE,
      '@memoizeDecorator() row(id) { return [id]; } reset() { memoizeClear(this.row); }',
    ],
    ['if the value goes on the prototype', LAZY, '@LazyGetter(true) get rows() { return []; }'],
    ['if results are filtered', LAZY, '@LazyGetter(false, false, Boolean) get rows() { return []; }'],
    [
      'if delete resets it',
      LAZY,
      '@LazyGetter() get rows() { return []; } reset() { delete (this as any).rows; }',
    ],
    ['if it is ours', OURS, '@methodCache get rows() { return []; }'],
  ])('%s', ([, header, members]) => {
    expect(outcomesOf(`${header} class Table { ${members} }`)).toEqual([]);
  });

  it('if another file uses .cache', () => {
    const text = `${LODASH} export class Table { @Memoize() row(id) { return [id]; } }`;
    expect(outcomesOf(text, { 'other.js': 'export const use = (table) => table.row(1);' })).toEqual([
      'row: fix',
    ]);
    expect(
      outcomesOf(text, { 'other.js': 'export const reset = (table) => table.row.cache.clear();' }),
    ).toEqual([]);
  });
});

it.for([
  ['rows(...ids) { return ids; }', 'every argument now counts'],
  ['rows() { return [arguments[1]]; }', 'every argument now counts'],
  ['rows(id) { return [id]; } all(ids) { return ids.map(this.rows, this); }', 'as a callback (main.ts)'],
  ['rows(id) { return [id]; } all(ids) { return ids.map(this.rows.bind(this)); }', 'as a callback (main.ts)'],
])('names what changes for %s', ([members, words]) => {
  expect(outcomesOf(`${MEMOIZE} class Table { @Memoize() ${members} }`)).toEqual([
    expect.stringContaining(words),
  ]);
});

it.for([
  'if (this.rows) run();',
  '!this.rows',
  "typeof this.rows === 'function'",
  'this.rows && this.rows(1)',
])('does not take %s for a callback', (code) => {
  expect(
    outcomesOf(`${MEMOIZE} class Table { @Memoize() rows(id) { return [id]; } use() { ${code} } }`),
  ).toEqual(['rows: fix']);
});

describe('a result that may be a promise', () => {
  const [YES, MAYBE, NO] = ['a rejected promise is no longer', 'if the result is a promise', 'fix'];
  it.for([
    ['() { return fetch(this.url); }', YES],
    ["() { return import('./api'); }", YES],
    ['() { return new Promise(() => {}); }', YES],
    ['() { return this.client.get().then(String); }', YES],
    ['() { return this.other; } get other() { return this.load(); } async load() {}', YES],
    ['() { return this.ready; } ready = Promise.resolve();', YES],
    ['() { const result = loadLater(); return this.isOn ? result : null; }', YES],
    ["() { return readFile('a'); }", YES],
    ['(): Pending { return loadLater(); }', YES],
    ['(): MaybePromise<Row> { return this.client.get(); }', YES],
    ['() { return this.client.get(); }', MAYBE],
    ['(): any { return this.repository.find(); }', MAYBE],
    ['() { return identity(this.client.get()); }', MAYBE],
    ['(): Row { return this.client.get(); }', NO],
    ['() { return this.client.get(); } get size() { return this.rows.length; }', NO],
    ['() { return this.all.filter(Boolean); }', NO],
    ["() { return join('a', 'b'); }", NO],
    ['() { return loadNow(); }', NO],
    ['() { let sum = 0; for (const it of this.all) sum += it; return sum; }', NO],
    ['() { return this.parent ? this.rows : /a/; }', NO],
  ])('get rows%s', ([members, words]) => {
    const text = `${MEMOIZE} import { readFile } from 'node:fs/promises'; import { join } from 'node:path';
      import { identity, loadLater, loadNow } from './api';
      class Table { @Memoize() get rows${members} }`;
    const api = `export async function loadLater() {}
      export const loadNow = () => [], identity = (value) => value;`;
    expect(outcomesOf(text, { 'api.ts': api })).toEqual([expect.stringMatching(`^rows: ${words}`)]);
  });
});

describe('options are carried over', () => {
  it.for([
    ['@Memoize(key)', '@methodCache({ key })'],
    [
      '@Memoize({ hashFunction(id) { return this.prefix + id; } })',
      '@methodCache({ key(id) { return this.prefix + id; } })',
    ],
    ['@Memoize({ expiring: 5 * MINUTE })', '@methodCache({ ttl: 5 * MINUTE })'],
    ['@Memoize({ expiring: 0 })', '@methodCache'],
    [
      '@memoizeDecorator({ cacheKey: args => args.join() })',
      '@methodCache({ key: (...args) => args.join() })',
    ],
    [
      '@memoizeDecorator({ cacheKey: ([id]: [string]) => id })',
      '@methodCache({ key: (...[id]: [string]) => id })',
    ],
    ['@memoizeDecorator({ maxAge: key })', '@methodCache({ ttl: (_, ...args) => key(...args) })'],
  ])('%s', ([before, after]) => {
    const text = `${MEMOIZE} import { memoizeDecorator } from 'memoize-10';
      const MINUTE = 60_000, key = (id: string) => id.length;
      class Table { prefix = ''; ${before} row(id: string) { return [id]; } }`;
    expect(movedText(text)).toContain(`prefix = ''; ${after} row(`);
  });
});

describe('imports', () => {
  const MOVED = TABLE.replace('Memoize()', 'methodCache');
  it.for([
    [
      'takes the place of the old one',
      `import 'a';\n${MEMOIZE}\nimport 'b';`,
      `import 'a';\n${OURS}\nimport 'b';`,
    ],
    [
      "has the file's style",
      'import { Memoize } from "typescript-memoize"',
      'import { methodCache } from "method-cache"',
    ],
    [
      'joins one that is there',
      `import { uncached } from 'method-cache';\n${MEMOIZE}`,
      "import { uncached, methodCache } from 'method-cache';",
    ],
    [
      'leaves other names',
      "import { Memoize, clear } from 'typescript-memoize';",
      `import { clear } from 'typescript-memoize';\n${OURS}`,
    ],
    [
      'leaves earlier names',
      "import { clear, Memoize } from 'typescript-memoize';",
      `import { clear } from 'typescript-memoize';\n${OURS}`,
    ],
    [
      'leaves a default import',
      "import all, { Memoize, } from 'typescript-memoize';",
      `import all from 'typescript-memoize';\n${OURS}`,
    ],
    [
      'leaves a name that is still used',
      `${MEMOIZE}\nexport { Memoize };`,
      `${MEMOIZE}\n${OURS}\nexport { Memoize };`,
    ],
  ])('ours %s', ([, before, after]) => {
    expect(movedText(`${before}\n${TABLE}`)).toBe(`${after}\n${MOVED}`);
  });

  it.for([
    ["import a from 'a';\nOURS\n\nimport b from './b';"],
    ["/** Tables. */\nOURS\nimport a from '../a';\nimport b from '~/b';\nimport c from '@/c';"],
    ["import './set-up';\nOURS\nimport b from './b';"],
    ["// Tables.\nOURS\n// @ts-expect-error\nimport b from './b';"],
    ["'use client';\n\nOURS\nimport b from './b';"],
  ])('ours goes with the packages: %j', ([head]) => {
    const text = `${head.replace('\nOURS', '')}\n${BY_HAND}`;
    expect(movedText(text).split('\nexport')[0]).toBe(head.replace('OURS', OURS));
  });

  it("does not take the place of an own file's import", () => {
    const table = BY_HAND.replace('#rows;', '#rows?: Rows;').replace('rows()', 'rows(): object');
    const text = `import a from './a';\nimport type { Rows } from './rows';\n${table}`;
    expect(movedText(text)).toContain(`${OURS}\nimport a from './a';\nexport class`);
  });

  it('replaces a namespace, and a require', () => {
    const table = 'class Table { @memo.Memoize() get rows() { return [1]; } }';
    const after = table.replace('memo.Memoize()', 'methodCache');
    expect(movedText(`import * as memo from 'typescript-memoize';\n${table}`)).toBe(`${OURS}\n${after}`);
    const project = projectFor('legacy', {
      'main.js': `const memo = require('typescript-memoize');\n${table} // @a b =`,
    });
    expect(moved(project, 'main.js')).toContain(`const { methodCache } = require('method-cache');\n${after}`);
  });

  it('avoids a name that a function has taken', () => {
    const text = BY_HAND.replace('get rows', 'reset(clearCache) { this.#rows = undefined; } get rows');
    expect(movedText(text)).toMatch(/clearCache as clearCache2[^]*clearCache2\(this, 'rows'\)/);
  });

  it('drops a type that only the field used', () => {
    const text = `import type { Row } from './row';\nclass Table { #rows?: Row[]; get rows(): object { return (this.#rows ??= []); } }`;
    expect(movedText(text)).toBe(`${OURS}\nclass Table { @methodCache get rows(): object { return []; } }`);
  });
});

describe('overrides', () => {
  const sub = (members) => `export class Sub extends Table { ${members} }`;
  const PLAIN = 'override get rows() { return [...super.rows, 2]; }';
  const LAZY_TABLE = `${LAZY} ${TABLE.replace('Memoize', 'LazyGetter')}`;
  const elsewhere = (header, members) => ({
    'sub.ts': `${header} import { Table } from './main'; ${sub(members)}`,
  });
  const NEEDS_EDIT = 'rows: the override in Sub (sub.ts) then needs @methodCache or @uncached';

  it('a plain one in the file is marked', () => {
    expect(movedText(`${MEMOIZE} ${TABLE} ${sub(PLAIN)}`)).toContain(sub(`@uncached ${PLAIN}`));
  });

  it('a base waits for an override whose results would change', () => {
    const text = `${MEMOIZE} ${TABLE} ${sub('@Memoize() override get rows() { return fetch(super.rows); }')}`;
    expect(outcomesOf(text)).toEqual(Array(2).fill('rows: a rejected promise is no longer kept'));
    expect(movedText(text).match(/@methodCache/g)).toHaveLength(2);
  });

  it('one that was skipped now runs', () => {
    expect(outcomesOf(`${LAZY_TABLE} ${sub(PLAIN)}`)).toEqual([
      'rows: the override in Sub is no longer skipped after it reads super',
    ]);
  });

  it.for([
    ['a plain one', elsewhere('', PLAIN), NEEDS_EDIT],
    ['a cached one', elsewhere(MEMOIZE, `@Memoize() ${PLAIN}`), NEEDS_EDIT],
    ['a field', elsewhere('', 'rows = [2];'), NEEDS_EDIT],
    [
      'one in a mixin',
      { 'sub.ts': 'export const mix = (Table) => class Sub extends Table { get rows() { return []; } };' },
      NEEDS_EDIT,
    ],
    ['one that has moved', elsewhere(OURS, `@methodCache ${PLAIN}`), 'rows: fix'],
    [
      'one that is marked',
      elsewhere("import { uncached } from 'method-cache';", `@uncached ${PLAIN}`),
      'rows: fix',
    ],
    ['a namesake', { 'sub.ts': `class Table {} ${sub('get rows() { return []; }')}` }, 'rows: fix'],
    [
      'a file that cannot be parsed',
      { 'sub.ts': 'class { rows' },
      expect.stringContaining('was not checked'),
    ],
  ])('in another file: %s', ([, files, outcome]) => {
    expect(outcomesOf(`${MEMOIZE} ${TABLE}`, files)).toEqual([outcome]);
  });

  it('one in another package of the repository is found', () => {
    const project = projectFor('legacy', {
      'package.json': { workspaces: ['packages/*'] },
      'packages/table/package.json': { name: '@acme/table', main: 'index.ts' },
      'packages/table/index.ts': `${MEMOIZE} ${TABLE}`,
      'packages/app/package.json': { name: 'app' },
      'packages/app/sub.ts': `import { Table } from '@acme/table'; ${sub(PLAIN)}`,
    });
    expect(outcomes(project, 'packages/table/index.ts')).toEqual([
      expect.stringContaining('packages/app/sub.ts'),
    ]);
  });

  it('one does not move before a base that replaces itself, which would then skip it', () => {
    const project = projectFor('legacy', {
      'main.ts': LAZY_TABLE,
      ...elsewhere(LAZY, `@LazyGetter() ${PLAIN}`),
    });
    expect(outcomes(project, 'sub.ts')).toEqual([]);
    project.write({ 'main.ts': moved(project, 'main.ts') });
    expect(outcomes(project, 'sub.ts')).toEqual(['rows: fix']);
  });

  it('a reset would clear the cache of an override too', () => {
    const table = BY_HAND.replace('get rows', 'reset() { this.#rows = null; } get rows');
    expect(outcomesOf(`${OURS} ${table} ${sub(`@methodCache ${PLAIN}`)}`)).toEqual([
      expect.stringContaining('a reset now clears'),
    ]);
  });
});

it('moves a project with --fix, and leaves nothing for the other rules or the guard', async () => {
  const getters = Array.from({ length: 15 }, (_, index) => index);
  const project = projectFor('legacy', {
    'wide.ts': `export class Wide {
      ${getters.map((index) => `#value${index}?: number[];`).join('\n')}
      ${getters.map((index) => `get value${index}() { return (this.#value${index} ??= [${index}]); }`).join('\n')}
    }`,
    'table.ts': `${MEMOIZE} ${TABLE}
      export class Live extends Table { override get rows() { return [...super.rows, 2]; } }`,
    'sorted.ts': `${MEMOIZE} import { Table } from './table';
      export class Sorted extends Table { @Memoize() override get rows() { return [0, ...super.rows]; } }`,
    'lazy.ts': `${LAZY} export class Page { @LazyGetter() get tags() { return ['a']; } }
      export class Post extends Page { @LazyGetter() override get tags() { return [...super.tags, 'b']; } }`,
    'main.ts': `import { Post } from './lazy'; import { Sorted } from './sorted'; import { Live } from './table'; import { Wide } from './wide';
      const [live, sorted, post, wide] = [new Live(), new Sorted(), new Post(), new Wide()];
      export const seen = [live.rows, sorted.rows, post.tags, post.tags, wide.value14, live.rows === live.rows, sorted.rows === sorted.rows];`,
  });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { seen } = run(project, 'main.ts', 'legacy');
  const overrideConfig = [
    { files: ['*.ts'], languageOptions: { parser: tseslint.parser } },
    plugin.configs.recommended,
    { rules: { 'method-cache/prefer-method-cache': 'error' } },
  ];
  const eslint = new ESLint({ cwd: project.root, fix: true, overrideConfigFile: true, overrideConfig });
  const fixAll = async () => {
    const results = await eslint.lintFiles('.');
    await ESLint.outputFixes(results);
    expect(run(project, 'main.ts', 'legacy').seen).toEqual(seen);
    expect(warn).not.toHaveBeenCalled();
    return results.flatMap(({ messages }) => messages.map(({ messageId }) => messageId));
  };

  // The base of Sorted has to wait until that has moved.
  expect(await fixAll()).toEqual(['changesResults']);
  expect(await fixAll()).toEqual([]);
  const names = ['wide.ts', 'table.ts', 'sorted.ts', 'lazy.ts', 'main.ts'];
  expect(names.map(project.read).join()).not.toMatch(/Memoize|LazyGetter|#value/);
  expect(typeErrors(names.map(project.path), 'legacy')).toEqual([]);
});

it.for([
  ['// eslint-disable-next-line method-cache/prefer-method-cache -- a reason\n', '', 1],
  ['/* eslint-disable */\n', '/* eslint-enable */', 1],
  ['', '// eslint-disable-line no-alert, other/prefer-method-cache', 1],
  ['// eslint-disable-next-line no-alert\n', '', 2],
])('the fix of a file heeds %s%s', ([before, after, count]) => {
  const text = `${MEMOIZE} class Table {
    ${before}@Memoize() get rows() { return [1]; } ${after === '/* eslint-enable */' ? `\n${after}` : after}
    @Memoize() get columns() { return [2]; }
  }`;
  expect(movedText(text).match(/@methodCache/g)).toHaveLength(count);
});

it('moves only from the sources that are named', () => {
  const text = `${MEMOIZE} ${BY_HAND.replace('get rows', '@Memoize() get columns() { return [2]; } get rows')}`;
  expect(outcomesOf(text)).toEqual(['columns: fix', 'rows: fix']);
  expect(outcomesOf(text, {}, { sources: ['hand-written', 'mapmoize'] })).toEqual(['rows: fix']);
  const project = projectFor('legacy', { 'main.ts': text });
  expect(moved(project, 'main.ts', { sources: ['typescript-memoize'] })).toContain('this.#rows ??=');
  expect(() => reportsIn(project, 'main.ts', { sources: ['lodash'] })).toThrow('allowed values');
});

it('edits nothing until method-cache is installed', () => {
  const project = projectFor('legacy', { 'main.ts': BY_HAND });
  rmSync(project.path('../node_modules'));
  const [{ messageId, fix, suggestions }] = reportsIn(project, 'main.ts');
  expect([messageId, fix, suggestions]).toEqual(['notInstalled', undefined, undefined]);
});
