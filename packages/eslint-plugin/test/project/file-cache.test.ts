import { renameSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { FileCache } from '../../src/project/file-cache';
import { createProject } from '../support/project';

// test/slow/memory.test.ts measures the heap.
test('a sweep drops the files that have gone, and keeps the others', async () => {
  const project = createProject({ 'kept.js': '', 'folder/gone.js': '', 'deleted.js': '' });
  const names = ['kept.js', 'folder/gone.js', 'deleted.js'];
  const cache = new FileCache(() => ({}), 10);
  await setTimeout(150);
  const [kept, gone] = names.map((name) => cache.read(project.path(name)));

  rmSync(project.path('deleted.js'));
  // Moving the folder leaves the file's own timestamps alone, so only a dropped entry is converted again.
  renameSync(project.path('folder'), project.path('away'));
  for (let round = 0; round < 2; round++) cache.dropDeleted(names.length);
  renameSync(project.path('away'), project.path('folder'));

  expect(cache.read(project.path('kept.js'))).toBe(kept);
  expect(cache.read(project.path('folder/gone.js'))).not.toBe(gone);
});
