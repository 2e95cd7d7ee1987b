import { describe, expect, it } from 'vitest';
import { reportsFor } from '../support/project';
import { DECORATORS } from './support/decorator-usage';
import { memberScenarios } from './support/member-scenarios';
import { atRunTime, expectReportsToMatch } from './support/trial';

const JOIN = '(...args) => args.join()';
const JOIN_LIST = '(args) => args.join()';
const WITH_INSTANCE = 'function (...args) { return [this.id, ...args].join(); }';
const LATER_ARGUMENTS = ['second argument', 'second argument with a default'];
const REPLACED = ['override with super', 'super first', 'super first, cached override', 'mutating override'];

const MINOR = /without super|returns super|super first|sole argument/;

const LIKE_MEMOIZE = [
  [`{ cacheKey: ${JOIN_LIST} }`],
  ['{ cache: new Map() }'],
  [`{ cache: new Map(), cacheKey: ${JOIN_LIST} }`],
];
const WITH_MAX_AGE = [...LIKE_MEMOIZE, ['{ maxAge: 60 * 1000 }']];

/** For each entry, the arguments to try, and what else differs from its default use. */
const OPTIONS = {
  '@github/memoize 1 /decorator:default': [
    [`{ hash: ${WITH_INSTANCE} }`],
    [`{ hash: ${JOIN} }`],
    ['{ cache: new Map() }'],
  ],
  'decko 1 memoize': [['{ caseSensitive: false }']],
  'fast-typescript-memoize 1 Memoize': [
    [JOIN],
    ['{ clearOnReject: false }'],
    ['{ clearOnResolve: true }', { isAsync: true, unreported: ['generator'] }],
  ],
  'helpful-decorators 2 memo': [[WITH_INSTANCE], [JOIN], ['function (...args) { return args.join(); }']],
  'lazy-get-decorator 2 LazyGetter': [
    ['true'],
    ['false, true'],
    ['false, false, (value) => value.length > 0'],
    [atRunTime('false'), { unreported: REPLACED }],
  ],
  'lazy-get-decorator 3 LazyGetter': [
    ['{ global: true }'],
    ['{ global: true }', { shape: 'static getter' }],
    ['{ select: (value) => value.length > 0 }'],
    [`{ global: ${atRunTime('false')} }`, { unreported: REPLACED }],
    ['{ notYetInvented: true }', { unreported: REPLACED }],
  ],
  'lodash-decorators 6 Memoize': [
    [JOIN],
    [`{ resolver: ${JOIN} }`],
    ['{ type: Map }'],
    [atRunTime('undefined'), { unreported: LATER_ARGUMENTS }],
  ],
  'lodash-decorators 6 MemoizeAll': [
    [WITH_INSTANCE],
    [JOIN],
    [`{ resolver: ${WITH_INSTANCE} }`],
    [`{ resolver: ${JOIN} }`],
  ],
  'mapmoize 1 Memoize': [
    [`{ hashFunction: ${JOIN} }`],
    ["{ strategy: 'replace' }", { parameter: 'key', without: ['argument with a default', 'generator'] }],
    ['{ strategy: Strategy.REPLACE }', { shape: 'getter', header: "import { Strategy } from 'mapmoize';" }],
  ],
  'mem 9 memDecorator': WITH_MAX_AGE,
  'memo-decorator 2 default': [
    [`{ resolver: ${WITH_INSTANCE} }`],
    [`{ resolver: ${JOIN} }`],
    ['{ cache: new Map() }'],
  ],
  'memoize 10 memoizeDecorator': [...WITH_MAX_AGE, ['{ maxAge: 0 }']],
  'memoize 11 memoizeDecorator': [
    ...WITH_MAX_AGE,
    ['{ maxAge: 0 }'],
    [`{ maxAge: ${atRunTime('0')} }`],
    ['{ cache: new Map() }', { shape: 'getter' }],
  ],
  'memoize-cache-decorator 2 memoize': [[`{ resolver: ${JOIN} }`], ['{ ttl: 60_000 }']],
  'p-memoize 7 pMemoizeDecorator': [...LIKE_MEMOIZE, ['{ cache: false }']],
  'p-memoize 8 pMemoizeDecorator': [...LIKE_MEMOIZE, ['{ cache: false }'], ['{ shouldCache: () => false }']],
  'p-memoize 9 pMemoizeDecorator': [...LIKE_MEMOIZE, ['{ cache: false }'], ['{ shouldCache: () => false }']],
  'ts-cacheable 1 PCacheable': [['{ maxAge: 60_000, maxCacheCount: 5 }'], [`{ cacheHasher: ${JOIN_LIST} }`]],
  'typescript-memoize 1 Memoize': [
    ['true'],
    [JOIN],
    ['{ hashFunction: true }'],
    ["{ expiring: 60_000, tags: ['a'] }"],
    [atRunTime('undefined'), { unreported: LATER_ARGUMENTS }],
    ['{ notYetInvented: true }', { unreported: LATER_ARGUMENTS }],
  ],
  'typescript-memoize 1 MemoizeExpiring': [['60_000, true'], [`60_000, ${JOIN}`]],
  'utils-decorators 2 memoize': [['1000'], [`{ keyResolver: ${JOIN} }`], ['{ cache: new Map() }']],
};

describe.for(Object.entries(OPTIONS))('%s', ([id, variants]) => {
  const entry = DECORATORS.find((entry) => entry.id === id);

  it.for(variants)('with %s', ([args, differences]) => {
    // Other options leave the storage alone, so a few overrides show as much as all, and no suggestion differs.
    const mayMoveStorage = /^(?:lazy-get-decorator|mapmoize|p-memoize 8) /.test(id);
    const options = { ...entry, withSuggestions: mayMoveStorage, ...differences };
    const { shape = entry.members[0], header = '', without = [] } = options;
    const scenarios = memberScenarios(`cached(${args})`, shape, options);
    return expectReportsToMatch(
      `${entry.imports[0]}\n${header}`,
      scenarios.filter(({ name }) => !without.includes(name) && (mayMoveStorage || !MINOR.test(name))),
      options,
    );
  });
});

describe('lodash-decorators', () => {
  const header = "import { Memoize, MemoizeAll } from 'lodash-decorators';";

  it.for(['method', 'static method'])('without parentheses, on a %s', (shape) =>
    expectReportsToMatch(header, memberScenarios('Memoize', shape)),
  );

  it('shares a cache that it is given', () =>
    expectReportsToMatch(
      header,
      memberScenarios('Memoize({ cache: new Map() })', 'method').filter(
        ({ name }) => name === 'two instances',
      ),
    ));

  it.for([
    ['Memoize', 'field', 'x = (a, b) => [a, b];', ['hidden x']],
    ['MemoizeAll', 'getter', 'get x() { return this.id; }', []],
  ])('does not take %s on a %s for a cache', ([decorator, , member, reports]) => {
    const text = `${header} class Base { @${decorator}() ${member} } class Sub extends Base { x() { return 1; } }`;
    expect(reportsFor(text)).toEqual(reports);
  });
});

it('offers no plain method for a static member, whose cached value subclasses would inherit', () =>
  expectReportsToMatch("import { cache } from 'decorator-cache-getter';", [
    {
      name: 'one subclass before its base, and one after',
      classes: `
        class Base { @cache static get x() { return ['a']; } }
        class Sub extends Base { static get x() { return [...super.x, 'b']; } }
        class Late extends Sub {}`,
      steps: 'for (const it of [Late, Late, Base, Sub]) seen.push(await show(it.x));',
      right: ['a,b', 'a,b', 'a', 'a,b'],
      report: /^skipped$/,
    },
  ]));

it('offers no plain method where a key function leaves open whether instances share the cache', () =>
  expectReportsToMatch("import memo from 'memo-decorator';", [
    {
      name: 'an instance of the base, then one of the subclass',
      classes: `
        class Base { @memo({ resolver: (key) => key }) x(key) { return ['a']; } }
        class Sub extends Base { x(key) { const list = super.x(key); list.push('b'); return list; } }`,
      steps: 'for (const it of [new Base(), new Sub(), new Sub()]) seen.push(await show(it.x(1)));',
      right: ['a', 'a,b', 'a,b'],
      report: /^mutatesCache$/,
    },
  ]));

it.for(['LazyGetter()', 'LazyGetter(true)', 'LazyGetter(false, true)'])(
  'knows that @%s of lazy-get-decorator 2 treats a static getter of a subclass like that of an instance',
  (decorator) =>
    expectReportsToMatch(
      "import { LazyGetter } from 'lazy-get-decorator-2';\nclass Root {}",
      memberScenarios(decorator, 'static getter').map((scenario) => ({
        ...scenario,
        classes: scenario.classes.replace('class Base {', 'class Base extends Root {'),
      })),
    ),
);
