// Ways of writing that a cheap test of a function's features could mistake for something harmless.
import { describe, test } from 'vitest';
import { checkProgram } from '../support/cases';

describe('a constructor that memoizes a function', () => {
  test.for([
    'this.sum = keep((a, b) => a + b); // REPORT ignoredArguments',
    'this.sum = keep<typeof add>(add);',
    'this.sum = keep<(a: number, b: number) => number>(add);',
    'this.sum = _.memoize(add);',
    'this.sum = <typeof add>memoize(add);',
    'this.sum = _\n.memoize(add);',
    'this.sum = _?.memoize(add);',
    'this.sum = (0, _.memoize)(add);',
    'const pair = <T>(a: T, b: T) => [a, b]; this.sum = keep(pair); // REPORT ignoredArguments',
    'const plus = (a, b = Number()) => a + b; this.sum = keep(plus); // REPORT ignoredArguments',
    'const own = { sum: keep(add) }; Object.assign(this, own);',
    'this.sum = keep(/* the sum */ add);',
    'const kept = keep(add); this.sum = kept;',
    'const alias = add; this.sum = keep(alias);',
    'Object.assign(this, { sum: keep(add) });',
    "Object.defineProperty(this, 'sum', { value: keep(add) });",
    'this.sum = keep(this.add);',
    'this.sum = keep(this.add.bind(this));',
    'const bound = this.add.bind(this); this.sum = keep(bound);',
  ])('%s', (statement) => {
    const mark = (pattern) => (pattern.test(statement) ? '// REPORT ignoredArguments' : '');
    return checkProgram(`import _, { memoize, memoize as keep } from 'lodash-es';
      function add(a: number, b: number) { return a + b; } ${mark(/[ (]add\b/)}
      class Sums {
        declare sum: typeof add;
        add(a: number, b: number) { return a + b; } ${mark(/this\.add/)}
        constructor() {
          ${statement}
        }
      }
      const sums = new Sums();
      assert.notEqual(sums.sum(1, 2), sums.sum(1, 3));`);
  });
});

describe('a getter that replaces itself', () => {
  test.for([
    "Object.defineProperty(this, 'size', { value: 1 });",
    'Object.defineProperty(this, NAME, { value: 1 });',
    'Object.defineProperty(this, ALIAS, { value: 1 });',
    'Object.defineProperties(this, { size: { value: 1 } });',
    String.raw`Object.defineProperties(this, { \u0073ize: { value: 1 } });`,
    String.raw`Object.defineProperty(this, '\u{73}ize', { value: 1 });`,
    "void `\n// ${Object.defineProperty(this, 'size', { value: 1 })}\n`;",
    "/*\n// */ Object.defineProperty(this, 'size', { value: 1 });\n",
  ])('%s', (statement) =>
    checkProgram(
      `const NAME = 'size', ALIAS = NAME;
      class Box { get size() { ${statement} return 1; } }
      class Crate extends Box {
        get size() { return super.size + 1; } // REPORT skipped
      }
      const crate = new Crate();
      assert.equal(crate.size, crate.size);`,
      { name: 'main.js' },
    ),
  );
});

describe('an iterator from a function of another file', () => {
  test.for([
    ['import { count }', 'export function* count() { yield 1; }'],
    ['import count', 'export default function* () { yield 1; }'],
    ['import { count }', 'export function /* lazily */ *count() { yield 1; }'],
    ['import { count }', 'export function count(): IterableIterator<number> { return [1].values(); }'],
    ['import { count }', "export * from './inner.js';"],
    ['import { count }', "export { count } from './inner.js'; export function countAll() {}"],
  ])('%s: %s', ([clause, source]) =>
    checkProgram(
      `${clause} from './count.js';
      class Index {
        kept?: Iterable<number>;
        all(): Iterable<number> { return (this.kept ??= count()); } // REPORT cachedGenerator
      }
      const index = new Index();
      assert.deepEqual([...index.all()], [...index.all()]);`,
      { files: { 'count.ts': source, 'inner.ts': 'export function* count() { yield 1; }' } },
    ),
  );
});

test('a static that reaches its class only through the helper of a helper', () =>
  checkProgram(
    `class Model {
      static keep(key, make) { return (this[key] ??= make()); }
      static remember(key, make) { return this.keep(key, make); }
      static describe() { return this.name; }
      static get table() { return this.remember('_table', () => this.describe()); } // REPORT inheritedCache
    }
    class User extends Model {}
    assert.notEqual(Model.table, User.table);`,
    { name: 'main.js' },
  ));

test('a table of the module that only the helper of a helper names', () =>
  checkProgram(
    `const table = new Map();
    function keep(key, make) { if (!table.has(key)) table.set(key, make()); return table.get(key); }
    function remember(key, make) { const value = keep(key, make); return value; }
    class Price {
      constructor(rate) { this.rate = rate; }
      of(amount) { return remember(amount, () => amount * this.rate); } // REPORT sharedCache
    }
    assert.notEqual(new Price(1).of(5), new Price(2).of(5));`,
    { name: 'main.js' },
  ));

test.for([
  'of(amount) { const price = keep(amount, () => amount * this.rate); return price; }',
  'of = (amount) => keep(amount, () => amount * this.rate);',
  'of(amount) { return this.keep(amount, () => amount * this.rate); }',
  'of(amount) { return this.#keep(amount, () => amount * this.rate); }',
])('a table of the module that only a helper names: %s', (member) => {
  const helper = '(key, make) { if (!table.has(key)) table.set(key, make()); return table.get(key); }';
  return checkProgram(
    `const table = new Map();
    function keep${helper}
    class Price {
      constructor(rate) { this.rate = rate; }
      keep${helper}
      #keep${helper}
      ${member} // REPORT sharedCache
    }
    assert.notEqual(new Price(1).of(5), new Price(2).of(5));`,
    { name: 'main.js' },
  );
});

test.for([
  'return (this.kept = this.kept || count());',
  'return (this.kept ??= count<number>());',
  'if (!this.kept) { const made = count(); this.kept = made as Iterable<number>; } return this.kept;',
])('an iterator from a function: %s', (body) =>
  checkProgram(`function* count<T>() { yield 1; }
    class Index {
      kept?: Iterable<number>;
      all() { ${body} } // REPORT cachedGenerator
    }
    const index = new Index();
    assert.deepEqual([...index.all()], [...index.all()]);`),
);

test('a member that reaches its class through an accessor', () =>
  checkProgram(
    `class Model {
      get type() { return this.constructor; }
      get table() { return (this.type._table ??= this.type.name); } // REPORT inheritedCache
    }
    class User extends Model {}
    assert.notEqual(new Model().table, new User().table);`,
    { name: 'main.js' },
  ));
