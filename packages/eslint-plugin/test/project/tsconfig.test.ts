import { describe, expect, test } from 'vitest';
import { fieldSemanticsOf } from '../../src/project/class-fields';
import { Skipped } from '../../src/project/file-cache';
import { Project } from '../../src/project/project';
import { createProject } from '../support/project';

const config = (compilerOptions, more) => ({ compilerOptions, ...more });
const open = (folder, name, text = '') => new Project(folder.path(name), text, undefined, folder.root);
const optionsFor = (files, name = 'src/a.ts') => open(createProject(files), name).compilerOptions();

describe('the compiler options of a file', () => {
  test('come from the nearest tsconfig, and what that extends', () => {
    const options = optionsFor({
      'tsconfig.json': config({ target: 'es5' }),
      'base.json': config({ target: 'ES2020', experimentalDecorators: true }),
      'src/tsconfig.json':
        '{ "extends": "../base.json", /* why */ "compilerOptions": { "lib": ["ES2022"], } }',
    });
    expect(options).toMatchObject({ target: 'es2020', lib: ['es2022'], experimentalDecorators: true });
  });

  test.for([
    ['src/a.ts', 'es2020'],
    ['src/App.vue', 'es2020'],
    ['tools/a.ts', 'es2023'],
    ['other.ts', 'es5'],
  ])('come from the reference that includes %s', ([name, target]) => {
    const references = [{ path: './tsconfig.app.json' }, { path: './build' }, { path: './gone' }];
    const files = {
      'tsconfig.json': config({ target: 'es5' }, { files: [], references }),
      'tsconfig.app.json': config({ target: 'es2020' }, { include: ['src/**/*.ts', 'src/**/*.vue'] }),
      'build/tsconfig.json': config({ target: 'es2023' }, { include: ['../tools'] }),
    };
    expect(optionsFor(files, name).target).toBe(target);
  });

  test('are not those of the project for an installed file', () => {
    expect(optionsFor({ 'tsconfig.json': config({}) }, 'node_modules/lib/a.ts')).toBeUndefined();
  });

  test.for([{ extends: '@missing/tsconfig' }, { references: 1 }, config({ target: 5 })])(
    'are skipped for %j',
    (tsconfig) => expect(optionsFor({ 'tsconfig.json': tsconfig })).toBeInstanceOf(Skipped),
  );

  test('follow an edit when the file is linted again', () => {
    const folder = createProject({ 'tsconfig.json': { extends: './base.json' } });
    for (const target of ['es2020', 'es2022']) {
      folder.write({ 'base.json': config({ target }) });
      expect(open(folder, 'a.ts').compilerOptions().target).toBe(target);
    }
  });
});

const TYPESCRIPT_5 = { 'node_modules/typescript/package.json': { name: 'typescript', version: '5.9.3' } };

test.for([
  ['a.js', config({ target: 'es5' }), 'define'],
  ['a.js', config({ target: 'es5', allowJs: true, noEmit: true }), 'define'],
  ['a.js', config({ target: 'es5', allowJs: true }), 'unknown'],
  ['a.ts', config({ target: 'es6' }), 'assign'],
  ['a.ts', config({ target: 'ES2021' }), 'assign'],
  ['a.ts', config({ target: 'es2025' }), 'define'],
  ['a.gts', config({ target: 'esnext', useDefineForClassFields: false }), 'assign'],
  ['a.ts', config({ target: 'es5', useDefineForClassFields: true }), 'define'],
  ['a.ts', config({}), 'define'],
  ['a.ts', config({}), 'assign', TYPESCRIPT_5],
  ['a.ts', undefined, 'define'],
  ['a.ts', undefined, 'unknown', TYPESCRIPT_5],
  ['a.ts', { extends: '@missing/tsconfig' }, 'unknown'],
  ['a.vue', config({ target: 'es2020' }), 'assign', {}, '<script lang="ts"></script>'],
  ['a.vue', config({ target: 'es2020' }), 'define', {}, '<script></script>'],
])('the fields of %s under %j: %s', ([name, tsconfig, semantics, files, text]) => {
  const project = open(
    createProject({ ...(tsconfig && { 'tsconfig.json': tsconfig }), ...files }),
    name,
    text,
  );
  expect(fieldSemanticsOf(project, project.current)).toBe(semantics);
});
