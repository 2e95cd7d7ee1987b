/** A key that is a new object on every call matches nothing, unless the library or its store looks inside. */
import { describe, expect, it } from 'vitest';
import { MEMOIZERS } from '../../src/libraries/tables/memoizers';
import { reportsFor } from '../support/project';
import { DECORATORS } from './support/decorator-usage';
import { versionsOf } from './support/packages';
import { expectReportsToMatch } from './support/trial';

const KEYS = [
  '(a, b) => [a, b]',
  '(a) => ({ a })',
  '(...args) => args',
  '(first) => first',
  '(a, b) => [a, b].join()',
  '(a) => (a ? String(a) : [])',
];

/** A store that compares keys by their contents. */
const BY_CONTENTS = `
  class ByContents extends Map {
    has(key) { return super.has(JSON.stringify(key)); }
    get(key) { return super.get(JSON.stringify(key)); }
    set(key, value) { return super.set(JSON.stringify(key), value); }
  }`;

const BODY = '(a, b) { runs.push(a); return Promise.resolve([a, b]); }';
const CACHE_KEY = ['{ cacheKey: KEY }', '{ cacheKey: KEY, cache: new ByContents() }'];
const HASH = ['{ hash: KEY }', '{ hash: KEY, cache: new ByContents() }'];
const LODASH_DECORATOR = ['KEY', '{ resolver: KEY }', '{ resolver: KEY, type: ByContents }'];

const DECORATOR_OPTIONS = {
  '@github/memoize 1 /decorator:default': HASH,
  'fast-typescript-memoize 1 Memoize': ['KEY'],
  'helpful-decorators 2 memo': ['KEY'],
  'lodash-decorators 6 Memoize': LODASH_DECORATOR,
  'lodash-decorators 6 MemoizeAll': LODASH_DECORATOR,
  'mapmoize 1 Memoize': [
    '{ hashFunction: KEY }',
    '{ hashFunction: KEY, argsCacheBuilder: () => new ByContents() }',
  ],
  'mem 9 memDecorator': CACHE_KEY,
  'memo-decorator 2 default': ['{ resolver: KEY }', '{ resolver: KEY, cache: new ByContents() }'],
  'memoize 10 memoizeDecorator': CACHE_KEY,
  'memoize 11 memoizeDecorator': CACHE_KEY,
  'memoize-cache-decorator 2 memoize': ['{ resolver: KEY }'],
  'p-memoize 7 pMemoizeDecorator': CACHE_KEY,
  'p-memoize 8 pMemoizeDecorator': CACHE_KEY,
  'p-memoize 9 pMemoizeDecorator': CACHE_KEY,
  'ts-cacheable 1 PCacheable': ['{ cacheHasher: KEY }'],
  'typescript-memoize 1 Memoize': ['KEY', '{ hashFunction: KEY }'],
  'typescript-memoize 1 MemoizeExpiring': ['3_600_000, KEY'],
  'utils-decorators 2 memoize': ['{ keyResolver: KEY }', '{ keyResolver: KEY, cache: new ByContents() }'],
  'utils-decorators 2 memoizeAsync': ['{ keyResolver: KEY }'],
};

const MEMOIZER_OPTIONS = {
  '@github/memoize 1 default': HASH,
  'es-toolkit 1 memoize': ['{ getCacheKey: KEY }', '{ getCacheKey: KEY, cache: new ByContents() }'],
  'es-toolkit 1 /compat:memoize': ['KEY'],
  'lodash 4 memoize': ['KEY'],
  'lodash-es 4 memoize': ['KEY'],
  'lodash.memoize 4 default': ['KEY'],
  'mem 9 default': CACHE_KEY,
  'memoize 10 default': CACHE_KEY,
  'memoize 11 default': CACHE_KEY,
  'p-memoize 7 default': CACHE_KEY,
  'p-memoize 8 default': CACHE_KEY,
  'p-memoize 9 default': CACHE_KEY,
  'underscore 1 memoize': ['KEY'],
};

/** Two equal calls, which should run the body once. `declare` makes the member from the text of the options. */
function expectHits({ imports: [header], convention }, variants, declare) {
  const scenarios = variants
    .flatMap((options) => KEYS.map((key) => options.replace('KEY', key)))
    .map((options) => ({
      name: options,
      classes: `const runs = [];\nclass Base { ${declare(options)} }`,
      steps: 'const it = new Base(); await it.x(1, 2); await it.x(1, 2); seen.push(runs.length);',
      right: [1],
      report: /^neverHits$/,
    }));
  return expectReportsToMatch(`${header}\n${BY_CONTENTS}`, scenarios, { convention });
}

it.for(Object.entries(DECORATOR_OPTIONS))('%s', ([id, variants]) =>
  expectHits(
    DECORATORS.find((entry) => entry.id === id),
    variants,
    (options) => `@cached(${options}) x${BODY}`,
  ),
);

it.for(Object.entries(MEMOIZER_OPTIONS))('%s', ([id, variants]) =>
  expectHits(
    versionsOf(MEMOIZERS).find((entry) => entry.id === id),
    variants,
    (options) => `x = cached((a) => { runs.push(a); return Promise.resolve([a]); }, ${options});`,
  ),
);

it('ramda turns a key into a string', () =>
  expectHits(
    { imports: ["import { memoizeWith } from 'ramda';"] },
    ['KEY'],
    (key) => `x = memoizeWith(${key}, function ${BODY});`,
  ));

it("leaves lodash's memoize alone once its store is replaced", () =>
  expectHits(
    { imports: ["import { memoize } from 'lodash';"] },
    ['KEY'],
    (key) => `x = memoize(function ${BODY}, ${key}); constructor() { this.x.cache = new ByContents(); }`,
  ));

describe('method-cache', () => {
  const header = "import { methodCache } from 'method-cache';";

  it('compares keys by identity, unless it has a store', () =>
    expectHits(
      { imports: [header] },
      ['{ key: KEY }', '{ key: KEY, store: () => new ByContents() }'],
      (options) => `@methodCache(${options}) x${BODY}`,
    ));

  it('uses the key of a getter too', () =>
    expectHits(
      { imports: [header] },
      ['{ key: () => [] }'],
      (options) => `@methodCache(${options}) get x() { runs.push(1); return () => {}; }`,
    ));

  it.for([
    '{ keyParts: (a, b) => [a, b] }',
    '{ keyParts: (a) => [a] }',
    '{ ttl: (value) => [value].length }',
  ])('finds nothing wrong with %s', (options) => {
    const text = `${header} class Base { @methodCache(${options}) x(a, b) { return [this.id, a, b]; } }`;
    expect(reportsFor(text)).toEqual([]);
  });
});
