import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

/** `x` is the field in question, and `expected` what the author means it to hold. */
function check([base, field, rest, expected, isReset], options = { name: 'main.js' }) {
  return checkProgram(
    `class Base { ${base} }
    class Sub extends Base {
      ${field} ${isReset ? '// REPORT resetByField' : ''}
      ${rest}
    }
    assert.deepEqual(new Sub(7).x, ${expected});`,
    options,
  );
}

const FORWARDS = 'constructor(given) { super(given); }';

describe('what the base itself stores', () => {
  const STORES = 'constructor(x) { this.x = x; }';
  test.for([
    [STORES, 'x;', '', '7', true],
    [STORES, 'x;', FORWARDS, '7', true],
    [STORES, 'x = 0;', FORWARDS, '7', true],
    ['x = 1;', 'x;', '', '1', true],
    ['constructor() { this.init(); } init() { this.x = []; }', 'x;', '', '[]', true],
    ['constructor(x) { if (x) this.x = x; else this.x = 1; }', 'x;', '', '7', true],

    ['x = 1;', 'x = 2;', '', '2', false],
    ['constructor() { this.x = 1; }', 'x = 2;', '', '2', false],
    ['constructor() { this.init(); } init() { this.x = 1; }', 'x = 2;', '', '2', false],
    ['constructor(x = 1) { this.x = x; }', 'x = 2;', FORWARDS, '2', false],
    [STORES, 'x = 2;', '', '2', false],
    [STORES, 'x = 2;', 'constructor() { super(1); }', '2', false],
    [STORES, 'x;', 'constructor() { super(); }', 'undefined', false],
    [STORES, 'x;', 'constructor(x) { super(x); this.x = x; }', '7', false],
    [STORES, 'x;', 'constructor(x) { super(x); Object.assign(this, { x }); }', '7', false],
    [`${STORES} put(x) { this.x = x; }`, 'x;', 'constructor(x) { super(x); super.put(x); }', '7', false],
    [STORES, 'x = this.x + 1;', FORWARDS, '8', false],
    [STORES, 'x = this.x;', FORWARDS, '7', false],
    ['x;', 'x;', '', 'undefined', false],
    ['constructor(x, y) { if (y) this.x = y; }', 'x;', '', 'undefined', false],
    ['constructor() { this.later = () => { this.x = 1; }; }', 'x;', '', 'undefined', false],
    ['constructor() { this.x = 1; delete this.x; }', 'x;', '', 'undefined', false],
  ])('%s | %s | %s', (row) => check(row));
});

describe('what an override stores when the constructor calls it', () => {
  const CALLS = 'constructor(given) { this.init(given); } init() {}';
  test.for([
    [CALLS, 'x = 0;', 'init(given) { this.x = given; }', '7', true],
    [CALLS, 'x;', 'init() { this.fill(); } fill() { this.x = 1; }', '1', true],
    [CALLS, 'x = [];', 'init() { this.x = []; this.x.push(1); }', '[1]', true],
    ['first = this.init(); init() {}', 'x = null;', 'init() { this.x = 1; }', '1', true],
    ['constructor(y) { this.y = y; }', 'x = 0;', `${FORWARDS} set y(y) { this.x = y; }`, '7', true],

    ['constructor() { this.y = 1; }', 'x = 2;', 'set y(y) { this.x = y; }', '2', false],
    [CALLS, 'x = 0;', 'init() { this.x = 0; }', '0', false],
    [CALLS, 'x = [];', 'init() { this.x = []; }', '[]', false],
    [CALLS, 'x = this.make();', 'init() { this.x = this.make(); } make() { return 1; }', '1', false],
    [CALLS, 'x = true;', 'init() { this.x = false; }', 'true', false],
    [CALLS, 'x = 0;', 'init() { this.x = null; }', '0', false],
    [CALLS, 'x = 0;', 'y = 1; init() { this.x = this.y * 2; }', '0', false],
    [CALLS, 'x = 0;', 'y = 1; init() { if (this.y) this.x = 1; }', '0', false],
    [CALLS, 'x = 0;', 'init() { this.x = 1; } constructor() { super(); this.init(); }', '1', false],
    [CALLS, 'x = 0;', 'async init() { await 0; this.x = 1; }', '0', false],
    [CALLS, 'x = 0;', 'reset() { this.x = 1; }', '0', false],
  ])('%s | %s | %s', (row) => check(row));
});

describe('a lazy cache that the constructor fills', () => {
  const LAZY = 'get x() { return (this.kept ??= [1]); }';
  test.for([
    ['constructor() { this.x.push(2); }', 'kept;', LAZY, '[1, 2]', true],
    [`constructor() { this.x.push(2); } ${LAZY}`, 'kept = undefined;', '', '[1, 2]', true],
    ['constructor() { this.size = this.x.length; }', 'kept;', LAZY, '[1]', false],
    [
      'constructor() { void this.x; }',
      'kept;',
      'get x() { if (!this.kept) { this.kept = []; this.kept.push(1); } return this.kept; }',
      '[1]',
      false,
    ],
  ])('%s | %s | %s', (row) => check(row));

  test('is lost if the base keeps the first value', () =>
    checkProgram(
      `class Base { constructor() { this.first = this.socket; } }
      class Sub extends Base {
        kept; // REPORT resetByField
        get socket() { return (this.kept ??= new EventTarget()); }
      }
      const sub = new Sub();
      assert.equal(sub.socket, sub.first);`,
      { name: 'main.js' },
    ));
});

describe('in TypeScript', () => {
  const BASE = 'constructor(public x: number) {}';
  const compiledFor = (target) => ({
    files: { 'tsconfig.json': JSON.stringify({ compilerOptions: { target } }) },
  });

  test.for([
    ['x!: 7;', 'es2022', true],
    ['x!: 7;', 'es2021', false],
    ['declare x: 7;', 'es2022', false],
    ['override x = 0;', 'es2021', true],
  ])('%s for %s', ([field, target, isReset]) => check([BASE, field, '', '7', isReset], compiledFor(target)));

  test('an optional argument may never be given', () =>
    check(['constructor(public x?: number) {}', 'override x = 0;', '', '0', false], {}));

  test('a decorator may supply the value', () => {
    expect(reportsFor(`class Base { ${BASE} } class Sub extends Base { @inject x!: 7; }`)).toEqual([]);
  });
});
