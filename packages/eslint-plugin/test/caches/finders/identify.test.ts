import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Specimen } from '../../../src/caches/probe/specimen';
import { createProject } from '../../support/project';

const MEMOIZE = `(keyOf = (...args) => args[0]) => (target, name, descriptor) => {
  const { value } = descriptor;
  const results = new Map();
  descriptor.value = function (...args) {
    const key = keyOf(...args);
    if (!results.has(key)) results.set(key, value.apply(this, args));
    return results.get(key);
  };
}`;

describe('a decorator factory that 20 files use', () => {
  it.for([
    ['that caches nothing', '(path) => (target) => { target.path = path; }', (n) => `'/${n}'`],
    ['that needs a missing package', "(role) => SetMetadata('role', role)", (n) => `'role${n}'`],
    ['that always throws', '() => () => { throw new Error(); }', (n) => n],
    ['with one key function', MEMOIZE, () => '(id) => String(id)'],
  ])('%s is traced for the first only', ([, factory, argument]) => {
    const project = createProject({
      'factory.ts': `import { SetMetadata } from 'missing';\nexport const factory = ${factory};`,
    });
    const traces = vi.spyOn(Specimen.prototype, 'decorate');
    onTestFinished(() => traces.mockRestore());
    const totals = new Set();
    for (let n = 0; n < 20; n++) {
      const text = `import { factory } from './factory';
        export class Users { @factory(${argument(n)}) find(id) { return this.rows[id]; } }`;
      project.lint(`users${n}.ts`, { text });
      totals.add(traces.mock.calls.length);
    }
    expect(traces).toHaveBeenCalled();
    expect(totals.size).toBe(1);
  });
});

it('tells apart key functions with the same text whose variables differ', () => {
  const project = createProject({ 'factory.ts': `export const factory = ${MEMOIZE};` });
  const reportsWith = (name, keyOf) =>
    project.reports(name, {
      text: `import { factory } from './factory';
        const keyOf = ${keyOf};
        export class Grid { @factory((x, y) => keyOf(x, y)) static cell(x, y) { return { x, y }; } }`,
    });
  expect(reportsWith('text.ts', '(x, y) => x + "," + y')).toEqual([]);
  expect(reportsWith('array.ts', '(x, y) => [x, y]')).toEqual(['neverHits cell']);
});

it("does not take the project's own memoizeWith for Ramda's, which takes its function last", () => {
  const project = createProject({
    'memo.js': `export function memoizeWith(body, onMiss) {
      const results = new Map();
      return (...args) => {
        if (!results.has(args[0])) results.set(args[0], body(...args));
        return results.get(args[0]);
      };
    }`,
    'main.js': `import { memoizeWith } from './memo.js';
      export const pages = memoizeWith(function* () { yield 1; }, () => {});`,
  });
  expect(project.reports('main.js')).toEqual(['cachedGenerator pages']);
});

it('finds a memoizer whose name and text say nothing of caching', () => {
  const project = createProject({
    'main.js': `const state = {};
      const wrap = (body) => (...args) => (state.result ??= body(...args));
      export const pages = wrap(function* () { yield 1; });`,
  });
  expect(project.reports('main.js')).toEqual(['cachedGenerator pages']);
});
