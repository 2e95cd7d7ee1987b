/** Published packages that lean on classes and caches. `npm run reports` explains a difference, and updates the list. */
import { beforeAll, expect, it } from 'vitest';
import { lintPinned, readList } from '../pinned/lint.mjs';
import { download, PINNED } from '../pinned/packages.mjs';
import { captureWarnings } from '../support/warnings';

const list = readList();

beforeAll(download);

it('the list has every pinned package, and no other', () => {
  expect(Object.keys(list)).toEqual(PINNED);
});

it.for(PINNED)('%s', (name) => {
  const warnings = captureWarnings();
  const { caches, reports } = lintPinned(name);
  expect({ caches, reports: reports.map(({ entry }) => entry) }).toEqual(list[name]);
  expect(warnings).toEqual([]);
});
