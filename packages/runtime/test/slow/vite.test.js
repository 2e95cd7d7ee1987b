import { describe, expect, it } from 'vitest';
import { testBundler } from '../support/bundling.js';
import { conformance, createConsumer, fixture, installed } from '../support/consumer.js';
import { setUp } from '../support/markdown.js';

const vite = installed('vite/bin/vite.js');

testBundler((consumer, mode) => {
  const build = {
    outDir: '.',
    emptyOutDir: false,
    minify: mode === 'production',
    rolldownOptions: { input: 'app.js', output: { format: 'iife', entryFileNames: 'bundle.js' } },
  };
  consumer.write('vite.config.js', `export default ${JSON.stringify({ build })};`);
  consumer.run([vite, 'build', '--mode', mode], { NODE_ENV: mode });
});

describe('set up as the reference says', () => {
  function buildAndObserve(files) {
    const consumer = createConsumer({ 'main.ts': fixture('conformance.ts'), ...files }, ['esbuild']);
    consumer.run([vite, 'build', '--ssr', 'main.ts']);
    return consumer.observe('dist/main.js');
  }

  it.each(['standard', 'legacy'])('runs the conformance program with %s decorators', (convention) => {
    expect(buildAndObserve(setUp(`Vite 8 with ${convention} decorators`))).toEqual(conformance);
  });

  /** Builds a class in a file of each kind, and returns whether each one's getter is cached. */
  function cachesIn(extensions, convention) {
    const source = (extension) => `
      /** @jsxRuntime classic */ /** @jsx h */
      import { methodCache } from 'method-cache';
      import { h } from './h.js';
      ${extension.includes('t') ? "import { Tree } from './types.js';" : ''}
      export default class View {
        @methodCache get tree()${extension.includes('t') ? ': Tree' : ''} {
          return ${extension.endsWith('x') ? '<p />' : "h('p')"};
        }
      }`;
    const consumer = createConsumer(
      {
        ...setUp(`Vite 8 with ${convention} decorators`),
        ...Object.fromEntries(extensions.map((extension) => [`view.${extension}`, source(extension)])),
        'types.ts': 'export type Tree = object;',
        'h.js': 'export const h = (tag) => ({ tag });',
        'main.js': `${extensions.map((extension) => `import ${extension} from './view.${extension}';`).join('')}
          const views = [${extensions}].map((View) => new View());
          console.log(JSON.stringify(views.map((view) => view.tree === view.tree && view.tree.tag === 'p')));`,
      },
      ['esbuild'],
    );
    consumer.run([vite, 'build', '--ssr', 'main.js']);
    return JSON.parse(consumer.run(['dist/main.js']));
  }

  it.each([
    ['standard', ['ts', 'tsx', 'mts', 'js', 'jsx', 'mjs']],
    ['legacy', ['ts', 'tsx', 'mts']],
  ])('compiles %s decorators in %j', (convention, extensions) => {
    expect(cachesIn(extensions, convention)).toEqual(extensions.map(() => true));
  });

  it('is right that legacy decorators need a TypeScript file', () => {
    expect(() => cachesIn(['js'], 'legacy')).toThrow('SyntaxError');
  });

  it('is needed', () => {
    expect(() => buildAndObserve({})).toThrow('SyntaxError');
  });
});
