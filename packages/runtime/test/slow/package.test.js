import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { createConsumer, installed, packageRoot } from '../support/consumer.js';
import { pages } from '../support/markdown.js';

it('packs only what users need, and passes publint and attw', () => {
  const { root, run } = createConsumer();
  const output = execFileSync('npm', ['pack', '--json', '--pack-destination', root], { cwd: packageRoot });
  const [{ filename, files }] = Object.values(JSON.parse(output));
  const others = files
    .map(({ path }) => path)
    .filter((path) => !/^dist\/(esm|cjs)\/.*\.(js|d\.ts)$/.test(path));
  expect(others.sort()).toEqual(
    ['LICENSE', 'dist/cjs/package.json', 'package.json', ...Object.keys(pages)].sort(),
  );
  expect(run([installed('.bin/publint'), 'run', filename, '--strict'])).toContain('All good');
  expect(run([installed('.bin/attw'), filename, '--no-definitely-typed'])).toContain('No problems found');
});
