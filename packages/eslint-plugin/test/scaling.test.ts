// Counts the steps of the analysis. The benchmark has the same axes by the clock.
import { describe, expect, test } from 'vitest';
import { AXES } from '../bench/axes.mjs';
import { stepsTaken, withinBudget } from '../src/budget';
import { alternativesOf } from '../src/semantic/effects/values';
import { checkProgram } from './support/cases';
import { createProject } from './support/project';
import { captureWarnings } from './support/warnings';

function stepsFor(text) {
  const before = stepsTaken();
  const reports = createProject({ 'main.js': text }).lint('main.js', { config: 'strict' });
  return { steps: stepsTaken() - before, reports: reports.length };
}

describe('ten times the size takes about ten times the steps', () => {
  test.for(Object.entries(AXES))('%s', ([, { size, write, reports }]) => {
    const warnings = captureWarnings();
    const [small, large] = [size, size * 10].map((count) => stepsFor(write(count)));
    expect([small.reports, large.reports]).toEqual([reports(size), reports(size * 10)]);
    expect(large.steps / small.steps).toBeGreaterThan(2);
    expect(large.steps / small.steps).toBeLessThan(13);
    expect(warnings).toEqual([]);
  });
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

describe('a variable that is reassigned under sixty conditions, which makes 2^60 paths', () => {
  const filters = lines(60, (n) => `if (query.f${n}) rows = rows.filter((row) => row.k${n});`);
  test.for([
    [
      'a constructor',
      `class Sub extends Base { constructor(query) { super(); let rows = query.rows; ${filters} this.all = rows; } } class Last extends Sub { all = []; }`,
      0,
    ],
    [
      'a lazy getter',
      `class Sub { get rows() { if (this._rows) return this._rows; let rows = Array.from(this.index.values()); ${filters} return (this._rows = rows); } }`,
      0,
    ],
    [
      'a lazy static',
      `class Sub extends Base { static get rows() { if (this._rows) return this._rows; let rows = [this.name]; ${filters} return (this._rows = rows); } }`,
      1,
    ],
    [
      'an override',
      `class Sub extends Base { get rows() { const all = super.rows; let node = this.root; ${lines(60, (n) => `if (node.k${n}) node = node.k${n};`)} node.seen = true; all.push(node); return all; } }`,
      1,
    ],
    [
      'a shared table',
      `const table = new Map(); export class Sub { constructor(rows) { this.rows = rows; } find(query) { if (table.has(query)) return table.get(query); let rows = this.rows; ${filters} table.set(query, rows); return rows; } }`,
      1,
    ],
  ])('in %s', ([, code, count]) => {
    const warnings = captureWarnings();
    const { steps, reports } = stepsFor(`class Base { get rows() { return (this._rows ??= []); } }\n${code}`);
    expect(warnings).toEqual([]);
    expect(reports).toBeGreaterThanOrEqual(count);
    expect(steps).toBeLessThan(300_000);
  });
});

const view = (assignments) => `class View {
  constructor(options = {}) {
    ${lines(assignments, (n) => `this.p${n} = options.p${n};`)}
    this.render();
  }
  render() { return this.label; }
  get label() { return 'view'; }
}
class Tab extends View {
  prefix = 'tab';
  get label() { return (this.kept ??= this.prefix + '!'); } // REPORT readTooEarly
}`;

test('a long constructor is read to its end', () =>
  checkProgram(`${view(500)}\nassert.equal(new Tab().label, 'tab!');`, { name: 'main.js' }));

test('a function that spends its budget gives a warning', () => {
  const warnings = captureWarnings();
  stepsFor(view(5000));
  expect(warnings).toEqual([
    expect.stringMatching(
      /main\.js was not fully checked, .* 20,000 steps .* \(options = \{\}\) \{ this\.p0/,
    ),
  ]);
});

test('a search that follows a graph of values as a tree ends with a warning', () => {
  const warnings = captureWarnings();
  let value = { kind: 'this' };
  for (let depth = 0; depth < 60; depth++) value = { kind: 'array', items: [value, value] };
  const search = (expr) => alternativesOf(expr).some(({ items = [] }) => items.some(search));
  withinBudget('rows.js', '', () => search(value));
  expect(warnings).toEqual([expect.stringContaining('rows.js was not fully checked')]);
});
