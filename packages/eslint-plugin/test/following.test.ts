import { describe, expect, test } from 'vitest';
import { createProject, reportsFor } from './support/project';
import { BASE, CACHED, IMPORT, SUB, subclassOf, UNCACHED } from './support/sources';

const importing = (specifier) => `import { Base } from '${specifier}';\n${subclassOf('Base')}`;
const COMMONJS = `const { decorate, methodCache } = require('method-cache');
class Base { get area() { return 1; } }
decorate(Base.prototype, 'area', methodCache);
`;

function expectFound(files, name = 'sub.ts') {
  expect(createProject(files).reports(name)).toEqual(UNCACHED);
}

describe('ES modules', () => {
  test.each([
    ['a named import', "import { Base } from './base';", 'Base'],
    ['a renamed import', "import { Base as Shape } from './base';", 'Shape'],
    ['a namespace import', "import * as shapes from './base';", 'shapes.Base'],
    ['a computed name', "import * as shapes from './base';", "shapes['Base']"],
    ['a destructured namespace', "import * as shapes from './base'; const { Base: B } = shapes;", 'B'],
    ['import = require', "import shapes = require('./base'); import B = shapes.Base;", 'B'],
    ['a .js specifier', "import { Base } from './base.js';", 'Base'],
    ['a .ts specifier', "import { Base } from './base.ts';", 'Base'],
    ['an awaited import', "const { Base } = await import('./base.js');", 'Base'],
  ])('%s', (_name, line, base) => {
    expectFound({ 'base.ts': BASE, 'sub.ts': `${line}\n${subclassOf(base)}` });
  });

  test.each([
    `export default class Base ${CACHED}`,
    `export default class ${CACHED}`,
    `class Base ${CACHED}\nexport default Base;`,
    `class Base ${CACHED}\nexport { Base as default };`,
    `class Base ${CACHED}\nexport = Base;`,
  ])('the default export of %s', (declaration) => {
    expectFound({ 'base.ts': IMPORT + declaration, 'sub.ts': `import B from './base';\n${subclassOf('B')}` });
  });

  test.each([
    ["export * from './base';", 'Base'],
    ["export * from './inner';", 'Base'],
    ["export { Base } from './base';", 'Base'],
    ["export { Base as Shape } from './base';", 'Shape'],
    ["export { Base as 'a shape' } from './base';", "'a shape'"],
    ["export { Base as default } from './base';", 'default'],
    ["import { Base } from './base'; export { Base };", 'Base'],
    ["import { Base } from './base'; export const Shape = Base;", 'Shape'],
  ])('a barrel with %s', (barrel, name) => {
    expectFound({
      'shapes/base.ts': BASE,
      'shapes/inner.ts': "export * from './missing'; export * from './base';",
      'shapes/index.ts': barrel,
      'sub.ts': `import { ${name} as B } from './shapes';\n${subclassOf('B')}`,
    });
  });

  test('export * as', () => {
    expectFound({
      'base.ts': BASE,
      'index.ts': "export * as shapes from './base';",
      'sub.ts': `import { shapes } from '.';\n${subclassOf('shapes.Base')}`,
    });
  });

  test("a barrel's own export hides that of export *", () => {
    const project = createProject({
      'base.ts': BASE,
      'index.ts': "export * from './base'; export class Base { get area() { return 1; } }",
      'sub.ts': importing('./index'),
    });
    expect(project.reports('sub.ts')).toEqual([]);
  });

  test('export * leaves out the default export', () => {
    const project = createProject({
      'base.ts': `${IMPORT}export default class ${CACHED}`,
      'index.ts': "export * from './base';",
      'sub.ts': `import B from './index';\n${subclassOf('B')}`,
    });
    expect(project.reports('sub.ts')).toEqual([]);
  });

  test.each(['mts:mjs', 'cts:cjs', 'tsx:js', 'tsx:jsx', 'js:js', 'vue:vue'])('extensions %s', (pair) => {
    const [real, written] = pair.split(':');
    const base = real === 'vue' ? `<template><p /></template>\n<script lang="ts">\n${BASE}</script>` : BASE;
    expectFound({ [`base.${real}`]: base, 'sub.ts': importing(`./base.${written}`) });
  });
});

describe('CommonJS', () => {
  test.each([
    ['module.exports = { Base };', "const { Base } = require('./base');", 'Base'],
    ['module.exports = { Shape: Base };', "const shapes = require('./base');", 'shapes.Shape'],
    ['module.exports = Base;', "const Base = require('./base');", 'Base'],
    ['module.exports = Base;', '', "require('./base')"],
    ['exports = module.exports = Base;', "const Base = require('./base');", 'Base'],
    ['module.exports.Base = Base;', "const Base = require('./base').Base;", 'Base'],
    ['exports.Base = Base;', "const { Base: B } = require('./base.js');", 'B'],
    ['Object.assign(exports, { Base });', "const { Base } = require('./base');", 'Base'],
    ['module.exports = () => {}; module.exports.Base = Base;', "const { Base } = require('./base');", 'Base'],
    ['const api = { Base }; module.exports = api;', "const { Base } = require('./base');", 'Base'],
    ['module.exports = { Base };', "import { Base } from './base.js';", 'Base'],
    ['module.exports = { Base };', "import shapes from './base.js';", 'shapes.Base'],
    ['module.exports = Base;', "import Base from './base.js';", 'Base'],
  ])('%s with %s', (exported, line, base) => {
    expectFound({ 'base.js': COMMONJS + exported, 'sub.js': `${line}\n${subclassOf(base)}` }, 'sub.js');
  });

  test.each([
    "module.exports = require('./base');",
    "module.exports = { ...require('./base') };",
    "exports.Base = require('./base').Base;",
  ])('a barrel with %s', (barrel) => {
    const sub = `const { Base } = require('.');\n${subclassOf('Base')}`;
    expectFound(
      { 'base.js': `${COMMONJS}exports.Base = Base;`, 'index.js': barrel, 'sub.cjs': sub },
      'sub.cjs',
    );
  });

  test('a UMD wrapper', () => {
    const wrapper = `(function (root, factory) {
      typeof exports === 'object' ? factory(exports) : factory((root.shapes = {}));
    })(this, function (exports) { ${COMMONJS} exports.Base = Base; });`;
    expectFound({ 'base.js': wrapper, 'sub.ts': SUB });
  });
});

describe('configuration', () => {
  const paths = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };

  test('tsconfig paths', () => {
    expectFound({ 'tsconfig.json': paths, 'src/base.ts': BASE, 'sub.ts': importing('@/base') });
  });

  test('tsconfig paths through extends', () => {
    expectFound({
      'tsconfig.json': '{ /* shared */ "extends": "./base.json", }',
      'base.json': paths,
      'src/base.ts': BASE,
      'sub.ts': importing('@/base.js'),
    });
  });

  test('tsconfig paths through references', () => {
    const files = {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { ...paths, include: ['src'] },
      'src/base.ts': BASE,
      'src/sub.ts': importing('@/base'),
    };
    expectFound(files, 'src/sub.ts');
  });

  test.each([{ '#shapes/*': './src/*.js' }, { '#shapes/*': './dist/*.js' }])(
    'package imports %j',
    (imports) => {
      expectFound({
        'package.json': { name: 'app', imports },
        'src/base.ts': BASE,
        'sub.ts': importing('#shapes/base'),
      });
    },
  );

  test.each([
    [{ exports: { '.': { types: './out/base.d.ts', import: './out/base.js' } } }, 'shapes'],
    [{ exports: { './*': { require: './out/*.js' } } }, 'shapes/base'],
    [{ main: 'out/base.js' }, 'shapes'],
    [{}, 'shapes/out/base'],
  ])('an installed package with %j', (manifest, specifier) => {
    expectFound({
      'node_modules/shapes/package.json': { name: 'shapes', ...manifest },
      'node_modules/shapes/out/base.d.ts': 'export declare class Base { get area(): number }',
      'node_modules/shapes/out/base.js': `${COMMONJS}exports.Base = Base;`,
      'sub.ts': importing(specifier),
    });
  });

  test.each([
    [{ exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } } }, '', 'src/index.ts'],
    [{ exports: { './*': './dist/esm/*.mjs' } }, '/base', 'src/base.ts'],
    [{ main: 'lib/index.js' }, '', 'src/index.ts'],
    [{ main: './dist/shapes.cjs.js', source: 'code/main.ts' }, '', 'code/main.ts'],
    [{ main: 'compiled/main.js' }, '', 'code/main.ts'],
  ])('an unbuilt workspace package with %j', (manifest, subpath, source) => {
    const project = createProject({
      'packages/shapes/package.json': { name: '@acme/shapes', ...manifest },
      'packages/shapes/tsconfig.json': { compilerOptions: { outDir: 'compiled', rootDir: 'code' } },
      [`packages/shapes/${source}`]: BASE,
      'packages/app/sub.ts': importing(`@acme/shapes${subpath}`),
    }).link('node_modules/@acme/shapes', 'packages/shapes');
    expect(project.reports('packages/app/sub.ts')).toEqual(UNCACHED);
  });

  test("a workspace package's source wins over a stale build", () => {
    const project = createProject({
      'shapes/package.json': { name: 'shapes', main: 'dist/index.js' },
      'shapes/dist/index.js': 'export class Base { get area() { return 1; } }',
      'shapes/src/index.ts': BASE,
      'sub.ts': importing('shapes'),
    }).link('node_modules/shapes', 'shapes');
    expect(project.lint('sub.ts')[0].message).toContain('Base (shapes/src/index.ts)');
  });
});

describe('within a file', () => {
  const base = `${IMPORT}class Base ${CACHED}\n`;
  const mixins = `const A = (B) => class extends B { a() {} };
    function Z<T extends new () => object>(B: T) { class Mixed extends B { z() {} } return Mixed; }\n`;

  test.each([
    ['a class expression', `${IMPORT}const Base = class ${CACHED};`, 'Base'],
    ['a class expression in place', IMPORT, `(class ${CACHED})`],
    ['an alias', `${base}const Alias = Base, Again = Alias;`, 'Again'],
    ['a cast', base, '(Base as unknown as typeof Other)'],
    ['satisfies, ! and type arguments', `${base}const Alias = (Base satisfies object)!<string>;`, 'Alias'],
    ['an object', `${base}const shapes = { flat: { Base } };`, 'shapes.flat.Base'],
    ['a static field', `${base}class Registry { static Default = Base; }`, 'Registry.Default'],
    ['a namespace', `${IMPORT}namespace N { export class Base ${CACHED} }`, 'N.Base'],
    [
      'nested namespaces',
      `${IMPORT}namespace N.M { export namespace O { export class Base ${CACHED} } }`,
      'N.M.O.Base',
    ],
    [
      'merged namespaces',
      `${IMPORT}namespace N { export class Base ${CACHED} } namespace N { export class Mid extends Base {} }`,
      'N.Mid',
    ],
    [
      'a namespace merged with a class',
      `${IMPORT}class N {} namespace N { export class Base ${CACHED} }`,
      'N.Base',
    ],
    ['a class merged with an interface', `${base}interface Base { other: 1 }`, 'Base'],
    ['a middle class without the member', `${base}class Mid extends Base {}`, 'Mid'],
    ['mixins', base + mixins, 'A(Z(Base))'],
    ['one mixin twice', base + mixins, 'A(A(Base))'],
    ['a mixin that brings the member', `${IMPORT}const M = (B) => class extends B ${CACHED};`, 'M(Object)'],
    ['a curried mixin', `${base}const M = (options) => (B) => class extends B {};`, 'M({})(Base)'],
    [
      'composed mixins',
      `${base + mixins}const mix = (B, ...all) => all.reduce((C, m) => m(C), B);`,
      'mix(Base, A, Z)',
    ],
    [
      'a mixin that remembers its classes',
      `${base}const made = new WeakMap();
       function M(B) { if (made.has(B)) return made.get(B); const C = class extends B {}; made.set(B, C); return C; }`,
      'M(Base)',
    ],
    ['a factory', `${IMPORT}function make() { return class ${CACHED}; }`, 'make()'],
  ])('%s', (_name, before, extended) => {
    expect(reportsFor(`${before}\n${subclassOf(extended)}`)).toEqual(UNCACHED);
  });

  test.each([
    ['a function', `function f() { class Base ${CACHED} ${subclassOf('Base')} }`],
    ['a callback', `class Base ${CACHED} test('x', () => { ${subclassOf('Base')} });`],
    [
      'a long method',
      `class Base ${CACHED} class Outer { make() { ${'work();'.repeat(50)} return ${subclassOf('Base')} } }`,
    ],
    ['a namespace', `namespace N { class Base ${CACHED} export ${subclassOf('Base')} }`],
    ['a mixin with a fixed base', `class Base ${CACHED} const M = () => ${subclassOf('Base')}`],
    [
      'a mixin that the file applies',
      `class Base ${CACHED} const M = (B) => ${subclassOf('B')}; class X extends M(Base) {} class Y extends M(Base) {}`,
    ],
    [
      'a mixin that a constant applies',
      `class Base ${CACHED} const M = (B) => ${subclassOf('B')}; export const X = M(Base);`,
    ],
  ])('an override inside %s', (_name, code) => {
    expect(reportsFor(IMPORT + code)).toEqual(UNCACHED);
  });

  test.each([
    ['a parameter', `${base}function f(Base) { ${subclassOf('Base')} }`],
    [
      'an inner class of the same name',
      `${base}{ class Base { get area() { return 1; } } ${subclassOf('Base')} }`,
    ],
    ['a variable with two values', `${base}let B = Base; if (flag) B = class {};\n${subclassOf('B')}`],
    [
      'a variable that a function assigns',
      `${base}let B = Base; export function set(to) { B = to; }\n${subclassOf('B')}`,
    ],
    ['a condition', base + subclassOf('(flag ? Base : Object)')],
    ['an unknown mixin', `import { M } from 'missing';\n${base}${subclassOf('M(Base)')}`],
    [
      'a mixin that overrides the member itself',
      `${base}import { uncached } from 'method-cache'; const M = (B) => class extends B { @uncached get area() { return 2; } };\n${subclassOf('M(Base)')}`,
    ],
    ['a declared class', `${IMPORT}declare class Base { get area(): number }\n${subclassOf('Base')}`],
  ])('no guess at %s', (_name, code) => {
    expect(reportsFor(code)).toEqual([]);
  });

  test('a declaration file overrides nothing', () => {
    const project = createProject({ 'base.ts': BASE });
    const text = "import { Base } from './base'; export default class Sub extends Base { area: number }";
    expect(project.reports('sub.ts', { text })).toEqual(['hidden area']);
    expect(project.reports('sub.d.ts', { text })).toEqual([]);
  });

  test('mixins from other files', () => {
    expectFound({
      'base.ts': BASE,
      'mixins.ts': 'export default function (B) { return class extends B {}; }',
      'sub.ts': `import { Base } from './base'; import M from './mixins';\n${subclassOf('M(M(Base))')}`,
    });
  });
});

describe('the decorator, by what it is bound to', () => {
  const withDecorator = (line, decorator) =>
    `${line}\nclass Base { @${decorator} get area() { return 1; } }\n${subclassOf('Base')}`;
  const files = {
    'star.ts': "export * from 'method-cache';",
    'named.ts': "export { methodCache as cached } from 'method-cache';",
    'preset.ts': `${IMPORT}export const cached = methodCache({ ttl: 5 });
      export const lasting = (ttl) => methodCache({ ttl });
      export function wrapped(...args) { return methodCache(...args); }`,
    'unrelated.ts': 'export function methodCache() {}\nexport function uncached() {}',
  };

  test.each([
    ["import { methodCache as cached } from 'method-cache';", 'cached()'],
    ["import * as caching from 'method-cache';", 'caching.methodCache'],
    ["const { methodCache } = require('method-cache');", 'methodCache'],
    ["import { methodCache } from './star';", 'methodCache'],
    ["import { cached } from './named';", 'cached'],
    ["import { cached } from './preset';", 'cached'],
    ["import { lasting } from './preset';", 'lasting(5)'],
    ["import { wrapped } from './preset';", 'wrapped'],
  ])('%s @%s', (line, decorator) => {
    expectFound({ ...files, 'sub.ts': withDecorator(line, decorator) });
  });

  test.each([
    "import { methodCache } from './unrelated';",
    "import { methodCache } from 'missing';",
    'function methodCache() {}',
    '',
  ])('not by its spelling: %s', (line) => {
    expect(
      createProject({ ...files, 'sub.ts': withDecorator(line, 'methodCache') }).reports('sub.ts'),
    ).toEqual([]);
  });

  test("somebody else's @uncached silences nothing", () => {
    const sub =
      "import { Base } from './base'; import { uncached } from './unrelated';\nclass Sub extends Base { @uncached get area() { return 2; } }";
    expectFound({ ...files, 'base.ts': BASE, 'sub.ts': sub });
  });

  test.each([
    "import { decorate as apply } from 'method-cache'; class Base { get area() {} } apply(Base.prototype, 'area', methodCache());",
    "import { decorate } from 'method-cache'; class Base { get area() {} static { decorate(this.prototype, 'area', methodCache); } }",
    "import { decorate } from 'method-cache'; class Base { get area() {} } const proto = Base.prototype, name = 'area'; decorate(proto, name, methodCache);",
    "import { decorate } from 'method-cache'; import { Base } from './plain'; decorate(Base.prototype, 'area', methodCache);",
  ])('%s', (code) => {
    expectFound({
      'plain.ts': 'export class Base { get area() {} }',
      'sub.ts': `${IMPORT}${code}\n${subclassOf('Base')}`,
    });
  });

  test.each([
    "function decorate() {} class Base { get area() {} } decorate(Base.prototype, 'area', methodCache);",
    "import { decorate } from 'method-cache'; class Base { get area() {} static get area() {} } decorate(Base, 'area', methodCache);",
  ])('not %s', (code) => {
    expect(reportsFor(`${IMPORT}${code}\n${subclassOf('Base')}`)).toEqual([]);
  });

  test('a helper counts by its calls of decorate, not by its comments', () => {
    const helped = (body) =>
      `${BASE}${subclassOf('Base')}function prepare(Class, name) { ${body} } prepare(Sub, 'area');`;
    expect(reportsFor(helped('/* does not decorate */'))).toEqual(UNCACHED);
    expect(reportsFor(helped('decorate(Class.prototype, name, methodCache);'))).toEqual([]);
  });

  test('decorate in a loop may mean any member', () => {
    const loop =
      "import { decorate } from 'method-cache'; for (const name of names) decorate(Sub.prototype, name, methodCache);";
    expect(reportsFor(BASE + subclassOf('Base') + loop)).toEqual([]);
  });
});
