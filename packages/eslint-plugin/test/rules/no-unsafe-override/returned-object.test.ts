import { test } from 'vitest';
import { checkProgram } from '../../support/cases';

const HELPERS = `const noop = () => 'base'; let first;
  const callable = (prototype) => Object.setPrototypeOf(() => {}, prototype);
  const classFirst = { get: (target, key) => Object.getPrototypeOf(target)[key] ?? target[key] };`;
const mark = (isHidden) => (isHidden ? '// REPORT hidden' : '');
const check = (code) => checkProgram(`${HELPERS} ${code}`, { name: 'main.js' });

test.for([
  ['return Object.create(new.target.prototype);', false],
  ['return Object.create(Object.getPrototypeOf(this));', false],
  ['return Object.setPrototypeOf(() => {}, new.target.prototype);', false],
  ['const self = () => {}; Object.setPrototypeOf(self, new.target.prototype); return self;', false],
  ['return callable(new.target.prototype);', false],
  ['return new Proxy(callable(new.target.prototype), { apply: () => 1 });', false],
  ['return new Proxy(this, classFirst);', false],
  [
    'return new Proxy(this, { get: (it, key) => Reflect.get(Object.getPrototypeOf(it), key) ?? it[key] });',
    false,
  ],
  ['return this;', true],
  ['return Object.seal(this);', true],
  ['return (first ??= this);', true],
  ['if (first) return Object.create(new.target.prototype);', true],
  ['return Object.create(this);', true],
  ['return Object.assign(callable(new.target.prototype), this);', true],
  ['return Object.setPrototypeOf({ ...this }, new.target.prototype);', true],
  ['const self = callable(new.target.prototype); Object.assign(self, this); return self;', true],
  ['const self = Object.create(new.target.prototype); Object.assign(self, this); return self;', true],
  ['const self = Object.create(new.target.prototype); self.draw = this.draw; return self;', true],
  ['return new Proxy(this, {});', true],
  ['return new Proxy(this, { get: (it, key, receiver) => Reflect.get(it, key, receiver) });', true],
  [
    'return new Proxy(this, { get: (it, key) => (Object.prototype.hasOwnProperty.call(it, key) ? it[key] : 0) });',
    true,
  ],
  ['return new Proxy(() => {}, { get: (_, key) => this[key] });', true],
])('a base with a field does %s', ([ending, isHidden]) =>
  check(`class Base { draw = noop; constructor() { ${ending} } }
    class Sub extends Base {
      draw() { return 'sub'; } ${mark(isHidden)}
    }
    assert.equal(new Sub().draw(), 'sub');`),
);

test.for([
  ['new Proxy(this, { set(it, key, value) { it.data[key] = value; return true; } })', false],
  ['new Proxy(this, classFirst)', false],
  ['new Proxy(this, { set(it, key, value) { it[key] = value; return true; } })', true],
  ['new Proxy(this, { set: (...all) => Reflect.set(...all) })', true],
  ['Object.create(new.target.prototype)', true],
])('a base assigns to the %s of its own base', ([returned, isHidden]) =>
  check(`class Root { data = {}; constructor() { return ${returned}; } }
    class Base extends Root { constructor() { super(); this.draw = noop; } }
    class Sub extends Base {
      draw() { return 'sub'; } ${mark(isHidden)}
    }
    assert.equal(new Sub().draw(), 'sub');`),
);

test('an assignment to a getter throws before anything is returned', () =>
  check(`class Base { constructor() { this.kind = 'base'; return Object.create(new.target.prototype); } }
    class Sub extends Base {
      get kind() { return 'sub'; } // REPORT hidden
    }
    assert.equal(new Sub().kind, 'sub');`));
