/** Memoizers of plain functions, as fields and constructors use them. Here `shared` says that the key leaves out `this`. */
import { type CacheFacts, HARMLESS, NOT_UNDERSTOOD } from '../facts';
import type { Changes, Library } from '../library';
import { field, type Option, setsOnly } from '../options';
import {
  CACHE_KEY,
  CHOSEN_COUNT,
  fastMemoizeKey,
  KEY_FUNCTION,
  keyFrom,
  keyOfFirst,
  mapKeyFrom,
  mapKeyOption,
  memoizeOptions,
  missesWith,
  RUNS_ONCE,
  UNSURE_CONTENTS,
} from './common';

function keyedBy(key: CacheFacts['key']): CacheFacts {
  return { ...HARMLESS, shared: true, key };
}

const FIRST_IN_MAP: CacheFacts = { ...keyedBy('first'), comparesByIdentity: true };

const LODASH_MEMOIZE = {
  majors: [4],
  facts: FIRST_IN_MAP,
  adjust: ([resolver]) => mapKeyFrom(resolver),
  keyOption: KEY_FUNCTION,
  note: 'A resolver sets the key.',
} satisfies Partial<Library>;

const ONCE: CacheFacts = { ...keyedBy('none'), ...RUNS_ONCE };
const LODASH_ONCE = { majors: [4], facts: ONCE };

const LIKE_MEMOIZE = {
  exports: ['default'],
  facts: FIRST_IN_MAP,
  adjust: ([options]) => memoizeOptions(options) ?? UNSURE_CONTENTS,
  keyOption: CACHE_KEY,
  note: '`cacheKey` sets the key.',
} satisfies Partial<Library>;

const MEMOIZE_ONE = {
  name: 'memoize-one',
  facts: { ...HARMLESS, comparesByIdentity: true },
  adjust: ([isEqual]) => (isEqual === undefined ? {} : UNSURE_CONTENTS),
  note: '`isEqual` sets the key.',
} satisfies Partial<Library>;

/** For moize and micro-memoize, which take a count of arguments. `others` are options that leave the key alone. */
function byMaxArgs([options, ...more]: Option[], others: string[]): Changes {
  if (more.length > 0 || !setsOnly(options, 'maxArgs', ...others)) return UNSURE_CONTENTS;
  return field(options, 'maxArgs') === undefined ? {} : CHOSEN_COUNT;
}

const RESELECT = {
  name: 'reselect',
  facts: keyedBy('all'),
  adjust: ([options]) => (setsOnly(options, 'maxSize') ? {} : UNSURE_CONTENTS),
  note: 'An equality check sets the key.',
} satisfies Partial<Library>;

const MOIZE = { name: 'moize', majors: [6], facts: keyedBy('all') };
const MOIZE_OPTIONS = ['isDeepEqual', 'isPromise', 'isSerialized', 'isShallowEqual', 'maxAge', 'maxSize'];
const MEMOIZEE_OPTIONS = ['length', 'max', 'maxAge', 'preFetch', 'primitive', 'promise'];

export const MEMOIZERS: Library[] = [
  {
    name: '@fluentui/utilities',
    majors: [8],
    exports: ['memoizeFunction', '/lib/memoize:memoizeFunction'],
    facts: keyedBy('all'),
  },
  {
    name: '@github/memoize',
    majors: [1],
    exports: ['default'],
    facts: keyedBy('all'),
    adjust: ([options]) => mapKeyOption(options, 'hash'),
    note: '`hash` sets the key.',
  },
  {
    name: 'es-toolkit',
    majors: [1],
    exports: ['memoize', '/function:memoize'],
    facts: FIRST_IN_MAP,
    adjust: ([options]) => {
      if (!setsOnly(options, 'cache', 'getCacheKey')) return UNSURE_CONTENTS;
      return field(options, 'cache') === undefined ? missesWith(field(options, 'getCacheKey')) : {};
    },
    note: 'The function and `getCacheKey` get the first argument alone.',
  },
  {
    name: 'es-toolkit',
    exports: ['/compat:memoize', '/compat/memoize:default'],
    ...LODASH_MEMOIZE,
    majors: [1],
  },
  {
    name: 'es-toolkit',
    majors: [1],
    exports: ['once', '/function:once', '/compat:once', '/compat/once:default'],
    facts: ONCE,
  },
  {
    name: 'fast-memoize',
    majors: [2],
    exports: ['default'],
    facts: keyedBy('all'),
    adjust: ([options], member) => (setsOnly(options) ? { key: fastMemoizeKey(member) } : UNSURE_CONTENTS),
    keyOption: { form: 'strategy', property: 'strategy' },
    note: 'Without options, a function whose `length` is 1 gets its first argument alone.',
  },
  { name: 'lodash', exports: ['memoize', '/memoize:default'], ...LODASH_MEMOIZE },
  { name: 'lodash', exports: ['once', '/once:default'], ...LODASH_ONCE },
  { name: 'lodash-es', exports: ['memoize', '/memoize:default'], ...LODASH_MEMOIZE },
  { name: 'lodash-es', exports: ['once', '/once:default'], ...LODASH_ONCE },
  { name: 'lodash.memoize', exports: ['default'], ...LODASH_MEMOIZE },
  { name: 'lodash.once', exports: ['default'], ...LODASH_ONCE },
  { name: 'mem', majors: [9], ...LIKE_MEMOIZE },
  { name: 'memoize', majors: [10, 11], ...LIKE_MEMOIZE },
  { majors: [5, 6, 7], exports: ['default'], ...MEMOIZE_ONE },
  { majors: [7], exports: ['memoizeOne'], ...MEMOIZE_ONE },
  {
    name: 'memoizee',
    majors: [0],
    exports: ['default'],
    facts: keyedBy('all'),
    adjust: ([options], { length }) => {
      if (!setsOnly(options, ...MEMOIZEE_OPTIONS)) return UNSURE_CONTENTS;
      return field(options, 'length') === undefined ? { key: keyOfFirst(length) } : CHOSEN_COUNT;
    },
    keyOption: { form: 'count', property: 'length' },
    note: "The key covers as many arguments as the function's `length` says. The option `length` sets the key.",
  },
  {
    name: 'micro-memoize',
    majors: [4],
    exports: ['default'],
    facts: keyedBy('all'),
    adjust: ([options]) => (setsOnly(options, 'isPromise', 'maxSize') ? {} : UNSURE_CONTENTS),
  },
  {
    name: 'micro-memoize',
    majors: [5],
    exports: ['memoize'],
    facts: keyedBy('all'),
    adjust: (args) => byMaxArgs(args, ['async', 'expires', 'maxSize']),
    note: '`maxArgs` sets the key.',
  },
  {
    ...MOIZE,
    exports: ['default', 'deep', 'infinite', 'serialize', 'shallow'],
    adjust: (args) => byMaxArgs(args, MOIZE_OPTIONS),
    note: '`maxArgs` sets the key.',
  },
  {
    ...MOIZE,
    exports: ['promise'],
    adjust: (args) => byMaxArgs(args, MOIZE_OPTIONS),
    note: 'For functions that return a promise.',
  },
  {
    ...MOIZE,
    exports: ['maxAge', 'maxSize'],
    adjust: ([, ...args]) => byMaxArgs(args, MOIZE_OPTIONS),
    note: 'Called with a number first.',
  },
  {
    ...MOIZE,
    exports: ['maxArgs'],
    adjust: ([, options]) => (options === undefined ? CHOSEN_COUNT : UNSURE_CONTENTS),
    note: 'Called first with the number of arguments that the key covers.',
  },
  { name: 'p-memoize', majors: [7, 8, 9], ...LIKE_MEMOIZE },
  {
    name: 'ramda',
    majors: [0],
    exports: ['memoizeWith'],
    takesFunctionLast: true,
    facts: keyedBy('unknown'),
    adjust: ([keyFunction]) => (keyFunction === undefined ? NOT_UNDERSTOOD : keyFrom(keyFunction)),
    note: 'The key function comes first, and its result is turned into a string.',
  },
  { name: 'ramda', majors: [0], exports: ['once'], facts: ONCE },
  {
    name: 'reselect',
    majors: [4, 5],
    exports: ['createSelector'],
    takesFunctionLast: true,
    facts: keyedBy('unknown'),
    note: 'The input selectors set the key.',
  },
  { ...RESELECT, majors: [4], exports: ['defaultMemoize'] },
  { ...RESELECT, majors: [5], exports: ['lruMemoize', 'weakMapMemoize'] },
  {
    name: 'underscore',
    majors: [1],
    exports: ['memoize'],
    facts: keyedBy('first'),
    adjust: ([hasher]) => keyFrom(hasher),
    keyOption: KEY_FUNCTION,
    note: 'A hasher sets the key, and its result is turned into a string.',
  },
  { name: 'underscore', majors: [1], exports: ['once'], facts: ONCE },
];
