import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const HELPERS = `const KEY = Symbol(); const hasOwn = (object, key) => Object.prototype.hasOwnProperty.call(object, key);
  const remember = (holder, key, make) => (holder[key] ??= make());
  const keep = (holder, key, value) => (Object.defineProperty(holder, key, { value, configurable: true }), value);
  const byClass = new WeakMap(); let common;`;
const mark = (isWrong) => (isWrong ? '// REPORT inheritedCache' : '');

/** `Model` and its subclasses are in files of their own, so no subclass is in sight. */
const check = (members, member, isWrong, steps) =>
  checkProgram(
    `import { Model } from './model.js';
    class User extends Model { static suffix = 'a'; }
    class Admin extends User { static suffix = 'b'; }
    ${steps}`,
    {
      name: 'main.js',
      files: {
        'model.js': `${HELPERS}\nexport class Model {\nid = 0; ${members}\n${member} ${mark(isWrong)}\n}`,
      },
    },
  );

describe('a value that depends on the class', () => {
  const DIFFERS = 'assert.notEqual(User.table, Admin.table);';

  test.for([
    ['if (!this._table) this._table = this.name; return this._table;', true],
    ['return this._table || (this._table = this.name);', true],
    ['return this._table ?? (this._table = this.name);', true],
    ['return (this._table ??= this.name);', true],
    ['this._table = this._table || this.name; return this._table;', true],
    ['if (this._table === undefined) this._table = `t${this.suffix}`; return this._table;', true],
    ["if ('_table' in this) return this._table; return (this._table = this.name);", true],
    ['const model = this; return (model._table ??= model.name);', true],
    ['return (this[KEY] ??= String(this.name));', true],
    ['return (this._table ??= new this());', true],
    ["return remember(this, '_table', () => this.name);", true],
    ["return keep(this, 'table', this.name);", true],
    ["Object.defineProperty(this, 'table', { value: this.name }); return this.name;", true],
    ['return (Model._table ??= this.name);', true],
    ['return (common ??= this.name);', true],
    ["if (!Object.hasOwn(this, '_table')) this._table = this.name; return this._table;", false],
    ["if (!this.hasOwnProperty('_table')) this._table = this.name; return this._table;", false],
    ["if (!hasOwn(this, '_table') || !this._table) this._table = this.name; return this._table;", false],
    ["if (!hasOwn(this, '_table')) this._table = undefined; return (this._table ??= this.name);", false],
    ['if (this._owner !== this) { this._owner = this; this._table = this.name; } return this._table;', false],
    [
      'if (this._kept?.owner !== this) this._kept = { owner: this, table: this.name }; return this._kept.table;',
      false,
    ],
    ['if (!byClass.has(this)) byClass.set(this, this.name); return byClass.get(this);', false],
    ['return ((this._tables ??= {})[this.name] ??= this.name);', false],
    [
      'this._tables ??= new Map(); if (!this._tables.has(this)) this._tables.set(this, this.name); return this._tables.get(this);',
      false,
    ],
  ])('%s', ([body, isWrong]) => check('', `static get table() { ${body} }`, isWrong, DIFFERS));

  test('by way of a helper that reads the class', () =>
    check(
      'static describe() { return this.name; }',
      'static get table() { return (this._table ??= this.describe()); }',
      true,
      DIFFERS,
    ));

  test('by way of an accessor pair', () =>
    check(
      'get kept() { return this.constructor._kept; } set kept(value) { this.constructor._kept = value; }',
      'table() { if (!this.kept) this.kept = this.constructor.name; return this.kept; }',
      true,
      'assert.notEqual(new User().table(), new Admin().table());',
    ));

  test.for([
    ['return (this.constructor._table ??= this.constructor.name);', true],
    ['const { constructor } = this; return (constructor._table ??= constructor.name);', true],
    ['return (this._table ??= this.constructor.name);', false],
  ])('from an instance: %s', ([body, isWrong]) =>
    check('', `table() { ${body} }`, isWrong, 'assert.notEqual(new User().table(), new Admin().table());'),
  );
});

describe('a value that is the same for every class', () => {
  test.for([
    ['', "return (this._table ??= new Intl.Collator('en'));"],
    ["static LOCALE = 'en';", 'return (this._table ??= new Intl.Collator(this.LOCALE));'],
    ["static create() { return new Intl.Collator('en'); }", 'return (this._table ??= this.create());'],
    [
      'static tick() { return this.name; }',
      'return (this._table ??= setInterval(() => this.tick(), 1e6).unref());',
    ],
    ['', "return keep(this, 'table', new Intl.Collator('en'));"],
    ['', 'return (this._table ??= new Model());'],
  ])('%s %s', ([members, body]) =>
    check(members, `static get table() { ${body} }`, false, 'assert.equal(User.table, Admin.table);'),
  );
});

test.for([
  ['if (this.isBooted) return;', true],
  ["if (Object.hasOwn(this, 'isBooted')) return;", false],
])('a flag that says a class is set up: %s', ([guard, isWrong]) =>
  check(
    '',
    `static boot() { ${guard} this.isBooted = true; this.table = this.name; }`,
    isWrong,
    "User.boot(); Admin.boot(); assert.equal(Admin.table, 'Admin');",
  ),
);

describe('a table that is filled through this', () => {
  const APART = "User.add('a'); Admin.add('b'); assert.ok(!JSON.stringify(User.rules).includes('b'));";

  test.for([
    ['', '(this.rules ??= []).push(rule);', true],
    ['', 'if (!this.rules) this.rules = {}; this.rules[rule] = true;', true],
    ['static rules = []; check() { return this.constructor.rules; }', 'this.rules.push(rule);', true],
    ['', "if (!Object.hasOwn(this, 'rules')) this.rules = []; this.rules.push(rule);", false],
    ['', 'this.rules = [...(this.rules ?? [])]; this.rules.push(rule);', false],
    [
      "static rules = []; static own() { if (!hasOwn(this, 'rules')) this.rules = []; } check() { return this.constructor.rules; }",
      'this.own(); this.rules.push(rule);',
      false,
    ],
  ])('%s %s', ([members, body, isWrong]) => check(members, `static add(rule) { ${body} }`, isWrong, APART));

  test.for([
    'static codecs = new Map(); static register(name, codec) { this.codecs.set(name, codec); }',
    'id = 0; static register() { (this.known ??= []).push(this); }',
    'id = 0; static register(options) { (this.known ??= new Map()).set(this, options); }',
    'id = 0; static register(name, codec) { (this.registry ??= {})[name] = codec; }',
    'static listen(listener) { (this.listeners ??= []).push(listener); }',
    'static made = []; constructor() { this.constructor.made.push(this); }',
  ])('is meant for all: %s', (members) => {
    expect(reportsFor(`export class Codec { ${members} }`)).toEqual([]);
  });
});

test('in a mixin', () =>
  checkProgram(
    `const Named = (Base) => class extends Base {
      static get label() { return (this._label ??= this.name); } ${mark(true)}
    };
    class Button extends Named(Object) {}
    class IconButton extends Button {}
    assert.notEqual(Button.label, IconButton.label);`,
    { name: 'main.js' },
  ));

test.for([
  ["import { cache } from 'decorator-cache-getter';", true],
  ["import { methodCache as cache } from 'method-cache';", false],
  [
    'function cache(_target, _name, descriptor) { const { get } = descriptor; let value; descriptor.get = function () { return (value ??= get.call(this)); }; }',
    true,
  ],
  [
    'function cache(_target, _name, descriptor) { const { get } = descriptor; const all = new Map(); descriptor.get = function () { if (!all.has(this)) all.set(this, get.call(this)); return all.get(this); }; }',
    false,
  ],
])('under a decorator: %s', ([decorator, isWrong]) =>
  checkProgram(`${decorator}
    class Model {
      @cache static get table() { return this.name; } ${mark(isWrong)}
      @cache static get collator() { return new Intl.Collator('en'); }
    }
    class User extends Model {}
    assert.notEqual(Model.table, User.table);`),
);

test.for([
  ['(target.constructor.columns ??= []).push(name);', true],
  ['const model = target.constructor; model.columns = model.columns || []; model.columns.push(name);', true],
  [
    "const model = target.constructor; if (!Object.hasOwn(model, 'columns')) model.columns = []; model.columns.push(name);",
    false,
  ],
])('in a decorator: %s', ([body, isWrong]) =>
  checkProgram(`function column(target, name) { ${body} } ${mark(isWrong)}
    class User { @column email = ''; }
    class Admin extends User { @column level = 0; }
    assert.deepEqual(User.columns, ['email']);`),
);

test.for([
  [
    'abstract class A { static once() { if (this.done) return; this.done = true; this.setUp(); } static setUp() { this.steps = []; } }',
    1,
  ],
  [
    'class A { id = 0; static once() { if (this.done) return; this.done = true; this.setUp(); } static setUp() {} }',
    1,
  ],
  [
    'class A { id = 0; static once() { if (this.done) return; this.done = true; this.setUp(); } protected static setUp() { load(); } }',
    1,
  ],
  [
    'class A { id = 0; static once() { if (this.done) return; this.done = true; this.setUp(); } static setUp() { load(); } }',
    0,
  ],
  [
    'abstract class A { abstract css(): string; sheet() { return (this.constructor._sheet ??= parse(this.css())); } }',
    1,
  ],
  [
    'class A { static stale = true; id = 0; static use() { if (this.stale) { this.stale = false; load(this.name); } } }',
    1,
  ],
  [
    'class A { get css() { return read(); } sheet() { return (this.constructor._sheet ??= parse(this.css)); } }',
    1,
  ],
  [
    'class A { id = 0; static get schema() { if (!this._schema) { this._schema = new Schema(); this.fill(this._schema); } return this._schema; } static fill(schema) {} }',
    1,
  ],
  [
    'class A { id = 0; static once() { if (this.done) return; this.done = true; listen(this.toString.length); } }',
    0,
  ],
  // A record that a decorator makes is for one class, but a class's own logger is not.
  ['function f(it, name) { (it.constructor.record ??= new Record()).addField(name); }', 1],
  ['function f(klass) { return (klass.record ??= new Record()); }', 1],
  ['class A { id = 0; static log(text) { (this.logger ??= new Logger()).info(text); } }', 0],
  // The settings of a static-only class.
  ["class A { static folder = ''; static get path() { return (this._path ??= join(this.folder)); } }", 0],
  [
    'class A { static limits = { max: 1 }; static get pool() { return (this._pool ??= open(this.limits)); } }',
    0,
  ],
  // State that is set and emptied again.
  [
    'class A { id = 0; static start() { if (this.isOn) return; this.isOn = true; play(this.name); } static stop() { if (this.isOn) this.isOn = false; } }',
    0,
  ],
  [
    'class A { id = 0; static start() { if (this.isOn) return; this.isOn = true; play(this.name); } static again() { this.isOn = false; } }',
    1,
  ],
  // Methods are inherited on purpose.
  [
    'function f(Vue) { if (Vue.installed) return; Vue.installed = true; Vue.prototype.$http = http; Vue.mixin({}); }',
    0,
  ],
  ['function f(proto) { if (proto.patched) return; proto.patched = true; proto.run = wrap(proto.run); }', 0],
  [
    'function f(klass) { if (!klass.prototype.toJSON) klass.prototype.toJSON = function () { return klass.name; }; }',
    0,
  ],
  [
    'function f(proto) { if (proto.patched) return; proto.patched = true; const { run } = proto; proto.run = function () { run.call(this); }; }',
    0,
  ],
])('%s', ([code, count]) => {
  expect(reportsFor(`export ${code}`)).toHaveLength(count);
});

test("an override that checks for its own flag is not blamed for its base's table", () =>
  checkProgram(
    `import { Model } from './model.js';
    class User extends Model {
      static boot() {
        if (Object.hasOwn(this, 'booted')) return;
        super.boot();
        this.hooks.push(() => this.name);
      }
    }
    class Admin extends User {}
    User.boot(); Admin.boot();
    assert.notEqual(User.hooks, Admin.hooks);`,
    {
      name: 'main.js',
      files: {
        'model.js': `export class Model {
          static hooks;
          static define(name, value) { Reflect.apply(Object.defineProperty, Object, [this, name, { value }]); }
          static boot() { this.booted = true; this.define('hooks', []); }
        }`,
      },
    },
  ));
