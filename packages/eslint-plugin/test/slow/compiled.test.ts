import { rolldown } from 'rolldown';
import { minify_sync as terser } from 'terser';
import { describe, expect, test } from 'vitest';
import { COMPILERS } from '../support/compilers';
import { createProject } from '../support/project';

const HOME_MADE = {
  legacy: `export function lazy(target: any, name: string, descriptor: any) {
    const { get } = descriptor;
    return { ...descriptor, get() {
      const value = get.call(this);
      Object.defineProperty(this, name, { value, configurable: true });
      return value;
    } };
  }
  export function sealed(target: any) {}`,
  standard: `export function lazy(get: any, { name }: any) {
    return function (this: any, ...args: any[]) {
      const value = get.call(this, ...args);
      Object.defineProperty(this, name, { value, configurable: true });
      return value;
    };
  }
  export function sealed(target: any) {}`,
};

const SOURCES = {
  index:
    "export * from './shape'; export { default as Widget } from './widget'; export * as nested from './shape';",
  root: `import { methodCache } from 'method-cache';
    export class Root { @methodCache inherited() { return 1; } }`,
  shape: `import { methodCache, uncached } from 'method-cache';
    import { LazyGetter } from 'lazy-get-decorator';
    import memoizeOne from 'memoize-one';
    import { lazy, sealed } from './decorators';
    import { Root } from './root';
    export const tag = Symbol('tag');
    function keep(owner: any, name: string, value: any) {
      Object.defineProperty(owner, name, { value });
      return value;
    }
    @sealed
    export class Shape extends Root {
      rows = memoizeOne((count: number) => [count]);
      @methodCache get ours() { return 1; }
      @methodCache({ final: true }) async fixed() { return 1; }
      @methodCache() static unit() { return 1; }
      @methodCache public [tag]() { return 1; }
      @LazyGetter() get library() { return 1; }
      @lazy get homeMade() { return 1; }
      get byHand() { return keep(this, 'byHand', 1); }
      unit() { return 1; }
      plain() { return 1; }
    }
    export class Marked extends Shape { @uncached get ours() { return 2; } }
    export namespace Flat { export class Inner { @methodCache get ours() { return 1; } } }
    export function Mixin(Base: any) {
      class Mixed extends Base { @methodCache get mixed() { return 1; } }
      return Mixed;
    }`,
  widget: `import { methodCache } from 'method-cache';
    export default class Widget { @methodCache size() { return 1; } }`,
};

const SUBCLASSES = `import { Shape, Marked, Widget, Flat, Mixin, nested, tag } from 'shapes';
class Square extends Shape {
  rows() { return []; }
  get ours() { return super.ours + 1; }
  fixed() { return 2; }
  static unit() { return 2; }
  [tag]() { return 2; }
  get library() { return super.library + 1; }
  get homeMade() { return super.homeMade + 1; }
  get byHand() { return super.byHand + 1; }
  inherited() { return 2; }
  unit() { return 2; }
  plain() { return 2; }
}
class BelowMarked extends Marked { get ours() { return 3; } }
class Button extends Widget { size() { return 2; } }
class Deep extends Flat.Inner { get ours() { return 2; } }
class Both extends Mixin(nested.Shape) { get mixed() { return 2; } get ours() { return 2; } }
`;

const EXPECTED = [
  'hidden rows',
  'uncached ours',
  'final fixed',
  'uncached unit',
  'uncached tag',
  'skipped library',
  'skipped homeMade',
  'skipped byHand',
  'uncached inherited',
  'uncached size',
  'uncached ours',
  'uncached mixed',
  'uncached ours',
];

describe.each(Object.entries(COMPILERS))('a package compiled by %s', (compiler, compile) => {
  test.each([
    ['standard', 'ESM'],
    ['standard', 'CommonJS'],
    ['legacy', 'ESM'],
    ['legacy', 'CommonJS'],
  ])('with %s decorators to %s', (convention, format) => {
    // Babel's legacy decorators cannot be put on a computed name.
    const lacksTag = compiler.startsWith('Babel') && convention === 'legacy';
    const compiled = Object.entries({ ...SOURCES, decorators: HOME_MADE[convention] }).map(([name, code]) => [
      `node_modules/shapes/dist/${name}.js`,
      compile(
        lacksTag ? code.replace('@methodCache public', '') : code,
        convention === 'legacy',
        format === 'CommonJS',
      ),
    ]);
    const project = createProject({
      ...Object.fromEntries(compiled),
      'node_modules/shapes/package.json': { name: 'shapes', exports: './dist/index.js' },
      'app.js': SUBCLASSES,
    });
    expect(project.reports('app.js')).toEqual(
      EXPECTED.filter((report) => !lacksTag || report !== 'uncached tag'),
    );
  });
});

/** Each of these has one decorator, so a minifier inlines the helper that applies it. */
const DECORATED_ONCE = [
  [
    'a getter',
    'export class Shape { @methodCache get area() { return 1; } }',
    'get area() { return 2; }',
    'uncached',
  ],
  [
    'a static',
    'export class Shape { @methodCache static area() { return 1; } }',
    'static area() {}',
    'uncached',
  ],
  ['the class', '@sealed export class Shape { area = () => 1; }', 'area() { return 2; }', 'hidden'],
];

async function bundled(name, code, isLegacy) {
  const { root, path } = createProject({
    [name]: code,
    'tsconfig.json': { compilerOptions: { experimentalDecorators: isLegacy } },
  });
  const bundle = await rolldown({ cwd: root, input: path(name), external: ['method-cache', 'sealed'] });
  return (await bundle.generate({ minify: true })).output[0].code;
}

const tersed = (code) => terser(code, { module: true, compress: { passes: 2 } }).code;

const MINIFIERS = [
  ['Rolldown', (code) => bundled('shape.ts', code, true)],
  ['Rolldown and terser', async (code) => tersed(await bundled('shape.ts', code, true))],
  ...['legacy', 'standard'].flatMap((convention) =>
    ['tsc ES2022', 'esbuild ES2022', 'SWC ES2022', 'Babel Node 20'].flatMap((name) => {
      const isLegacy = convention === 'legacy';
      const compile = (code) => COMPILERS[name](code, isLegacy, false);
      return [
        [`${name} with ${convention} decorators, and terser`, (code) => tersed(compile(code))],
        [
          `${name} with ${convention} decorators, and Rolldown`,
          (code) => bundled('shape.js', compile(code), isLegacy),
        ],
      ];
    }),
  ),
];

/** terser dissolves the arguments of these helpers into their text, which the manual states as a limit. */
const LOSES_MEMBER = /^(?:Babel.* legacy|esbuild.* standard) .* terser$/;

describe.each(MINIFIERS)('a package built by %s', (tools, build) => {
  test.each(DECORATED_ONCE.filter(([place]) => place === 'the class' || !LOSES_MEMBER.test(tools)))(
    'with one decorator, on %s',
    async (_, shape, override, report) => {
      const header = "import { methodCache } from 'method-cache'; import { sealed } from 'sealed';";
      const project = createProject({
        'node_modules/shapes/index.js': await build(header + shape),
        'app.js': `import { Shape } from 'shapes'; class Square extends Shape { ${override} }`,
      });
      expect(project.reports('app.js'), project.read('node_modules/shapes/index.js')).toEqual([
        `${report} area`,
      ]);
    },
  );
});
