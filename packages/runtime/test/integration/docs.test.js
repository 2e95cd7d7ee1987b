import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { createConsumer, installed } from '../support/consumer.js';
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
