import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { bundledSize } from '../../bench/size.js';
import { testBundler } from '../support/bundling.js';
import { createConsumer } from '../support/consumer.js';

testBundler(({ root }, mode) =>
  build({
    absWorkingDir: root,
    entryPoints: ['app.js'],
    outfile: 'bundle.js',
    bundle: true,
    minify: mode === 'production',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  }),
);

it('takes the environment variables from `define`, where there is no process', async () => {
  const consumer = createConsumer({
    'app.js': `
      import { decorate, methodCache } from 'method-cache';
      class Cart { count = 1; total() { return this.count; } }
      class Trolley extends Cart { total() { return super.total(); } }
      decorate(Cart.prototype, 'total', methodCache);
      const cart = new Cart();
      cart.count += cart.total();
      for (const one of [cart, new Trolley()]) try { one.total(); } catch (error) { log(error.name); }`,
  });
  const variables = {
    NODE_ENV: 'development',
    METHOD_CACHE_AUDIT: 'recompute',
    METHOD_CACHE_ON_AUDIT: 'throw',
    METHOD_CACHE_ON_OVERRIDE: 'throw',
  };
  const define = Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [`process.env.${name}`, `"${value}"`]),
  );
  const { outputFiles } = await build({
    entryPoints: [consumer.path('app.js')],
    bundle: true,
    write: false,
    define,
  });
  const names = [];
  runInNewContext(outputFiles[0].text, { log: (name) => names.push(name) });
  expect(names).toEqual(['CacheAuditError', 'CachedOverrideError']);
});

it('bundles methodCache into 2,816 bytes', () => {
  expect(bundledSize('{ methodCache }')).toBeLessThanOrEqual(2816);
});
