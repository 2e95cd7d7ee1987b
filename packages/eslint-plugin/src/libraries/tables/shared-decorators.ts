/** Decorators that make one cache when the class is defined, for all its instances. */
import { type CacheFacts, HARMLESS } from '../facts';
import type { Changes, Library } from '../library';
import { field, FunctionOption, type Option, setsOnly } from '../options';
import {
  CHOSEN_KEY,
  KEY_FUNCTION,
  lodashDecorator,
  lodashDecoratorKey,
  mapKeyFrom,
  mapKeyOption,
  missesWith,
  RUNS_ONCE,
} from './common';

function sharedBy(key: CacheFacts['key']): Pick<Library, 'members' | 'facts'> {
  return { members: ['method'], facts: { ...HARMLESS, shared: true, key } };
}

const ONCE = {
  members: ['method'],
  facts: { ...HARMLESS, shared: true, ...RUNS_ONCE },
} satisfies Partial<Library>;

/** The options of ts-cacheable that say when an entry goes, or how it is handed out. */
const LIFETIME_OPTIONS = [
  'async',
  'cacheBusterObserver',
  'cacheKey',
  'cacheModifier',
  'maxAge',
  'maxCacheCount',
  'shouldCacheDecider',
  'slidingExpiration',
];

/** Neither `cacheHasher` nor `cacheResolver` is given the instance, but a `storageStrategy` is. */
function cacheable([options]: Option[]): Changes {
  if (setsOnly(options, ...LIFETIME_OPTIONS)) return {};
  return setsOnly(options, ...LIFETIME_OPTIONS, 'cacheHasher', 'cacheResolver')
    ? { key: 'unknown' }
    : CHOSEN_KEY;
}

export const SHARED_DECORATORS: Library[] = [
  {
    name: '@fluentui/utilities',
    majors: [8],
    exports: ['memoize', '/lib/memoize:memoize'],
    ...sharedBy('all'),
    note: 'The method runs with `this` set to `null`.',
  },
  {
    name: '@github/memoize',
    majors: [1],
    exports: ['/decorator:default'],
    ...sharedBy('all'),
    adjust: ([options]) => mapKeyOption(options, 'hash'),
    note: '`hash` sets the key, and may read `this`.',
  },
  {
    name: 'core-decorators',
    majors: [0],
    exports: ['memoize', '/lib/memoize:default'],
    ...sharedBy('all'),
    members: ['method', 'getter'],
  },
  {
    name: 'decko',
    majors: [1],
    exports: ['memoize'],
    ...sharedBy('first'),
    adjust: ([options]) => (setsOnly(options, 'cache', 'caseSensitive') ? {} : CHOSEN_KEY),
  },
  {
    name: 'helpful-decorators',
    majors: [2],
    exports: ['memo'],
    ...sharedBy('first'),
    adjust: ([resolver]) => mapKeyFrom(resolver),
    keyOption: KEY_FUNCTION,
    note: 'A resolver sets the key, and may read `this`.',
  },
  { name: 'helpful-decorators', majors: [2], exports: ['once'], ...ONCE },
  {
    ...lodashDecorator('MemoizeAll', ([options]) => lodashDecoratorKey(options)),
    ...sharedBy('first'),
    keyOption: { ...KEY_FUNCTION, property: 'resolver' },
    note: 'A resolver sets the key, and may read `this`.',
  },
  { ...lodashDecorator('OnceAll'), ...ONCE },
  {
    name: 'memo-decorator',
    majors: [2],
    exports: ['default'],
    ...sharedBy('first'),
    adjust: ([options]) => mapKeyOption(options, 'resolver'),
    keyOption: { form: 'parameters', property: 'resolver' },
    note: '`resolver` sets the key, and may read `this`.',
  },
  ...['Cacheable', 'PCacheable'].map((exported): Library => ({
    name: 'ts-cacheable',
    majors: [1],
    exports: [exported],
    ...sharedBy('all'),
    adjust: cacheable,
    note: '`cacheHasher` and `cacheResolver` set the key. A `storageStrategy` may keep instances apart.',
  })),
  ...['memoize', 'memoizeAsync'].map((exported): Library => ({
    name: 'utils-decorators',
    majors: [2],
    exports: [exported],
    ...sharedBy('all'),
    adjust: ([options]) => {
      if (typeof options === 'number' || setsOnly(options, 'cache', 'expirationTimeMs')) return {};
      const keyResolver = field(options, 'keyResolver');
      if (!(keyResolver instanceof FunctionOption)) return CHOSEN_KEY;
      return { key: 'unknown', ...(field(options, 'cache') === undefined && missesWith(keyResolver)) };
    },
    note: '`keyResolver` sets the key. It may read `this` only if it is the name of a method.',
  })),
];
