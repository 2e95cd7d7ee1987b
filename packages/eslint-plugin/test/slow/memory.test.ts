import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project';

function measure(scenario) {
  const args = ['--expose-gc', join(__dirname, 'support/many-runs.cjs'), createProject().root, scenario];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

test('the summaries of deleted files are dropped', () => {
  const { reports, heapGrowth } = measure('deleted');
  expect(reports).toBe(600);
  // Keeping them takes a hundred times as much.
  expect(heapGrowth).toBeLessThan(3e6);
});

test('memory stays flat over thousands of runs', () => {
  const { reports, heapGrowth, totalGrowth } = measure('edited');
  expect(reports).toBe(4000);
  // Keeping as little as 2 kB from each run would fail this.
  expect(heapGrowth).toBeLessThan(3e6);
  expect(totalGrowth).toBeLessThan(40e6);
});
