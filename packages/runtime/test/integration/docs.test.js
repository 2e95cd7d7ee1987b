import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { compile, createConsumer, installed } from '../support/consumer.js';
import { codeBlocks, pages } from '../support/markdown.js';

const blocks = Object.values(pages).flatMap(codeBlocks);
const examples = blocks.filter(({ file }) => !file);

const anchorsOf = (page) =>
  Array.from(page.matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(Object.keys(pages))('%s links only to pages that the package ships', (path) => {
  const prose = pages[path].replaceAll(/^```[^]*?^```/gm, '');
  for (const [, file, anchor] of prose.matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
    const target = file ? posix.join(posix.dirname(path), file) : path;
    expect(Object.keys(pages)).toContain(target);
    if (anchor) expect(anchorsOf(pages[target]), target).toContain(anchor);
  }
});

it('has no set-up snippet but those that the compiler, Vite and Jest tests use', () => {
  expect(blocks.filter(({ file }) => file).map(({ heading }) => heading)).toEqual([
    'tsc',
    'Vite 8 with legacy decorators',
    'Vite 8 with standard decorators',
    'Babel',
    'SWC',
    'Jest',
  ]);
});

it.each(['standard', 'legacy'])('compiles and runs every example with %s decorators', (convention) => {
  const files = examples.map(({ language, code }, index) => [
    `example${index}.${language}`,
    `import { same } from './same.js';\n${code.replace(/^(.*); \/\/ => (.*)$/gm, 'same($1, $2);')}`,
  ]);
  const consumer = createConsumer(
    {
      ...Object.fromEntries(files),
      'same.js': `
        import assert from 'node:assert';
        export let count = 0;
        export const same = (actual, expected) => (count++, assert.deepStrictEqual(actual, expected));`,
      'main.js': `
        import { configure } from 'method-cache';
        for (let index = 0; index < ${examples.length}; index++) {
          configure({ onOverride: 'throw' });
          await import('./example' + index + '.js');
        }
        console.log((await import('./same.js')).count);`,
    },
    ['lru-cache', 'vue'],
  );
  const flags = '--target es2022 --module nodenext --strict --skipLibCheck --allowJs --outDir out'.split(' ');
  const legacy = ['--experimentalDecorators', String(convention === 'legacy')];
  consumer.run([
    installed('typescript-7/bin/tsc'),
    ...flags,
    ...legacy,
    'main.js',
    ...files.map(([name]) => name),
  ]);
  const claims = examples.flatMap(({ code }) => code.match(/\/\/ =>/g) ?? []);
  expect(Number(consumer.run(['out/main.js']))).toBe(claims.length);
});

it('gives replacements that compute on the same calls as the decorators they replace', () => {
  const rows = [...pages['docs/moving.md'].matchAll(/^\| ([\w-]+) +\| `(@(\w+).*?)` +\| `(@.*?)` +\|$/gm)];
  const libraries = [...new Set(rows.map(([, library]) => library))];
  expect(libraries).toEqual(['typescript-memoize', 'lodash-decorators', 'lazy-get-decorator', 'memoize']);

  const files = rows.map(([, library, before, name, after], index) => {
    const isGetter = library === 'lazy-get-decorator';
    const classWith = (decorator) =>
      `{ runs = 0; ${decorator} ${isGetter ? 'get member()' : 'member(a, b)'} { return ++this.runs; } }`;
    const source = `
      import { mock } from 'node:test';
      import { methodCache } from 'method-cache';
      import { createRequire } from 'node:module';
      const { ${name} } = createRequire(import.meta.url)('${library}');
      class Before ${classWith(before)}
      class After ${classWith(after)}
      export default [Before, After].map((Class) => {
        mock.timers.enable({ now: 1 });
        const subject = new Class();
        const results = [[1, 2], [1, 2], [1, 3], [2, 1], [2, 1, 600], [2, 1]].map(([a, b, wait = 0]) => {
          mock.timers.tick(wait);
          return subject.member${isGetter ? '' : '(a, b)'};
        });
        mock.timers.reset();
        return results.join();
      });`;
    const isLegacy = library.startsWith('typescript') || library.startsWith('lodash');
    return [`row${index}.js`, compile(source, isLegacy ? 'legacy' : 'standard')];
  });
  const main = `console.log(JSON.stringify([${files.map(([name]) => `(await import('./${name}')).default`)}]));`;
  const consumer = createConsumer({ ...Object.fromEntries(files), 'main.js': main }, libraries);
  JSON.parse(consumer.run(['main.js'])).forEach(([before, after], index) => {
    expect(after, rows[index][0]).toBe(before);
  });
});
