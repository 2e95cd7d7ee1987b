import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { compile, conformance, createConsumer, fixture } from '../support/consumer.js';

const PAGE = `<script type="importmap">
  { "imports": { "method-cache": "/node_modules/method-cache/dist/esm/index.js" } }
</script>`;

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.CHROMIUM_PATH ?? onPath.find(existsSync);
  if (!path) throw new Error('Put chromium on PATH, or set CHROMIUM_PATH');
  return path;
}

/** Serves a consumer project on the loopback interface, and opens it. */
async function openPage(files) {
  const consumer = createConsumer(files);
  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith('.js');
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? readFileSync(consumer.path(url)) : PAGE);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-quic', '--js-flags=--js-nonextensible-applies-to-private'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

// The scripts are strings, since the test runner would rewrite an `import()` in a function.

it('runs the conformance program unbundled, with no process and so no guard', async () => {
  const page = await openPage({
    'main.js': compile(fixture('conformance.ts'), 'standard'),
  });
  expect(await page.evaluate('typeof process')).toBe('undefined');
  expect(await page.evaluate("import('/main.js').then((main) => main.observe())")).toEqual({
    ...conformance,
    warnings: [],
  });
});

it('caches for a receiver that refuses private fields, as a frozen one does in newer engines', async () => {
  const page = await openPage({
    'main.js': `
      import { clearCache, decorate, methodCache } from 'method-cache';
      class Stamp extends (function (target) { return target; }) { #field; }
      let refused = false;
      try { new Stamp(Object.freeze({})); } catch { refused = true; }
      const frozen = { list: () => [] };
      decorate(frozen, 'list', methodCache);
      Object.freeze(frozen);
      const [first, second] = [frozen.list(), frozen.list()];
      clearCache(frozen);
      export default { refused, cached: first === second, cleared: first !== frozen.list() };`,
  });
  const result = await page.evaluate("import('/main.js').then((main) => main.default)");
  expect(result).toEqual({ refused: true, cached: true, cleared: true });
});
