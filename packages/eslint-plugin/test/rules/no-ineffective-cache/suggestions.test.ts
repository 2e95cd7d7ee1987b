import { describe, expect, test } from 'vitest';
import { followAdvice, offersFor, provenEdit } from '../../support/suggested';

const MARK = '// REPORT neverHits';
const LODASH = "import memoize from 'lodash/memoize';";
const HITS = 'assert.equal(garden.layout(3), garden.layout(3));';

describe('hoistMemoizer', () => {
  const garden = (member) => `${LODASH}
const draw = (rows: number) => [rows];

/** A garden. */
export class Garden {
  constructor(private readonly width = 2) {}
  ${member}
}
const garden = new Garden();
${HITS}`;

  test.for([
    [
      `layout(rows: number) { return memoize(draw)(rows); } ${MARK}`,
      '\nconst memoizedDraw = memoize(draw);\n\n/** A garden. */',
      'return memoizedDraw(rows);',
    ],
    [
      `layout(rows: number) { ${MARK}\n    const plan = memoize((count: number) => {\n      return [count];\n    });\n    return plan(rows);\n  }`,
      '\nconst plan = memoize((count: number) => {\n  return [count];\n});\n\n/**',
      `${MARK}\n    return plan(rows);`,
    ],
    [
      `layout(rows: number) { return memoize((count: number) => [count * this.width])(rows); } ${MARK}`,
      '{\n  private readonly memoizedLayout = memoize((count: number) => [count * this.width]);\n\n  constructor',
      'return this.memoizedLayout(rows);',
    ],
    [
      `get layout() { return memoize(draw); } ${MARK}`,
      'private readonly memoizedDraw = memoize(draw);',
      'return this.memoizedDraw;',
    ],
  ])('%s', async ([member, declaration, use]) => {
    const edited = await provenEdit(garden(member), 'hoistMemoizer');
    expect(edited).toContain(declaration);
    expect(edited).toContain(use);
  });

  test.for([
    ['it captures a parameter', 'const f = (a, b) => memoize((x) => x + b)(a);'],
    ['it uses a type parameter', 'const f = <T,>(a: T) => memoize((x: T) => [x])(a);'],
    ['its key would ignore an argument', 'const f = (a, b) => memoize((x, y) => x + y)(a, b);'],
    [
      'it reads a variable that changes',
      'let n = 0; const up = () => n++, f = (a) => memoize((x) => x + n)(a);',
    ],
    [
      'it reads a field that changes',
      'class A { n = 1; up() { this.n++; } f(a) { return memoize((x) => x + this.n)(a); } }',
    ],
    [
      'it has a side effect',
      'const seen = []; const f = (a) => memoize((x) => { seen.push(x); return [x]; })(a);',
    ],
    ['its function is declared later', 'const f = (a) => memoize(draw)(a); const draw = (x) => [x];'],
    ['the function is called from above', 'f(1); function f(a) { return memoize((x) => [x])(a); }'],
    [
      'a factory is given a key',
      'const under = (key) => memoize((x) => [x], () => key), f = (k, a) => under(k)(a);',
    ],
  ])('is not offered where %s', ([, code]) => {
    expect(offersFor(`${LODASH} ${code}`)).toEqual([[]]);
  });
});

describe('a key that is a new object', () => {
  test('useKeyParts', async () => {
    const edited = await provenEdit(
      `import { methodCache } from 'method-cache';
      class Garden {
        @methodCache({ key: (rows: number) => [rows, 1] }) layout(rows: number) { return [rows]; } ${MARK}
      }
      const garden = new Garden();
      ${HITS}`,
      'useKeyParts',
    );
    expect(edited).toContain('{ keyParts: (rows: number) => [rows, 1] }');
  });

  test.for([
    [LODASH, '(x, y) => [x, y]', '(x, y) => `${x}:${y}`)'],
    [LODASH, '(a, b) => ({ a, b })', '(a, b) => `${a}:${b}`)'],
    [LODASH, 'function (x, y) { return [y, x]; }', 'return `${y}:${x}`;'],
    [LODASH, '(x, y) => new Date(x, y)', 'new Date(x, y).getTime()'],
    ["import memoize from 'memoize';", '{ cacheKey: ([x, y]) => [x, y] }', '([x, y]) => `${x}:${y}`'],
  ])('usePrimitiveKey: %s %s', async ([imports, option, text]) => {
    const edited = await provenEdit(
      `${imports}
      const point = memoize((x: number, y: number) => ({ x, y }), ${option}); ${MARK}
      assert.equal(point(1, 2), point(1, 2));
      assert.notEqual(point(1, 2), point(1, 3));`,
      'usePrimitiveKey',
    );
    expect(edited).toContain(text);
  });

  test('has no edit where a part may be an object', () => {
    expect(
      offersFor(`${LODASH} const f = memoize((x: Node, y: number) => [x, y], (x, y) => [x, y]);`),
    ).toEqual([[]]);
  });
});

describe('the advice', () => {
  test.for([
    [
      "make 'scale' part of its arguments and its key",
      `const layout = (rows, scale = 2) => memoize((n) => [n * scale])(rows); ${MARK}`,
      [
        ['memoize((n) => [n * scale])(rows)', 'draw(rows, scale)'],
        [
          'const layout',
          'const draw = memoize((n, scale) => [n * scale], (n, scale) => `${n}:${scale}`); const layout',
        ],
      ],
    ],
    [
      'Give the memoizer a key function that returns a string',
      `const draw = memoize((size) => [size]); ${MARK}\nconst layout = (rows) => draw({ rows });`,
      [['[size])', '[size], (size) => JSON.stringify(size))']],
    ],
    [
      'Store each result with set()',
      `const cache = new Map(); ${MARK}\nconst layout = (rows) => cache.get(rows) ?? [rows];`,
      [['?? [rows]', '?? cache.set(rows, [rows]).get(rows)']],
    ],
  ])('%s', ([says, code, edits]) =>
    followAdvice(`${LODASH}\n${code}\nassert.equal(layout(3), layout(3));`, says, edits, { name: 'main.js' }),
  );
});
