/** Decorators that put their cache on the instance under the member's own name. */
import { type CacheFacts, HARMLESS, type MemberShape, NOT_UNDERSTOOD } from '../facts';
import type { Changes, Library } from '../library';
import { field, ObjectOption, setsOnly } from '../options';
import {
  CACHE_KEY,
  fastMemoizeKey,
  FIXED,
  KEY_FUNCTION,
  lodashDecorator,
  lodashDecoratorKey,
  memoizeOptions,
  READ_ONLY,
  RUNS_ONCE,
  unlessUnknown,
  UNSURE_CONTENTS,
  WRITABLE,
} from './common';

const REPLACES: CacheFacts = { ...HARMLESS, storage: 'replaces-member' };
const LAZY_GETTER: CacheFacts = { ...REPLACES, key: 'none', ...READ_ONLY };

/** lodash-decorators caches neither a getter nor a static method of the declaring class, yet replaces both. */
function isOnlyReplaced({ kind, isStatic }: MemberShape): boolean {
  return kind === 'getter' || isStatic;
}

/** A static getter gives its own function in place of a value, whether it is overridden or not. */
function uncached({ kind, isStatic }: MemberShape): Changes {
  if (kind !== 'getter') return UNSURE_CONTENTS;
  return isStatic ? NOT_UNDERSTOOD : { ...UNSURE_CONTENTS, ...READ_ONLY };
}

export const REPLACING_DECORATORS: Library[] = [
  {
    name: '@typescript-plus/fast-memoize-decorator',
    majors: [0],
    exports: ['Memoize'],
    members: ['method', 'getter'],
    facts: { ...REPLACES, secondWrite: 'throws', ...FIXED },
    adjust: (_, member) => ({
      key: member.kind === 'method' ? fastMemoizeKey(member) : 'none',
      // A class has its static member as its own already, and that property stays configurable.
      ...(member.isStatic &&
        (member.kind === 'method'
          ? { secondWrite: 'lost', ...WRITABLE }
          : { secondWrite: 'wins', ...READ_ONLY })),
    }),
    note: 'A method whose `length` is 1 gets its first argument alone.',
  },
  {
    name: 'decorator-cache-getter',
    majors: [1],
    exports: ['cache'],
    members: ['getter'],
    facts: LAZY_GETTER,
  },
  {
    name: 'lazy-get-decorator',
    majors: [2],
    exports: ['LazyGetter'],
    members: ['getter'],
    facts: LAZY_GETTER,
    adjust: ([setProto, makeNonConfigurable], { isStatic, isInSubclass }) =>
      unlessUnknown(
        [setProto, makeNonConfigurable],
        isStatic && !isInSubclass
          ? { storage: 'slot-per-declaration', shared: true }
          : {
              shared: Boolean(setProto),
              ...(Boolean(makeNonConfigurable) && { secondWrite: 'throws', ...FIXED }),
            },
      ),
    note: '`setProto` shares the value, and `makeNonConfigurable` makes a cached override throw. A static getter keeps its value on the declaring class, unless that extends another: then it replaces the member on the class that is read.',
  },
  {
    name: 'lazy-get-decorator',
    majors: [3],
    exports: ['LazyGetter'],
    members: ['getter'],
    facts: LAZY_GETTER,
    adjust: ([options]) => {
      if (!setsOnly(options, 'global', 'select')) return NOT_UNDERSTOOD;
      const global = field(options, 'global');
      return unlessUnknown([global], { shared: Boolean(global) });
    },
    note: '`global` shares the value.',
  },
  {
    ...lodashDecorator('Memoize', ([options], use) => {
      if (isOnlyReplaced(use)) return uncached(use);
      return { shared: field(options, 'cache') instanceof ObjectOption, ...lodashDecoratorKey(options) };
    }),
    members: ['method', 'getter'],
    facts: { ...REPLACES, secondWrite: 'lost', key: 'first', ...WRITABLE },
    keyOption: { ...KEY_FUNCTION, property: 'resolver' },
    note: 'A resolver sets the key, and `cache` is shared. Getters and static methods are replaced, but not cached.',
  },
  {
    ...lodashDecorator('Once', (_, use) => (isOnlyReplaced(use) ? uncached(use) : {})),
    members: ['method', 'getter'],
    facts: { ...REPLACES, secondWrite: 'lost', ...RUNS_ONCE, ...WRITABLE },
    note: 'Getters and static methods are replaced, but not cached.',
  },
  {
    name: 'p-memoize',
    majors: [8],
    exports: ['pMemoizeDecorator'],
    members: ['method'],
    facts: { ...HARMLESS, storage: 'installed-at-construction', key: 'first' },
    adjust: ([options], { isStatic }) => ({
      ...(memoizeOptions(options) ?? UNSURE_CONTENTS),
      ...(isStatic && { storage: 'slot-per-declaration', spansClasses: true }),
    }),
    keyOption: CACHE_KEY,
    note: '`cacheKey` sets the key, and `cache` is shared. A static method has one cache for its class and all subclasses.',
  },
];
