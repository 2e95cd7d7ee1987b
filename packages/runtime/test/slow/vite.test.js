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

  it('is needed', () => {
    expect(() => buildAndObserve({})).toThrow('SyntaxError');
  });
});
