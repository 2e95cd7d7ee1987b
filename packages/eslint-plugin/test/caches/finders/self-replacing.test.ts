import { describe, expect, test } from 'vitest';
import { createProject, reportsFor } from '../../support/project';
import { run } from '../../support/run';

const HELPERS = `export function keep(object, name, value, hidden = false) {
    Object.defineProperty(object, name, { value, enumerable: !hidden, configurable: true });
    return value;
  }
  export const lazily = (name, compute, object) => keep(object, name, compute());
  export function keepElsewhere(object, name, value) { return keep(object, '_' + name, value); }
  export function shadow(object, name, value) { return value; }
  export class Root {
    remember(name, value) { Object.defineProperty(this, name, { value }); return value; }
    forward(name, value) { return keep(this, name, value); }
    put(name, value) { this[name] = value; }
    emit(name) { (this.events ??= []).push(name); }
  }`;

describe('a member that may replace itself', () => {
  test.each([
    ['get', "Object.defineProperty(this, 'x', { value: 'a' }); return 'a';", true],
    ['get', "Object.defineProperty(this, 'x', { get: () => 'a' }); return this.x;", true],
    ['get', "Reflect.defineProperty(this, `x`, { value: 'a' }); return 'a';", true],
    ['get', "Object.defineProperties(this, { x: { value: 'a' } }); return 'a';", true],
    [
      'get',
      "const descriptor = { value: 'a' }; Object.defineProperty(this, 'x', descriptor); return 'a';",
      true,
    ],
    ['get', "return keep(this, 'x', 'a');", true],
    ['get', "const value = [...'a'].join(); return helpers.keep(this, 'x', value, true);", true],
    ['get', "return lazily('x', () => 'a', this);", true],
    ['get', "return this.remember('x', 'a');", true],
    ['get', "return this.forward('x', 'a');", true],
    ['get', "return keep(this, NAME, 'a');", true],
    ['static get', "return keep(this, 'x', 'a');", true],
    ['', "this.x = () => 'a'; return this.x();", true],
    ['', "this.put('x', () => 'a'); return 'a';", true],
    ['get', "return shadow(this, 'x', 'a');", false],
    ['get', "return keepElsewhere(this, 'x', 'a');", false],
    ['get', "return keep(this, 'y', 'a');", false],
    ['get', "return keep({}, 'x', 'a');", false],
    ['get', "return (this._x ??= 'a');", false],
    ['static get', "return keep(Base, 'x', 'a');", false],
    ['', "this.emit('x'); return 'a';", false],
    ['', "const before = this.x; this.x = () => 'busy'; this.x = before; return 'a';", false],
    ['', "this.x = () => 'busy'; delete this.x; return 'a';", false],
    ['', "this.stop = () => { this.x = () => 'a'; }; return 'a';", false],
  ])('%s x() { %s }', (modifiers, body, isSkipped) => {
    const call = modifiers.includes('get') ? '' : '()';
    const project = createProject({
      'helpers.js': HELPERS,
      'main.js': `import * as helpers from './helpers.js';
        import { keep, keepElsewhere, lazily, Root, shadow } from './helpers.js';
        const NAME = 'x';
        class Base extends Root { ${modifiers} x() { ${body} } }
        class Sub extends Base { ${modifiers} x() { return 'b' + super.x${call}; } }
        const sub = ${modifiers.includes('static') ? 'Sub' : 'new Sub()'};
        export const values = [sub.x${call}, sub.x${call}];`,
    });
    expect(run(project, 'main.js').values).toEqual(['ba', isSkipped ? 'a' : 'ba']);
    expect(project.reports('main.js')).toEqual(isSkipped ? ['skipped x'] : []);
  });

  test('a getter with a setter only calls that', () => {
    const code = `class Base { get x() { this.x = 1; return 1; } set x(value) {} }
      class Sub extends Base { get x() { return super.x + 1; } set x(value) {} }`;
    expect(reportsFor(code)).toEqual([]);
  });

  test.each([
    ['() => {}', []],
    ['noop', []],
    ['nothing', []],
    ['null', []],
    ["() => { throw new Error('closed'); }", []],
    ['this.closeQuickly', ['skipped close']],
  ])('a method that is switched off with %s', (replacement, expected) => {
    const code = `import { noop } from 'missing'; function nothing() {}
      class Base { close() { this.close = ${replacement}; } }
      class Sub extends Base { close() { this.flush(); super.close(); } }`;
    expect(reportsFor(code)).toEqual(expected);
  });

  test('named by a symbol', () => {
    const code = `const x = Symbol();
      class Base { get [x]() { Object.defineProperty(this, x, { value: 1 }); return 1; } }
      class Sub extends Base { get [x]() { return super[x] + 1; } }`;
    expect(reportsFor(code)).toEqual(['skipped x']);
  });
});

describe('across three classes', () => {
  const lazy = (value) => `get x() { return keep(this, 'x', ${value}); }`;
  const fixed = (value) => `get x() { return this.remember('x', ${value}); }`;
  const plain = (value) => `get x() { return ${value}; }`;
  const PASS = plain('super.x');

  test.each([
    [lazy("'a'"), '', plain("'c' + super.x"), 'ca'],
    [lazy("'a'"), PASS, plain("'c' + super.x"), 'ca'],
    [lazy("'a'"), PASS, PASS, 'a'],
    [lazy("'a'"), plain("'b'"), plain("'c' + super.x"), 'cb'],
    [lazy("'a'"), PASS, lazy("'c' + super.x"), 'ca'],
    [fixed("'a'"), PASS, lazy("'c' + super.x"), 'ca'],
    [fixed("'a'"), '', fixed('super.x'), 'a'],
    [lazy("'a'"), 'peek() { return super.x; }', plain("'c'"), 'c'],
    [lazy("'a'"), 'peek() { return super.x; }', `${plain("'c'")} peek() {}`, 'c'],
    [lazy("'a'"), '', `${plain("'c'")} constructor() { super(); super.x; }`, 'c'],
    [lazy("'a'"), '', `${plain("'c'")} peek = () => [1].map(() => super.x);`, 'c'],
    [lazy("'a'"), '', `${plain("'c'")} static peek() { return super.x; }`, 'c'],
    [lazy("'a'"), '', `${plain("'c'")} peek() { return { get y() { return super.x; } }.y; }`, 'c'],
    [lazy("'a'"), '', "x = 'c' + super.x;", 'ca'],
    [lazy("'a'"), '', "x = 'c'; peek() { return super.x; }", 'c'],
  ])('%s | %s | %s', (top, middle, bottom, expected) => {
    const project = createProject({
      'helpers.js': HELPERS,
      'bases.js': `import { keep, Root } from './helpers.js';\nclass A extends Root { ${top} }\nexport class B extends A { ${middle} }`,
      'main.js': `import { keep } from './helpers.js'; import { B } from './bases.js';
        class C extends B { ${bottom} }
        export function isRight() {
          try { const c = new C(); c.peek?.(); return c.x === '${expected}' && c.x === '${expected}'; } catch { return false; }
        }`,
    });
    expect(project.reports('main.js')).toEqual(run(project, 'main.js').isRight() ? [] : ['skipped x']);
  });
});

describe('a memoizer that the project wrote itself', () => {
  const WRAPPERS = `export const remember = (compute) => { const all = new Map(); return (key, ...more) => all.get(key) ?? all.set(key, compute(key, ...more)).get(key); };
    export const traced = (compute) => (...args) => compute(...args);`;

  test.each([
    ['rows = remember((a) => [a]);', ['hidden rows']],
    ['constructor() { this.rows = remember((a) => [a]); }', ['hidden rows']],
    ['rows = remember((a, b) => [a, b]);', ['ignoredArguments rows', 'hidden rows']],
    ['constructor() { this.rows = remember(this.rows.bind(this)); } rows(a) { return [a]; }', []],
    [
      'constructor() { const rows = this.rows; this.rows = remember((a) => rows.call(this, a)); } rows(a) { return [a]; }',
      [],
    ],
    ['rows = remember(this.rows); rows(a, b) { return [a, b]; }', ['ignoredArguments rows']],
    ['constructor() { const { rows } = this; this.rows = remember(rows); } rows(a) { return [a]; }', []],
    ['constructor() { this.rows = remember(Object.getPrototypeOf(this).rows); } rows(a) { return [a]; }', []],
    ['constructor() { this.rows = remember(new.target.prototype.rows); } rows(a) { return [a]; }', []],
    ['constructor() { this.rows = remember(Base.prototype.rows); } rows(a) { return [a]; }', ['hidden rows']],
    ['rows = traced((a, b) => [a, b]);', ['hidden rows']],
    ['static rows = remember((a) => [a]);', []],
  ])('%s', (members, expected) => {
    const main = `import { remember, traced } from './wrappers.js';\nclass Base { ${members} }\nclass Sub extends Base { rows() { return []; } }`;
    expect(createProject({ 'wrappers.js': WRAPPERS, 'main.js': main }).reports('main.js')).toEqual(expected);
  });
});
