import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { repository } from '../support/project';

it('shows what ESLint and the command print today', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/picture.js', '--check'], {
    cwd: repository,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
