import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createConsumer } from './consumer.js';

const APP = `
  import { CachedOverrideError, clearCache, configure, decorate, methodCache, uncached } from 'method-cache';
  class Shape { area() { return [1]; } }
  class Square extends Shape { area() { return super.area(); } }
  class Circle extends Shape { area() { return [3]; } }
  configure({ onOverride: 'warn' });
  decorate(Shape.prototype, 'area', methodCache);
  decorate(Circle.prototype, 'area', uncached);
  const square = new Square();
  clearCache(square);
  console.log(square.area() === square.area(), square instanceof CachedOverrideError);`;

const DEVELOPMENT_TEXT = [
  'overrides the cached',
  'marked final',
  'METHOD_CACHE_ON_OVERRIDE',
  'console.warn',
  'exhausted iterator',
  'clearCache was given',
  'METHOD_CACHE_AUDIT',
  'misses in a row',
  'FinalizationRegistry',
];

/** Runs `bundle.js` with no `process`, as a browser would. */
const HOST = `
  const { runInNewContext } = await import('node:vm');
  runInNewContext((await import('node:fs')).readFileSync('bundle.js', 'utf8'), { console });`;

/** Tests a bundler, given as a function that turns a consumer's `app.js` into a script, `bundle.js`. */
export function testBundler(bundle) {
  async function build(mode, app) {
    const consumer = createConsumer({ 'app.js': app, 'host.js': HOST });
    await bundle(consumer, mode);
    const { stdout, stderr } = consumer.spawn(['host.js']);
    const code = readFileSync(consumer.path('bundle.js'), 'utf8');
    return { stdout, stderr, developmentText: DEVELOPMENT_TEXT.filter((text) => code.includes(text)) };
  }

  it('warns in a development build', async () => {
    expect(await build('development', APP)).toEqual({
      stdout: 'true false\n',
      stderr: expect.stringMatching(/^method-cache: \w+\.area overrides the cached .*\n$/),
      developmentText: DEVELOPMENT_TEXT,
    });
  });

  it('leaves the guard, the audit and the checks for misuse out of a production build', async () => {
    expect(await build('production', APP)).toEqual({
      stdout: 'true false\n',
      stderr: '',
      developmentText: [],
    });
  });

  it('refuses an asynchronous store, and keeps nothing for a bad ttl, in a production build too', async () => {
    const app = `
      import { clearAllCaches, decorate, isCached, methodCache } from 'method-cache';
      const shop = { load: () => 1, price: (lifetime) => [lifetime] };
      decorate(shop, 'load', methodCache({ store: () => Object.assign(new Map(), { get: async () => {} }) }));
      decorate(shop, 'price', methodCache({ ttl: ([lifetime]) => lifetime }));
      try { shop.load(); } catch (error) { console.log(String(error)); }
      console.log([1e9, NaN].map((lifetime) => shop.price(lifetime) === shop.price(lifetime)).join());
      clearAllCaches();
      console.log(isCached(shop, 'price', [1e9]));`;
    expect(await build('production', app)).toEqual({
      stdout:
        'TypeError: method-cache: load has an asynchronous store. Use a synchronous one.\ntrue,false\nfalse\n',
      stderr: '',
      developmentText: [],
    });
  });

  it.each([
    ['development', '1 1\n', /^method-cache: Object\.total is stale .*\n$/],
    ['production', '1 0\n', /^$/],
  ])('has an audit that follows the mode, in a %s build', async (mode, stdout, stderr) => {
    const app = `
      import { CacheAuditError, cacheReport, configure, decorate, methodCache } from 'method-cache';
      configure({ audit: 'recompute' });
      const cart = { count: 1, get total() { return this.count; } };
      decorate(cart, 'total', methodCache);
      cart.count += cart.total;
      console.log(cart instanceof CacheAuditError || cart.total, cacheReport().length);`;
    const result = await build(mode, app);
    expect(result).toMatchObject({ stdout, stderr: expect.stringMatching(stderr) });
    expect(result.developmentText).toEqual(mode === 'production' ? [] : DEVELOPMENT_TEXT);
  });

  it('keeps findOverrides working in a production build that imports it', async () => {
    const app = `${APP}
      import { findOverrides } from 'method-cache';
      console.log(findOverrides(Square).length, findOverrides(Circle).length);`;
    expect(await build('production', app)).toMatchObject({ stdout: 'true false\n1 0\n', stderr: '' });
  });
}
