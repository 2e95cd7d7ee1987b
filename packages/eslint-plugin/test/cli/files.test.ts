import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { commandResults, runCommand } from '../support/command';
import { createProject } from '../support/project';

const withFiles = (names, more = {}) =>
  createProject({ ...Object.fromEntries(names.split(/\s+/).map((name) => [name, ''])), ...more });

async function checked(project, args = [], cwd = '.') {
  const results = await commandResults(project.path(cwd), args);
  return results.map(({ filePath }) => relative(project.root, filePath)).join(' ');
}

test('a folder gives each kind of source, in order, and once', async () => {
  const sources = '.a.js a.cjs a.cts a.gjs a.gts a.jsx a.mjs a.mts a.svelte a.ts a.tsx a.vue b/a.js';
  const project = withFiles(`${sources} a.json a.md`);
  expect(await checked(project, ['.', 'b', './a.ts'])).toBe(sources);
});

test('node_modules, declaration files and minified files are checked only if they are named', async () => {
  const project = withFiles(
    'a.js a.d.ts a.d.css.ts a.min.js node_modules/b/dist/a.js node_modules/b/node_modules/c.js .git/a.js',
    {
      '.gitignore': 'dist',
      'packed.js': 'a();'.repeat(1000),
      'mapped.js': `a();\n//# sourceMappingURL=${'A'.repeat(9000)}`,
    },
  );
  expect(await checked(project)).toBe('a.js mapped.js');
  expect((await runCommand(project.root)).stdout).toContain('Not checked: 2 minified files.');
  expect(await checked(project, ['a.d.ts', 'a.min.js', 'packed.js', 'node_modules/b'])).toBe(
    'a.d.ts a.min.js packed.js node_modules/b/dist/a.js',
  );
});

test('.gitignore is followed as git does, from any folder', async () => {
  const project = withFiles(
    '.git/HEAD a.js a.gen.js top.js dist/a.js dist/a.gen.js app/top.js app/b.gen.js app/kept.gen.js app/own.js app/dist/a.js',
    {
      '.gitignore': '# Built.\r\ndist/\r\n*.gen.js\r\n/top.js\r\n',
      'app/.gitignore': '!kept.gen.js\nown.js',
    },
  );
  expect(await checked(project)).toBe('a.js app/kept.gen.js app/top.js');
  expect(await checked(project, [], 'app')).toBe('app/kept.gen.js app/top.js');
  expect(await checked(project, ['dist', 'top.js'])).toBe('dist/a.gen.js dist/a.js top.js');
});

test("a .gitignore outside the project's repository does not apply", async () => {
  const project = withFiles('app/.git/HEAD app/a.js other/a.js', { '.gitignore': 'a.js' });
  expect(await checked(project, [], 'app')).toBe('app/a.js');
  expect(await checked(project, [], 'other')).toBe('other/a.js');
});

test('a link to a file is followed, but not one to a folder or to nothing', async () => {
  const project = withFiles('src/a.js').link('src/loop', 'src');
  symlinkSync('a.js', project.path('src/b.js'));
  symlinkSync('gone.js', project.path('src/c.js'));
  expect(await checked(project)).toBe('src/a.js src/b.js');
});
