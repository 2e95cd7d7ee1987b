/** Decorators that leave the member in place, and keep a cache for each instance somewhere else. */
import { type CacheFacts, HARMLESS, type MemberShape, NOT_UNDERSTOOD } from '../facts';
import type { Changes, Library } from '../library';
import { field, FunctionOption, ObjectOption, type Option, setsOnly } from '../options';
import {
  CACHE_KEY,
  CHOSEN_KEY,
  FIXED,
  KEY_FUNCTION,
  keyFrom,
  keyOfFirst,
  mapKeyFrom,
  memoizeOptions,
  WRITABLE,
} from './common';

const BY_FIRST = { ...HARMLESS, key: 'first' } as const;

const LIKE_MEMOIZE = {
  members: ['method'],
  facts: BY_FIRST,
  adjust: ([options]) => memoizeOptions(options) ?? NOT_UNDERSTOOD,
  keyOption: CACHE_KEY,
  note: '`cacheKey` sets the key, and `cache` is shared.',
} satisfies Partial<Library>;

function mapmoize([options]: Option[], { kind, length = 0 }: MemberShape): Changes {
  if (!setsOnly(options, 'strategy', 'hashFunction', 'argsCacheBuilder')) return NOT_UNDERSTOOD;
  const strategy = field(options, 'strategy') ?? 'weakmap';
  const hashFunction = length < 2 ? undefined : field(options, 'hashFunction');
  const keyed: Partial<CacheFacts> = {
    key: length < 2 ? keyOfFirst(length) : 'all',
    ...mapKeyFrom(hashFunction, field(options, 'argsCacheBuilder')),
  };
  if (strategy === 'weakmap') return keyed;
  // A method without parameters that is replaced returns nothing from its first call, overridden or not.
  if (strategy !== 'replace' || (kind === 'method' && length === 0)) return NOT_UNDERSTOOD;
  const replaces = { ...keyed, storage: 'replaces-member' } as const;
  return kind === 'getter'
    ? { ...replaces, secondWrite: 'throws', ...FIXED }
    : { ...replaces, secondWrite: 'lost', ...WRITABLE };
}

function typescriptMemoizeKey(hashFunction: Option): Changes {
  return hashFunction === true ? { key: 'all' } : hashFunction ? mapKeyFrom(hashFunction) : {};
}

export const PER_INSTANCE_DECORATORS: Library[] = [
  {
    name: 'fast-typescript-memoize',
    majors: [1],
    exports: ['Memoize'],
    members: ['method', 'getter'],
    facts: BY_FIRST,
    adjust: ([first, second]) => {
      const isHashed = first instanceof FunctionOption;
      const options = isHashed ? second : first;
      if (!setsOnly(options, 'clearOnReject', 'clearOnResolve') || field(options, 'clearOnResolve'))
        return NOT_UNDERSTOOD;
      return isHashed ? mapKeyFrom(first) : {};
    },
    keyOption: KEY_FUNCTION,
    note: 'A hasher sets the key. Nothing is reported with `clearOnResolve`.',
  },
  {
    name: 'mapmoize',
    majors: [1],
    exports: ['Memoize', 'memoize'],
    members: ['method', 'getter'],
    facts: HARMLESS,
    adjust: mapmoize,
    note: 'A method whose `length` is 0 or 1 gets only so many arguments; for others `hashFunction` sets the key. `Strategy.REPLACE` replaces the member.',
  },
  { name: 'mem', majors: [9], exports: ['memDecorator'], ...LIKE_MEMOIZE },
  { name: 'memoize', majors: [10], exports: ['memoizeDecorator'], ...LIKE_MEMOIZE },
  {
    name: 'memoize',
    majors: [11],
    exports: ['memoizeDecorator'],
    ...LIKE_MEMOIZE,
    members: ['method', 'getter'],
  },
  {
    name: 'memoize-cache-decorator',
    majors: [2],
    exports: ['memoize'],
    members: ['method', 'getter'],
    facts: HARMLESS,
    adjust: ([options]) =>
      setsOnly(options, 'ttl', 'resolver') ? keyFrom(field(options, 'resolver')) : CHOSEN_KEY,
    note: '`resolver` sets the key, and its result is turned into a string.',
  },
  {
    name: 'memoize-decorator',
    majors: [1],
    exports: ['default'],
    members: ['method', 'getter'],
    facts: { ...HARMLESS, storage: 'slot-by-name', key: 'none' },
    adjust: (_, { length, isStatic }) => (length ? NOT_UNDERSTOOD : { spansClasses: isStatic }),
    note: 'It refuses a method whose `length` is not 0. Subclasses inherit what a static member has cached.',
  },
  {
    name: 'memoized-class-decorator',
    majors: [1],
    exports: ['default'],
    members: ['method', 'getter'],
    facts: { ...HARMLESS, storage: 'slot-by-name' },
    adjust: (_, { isStatic }) => ({ spansClasses: isStatic }),
    note: 'Subclasses inherit what a static member has cached.',
  },
  { name: 'p-memoize', majors: [7], exports: ['pMemoizeDecorator'], ...LIKE_MEMOIZE },
  {
    name: 'p-memoize',
    majors: [9],
    exports: ['pMemoizeDecorator'],
    ...LIKE_MEMOIZE,
    adjust: ([options], { isStatic }) => {
      const changes = memoizeOptions(options);
      if (!changes) return NOT_UNDERSTOOD;
      return isStatic ? { ...changes, spansClasses: true } : { ...changes, isBypassedBySuper: true };
    },
    note: `${LIKE_MEMOIZE.note} An instance whose class overrides the method does not use this cache. A static method has one cache for its class and all subclasses.`,
  },
  {
    name: 'typescript-memoize',
    majors: [1],
    exports: ['Memoize'],
    members: ['method', 'getter'],
    facts: BY_FIRST,
    adjust: ([options]) => {
      if (!(options instanceof ObjectOption)) return typescriptMemoizeKey(options);
      return setsOnly(options, 'hashFunction', 'expiring', 'tags')
        ? typescriptMemoizeKey(field(options, 'hashFunction'))
        : CHOSEN_KEY;
    },
    keyOption: { ...KEY_FUNCTION, property: 'hashFunction' },
    note: 'A hash function sets the key; `true` in its place covers all arguments.',
  },
  {
    name: 'typescript-memoize',
    majors: [1],
    exports: ['MemoizeExpiring'],
    members: ['method', 'getter'],
    facts: BY_FIRST,
    adjust: ([, hashFunction]) => typescriptMemoizeKey(hashFunction),
    keyOption: { ...KEY_FUNCTION, position: 1 },
    note: 'A hash function sets the key; `true` in its place covers all arguments.',
  },
];
