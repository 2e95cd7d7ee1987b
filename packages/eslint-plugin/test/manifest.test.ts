import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import manifest from '../package.json';
import { createProject } from './support/project';

test.each([
  [undefined, undefined],
  ['https://example.com/plugin', 'https://example.com/plugin'],
  ['https://example.com/plugin/#readme', 'https://example.com/plugin'],
])("a rule's link, where the home page is %s", (homepage, folder) => {
  const project = createProject({ 'package.json': { ...manifest, homepage } });
  for (const file of ['dist/index.js', 'dist/plugin.js'])
    cpSync(join(__dirname, '..', file), project.path(file));
  const { rules } = createRequire(__filename)(project.root);
  expect(rules['no-shared-cache'].meta.docs.url).toBe(
    `${folder ?? pathToFileURL(project.root)}/docs/rules/no-shared-cache.md`,
  );
});
