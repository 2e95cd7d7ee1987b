import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { Consumer, nodeBinary } from './support/consumer';
import { commandMessages, eslintMessages } from './support/eslint';
import { EXPECTED, outline } from './support/expected';
import { run } from './support/shell';
import { ESLINT_9, ESLINT_10, NODES, TYPESCRIPT_7_AND_6, TYPESCRIPT_ESLINT } from './support/versions';

const PROGRAM = `
  let runs = 0;
  class Base { get name() { runs++; return 'base'; } }
  decorate(Base.prototype, 'name', methodCache);
  class Derived extends Base { get name() { return super.name.toUpperCase(); } }
  const derived = new Derived();
  console.log(derived.name, derived.name, runs);`;

const PROGRAMS = {
  'program.mjs': `import { decorate, methodCache } from 'method-cache';${PROGRAM}`,
  'program.cjs': `const { decorate, methodCache } = require('method-cache');${PROGRAM}`,
};

const TYPED_CONFIG = `
  const configs = defineConfig(
    methodCache.configs.recommended,
    { files: ['src/**'], extends: [methodCache.configs.strict] },
    { plugins: { 'method-cache': methodCache }, extends: ['method-cache/recommended'] },
  );
  // @ts-expect-error: this would pass if the plugin had lost its types.
  methodCache.configs.missing;`;

const TYPED_CONFIGS = {
  'typed.mts': `import { defineConfig } from 'eslint/config';
    import methodCache from 'eslint-plugin-method-cache';${TYPED_CONFIG}
    export default configs;`,
  'typed.cts': `import eslintConfig = require('eslint/config');
    import methodCache = require('eslint-plugin-method-cache');
    const { defineConfig } = eslintConfig;${TYPED_CONFIG}
    export = configs;`,
};

describe.each([
  {
    source: 'tarballs',
    by: 'npm' as const,
    packages: { ...ESLINT_9, ...TYPESCRIPT_7_AND_6 },
    tsc: '@typescript/native/bin/tsc',
  },
  {
    source: 'a git URL',
    by: 'git' as const,
    packages: { ...ESLINT_10, ...TYPESCRIPT_ESLINT },
    tsc: 'typescript/bin/tsc',
  },
])('installed from $source', ({ tsc, ...installation }) => {
  const consumer = new Consumer();
  const node = (args: string[], version?: string) => run(nodeBinary(version), args, { cwd: consumer.root });

  beforeAll(async () => {
    await consumer.install(installation);
    for (const [name, text] of Object.entries({ ...PROGRAMS, ...TYPED_CONFIGS })) consumer.write(name, text);
  });

  it('leaves the project with its own copy of each package', () => {
    for (const name of ['method-cache', 'eslint-plugin-method-cache']) {
      expect(realpathSync(consumer.path(`node_modules/${name}`))).toContain(consumer.root);
    }
  });

  it.each(NODES)('the runtime caches, and its guard warns, on Node %s', async (version) => {
    for (const program of Object.keys(PROGRAMS)) {
      const { stdout, stderr } = await node([program], version);
      expect(stdout).toBe('BASE BASE 1\n');
      expect(stderr).toMatch(/Derived.*Base|Base.*Derived/);
    }
  });

  it('the plugin reports', async () => {
    const messages = await eslintMessages(consumer, { parser: 'typescript-eslint' });
    expect(outline(consumer, messages)).toEqual(EXPECTED);
  });

  it('the command reports', async () => {
    const file = 'js/model.js';
    expect(outline(consumer, await commandMessages(consumer, file))).toEqual({ [file]: EXPECTED[file] });
  });

  it("each rule's link leads to an installed page", async () => {
    const script =
      "JSON.stringify(Object.values(require('eslint-plugin-method-cache').rules).map((rule) => rule.meta.docs.url))";
    const urls: string[] = JSON.parse((await node(['--input-type=commonjs', '--print', script])).stdout);
    expect(urls).not.toEqual([]);
    // Once the package has a home page, the same path leads there.
    const pages = urls.map((url) => url.slice(url.lastIndexOf('/docs/')));
    const folder = consumer.path('node_modules/eslint-plugin-method-cache');
    expect(pages.filter((page) => !existsSync(folder + page))).toEqual([]);
    expect(urls.filter((url) => url.startsWith('file:') && !existsSync(fileURLToPath(url)))).toEqual([]);
  });

  it('the configs type-check inside defineConfig, from ESM and CommonJS', async () => {
    const flags = [
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--exactOptionalPropertyTypes',
      '--module',
      'node16',
    ];
    const { stdout } = await node([`node_modules/${tsc}`, ...flags, ...Object.keys(TYPED_CONFIGS)]);
    expect(stdout).toBe('');
  });
});
