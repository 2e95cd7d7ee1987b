import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const HELPERS = `import memoize from 'lodash/memoize';
  const draw = (rows) => ({ rows }); const drawn = memoize(draw);
  const byFunction = new WeakMap();
  function shared(compute) {
    if (!byFunction.has(compute)) byFunction.set(compute, new Map());
    const all = byFunction.get(compute);
    return (key) => all.get(key) ?? all.set(key, compute(key)).get(key);
  }
  const keyedBy = (keyOf) => (_target, _name, descriptor) => {
    const original = descriptor.value, all = new Map();
    descriptor.value = function (...args) {
      const key = keyOf(...args);
      if (!all.has(key)) all.set(key, original.apply(this, args));
      return all.get(key);
    };
  };`;

test.for([
  ['layout(rows) { return memoize(draw)(rows); }', true],
  ['layout(rows) { const once = memoize((count) => draw(count)); return once(rows); }', true],
  ['layout = (rows) => memoize(draw)(rows);', true],
  ['get layout() { return memoize(draw); }', true],
  ['@keyedBy((rows) => [rows]) layout(rows) { return draw(rows); }', true],
  ['@keyedBy((rows) => ({ rows })) layout(rows) { return draw(rows); }', true],
  ['@keyedBy((rows) => `${rows}`) layout(rows) { return draw(rows); }', false],
  ['layout(rows) { return drawn(rows); }', false],
  ['layout = memoize(draw);', false],
  ['get layout() { return (this.kept ??= memoize(draw)); }', false],
  ['layout(rows) { return shared(draw)(rows); }', false],
  [
    'layout(rows) { const fib = memoize((n) => (n < 2 ? n : fib(n - 1) + fib(n - 2))); return fib(rows); }',
    false,
  ],
  [
    'layout(rows) { const size = memoize((n) => n); let sum = 0; for (const n of [rows, rows]) sum += size(n); return sum; }',
    false,
  ],
  ['layout(rows) { const size = memoize((n) => n); return [rows, rows].map((n) => size(n)).join(); }', false],
])('%s', ([member, neverHits]) =>
  checkProgram(`${HELPERS}
    class Garden {
      ${member} ${neverHits ? '// REPORT neverHits' : ''}
    }
    const garden = new Garden();
    assert.equal(garden.layout(3), garden.layout(3));`),
);

const mark = (neverHits) => (neverHits ? '// REPORT neverHits' : '');

test.for([
  ['const drawerFor = (key) => memoize(draw, () => key);', true],
  ['function drawerFor(key) { const made = memoize(draw); return made; }', true],
  ['const memoizeUnder = (f) => (key) => memoize(f, () => key); const drawerFor = memoizeUnder(draw);', true],
  [
    `const memoizeAs = (f, key) => { const kept = new Map(); return (n) => kept.get(key) ?? kept.set(key, f(n)).get(key); };
    const drawerFor = (key) => memoizeAs(draw, key);`,
    true,
  ],
  ['const drawerFor = memoize((key) => memoize(draw, () => key));', false],
  ['const all = {}; const drawerFor = (key) => (all[key] ??= memoize(draw));', false],
  ['const drawerFor = (key) => shared(draw); // A memoizer with a store for each function.', false],
  [
    `const memoizeIn = (f, store) => (n) => store.get(n) ?? store.set(n, f(n)).get(n);
    const kept = new Map(); const drawerFor = (key) => memoizeIn(draw, kept);`,
    false,
  ],
])('a function that gives a memoizer: %s', ([factory, neverHits]) =>
  checkProgram(`${HELPERS}
    ${factory}
    function layout(key, rows) { return drawerFor(key)(rows); } ${mark(neverHits)}
    assert.equal(layout('a', 3), layout('a', 3));`),
);

describe('an argument that is a new object', () => {
  const check = (imports, memoizer, argument, neverHits) =>
    checkProgram(`${imports}
      const draw = ${memoizer}; ${mark(neverHits)}
      const layout = (rows) => draw(${argument});
      assert.equal(layout(3), layout(3));`);

  test.for([
    ["import memoize from 'lodash/memoize';", true],
    ["import { memoize } from 'lodash-es';", true],
    ["import memoize from 'lodash.memoize';", true],
    ["import { memoize } from 'es-toolkit';", true],
    ["import { memoize } from 'es-toolkit/compat';", true],
    ["import memoize from 'mem';", true],
    ["import memoize from 'memoize';", true],
    ["import memoize from 'memoize-one';", true],
    ["import memoize from 'fast-memoize';", false],
    ["import { memoize } from 'underscore';", false],
  ])('%s', ([imports, neverHits]) => check(imports, 'memoize((size) => [size])', '{ rows }', neverHits));

  test('to p-memoize', () =>
    checkProgram(`import memoize from 'p-memoize';
      const draw = memoize(async (size) => [size]); ${mark(true)}
      const layout = (rows) => draw({ rows });
      assert.equal(await layout(3), await layout(3));`));

  const LODASH = "import memoize from 'lodash/memoize';";
  test.for([
    ['memoize((size) => [size])', '[rows]', true],
    ['memoize((size) => [size])', 'rows', false],
    ['memoize((size) => [size], JSON.stringify)', '{ rows }', false],
  ])('%s with %s', ([memoizer, argument, neverHits]) => check(LODASH, memoizer, argument, neverHits));

  test.for([
    'export const draw = memoize(paint); const layout = (rows) => draw({ rows });',
    'const draw = memoize(paint); const layout = (rows) => draw({ rows }); export { draw };',
    'const draw = memoize(paint); const layout = (size) => (size ? draw(size) : draw({}));',
    'memoize.Cache = DeepMap; const draw = memoize(paint); const layout = (rows) => draw({ rows });',
  ])('may hit elsewhere: %s', (text) => {
    expect(reportsFor(`${LODASH} const paint = (size) => [size]; ${text}`)).toEqual([]);
  });
});

describe('a store that nothing fills', () => {
  test.for([
    ['', true],
    ['STORE.set(rows, drawn);', false],
    ['keep(STORE, rows, drawn);', false],
  ])('%s', async ([fill, neverHits]) => {
    const body = (store) =>
      `if (STORE.has(rows)) return STORE.get(rows); const drawn = [rows]; ${fill} return drawn;`.replaceAll(
        'STORE',
        store,
      );
    const check = (code) =>
      checkProgram(`const keep = (store, key, value) => store.set(key, value);
        ${code}
        assert.equal(garden.layout(3), garden.layout(3));`);
    await check(`const cache: Map<number, unknown> = new Map(); ${mark(neverHits)}
      const garden = { layout(rows) { ${body('cache')} } };`);
    await check(`function memoized() { const seen = new Map(); ${mark(neverHits)}
      return (rows) => { ${body('seen')} }; }
      const garden = { layout: memoized() };`);
    await check(`class Garden { #cache = new Map(); ${mark(neverHits)}
      layout(rows) { ${body('this.#cache')} } }
      const garden = new Garden();`);
  });

  test.for([
    'export const cache = new Map(); const find = (key) => cache.get(key);',
    'const overrides = new Map(); export const find = (key) => overrides.get(key) ?? key;',
    'export class Garden { protected cache = new Map(); find(key) { return this.cache.get(key); } }',
    'export class Garden { @inject private cache = new Map(); find(key) { return this.cache.get(key); } }',
    "export class Garden { private cache = new Map(); find(key) { return this.cache.get(key) ?? fill(this, 'cache'); } }",
    'let cache = new Map(); export const load = (all) => (cache = all), find = (key) => cache.get(key);',
  ])('may be filled elsewhere, or is no cache: %s', (text) => {
    expect(reportsFor(text)).toEqual([]);
  });
});

test.for([
  'const layout = (name, rows) => cached(draw, name)(rows);',
  'const layout = (name, rows) => cached(draw, `plan-${name}`)(rows);',
  'const cachedAs = (key) => cached(draw, key); const layout = (name, rows) => cachedAs(name)(rows);',
  `function drawerFor(name) { const made = memoize(draw); made.cache = kept; return made; }
  const layout = (name, rows) => drawerFor(name)(rows);`,
])('a new memoizer with a store that outlives it: %s', (code) =>
  checkProgram(`${HELPERS}
    const kept = new Map();
    const cached = (f, name) => (n) => {
      if (!kept.has(name + n)) kept.set(name + n, f(n));
      return kept.get(name + n);
    };
    ${code}
    assert.equal(layout('a', 3), layout('a', 3));`),
);

test('a memoizer that hands itself to its function', () =>
  checkProgram(`import memoize from 'lodash/memoize';
    function memoizeRecursive(f) { const self = memoize((n) => f(self, n)); return self; }
    let runs = 0;
    const step = (self, n) => { runs++; return n < 2 ? 1 : self(n - 1) + self(n - 2); };
    const ways = (n) => memoizeRecursive(step)(n);
    ways(20);
    assert.equal(runs, 21);`));

test.for(['this[`${kind}Cache`].set(3, [3]);', 'Object.assign(this, saved);'])(
  'a private store that is filled without its name: %s',
  (fill) =>
    checkProgram(`class Garden {
        private planCache = new Map();
        restore(kind, saved) { ${fill} }
        layout(rows) { return this.planCache.get(rows) ?? [rows]; }
      }
      const garden = new Garden();
      garden.restore('plan', Object.fromEntries([['plan' + 'Cache', new Map([[3, [3]]])]]));
      assert.equal(garden.layout(3), garden.layout(3));`),
);

describe('gives the same report however it is written', () => {
  test.for([
    'const cache = new Map() as Store; const find = (key) => cache!.get(key);',
    "const cache = new Map(); const find = (key) => (cache as any)\n['get'](key);",
    'const cache = new Map(); function find(key) { const all = cache; return all.get(key); }',
    'class A { private cache = new Map(); find(key) { const { cache } = this; return cache?.get(key); } }',
    'const f = (a) => (memoize as any)((x) => [x])!(a);',
    "const f = (a) => _['memoize']((x) => [x])(a);",
    'function f(a) { const one = memoize((x) => [x]); const two = one as Fn; return two!(a); }',
    'class A { get f() { const made = memoize((x) => [x]); return made; } }',
    'const draw = memoize((x) => [x]) as Fn; const f = (a) => draw!({ a } as Size);',
    'const draw = memoize((x) => [x]); function f(a) { const size = { a }; return draw(size); }',
  ])('%s', (code) => {
    expect(reportsFor(`import _, { memoize } from 'lodash'; ${code}`)).toEqual([
      expect.stringMatching(/^neverHits/),
    ]);
  });

  test.for([
    'const cache = new Map(); function find(key) { const all = cache; all.set(key, 1); return cache.get(key); }',
    'const cache = new Map(); let all; export const lend = () => (all = cache), find = (key) => cache.get(key);',
    'const memory = new Map(); export const find = (key) => memory.get(key);',
    'const draw = memoize((x) => [x]); function f(a) { const size = { a }; while (a--) draw(size); }',
  ])('and none for %s', (code) => {
    expect(reportsFor(`import { memoize } from 'lodash'; ${code}`)).toEqual([]);
  });
});
