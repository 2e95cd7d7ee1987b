import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { compile, createConsumer, installed } from '../support/consumer.js';
import { codeBlocks, pages } from '../support/markdown.js';

const blocks = Object.values(pages).flatMap(codeBlocks);
const examples = blocks.filter(({ file, language }) => !file && language !== 'sh');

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
          configure({ onOverride: 'throw', audit: undefined, onAudit: 'throw' });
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

it("quotes the audit's real message", () => {
  const page = pages['docs/development-checks.md'];
  const { code } = codeBlocks(page).find(
    ({ heading, language }) => heading === 'The audit' && language === 'ts',
  );
  const consumer = createConsumer({
    'main.js': compile(`${code} console.log(reports[0].message);`, 'standard'),
  });
  expect(consumer.run(['main.js']).trim()).toBe(page.match(/(?<=^> ).*/gm).join(' '));
});

it('is right about the depth of recursion', () => {
  const main = `
    import { decorate, methodCache } from 'method-cache';
    const depths = [() => undefined, methodCache].map((decorator) => {
      const subject = { depth: 0, descend(level) { return this.descend((this.depth = level) + 1) + 1; } };
      decorate(subject, 'descend', decorator);
      try { subject.descend(0); } catch { return subject.depth; }
    });
    console.log(depths[1] / depths[0]);`;
  expect(Number(createConsumer({ 'main.js': main }).run(['--jitless', 'main.js']))).toBeCloseTo(0.2, 1);
});
