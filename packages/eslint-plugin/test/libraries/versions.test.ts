import { unlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject } from '../support/project';

const overriding = (name, specifier) => `
  import { ${name} } from '${specifier}';
  class Base { @${name}() x() { return 1; } }
  class Sub extends Base { x() { return super.x() + 1; } }`;

/** A package whose source says that it caches nothing. */
const installed = (folder, name, version) => ({
  [`node_modules/${folder}/package.json`]: { name, version, type: 'module', main: 'index.js' },
  [`node_modules/${folder}/index.js`]: 'export const pMemoizeDecorator = () => () => {};',
});

it.for([
  ['7.0.0', []],
  ['8.3.0', ['hidden x']],
  ['9.1.0', []],
  ['10.0.0', []],
])('goes by the installed version: p-memoize %s', ([version, reports]) => {
  const project = createProject(installed('p-memoize', 'p-memoize', version));
  expect(project.reports('main.ts', { text: overriding('pMemoizeDecorator', 'p-memoize') })).toEqual(reports);
});

it.for([
  ['an alias of a known package', 'other', 'p-memoize', ['hidden x']],
  ['another package under a known name', 'p-memoize', 'other', []],
])('goes by the real name of %s', ([, folder, name, reports]) => {
  const project = createProject(installed(folder, name, '8.0.0'));
  expect(project.reports('main.ts', { text: overriding('pMemoizeDecorator', folder) })).toEqual(reports);
});

it.for([
  ['Memoize', 'lodash-decorators', ['skipped x']],
  ['pMemoizeDecorator', 'p-memoize', []],
])('knows %s of %s without its package only if all versions agree', ([name, specifier, reports]) => {
  const project = createProject();
  // The folder above a project holds the link to the repository's packages.
  unlinkSync(project.path('../node_modules'));
  expect(project.reports('main.ts', { text: overriding(name, specifier) })).toEqual(reports);
});
