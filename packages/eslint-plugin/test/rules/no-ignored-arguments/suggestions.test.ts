import { describe, expect, test } from 'vitest';
import { CACHE_DECORATORS } from '../../../src/libraries/tables/cache-decorators';
import { MEMOIZERS } from '../../../src/libraries/tables/memoizers';
import { USAGE } from '../../libraries/support/decorator-usage';
import { versionsOf } from '../../libraries/support/packages';
import { followAdvice, offersFor, provenEdit } from '../../support/suggested';

const MARK = '// REPORT ignoredArguments';
const withKeyOption = (libraries) =>
  versionsOf(libraries.filter(({ keyOption }) => keyOption)).map((it) => [it.id, it]);

/** The key must tell the calls apart, and the cache must still hit. */
const checks = (call) => `
  assert.deepEqual([await ${call}('a', 1), await ${call}('a', 2), await ${call}('b', 2)], [['a', 1], ['a', 2], ['b', 2]]);
  assert.equal(await ${call}('a', 2), await ${call}('a', 2));`;

describe('addKey, with the real library', () => {
  test.for(withKeyOption(MEMOIZERS))('%s', ([, { imports }]) =>
    provenEdit(
      `${imports[0]}
      const cell = cached(async (row: string, column: number = 0) => [row, column]); ${MARK}
      ${checks('cell')}`,
      'addKey',
    ),
  );

  test.for(withKeyOption(CACHE_DECORATORS))('%s', ([id, { imports }]) =>
    provenEdit(
      `${imports[0]}
      class Grid {
        @${USAGE[id].decorator} async cell(row: string, column: number) { return [row, column]; } ${MARK}
      }
      const grid = new Grid();
      ${checks('grid.cell')}`,
      'addKey',
      { convention: USAGE[id].convention ?? 'legacy' },
    ),
  );

  const KEY = '(row: string, column: number) => `${row}:${column}`';
  test.for([
    [
      "{ Memoize } from 'typescript-memoize'",
      'Memoize({ expiring: 1e6 })',
      `{ expiring: 1e6, hashFunction: ${KEY} }`,
    ],
    ["{ Memoize } from 'lodash-decorators'", 'Memoize', `@Memoize(${KEY})`],
    ["{ Memoize } from 'lodash-decorators'", 'Memoize({ type: Map })', `{ type: Map, resolver: ${KEY} }`],
    [
      "{ Memoize } from 'fast-typescript-memoize'",
      'Memoize({ clearOnReject: true })',
      `(${KEY}, { clearOnReject`,
    ],
    ["memo from 'memo-decorator'", 'memo({})', `@memo({ resolver: ${KEY} })`],
  ])('beside the options of %s: %s', async ([imported, decorator, text]) => {
    const edited = await provenEdit(
      `import ${imported};
      class Grid {
        @${decorator} cell(row: string, column: number) { return [row, column]; } ${MARK}
      }
      const grid = new Grid();
      ${checks('grid.cell')}`,
      'addKey',
    );
    expect(edited).toContain(text);
  });
});

describe('the key that addKey writes', () => {
  const LODASH = "import memoize from 'lodash/memoize';";
  const program = (fn, one, other) => `${LODASH}
    type Unit = 'px' | 'em'; enum Side { Left, Right }
    const f = memoize(${fn}); ${MARK}
    assert.notDeepEqual(f(${one}), f(${other}));
    assert.equal(f(${one}), f(${one}));`;

  test.for([
    [
      '(a: number, b?: number) => [a, b]',
      '1, Infinity',
      '1',
      '(a: number, b: number | undefined) => `${a}:${b}`',
    ],
    ['(a: number, b: Unit) => [a, b]', "1, 'px'", "1, 'em'", '(a: number, b: Unit) => `${a}:${b}`'],
    [
      '(a: string, b: string) => [a, b]',
      "'a', 'b'",
      "'a', 'c'",
      '(a: string, b: string) => JSON.stringify([a, b])',
    ],
    ['(a: string, b: Side) => [a, b]', "'a', Side.Left", "'a', Side.Right", 'JSON.stringify([a, b])'],
    ['(a: string, b: number[]) => [a, b]', "'a', [1]", "'a', [2]", 'JSON.stringify([a, b])'],
    ['(...all: string[]) => all', "'a', 'b'", "'a', 'c'", '(...all: string[]) => JSON.stringify([...all])'],
    [
      '(a: number, signal: AbortSignal | null, b: number) => [a, b]',
      '1, null, 2',
      '1, null, 3',
      '(a: number, _signal: unknown, b: number) => `${a}:${b}`',
    ],
  ])('for %s', async ([fn, one, other, key]) => {
    expect(await provenEdit(program(fn, one, other), 'addKey')).toContain(key);
  });

  test.for([
    ['', '(a, b) => [`${a}/${b}`]'],
    ['', "(a, b = 'x') => [a.trim(), b]"],
    ['/** @param {string} a\n * @param {string} [b] */', '(a, b) => [a, b]'],
  ])('in JavaScript, for %s %s', ([comment, fn]) =>
    provenEdit(
      `${LODASH}
      ${comment}
      const f = memoize(${fn}); ${MARK}
      assert.notDeepEqual(f('a', 'b'), f('a', 'c'));`,
      'addKey',
      { name: 'main.js' },
    ),
  );

  test('reaches a method that the constructor memoizes', () =>
    provenEdit(
      `${LODASH}
      class Grid {
        constructor() { this.cell = memoize(this.cell.bind(this)); }
        cell(row: number, column: number) { return [row, column]; } ${MARK}
      }
      const grid = new Grid();
      assert.notDeepEqual(grid.cell(1, 1), grid.cell(1, 2));`,
      'addKey',
    ));

  test('goes on a line of its own, as the function does', async () => {
    const edited = await provenEdit(
      `${LODASH}\nconst f = memoize( ${MARK}\n  (a: number, b: number) => a + b,\n);\nassert.notEqual(f(1, 1), f(1, 2));`,
      'addKey',
    );
    expect(edited).toContain('a + b,\n  (a: number, b: number) => `${a}:${b}`,\n);');
  });

  test.for([
    'const f = memoize((a: Node, b: string) => [a, b]);',
    'const f = memoize((a: string, b: Date[]) => [a, b]);',
    'const f = memoize((a: string, b?: string | null) => [a, b]);',
    'const f = memoize((a: string, b: string | bigint) => [a, b]);',
    'const f = memoize((a: string, { b }: { b: string }) => [a, b]);',
    'const f = memoize((a, b) => a.id + b);',
    'const f = memoize((a: number, b: number) => a + b); export const forget = (a) => f.cache.delete(a);',
    'const keep = (body) => memoize(body); const f = keep((a: number, b: number) => a + b);',
  ])('is not offered for %s', (code) => {
    expect(offersFor(`${LODASH} ${code}`)).toEqual([[]]);
  });
});

describe('the advice', () => {
  const OBJECTS = `const [one, two] = [{ id: 1 }, { id: 2 }];
    assert.deepEqual([cell('a', one), cell('a', two)], ['a1', 'a2']);`;
  const FN = '(row: string, column: { id: number } = { id: 0 }) => row + column.id';

  test.for([
    ['lodash/memoize', 'Give it a key function', [`${FN})`, `${FN}, (row, column) => row + column?.id)`]],
    ['memoize', "Give it a 'cacheKey'", [`${FN})`, `${FN}, { cacheKey: JSON.stringify })`]],
    ['memoizee', "Set its 'length' option to false", [`${FN})`, `${FN}, { length: false })`]],
    ['fast-memoize', 'strategies.variadic', [`${FN})`, `${FN}, { strategy: memoize.strategies.variadic })`]],
    [
      'es-toolkit',
      'Use a memoizer that is keyed by all',
      ["{ memoize } from 'es-toolkit'", "memoize from 'moize'"],
    ],
  ])('for %s', ([library, says, edit]) =>
    followAdvice(
      `import ${library === 'es-toolkit' ? '{ memoize }' : 'memoize'} from '${library}';
      const cell = memoize(${FN}); ${MARK}
      ${OBJECTS}`,
      says,
      [edit],
    ),
  );

  test('for a decorator that takes no key', () =>
    followAdvice(
      `import { memoize } from 'decko'; import { methodCache } from 'method-cache';
      class Grid {
        @memoize cell(row: string, column: { id: number }) { return row + column.id; } ${MARK}
      }
      const grid = new Grid(), cell = grid.cell.bind(grid);
      ${OBJECTS}`,
      'such as @methodCache',
      [['@memoize', '@methodCache']],
    ));
});
