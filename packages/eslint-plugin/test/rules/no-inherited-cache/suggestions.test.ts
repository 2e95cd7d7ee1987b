/** The case runner applies each suggestion, type-checks the result and runs it. */
import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { applySuggestion, createProject } from '../../support/project';

const MARK = '// REPORT inheritedCache';
const SUBCLASSES = 'class User extends Model {} class Admin extends User {}';

/** The text of a file after its one suggestion. */
function edited(text, { name = 'main.ts', files = {} } = {}) {
  const [report] = createProject({ ...files, [name]: text }).lint(name);
  return report.suggestions ? applySuggestion(text, report.suggestions[0]) : undefined;
}

describe('a lazy value', () => {
  test.for([
    'if (!this._table) this._table = make(this); return this._table;',
    'if (this._table) return this._table; return (this._table = make(this));',
    'if (this._table == null) { this._table = make(this); } return this._table;',
    'if (this._table !== undefined) return this._table; return (this._table = make(this));',
    "if (typeof this._table === 'undefined') this._table = make(this); return this._table;",
    "if (typeof this._table !== 'string') this._table = make(this); return this._table;",
    'if (!this._table || !this._table.length) this._table = make(this); return this._table;',
    'if (isOn && !this._table) this._table = make(this); return this._table!;',
    'if (!this._table?.length) this._table = make(this); return this._table!;',
    'return (this._table ??= make(this));',
    'return (this._table ||= make(this)).trim();',
    'this._table ??= make(this); return this._table;',
    'const table = (this._table ??= make(this)); return table;',
    'return `${(this._table ??= make(this))}`;',
    'return this._table || (this._table = make(this));',
    'this._table = this._table ?? make(this); return this._table;',
    'this._table = this._table ? this._table : make(this); return this._table;',
    'return this._table ? this._table : (this._table = make(this));',
    'let table = this._table; if (!table) table = this._table = make(this); return table;',
    'const table = this._table ?? make(this); this._table = table; return table;',
    'return ((this as any)._table ??= make(this));',
    "return (this['_table'] ??= make(this));",
  ])('%s', (body) =>
    checkProgram(
      `let made = 0; const isOn = true;
      const make = (model: { name: string }) => (made++, model.name);
      class Model {
        static _table?: string;
        static get table(): string { ${body} } ${MARK}
        static reset() { this._table = undefined; }
      }
      ${SUBCLASSES}
      assert.deepEqual([Model.table, User.table, Admin.table, Admin.table], ['Model', 'User', 'Admin', 'Admin']);
      Admin.reset();
      assert.deepEqual([Admin.table, made], ['Admin', 4]);`,
      { offers: ['checkOwn'] },
    ),
  );

  test('with a sentinel', () =>
    checkProgram(
      `class Model {
        static _size = -1;
        static get size() { if (this._size === -1) this._size = this.name.length; return this._size; } ${MARK}
      }
      ${SUBCLASSES}
      assert.deepEqual([Model.size, User.size], [5, 4]);`,
      { offers: ['checkOwn'] },
    ));

  test.for([
    "if (!Reflect.hasMetadata('id', model)) Reflect.defineMetadata('id', model.name, model); return Reflect.getMetadata('id', model);",
    "let id = Reflect.getMetadata('id', model); if (!id) Reflect.defineMetadata('id', (id = model.name), model); return id;",
  ])('in metadata: %s', (body) =>
    checkProgram(
      `import 'reflect-metadata';
      function idOf(model: any) { ${body} } ${MARK}
      class Model {} ${SUBCLASSES}
      assert.deepEqual([idOf(User), idOf(Admin)], ['User', 'Admin']);`,
      { offers: ['checkOwn'] },
    ),
  );

  test('is laid out as its file is', () => {
    const member = (...lines) => ['class A {', '\tstatic get id() {', ...lines, '\t}', '}'].join('\r\n');
    const head = 'const has = Object.hasOwn, text = "a"\r\n';
    expect(edited(head + member('\t\treturn (this._id ||= {', '\t\t\tof: this.name,', '\t\t})'))).toBe(
      head +
        member(
          '\t\tif (!Object.hasOwn(this, "_id") || !this._id) {',
          '\t\t\tthis._id = {',
          '\t\t\t\tof: this.name,',
          '\t\t\t}',
          '\t\t}',
          '\t\treturn this._id',
        ),
    );
  });
});

test.for([
  [{ target: 'ES2022' }, true],
  [{ target: 'es2017', lib: ['ESNext', 'DOM'] }, true],
  [{ lib: ['es2020', 'es2022.object'] }, true],
  [{ target: 'esnext', lib: ['es2021', 'es2023.array'] }, false],
  [{ target: 'es2021' }, false],
  [undefined, false],
])('Object.hasOwn with the options %j', ([compilerOptions, isAllowed]) => {
  const files = compilerOptions ? { 'tsconfig.json': { compilerOptions } } : {};
  expect(edited('class A { static get id() { return (this._id ??= this.name); } }', { files })).toContain(
    isAllowed ? "Object.hasOwn(this, '_id')" : "Object.prototype.hasOwnProperty.call(this, '_id')",
  );
});

test.for([
  'if (this.booted) return; this.booted = true; seen.push(this.name);',
  'if (this.booted === true) return; this.booted = true; seen.push(this.name);',
  'if (!this.booted) { seen.push(this.name); this.booted = true; }',
  'if (force === false && this.booted) return; this.booted = true; seen.push(this.name);',
])('a flag: %s', (body) =>
  checkProgram(
    `const seen: string[] = [];
    class Model {
      static booted = false;
      static boot(force = false) { ${body} } ${MARK}
    }
    ${SUBCLASSES}
    for (const model of [User, User, Admin, Admin]) model.boot();
    assert.deepEqual(seen, ['User', 'Admin']);`,
    { offers: ['checkOwn'] },
  ),
);

describe('a table', () => {
  test.for([
    ['?: string[]', '(this.rules ??= []).push(rule);'],
    ['?: string[]', 'if (!this.rules) this.rules = []; this.rules.push(rule);'],
    ['?: string[]', 'this.rules = this.rules || []; this.rules.push(rule);'],
    ['?: string[]', 'const rules = this.rules ?? []; rules.push(rule); this.rules = rules;'],
    ['?: string[]', 'this.rules ??= Array.from(this.rules ?? []); this.rules.push(rule);'],
    [
      '?: string[]',
      "if (!this.rules) Object.defineProperty(this, 'rules', { value: [] }); this.rules!.push(rule);",
      'declare ',
    ],
    [': string[] = []', 'this.rules.push(rule);'],
    [
      '?: unknown',
      'let rules = this.rules as string[] | undefined; if (!rules) this.rules = rules = []; rules.push(rule);',
    ],
    ['?: unknown', '((this.rules as Set<string> | undefined) ??= new Set()).add(rule);'],
    ['?: object', 'this.rules = Object.assign(this.rules || {}, { [rule]: 1 });'],
    ['?: Set<string>', '(this.rules ??= new Set()).add(rule);'],
    [
      '?: Map<string, number>',
      'const rules = this.rules ?? new Map<string, number>(); rules.set(rule, 1); this.rules = rules;',
    ],
    ['?: Record<string, number>', 'this.rules ||= Object.create(null); this.rules![rule] = 1;'],
    ['?: { own: string[] }', 'this.rules ??= { own: [] }; this.rules.own.push(rule);'],
    ['?: Record<string, string[]>', 'this.rules ??= {}; (this.rules[kind] ??= []).push(rule);'],
    [
      ': Record<string, string[]> = {}',
      'if (!this.rules[kind]) this.rules[kind] = []; this.rules[kind].push(rule);',
    ],
    ['?: Record<string, string[]>', 'this.rules = { ...this.rules }; (this.rules[kind] ??= []).push(rule);'],
    [
      ' = new Map<string, string[]>()',
      'if (!this.rules.has(kind)) this.rules.set(kind, []); this.rules.get(kind)!.push(rule);',
    ],
  ])('%s: %s', ([declaration, body, modifier = '']) =>
    checkProgram(
      `import { inspect } from 'node:util';
      class Model {
        ${modifier}static rules${declaration};
        static add(rule: string, kind = 'any') { ${body} } ${MARK}
      }
      ${SUBCLASSES}
      User.add('first'); Admin.add('second'); Admin.add('third');
      assert.doesNotMatch(inspect(User.rules), /second/);
      assert.match(inspect(Admin.rules), /first[^]*second[^]*third/);`,
      { offers: ['copyInherited'] },
    ),
  );

  test('that several members fill has one report, whose edit cures all', () =>
    checkProgram(
      `class Model {
        static rules: string[] = [];
        static append(rule: string) { this.rules.push(rule); } ${MARK}
        static prepend(rule: string) { this.rules.unshift(rule); }
      }
      ${SUBCLASSES}
      User.append('a'); Admin.prepend('b');
      assert.deepEqual([Model.rules, User.rules, Admin.rules], [[], ['a'], ['b', 'a']]);`,
      { offers: ['copyInherited'] },
    ));

  test('in the body of an arrow function', () =>
    checkProgram(
      `const column = (target: any, key: string): void => void (target.columns ??= []).push(key); ${MARK}
      class User { @column email = ''; }
      class Admin extends User { @column level = 0; }
      assert.deepEqual([(User.prototype as any).columns, (Admin.prototype as any).columns], [['email'], ['email', 'level']]);`,
      { offers: ['copyInherited'] },
    ));

  test('in code without semicolons', () =>
    checkProgram(
      `class Model {
        static add(rule) { ${MARK}
          const name = rule.trim()
          ;(this.rules ??= []).push(name)
        }
      }
      ${SUBCLASSES}
      User.add('a'); Admin.add('b')
      assert.deepEqual(User.rules, ['a'])`,
      { name: 'main.js', offers: ['copyInherited'] },
    ));
});

test.for([
  ['main.js', ''],
  ['main.ts', ': string'],
])('a getter that replaces itself, in %s', ([name, type]) =>
  checkProgram(
    `let made = 0;
    class Model {
      static get table()${type} { ${MARK}
        const value = (made++, this.name);
        Object.defineProperty(this, 'table', { value });
        return value;
      }
    }
    ${SUBCLASSES}
    assert.deepEqual([Model.table, User.table, User.table, made], ['Model', 'User', 'User', 2]);`,
    { name, offers: ['cachePerClass'] },
  ),
);

test.for([
  'static get id() { return (this._id ??= this.name); } static reset() { A._id = undefined; }',
  'static get id() { let id = this._id; if (id === null) id = this._id = this.name; return id; }',
  'static readonly rules = []; static add(rule) { this.rules.push(rule); } check() { return this.constructor.rules; }',
  'static rows = new Map(); static row(id) { if (!this.rows.has(id)) this.rows.set(id, new this(id)); return this.rows.get(id); } static reset() { A.rows.clear(); }',
  'static add(rule) { (this.rules ??= new WeakSet()).add(rule); } check() {}',
  "static get id() { Object.defineProperty(this, 'id', { value: this.name }); return this.name; }",
])('has none where it would not be safe: %s', (members) => {
  expect(edited(`export class A { ${members} }`)).toBeUndefined();
});

describe('the advice for code with no suggestion', () => {
  const check = (member, says) =>
    checkProgram(
      `let common; const byClass = new WeakMap(), classes = new Set();
      class Model {
        static instance(config) { ${member} ${says ? MARK : ''}
      }
      ${SUBCLASSES}
      const first = User.instance({});
      assert.ok(first === User.instance({}) && Admin.instance({}) instanceof Admin);
      Model.reset?.();
      assert.ok(!Model.reset || first !== User.instance({}));`,
      { name: 'main.js', says, offers: [] },
    );

  test.for([
    [
      'return (common ??= new this(config)); }',
      'Keep the value in a WeakMap that is keyed by the class.',
      'if (!byClass.has(this)) byClass.set(this, new this(config)); return byClass.get(this); }',
    ],
    [
      'return (this._one ??= new this(config)); } static reset() { Model._one = undefined; }',
      "(this, '_one') first, and make the reset reach each subclass.",
      `classes.add(this); if (!Object.hasOwn(this, '_one') || !this._one) this._one = new this(config); return this._one; }
      static reset() { for (const model of classes) model._one = undefined; }`,
    ],
  ])('%s', async ([wrong, advice, followed]) => {
    await check(wrong, advice);
    await check(followed, undefined);
  });
});
