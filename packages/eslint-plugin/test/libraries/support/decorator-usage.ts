import { BIND_DECORATORS } from '../../../src/libraries/tables/bind-decorators';
import { CACHE_DECORATORS } from '../../../src/libraries/tables/cache-decorators';
import { versionsOf } from './packages';

const BARE = { decorator: 'cached' };
const CALLED = { decorator: 'cached()' };
const STANDARD = { ...CALLED, convention: 'standard' };

/** To run once is the point, so the arguments of later calls are ignored without a report. */
const IGNORED = [
  'sole argument',
  'second argument',
  'second argument with a default',
  'argument with a default',
];
const ONCE = { missedOn: { method: IGNORED, 'static method': IGNORED } };

/** A subclass inherits the function that is bound to its base. That is no cached result, so no rule speaks of it. */
const BINDS_TO_BASE = { missedOn: { 'static method': ['subclass after its base'] } };

/**
 * How each decorator is written with its default options. The convention is legacy unless it says otherwise.
 * `failsOn` is a kind of member that does not work even without a subclass. `missedOn` has the
 * scenarios that go wrong in silence.
 */
export const USAGE = {
  '@fluentui/utilities 8 memoize': BARE,
  '@github/memoize 1 /decorator:default': CALLED,
  '@typescript-plus/fast-memoize-decorator 0 Memoize': {
    ...CALLED,
    // Of all the caches here, only this one throws under an override that changes nothing.
    missedOn: { method: ['cached override that returns super'] },
  },
  'autobind-decorator 2 default': BARE,
  'bind-decorator 1 bind': { ...BARE, ...BINDS_TO_BASE },
  'core-decorators 0 autobind': BARE,
  'core-decorators 0 memoize': BARE,
  'decko 1 bind': { ...BARE, ...BINDS_TO_BASE },
  'decko 1 memoize': BARE,
  'decorator-cache-getter 1 cache': BARE,
  'fast-typescript-memoize 1 Memoize': CALLED,
  'helpful-decorators 2 bind': BARE,
  'helpful-decorators 2 memo': CALLED,
  'helpful-decorators 2 once': { ...BARE, ...ONCE },
  'lazy-get-decorator 2 LazyGetter': CALLED,
  'lazy-get-decorator 3 LazyGetter': STANDARD,
  'lodash-decorators 6 Bind': CALLED,
  'lodash-decorators 6 Memoize': { ...CALLED, failsOn: 'static getter' },
  'lodash-decorators 6 MemoizeAll': CALLED,
  'lodash-decorators 6 Once': { ...CALLED, missedOn: { method: IGNORED }, failsOn: 'static getter' },
  'lodash-decorators 6 /onceAll:OnceAll': { ...CALLED, ...ONCE },
  'mapmoize 1 Memoize': CALLED,
  'mem 9 memDecorator': CALLED,
  'memo-decorator 2 default': CALLED,
  'memoize 10 memoizeDecorator': CALLED,
  'memoize 11 memoizeDecorator': STANDARD,
  'memoize-cache-decorator 2 memoize': CALLED,
  'memoize-decorator 1 default': { ...BARE, takesArgument: false },
  'memoized-class-decorator 1 default': BARE,
  'p-memoize 7 pMemoizeDecorator': { ...CALLED, isAsync: true },
  'p-memoize 8 pMemoizeDecorator': { ...STANDARD, isAsync: true },
  'p-memoize 9 pMemoizeDecorator': { ...STANDARD, isAsync: true },
  'ts-cacheable 1 PCacheable': { ...CALLED, isAsync: true },
  'typescript-memoize 1 Memoize': CALLED,
  'typescript-memoize 1 MemoizeExpiring': { decorator: 'cached(60_000)' },
  'utils-decorators 2 memoize': CALLED,
  'utils-decorators 2 memoizeAsync': { ...CALLED, isAsync: true },
};

/** `Cacheable` takes only methods that return an observable, and has a test of its own. */
export const DECORATORS = versionsOf([...CACHE_DECORATORS, ...BIND_DECORATORS])
  .filter(({ id }) => id !== 'ts-cacheable 1 Cacheable')
  .map((version) => ({ ...version, ...USAGE[version.id] }));
