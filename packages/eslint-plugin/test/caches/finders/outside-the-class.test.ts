import { expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

test.for([
  "lazy(Tile, ['size', 'colour']);",
  "const NAMES = ['size']; lazy(Tile, NAMES);",
  "lazyEach(Tile.prototype, 'colour', 'size');",
  "lazyEach(Tile.prototype, 'colour');",
])('a helper after the class: %s', (call) =>
  checkProgram(
    `function lazyEach(holder, ...names) {
      for (const name of names) {
        const { get } = Object.getOwnPropertyDescriptor(holder, name);
        Object.defineProperty(holder, name, { get() { const value = get.call(this); Object.defineProperty(this, name, { value }); return value; } });
      }
    }
    const lazy = (type, names) => lazyEach(type.prototype, ...names);
    class Tile { get size() { return 1; } get colour() { return 'red'; } }
    ${call}
    class BigTile extends Tile {
      get size() { return super.size * 2; } ${call.includes('size') ? '// REPORT skipped' : ''}
    }
    const tile = new BigTile();
    assert.equal(tile.size, tile.size);`,
    { name: 'main.js' },
  ),
);

test.for([
  ['Tile.prototype.label = memoize(Tile.prototype.label);', true],
  ['const proto = Tile.prototype; proto.label = memoize(proto.label);', true],
  ['Tile.prototype.label = memoizeOne(Tile.prototype.label);', false],
])('a memoizer on the prototype: %s', ([assignment, isShared]) =>
  checkProgram(
    `import memoize from 'lodash/memoize'; import memoizeOne from 'memoize-one';
    class Tile {
      constructor(colour) { this.colour = colour; }
      label(size) { return size + this.colour; } ${isShared ? '// REPORT sharedCache' : ''}
    }
    ${assignment}
    assert.notEqual(new Tile('red').label(1), new Tile('blue').label(1));`,
    { name: 'main.js' },
  ),
);

test.for([
  ['export const area = memoize((width, height) => width * height);', ['ignoredArguments area']],
  [
    'function area(width, height) { return width * height; } export default memoize(area);',
    ['ignoredArguments area'],
  ],
  [
    'module.exports.area = memoize(function (width, height) { return width * height; });',
    ['ignoredArguments area'],
  ],
  ['export const ids = memoize(function* () { yield 1; });', ['cachedGenerator ids']],
  ['export const area = memoize((width, height) => width * height, (...sides) => sides.join());', []],
  ['export const square = memoize((side) => side * side);', []],
])('a function at the top of a file: %s', ([code, expected]) => {
  expect(reportsFor(`import memoize from 'lodash/memoize'; ${code}`)).toEqual(expected);
});

test('a namespace of types may come before the class of its name', () => {
  const code = `namespace Tile { export type Size = number; }
    class Tile { draw = () => 1; }
    class BigTile extends Tile { draw() { return 2; } }`;
  expect(reportsFor(code)).toEqual(['hidden draw']);
});

test.for([
  ['throttle', []],
  ['memoizeThrottled', ['ignoredArguments resize']],
])('a wrapper called %s that keeps results until another file sweeps them', ([name, expected]) => {
  const code = `export const tables = [];
    function ${name}(run, wait) {
      const recent = new Map();
      tables.push([recent, wait]);
      return (...args) => {
        if (!recent.has(args[0])) recent.set(args[0], run(...args));
        return recent.get(args[0]);
      };
    }
    class Panel { resize = ${name}((width, height) => width * height, 100); }`;
  expect(reportsFor(code)).toEqual(expected);
});
