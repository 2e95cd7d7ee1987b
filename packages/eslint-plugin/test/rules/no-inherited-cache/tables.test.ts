import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const mark = (isWrong) => (isWrong ? '// REPORT inheritedCache' : '');

describe('metadata of a member', () => {
  const GET = "Reflect.getMetadata('roles', target, key)";
  const OWN = "Reflect.getOwnMetadata('roles', target, key)";
  const define = (value) => `Reflect.defineMetadata('roles', ${value}, target, key);`;

  test.for([
    [`const all = ${GET} ?? []; all.push(role); ${define('all')}`, true],
    [`const all = ${GET} || new Map(); all.set(role, true); ${define('all')}`, true],
    [`const all = ${GET} ?? []; all.push(role); ${define('[...all]')}`, true],
    [`let all = ${GET}; if (!all) { all = new Set(); ${define('all')} } all.add(role);`, true],
    [`if (!Reflect.hasMetadata('roles', target, key)) ${define('[]')} ${GET}.push(role);`, true],
    [`const all = ${OWN} ?? []; all.push(role); ${define('all')}`, false],
    [`const all = ${OWN} ?? [...(${GET} ?? [])]; all.push(role); ${define('all')}`, false],
    [`const all = [...(${GET} ?? [])]; all.push(role); ${define('all')}`, false],
    [define(`[...(${GET} ?? []), role]`), false],
    [`if (!Reflect.hasOwnMetadata('roles', target, key)) ${define('[]')} ${GET}.push(role);`, false],
    [`${define(`[...(${GET} ?? [])]`)} ${GET}.push(role);`, false],
    [`if (${GET}) ${define(`${GET}.slice()`)} else ${define('[]')} ${GET}.push(role);`, false],
    [`let all = ${GET}; all = all ? all.slice() : []; all.push(role); ${define('all')}`, false],
  ])('%s', ([body, isWrong]) =>
    checkProgram(`import 'reflect-metadata';
      const allow = (role) => (target, key, descriptor) => { ${body} }; ${mark(isWrong)}
      class Pages { @allow('guest') list() {} }
      class Drafts extends Pages { @allow('editor') list() {} }
      assert.equal([...Reflect.getMetadata('roles', Pages.prototype, 'list')].length, 1);`),
  );

  test.for([
    // It is about a function, which has no parent.
    "const all = Reflect.getMetadata('roles', descriptor.value) ?? []; all.push(key); Reflect.defineMetadata('roles', all, descriptor.value);",
    "const all = Reflect.getMetadata('design:paramtypes', target, key); all[0] = descriptor; Reflect.defineMetadata('design:paramtypes', all, target, key);",
    `const all = ${GET} ?? []; all.push({ target, key }); ${define('all')}`,
  ])('is its own, or one for all: %s', (body) => {
    expect(reportsFor(`export function allow(target, key, descriptor) { ${body} }`)).toEqual([]);
  });
});

describe('a table from a helper in another file', () => {
  const WRAPPERS = `import 'reflect-metadata';
    export const getMetadata = (key, holder) => Reflect.getMetadata(key, holder);
    export const getOwn = (key, holder) => Reflect.getOwnMetadata(key, holder);
    export const defineMetadata = (key, value, holder) => Reflect.defineMetadata(key, value, holder);`;

  test.for([
    ['getMetadata', true],
    ['getOwn', false],
  ])('that wraps %s', ([get, isWrong]) =>
    checkProgram(
      `import { defineMetadata, getMetadata, getOwn } from './store.js';
      function input(target, key) { ${mark(isWrong)}
        const all = ${get}('inputs', target.constructor) || {};
        all[key] = true;
        defineMetadata('inputs', all, target.constructor);
      }
      class Field { @input label = ''; }
      class Slider extends Field { @input step = 1; }
      assert.deepEqual(getMetadata('inputs', Field), { label: true });`,
      { files: { 'store.ts': WRAPPERS } },
    ),
  );

  test.for([
    ['return holder.info ??= { inputs: [] };', true],
    ['if (holder.info) return holder.info; return (holder.info = { inputs: [] });', true],
    ["if (!Object.hasOwn(holder, 'info')) holder.info = { inputs: [] }; return holder.info;", false],
    ['if (holder.info?.of !== holder) holder.info = { of: holder, inputs: [] }; return holder.info;', false],
    ['return (holder.info = { inputs: [...(holder.info?.inputs ?? [])] });', false],
  ])('that makes it, with one report for all its callers: %s', ([body, isWrong]) =>
    checkProgram(
      `import { infoOf } from './info.js';
      function input(target, propertyKey) { const info = infoOf(target); info.inputs.push(propertyKey); } ${mark(isWrong)}
      function alias(target, propertyKey) { const info = infoOf(target); info.inputs.push(propertyKey); }
      class Field { @input label = ''; }
      class Slider extends Field { @alias step = 1; }
      assert.deepEqual(Field.prototype.info.inputs, ['label']);`,
      { files: { 'info.ts': `export function infoOf(holder) { ${body} }` } },
    ),
  );

  test('is reported there alone, if that helper says that it takes a class', () =>
    checkProgram(
      `import { inputsOf } from './info.js';
      function input(target, propertyKey) { const all = inputsOf(target.constructor); all.push(propertyKey); }
      class Field { @input label = ''; }
      class Slider extends Field { @input step = 1; }
      assert.deepEqual(Field.inputs, ['label']);`,
      {
        files: {
          'info.ts': `export function inputsOf(klass) { return (klass.inputs ??= []); } ${mark(true)}`,
        },
      },
    ));
});

test.for([
  ['info.rules ??= []; info.rules.push(context.name);', true],
  ["if (!Object.hasOwn(info, 'rules')) info.rules = []; info.rules.push(context.name);", false],
  [
    "info.rules = Object.hasOwn(info, 'rules') ? info.rules : [...(info.rules ?? [])]; info.rules.push(context.name);",
    false,
  ],
])('a helper that returns context.metadata: %s', ([body, isWrong]) =>
  checkProgram(
    `const infoOf = (context) => context.metadata;
    function rule(_value, context) { const info = infoOf(context); ${body} } ${mark(isWrong)}
    // As the language links the metadata of a class and its subclass.
    const parent = {}, child = Object.create(parent);
    rule(undefined, { name: 'id', metadata: parent });
    rule(undefined, { name: 'email', metadata: child });
    assert.deepEqual(parent.rules, ['id']);`,
    { name: 'main.js' },
  ),
);

test.for([
  ['model[INFO]', true],
  ['Object.hasOwn(model, INFO) && model[INFO]', false],
])('a table that is either found or made with its first entry: %s', ([found, isWrong]) =>
  checkProgram(`const INFO = Symbol();
    const keep = (holder, value) => Object.defineProperty(holder, INFO, { value });
    function setDefault(model: typeof Row, name, value) { ${mark(isWrong)}
      const info = ${found};
      if (info) Object.assign(info.defaults, { [name]: value });
      else keep(model, { defaults: { [name]: value } });
    }
    class Row {}
    class Car extends Row {}
    setDefault(Row, 'id', 0);
    setDefault(Car, 'wheels', 4);
    assert.deepEqual(Row[INFO].defaults, { id: 0 });`),
);

describe('a table that the base declares', () => {
  const CAST = '(target.constructor as typeof Row)';
  const COPY = "static boot() { if (!Object.hasOwn(this, 'columns')) this.columns = {}; }";

  test.for([
    ['static columns = {};', `${CAST}.columns[key] = true;`, true],
    ['static columns = [];', `${CAST}.columns.push(key);`, true],
    ['static columns = new Set();', `const { columns } = ${CAST}; columns.add(key);`, true],
    [
      'static columns = {};',
      `const row = ${CAST}; row.columns = { ...row.columns }; row.columns[key] = true;`,
      false,
    ],
    [`static columns = {}; ${COPY}`, `const row = ${CAST}; row.boot(); row.columns[key] = true;`, false],
    [
      'static tables = new Map(); static get columns() { if (!Row.tables.has(this)) Row.tables.set(this, {}); return Row.tables.get(this); }',
      `${CAST}.columns[key] = true;`,
      false,
    ],
  ])('%s %s', ([members, body, isWrong]) =>
    checkProgram(
      `import { Row } from './row.js';
      function column(target: Row, key: string) { ${body} } ${mark(isWrong)}
      class Car extends Row { @column wheels = 4; }
      class Pet extends Row {}
      assert.deepEqual(Pet.columns, Row.columns);
      assert.notDeepEqual(Car.columns, Pet.columns);`,
      { files: { 'row.ts': `export class Row { ${members} }` } },
    ),
  );

  test.for([
    ['', true],
    ['static columns = {};', false],
  ])('is filled by another class, and each subclass has: %s', ([members, isWrong]) =>
    checkProgram(
      `class Row { static columns = {}; }
      class Setup { static column(klass, name) { klass.columns[name] = true; } } ${mark(isWrong)}
      class Car extends Row { ${members} }
      class Pet extends Row { ${members} }
      const setUp = () => Setup.column(Car, 'wheels');
      setUp();
      assert.deepEqual(Pet.columns, {});`,
      { name: 'main.js' },
    ),
  );

  test.for([
    'export class Row { static registry = {}; } export function column(target: Row, key) { target.constructor.registry[key] = true; }',
    'export class Row { static columns = []; } export function column(target: Row, key) { target.constructor.columns.push([target, key]); }',
    'export class Row { static columns = {}; static inherited(child) { child.columns = {}; } } export function column(klass: typeof Row, key) { klass.columns[key] = true; }',
    // Nothing shows where the table comes from.
    'export function column(target: object, key) { target.constructor.columns[key] = true; }',
  ])('is silent: %s', (text) => {
    expect(reportsFor(text)).toEqual([]);
  });
});

describe('a table that no subclass gets from its parent', () => {
  const NAME = 'target.constructor.name';
  const fill = (key, member = 'undefined') =>
    `const all = Reflect.getMetadata(${key}, target, ${member}) ?? []; all.push(key); Reflect.defineMetadata(${key}, all, target, ${member});`;
  const GET = "Reflect.getMetadata('inputs', target)";
  const DEFINE = "Reflect.defineMetadata('inputs', all, target);";

  test.for([
    [fill(`'inputs:' + ${NAME}`), "Reflect.getMetadata('inputs:Field', target)"],
    [fill('keyFor(target)'), 'Reflect.getMetadata(keyFor(target), target)'],
    [fill("'inputs'", NAME), "Reflect.getMetadata('inputs', target, 'Field')"],
    [`(target['_' + ${NAME}] ??= []).push(key);`, 'target._Field'],
    [
      `const all = ${GET} ?? new Set(); all.add(${NAME} + '.' + key); ${DEFINE}`,
      `[...${GET}].filter((it) => it.startsWith('Field.'))`,
    ],
    [
      `const all = ${GET} ?? []; all.push(new Input(target, key)); ${DEFINE}`,
      `${GET}.filter((it) => it.of === target)`,
    ],
    [`let all = ${GET} ?? []; if (all.length > 0) all = all.slice(); all.push(key); ${DEFINE}`, GET],
    [`const all = copyOf('inputs', target) ?? []; all.push(key); ${DEFINE}`, GET],
    [`storage.prepare(target); const all = ${GET}; all.push(key); ${DEFINE}`, GET],
  ])('%s', ([body, found]) =>
    checkProgram(`import 'reflect-metadata';
      const keyFor = (holder) => Symbol.for(holder.constructor.name);
      function copyOf(key, holder) { const it = Reflect.getMetadata(key, holder); return Array.isArray(it) ? [...it] : it; }
      class Input { constructor(public of, public key) {} }
      class Storage {
        prepare(holder) { if (!Reflect.hasOwnMetadata('inputs', holder)) Reflect.defineMetadata('inputs', [], holder); }
      }
      const storage = new Storage();
      function input(target, key) { ${body} }
      class Field { @input label = ''; }
      class Slider extends Field { @input step = 1; }
      const target = Field.prototype;
      assert.equal(${found}.length, 1);`),
  );

  test.for([
    ['(target.waiting ??= []).push(key);', 'target.waiting', 'delete target.waiting'],
    [fill("'inputs'"), GET, "Reflect.deleteMetadata('inputs', target)"],
    [fill("'inputs'"), GET, ''],
  ])('since the decorator of the class takes it off: %s %s %s', ([body, found, removal]) =>
    checkProgram(`import 'reflect-metadata';
      function input(target, key) { ${body} } ${mark(!removal)}
      function component(made) { const target = made.prototype; made.inputs = ${found}; ${removal}; }
      @component class Field { @input label = ''; }
      @component class Slider extends Field { @input step = 1; }
      assert.deepEqual(Field.inputs, ['label']);`),
  );
});

test.for([
  'static plugins = []; count() { return Editor.plugins.length; }',
  'static plugins = []; private constructor() {}',
  'static plugins = [];',
])('a declared table that is one for all: %s', (members) =>
  checkProgram(
    `import { Editor } from './editor.js';
    function install(editor: typeof Editor, plugin) { editor.plugins.push(plugin); }
    install(Editor, 'bold');
    assert.deepEqual(Editor.plugins, ['bold']);`,
    { files: { 'editor.ts': `export class Editor { ${members} }` } },
  ),
);

test.for([
  ['input, context', 'input', false],
  ['_request, context', '_request', false],
  ['value: string, context: RunContext', 'value', false],
  ['value, context', 'value', true],
  ['initial, context: ClassFieldDecoratorContext', 'initial', true],
  ['initial, context: FieldContext', 'context.name', true],
])('a context with metadata is that of a decorator, or of one run: %s', ([parameters, item, isDecorator]) =>
  checkProgram(`function note(${parameters}) { ${mark(isDecorator)}
      const all = context.metadata as any; all.notes ??= []; all.notes.push(${item});
    }
    const first = {}, second = ${isDecorator ? 'Object.create(first)' : '{}'};
    for (const metadata of [first, second]) note('a', { name: 'a', metadata });
    assert.deepEqual(first.notes, ['a']);`),
);

test('a decorator that is given its options after the context', () =>
  checkProgram(`const listIn = (holder, name) => (holder[name] ??= []);
    function step(value, context: ClassMethodDecoratorContext, options) { ${mark(true)}
      const steps = listIn(context.metadata, 'steps');
      steps.push(options);
    }
    const parent = {}, child = Object.create(parent);
    for (const metadata of [parent, child]) step(undefined, { metadata }, 'a');
    assert.deepEqual(parent.steps, ['a']);`));

test.for([
  ['export function link(target: GraphNode, key: string) { FILL }', 0],
  ['export const watch = (it) => new Proxy(it, { deleteProperty(target, key) { FILL return true; } });', 0],
  [
    'export const watch = (it) => new Proxy(it, { has(target, key) { FILL return Reflect.has(target, key); } });',
    0,
  ],
  ['export function column(target: object, key: string) { FILL }', 1],
  ['export function column(target, key) { FILL }', 1],
  ['export const column = () => (target: Model, key: string) => { FILL };', 1],
])('the parameters of a decorator: %s', ([code, count]) => {
  const fill = 'const names = target.names ?? []; names.push(key); target.names = names;';
  expect(reportsFor(code.replace('FILL', fill))).toHaveLength(count);
});
