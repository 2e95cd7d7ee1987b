import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project';

test('memory stays flat over thousands of runs', () => {
  const project = createProject();
  const script = join(__dirname, 'support/many-runs.cjs');
  const { reports, heapGrowth, totalGrowth } = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', script, project.root], { encoding: 'utf8' }),
  );
  expect(reports).toBe(4000);
  // Keeping as little as 2 kB from each run would fail this.
  expect(heapGrowth).toBeLessThan(3e6);
  expect(totalGrowth).toBeLessThan(40e6);
});
