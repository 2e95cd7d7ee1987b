// React Native, and some other set-ups, compile the package itself, and run it on an older engine.
import { readdirSync, readFileSync } from 'node:fs';
import { transformSync as babel } from '@babel/core';
import { describe, expect, it } from 'vitest';
import { compile, conformance, createConsumer, fixture } from '../support/consumer.js';

const DIST = 'node_modules/method-cache/dist/esm';

const WITHOUT_ES2023 = `
  for (const name of ['findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced', 'with']) {
    delete Array.prototype[name];
  }`;

function lower(consumer, options) {
  const presets = [['@babel/preset-env', { targets: 'ie 11', modules: false, ...options }]];
  for (const name of readdirSync(consumer.path(DIST), { recursive: true })) {
    if (!name.endsWith('.js')) continue;
    const source = readFileSync(consumer.path(`${DIST}/${name}`), 'utf8');
    consumer.write(`${DIST}/${name}`, babel(source, { cwd: consumer.root, presets }).code);
  }
}

describe.each([
  ['as it is', () => undefined],
  ["in Babel's loose mode", (consumer) => lower(consumer, { loose: true })],
])('the package %s, with no more than ES2022', (_, prepare) => {
  it('runs the conformance program in both conventions and modes', () => {
    const consumer = createConsumer({ 'engine.js': WITHOUT_ES2023 }, ['@babel']);
    prepare(consumer);
    for (const convention of ['standard', 'legacy']) {
      consumer.write('main.js', `import './engine.js';\n${compile(fixture('conformance.ts'), convention)}`);
      expect(consumer.observe('main.js')).toEqual(conformance);
      expect(consumer.observe('main.js', { NODE_ENV: 'production' })).toEqual({
        ...conformance,
        warnings: [],
      });
    }
  });

  it('audits', () => {
    const consumer = createConsumer(
      {
        'engine.js': WITHOUT_ES2023,
        'main.js': `import './engine.js';
        import { CacheAuditError, cacheReport, configure, decorate, methodCache } from 'method-cache';
        configure({ audit: 'recompute', onAudit: 'throw' });
        const shop = { items: ['tea'], index() { return new Map([['all', new Set(this.items)]]); } };
        decorate(shop, 'index', methodCache);
        shop.index(), shop.items.push('milk');
        try { shop.index(); } catch (error) { console.log(error instanceof CacheAuditError, cacheReport().length, error.message); }`,
      },
      ['@babel'],
    );
    prepare(consumer);
    expect(consumer.run(['main.js'])).toContain(
      "true 1 Object.index is stale (index.get('all').values()[1]: cached undefined, now 'milk')",
    );
  });
});
