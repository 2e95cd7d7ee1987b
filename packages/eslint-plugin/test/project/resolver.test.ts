/** Packages that Node.js itself could not resolve as they lie. */
import { describe, expect, test } from 'vitest';
import { configFile, eslint } from '../support/command-line';
import { createProject } from '../support/project';
import { LAZY_BASE, subclassOf } from '../support/sources';

const importing = (specifier) => `import { Base } from '${specifier}';\n${subclassOf('Base')}`;
const PLAIN_BASE = 'export class Base { get area() { return 1; } }';

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** The file in which a report finds the base class. */
function baseFile(project, specifier) {
  const messages = project.lint('app/sub.js', { text: importing(specifier) });
  return messages.map(({ message }) => /Base \((.*?)\)/.exec(message)[1]).join();
}

function inWorkspace(manifest, files, specifier = 'shapes') {
  const project = createProject({
    'package.json': { workspaces: ['shapes'] },
    'base.json': { compilerOptions: { outDir: '${configDir}/compiled', rootDir: '${configDir}/code' } },
    ...inFolder('shapes', { 'package.json': { name: 'shapes', ...manifest }, ...files }),
  });
  return baseFile(project, specifier).replace('shapes/', '');
}

describe('a workspace that is not linked', () => {
  const SHAPES = inFolder('packages/flat/shapes', {
    'package.json': { name: '@acme/shapes' },
    'index.js': LAZY_BASE,
  });

  test.each([
    { 'package.json': { workspaces: ['packages/*/*'] } },
    { 'package.json': { workspaces: ['./packages/flat/shapes/'] } },
    { 'package.json': { workspaces: { packages: ['{apps,packages}/**'] } } },
    { 'pnpm-workspace.yaml': "# All of them.\npackages:\n  - 'packages/**'\n  - '!**/test/**'\n" },
    { 'pnpm-workspace.yaml': '\uFEFFcatalog: {}\r\npackages: [packages/flat/*]\r\n' },
  ])('is found by %j', (declaration) => {
    expect(baseFile(createProject({ ...declaration, ...SHAPES }), '@acme/shapes')).toBe(
      'packages/flat/shapes/index.js',
    );
  });

  test.each([
    { 'package.json': {} },
    { 'package.json': { workspaces: ['packages/*'] } },
    { 'package.json': { workspaces: ['packages/**', '!packages/flat/*'] } },
  ])('is not found by %j', (declaration) => {
    expect(baseFile(createProject({ ...declaration, ...SHAPES }), '@acme/shapes')).toBe('');
  });

  test('gives way to an installed package of the same name', () => {
    const project = createProject({
      'package.json': { workspaces: ['packages/**'] },
      ...SHAPES,
      ...inFolder('app/node_modules/@acme/shapes', {
        'package.json': { main: 'old.js' },
        'old.js': LAZY_BASE,
      }),
    });
    expect(baseFile(project, '@acme/shapes')).toBe('@acme/shapes/old.js');
  });

  test('is seen by an editor once it is declared', () => {
    const project = createProject(SHAPES);
    expect(baseFile(project, '@acme/shapes')).toBe('');
    project.write({ 'pnpm-workspace.yaml': 'packages: [packages/**]' });
    expect(baseFile(project, '@acme/shapes')).toBe('packages/flat/shapes/index.js');
  });

  test.each([
    [{ main: 'code/main.ts' }, 'shapes', 'code/main.ts'],
    [{ main: 'code/main' }, 'shapes', 'code/main.ts'],
    [{ exports: { './*': './code/*.js' } }, 'shapes/base', 'code/base.ts'],
    [{}, 'shapes/code/base', 'code/base.js'],
    [{ exports: './dist/index.js' }, 'shapes', 'src/index.ts'],
    [{ exports: './dist/index.js' }, 'shapes', 'dist/index.js'],
  ])('with %j, %s is %s', (manifest, specifier, file) => {
    expect(inWorkspace(manifest, { [file]: LAZY_BASE }, specifier)).toBe(file);
  });

  test('keeps to itself what it does not export', () => {
    expect(inWorkspace({ exports: './index.js' }, { 'src/base.ts': LAZY_BASE }, 'shapes/base')).toBe('');
  });
});

describe('an unbuilt package whose entries are bundles', () => {
  test.each([
    [{ exports: { '.': './dist/module.js' }, types: 'types/index.d.ts' }, 'shapes', 'src/index.ts'],
    [{ main: 'dist/shapes.umd.js', module: 'dist/shapes.es.js' }, 'shapes', 'src/main.ts'],
    [{ main: 'bundles/shapes.js' }, 'shapes', 'index.ts'],
    [{ exports: { './flat': './dist/shapes-flat.mjs' } }, 'shapes/flat', 'src/flat/index.ts'],
    [{ exports: { '.': { svelte: './dist/index.js' } } }, 'shapes', 'src/lib/index.ts'],
  ])('with %j, %s is %s', (manifest, specifier, file) => {
    expect(inWorkspace(manifest, { [file]: LAZY_BASE, 'types/index.d.ts': '' }, specifier)).toBe(file);
  });

  test('a source with the name of the entry comes before the guess, and so does a file that exists', () => {
    const other = { 'src/index.ts': PLAIN_BASE };
    expect(inWorkspace({ main: 'dist/a.js' }, { ...other, 'src/a.ts': LAZY_BASE })).toBe('src/a.ts');
    expect(inWorkspace({ main: 'lib/a.js' }, { ...other, 'lib/a.js': LAZY_BASE })).toBe('lib/a.js');
  });

  test('is not guessed at in node_modules', () => {
    const files = { 'package.json': { name: 'shapes', main: 'dist/module.js' }, 'src/index.js': LAZY_BASE };
    expect(baseFile(createProject(inFolder('node_modules/shapes', files)), 'shapes')).toBe('');
  });
});

test.each([
  { 'tsconfig.json': '{ /* shared */ "extends": "../base.json", }' },
  {
    'tsconfig.build.json': { extends: ['./strict', './layout'] },
    'strict.json': {},
    'layout.json': { extends: '../base' },
  },
  {
    'tsconfig.json': { extends: 'configs/base.json' },
    'node_modules/configs/base.json': { extends: '../../../base.json' },
  },
  {
    'tsconfig.json':
      '\uFEFF{ "compilerOptions": { /* "outDir": "old", */ "outDir": "compiled", "rootDir": "code" } }',
  },
])('outDir and rootDir are read from %j', (configs) => {
  expect(inWorkspace({ main: 'compiled/flat/a.js' }, { ...configs, 'code/flat/a.ts': LAZY_BASE })).toBe(
    'code/flat/a.ts',
  );
});

describe('an installed package with no entry for Node.js', () => {
  const installed = (manifest) =>
    createProject(
      inFolder('node_modules/shapes', {
        'package.json': { name: 'shapes', ...manifest },
        'a.js': LAZY_BASE,
        'b.js': LAZY_BASE,
        'types.d.ts': '',
      }),
    );

  test.each([
    { exports: { browser: './a.js' } },
    { exports: { '.': { types: './types.d.ts', svelte: './a.js' } } },
    { exports: { '.': { browser: { types: './types.d.ts', import: './a.js' } } } },
    { exports: { '.': { 'react-native': './a.js' } } },
    { exports: { '.': { browser: './b.js', default: './a.js' } } },
    { svelte: 'a.js' },
    { browser: 'a.js' },
  ])('%j', (manifest) => {
    expect(baseFile(installed(manifest), 'shapes')).toBe('shapes/a.js');
  });
});

test('the command line follows each of these layouts', () => {
  const project = createProject({
    ...configFile(),
    'package.json': { workspaces: ['packages/*'] },
    ...inFolder('packages/unlinked', { 'package.json': { name: 'unlinked' }, 'index.js': LAZY_BASE }),
    ...inFolder('packages/garden', {
      'package.json': { name: 'garden', exports: { '.': './dist/module.js' }, types: 'types/index.d.ts' },
      'src/index.ts': LAZY_BASE,
      'bundled.js': importing('garden'),
    }),
    ...inFolder('node_modules/web', {
      'package.json': { exports: { browser: './a.js' } },
      'a.js': LAZY_BASE,
    }),
    'browser.js': importing('web'),
    'typed.ts': `export namespace Base { export type Size = number; }\n${LAZY_BASE}`,
    'merged.js': importing('./typed.js'),
    'unlinked.js': importing('unlinked'),
  });
  expect(eslint(project, ['.'])).toEqual({
    status: 1,
    reports: [
      'browser.js skipped',
      'merged.js skipped',
      'packages/garden/bundled.js skipped',
      'unlinked.js skipped',
    ],
    warnings: [],
  });
});

describe('the name of a built-in module', () => {
  const tsconfig = (compilerOptions) => ({
    'tsconfig.json': { compilerOptions: { allowJs: true, ...compilerOptions } },
  });

  test.each([{ baseUrl: 'src' }, { paths: { domain: ['./src/domain'] } }])('is mapped by %j', (options) => {
    const project = createProject({ ...tsconfig(options), 'src/domain/index.js': LAZY_BASE });
    expect(baseFile(project, 'domain')).toBe('src/domain/index.js');
    expect(baseFile(project, 'node:domain')).toBe('');
  });

  test('does not mean an installed polyfill', () => {
    const project = createProject({
      ...tsconfig({ baseUrl: '.' }),
      'node_modules/events/index.js': LAZY_BASE,
    });
    expect(baseFile(project, 'events')).toBe('');
  });
});
