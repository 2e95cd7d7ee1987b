/**
 * The names that state an intent which the structure of the code does not show. No other file judges a name.
 *
 * A name is split into words, so `this.catalog` is no logger and `allowedRoles` no registry. Case, underscores
 * and dashes make no difference: `API_KEY` and `apiKey` are both "api key".
 */

interface Convention {
  /** Why only the name can tell. */
  reason: string;
  /** Comma-separated words or phrases: the whole name, its start, its end, or any part of it. */
  whole?: string;
  first?: string;
  last?: string;
  anywhere?: string;
  /** Examples, which a test checks. */
  is: string[];
  isNot: string[];
}

export const CONVENTIONS = {
  logger: {
    reason: 'What only goes to a log has no bearing on a result.',
    whole: 'console, log, debug, trace, warn',
    last: 'logger',
    is: ['console', '_log', 'requestLogger'],
    isNot: ['catalog', 'dialog', 'changeLog'],
  },
  signal: {
    reason: 'An abort signal can end a call, but not change its result.',
    whole: 'signal, abort signal',
    is: ['signal', 'abortSignal'],
    isNot: ['signalStrength'],
  },
  infrastructure: {
    reason: 'A client or a timeout decides how a value is fetched, and not which.',
    anywhere:
      'agent, cache, client, debug, expiration, expires, expiry, fetch, fetcher, http, https, loader, max age, retries, retry, signal, timeout, transport, ttl, verbose',
    last: 'log, logger',
    is: ['httpClient', 'maxAge', 'CACHE_TTL'],
    isNot: ['catalog', 'bottle', 'reagent'],
  },
  conversion: {
    reason: 'Such a method gives the data of its receiver in another form, so the receiver is no service.',
    first: 'to',
    is: ['toString', 'toISOString'],
    isNot: ['token', 'total'],
  },
  key: {
    reason: 'A parameter of this name chooses the cache key.',
    last: 'key, hash, id, resolver',
    is: ['cacheKey', 'id'],
    isNot: ['grid', 'monkey'],
  },
  id: {
    reason: 'Entries under unique ids cannot collide, whichever class adds them.',
    whole: 'id, uid, uuid, guid',
    is: ['id', 'UUID'],
    isNot: ['grid', 'valid'],
  },
  registry: {
    reason: 'All classes are meant to share a table of this name.',
    first: 'all, free',
    anywhere:
      'registry, registries, instances, subclasses, pool, pools, queue, queues, cache, caches, global, globals, shared',
    is: ['_registry', 'allModels', 'freeList'],
    isNot: ['allowedRoles', 'freezers', 'spool'],
  },
  class: {
    reason: 'In untyped code, a helper that only reads and writes properties may be given any object.',
    whole:
      'class, cls, proto, base class, child class, component class, element class, entity class, model class, parent class, subclass, sub class, superclass, super class, target class',
    last: 'klass, clazz, ctor, constructor, prototype',
    is: ['klass', 'modelClass', 'elementCtor'],
    isNot: ['schoolClass', 'className', 'protocol'],
  },
  'class type': {
    reason: 'An alias for the type of a class is mostly declared in a file that is not read.',
    whole:
      'class, function, newable, newable function, constructable, constructible, decorator metadata, decorator metadata object',
    last: 'constructor, ctor',
    is: ['Constructor', 'Class', 'Function'],
    isNot: ['SchoolClass', 'ConstructorOptions'],
  },
  'class variable': {
    reason: 'With a capital, it is a parameter that holds a class.',
    last: 'class',
    is: ['WidgetClass', 'Class'],
    isNot: ['ClassName'],
  },
  'decorator type': {
    reason:
      "TypeScript's types for a decorator and its parameters, and the aliases that libraries give them.",
    last: 'decorator, decorator context, property descriptor',
    is: ['PropertyDecorator', 'ClassFieldDecoratorContext', 'TypedPropertyDescriptor'],
    isNot: ['DecoratorOptions', 'FileDescriptor'],
  },
  context: {
    reason: 'It is the second parameter of a standard decorator, in code with no types and no use of it.',
    whole: 'context, ctx',
    is: ['context', '_ctx'],
    isNot: ['contextKey'],
  },
  decorated: {
    reason: 'It is the first parameter of a decorator, in code with no types and no use of it.',
    whole: 'target',
    is: ['target', '_target'],
    isNot: ['targetNode'],
  },
  'decorated value': {
    reason: 'The same for a standard decorator. A request handler may have a context too.',
    whole: 'target, value, method',
    is: ['value', '_method'],
    isNot: ['request', 'input'],
  },
  member: {
    reason: 'It is the second parameter of a legacy decorator, or of many a helper for plain objects.',
    whole: 'key, name, prop, property, field',
    is: ['key', 'property'],
    isNot: ['source', 'keys'],
  },
  'member key': {
    reason: 'The same, but a helper for plain objects seldom has it.',
    whole:
      'property key, property name, prop key, prop name, member key, member name, method key, method name, field key, field name',
    is: ['propertyKey', 'methodName'],
    isNot: ['key', 'fileName'],
  },
  descriptor: {
    reason: 'It is the third parameter of a legacy decorator of a method or of a parameter.',
    last: 'desc, descriptor, index',
    is: ['descriptor', 'parameterIndex'],
    isNot: ['value', 'description'],
  },
  cache: {
    reason: 'Any other empty Map may be waiting for its first entry.',
    anywhere: 'cache, caches, cached, memo, memos, memoize, memoized, memoizer',
    is: ['userCache', 'CACHE', 'memoized'],
    isNot: ['memory', 'cachet'],
  },
  store: {
    reason: 'An instance of such a class is a table, as a Map is.',
    anywhere: 'map, cache, lru, store, dict, dictionary',
    is: ['LRUCache', 'QuickLRU', 'WeakMap'],
    isNot: ['Bitmap', 'Predictor'],
  },
  globalStore: {
    reason:
      "Such a property of `globalThis` is the program's own, and starts empty. The host may have set any other.",
    anywhere: 'cache, cached, memo, memos, memoize, memoized, store, stores, registry',
    is: ['appCache', 'MEMO_STORE'],
    isNot: ['caches', 'memory', 'cookieStorage'],
  },
  memoizer: {
    reason: 'Any call may be given a function. To read every package for that would cost too much.',
    anywhere:
      'mem, memo, memoize, memoized, memoizer, memoizee, memoise, memoised, memorize, memoizerific, moize, mapmoize, nanomemoize, cache, cached, caching, cacheable, once, onetime, lazy, reuse, reselect, selector, computed',
    is: ['memoizeOne', 'lodash.memoize', 'createSelector', 'withCache'],
    isNot: ['member', 'nonce', 'concern'],
  },
  promise: {
    reason: 'A type of this name is a promise, or may be one. Its declaration is not read.',
    anywhere: 'promise, promisable, thenable, awaitable, bluebird',
    is: ['Promise', 'MaybePromise', 'PromiseLike'],
    isNot: ['Compromise'],
  },
  timer: {
    reason: 'These wrappers drop calls on purpose.',
    anywhere: 'debounce, debounced, throttle, throttled',
    is: ['debounce', 'useThrottled'],
    isNot: ['bounce'],
  },
  once: {
    reason: 'A function that is meant to run once behaves just like a cache that has forgotten its key.',
    anywhere: 'once, onetime',
    is: ['once', 'runOnce'],
    isNot: ['nonce', 'concept'],
  },
  noop: {
    reason: 'It is often imported from a package that is not read.',
    whole: 'noop, no op',
    is: ['noop', 'NO_OP'],
    isNot: ['snoop'],
  },
  reset: {
    reason: 'A call whose function cannot be read may empty a cache or a list.',
    anywhere: 'clear, invalidate, reset, flush, empty, remove all, remove children',
    is: ['clearCache', 'removeAllItems'],
    isNot: ['preset', 'nuclear'],
  },
  query: {
    reason: 'A method of an argument cannot be read. One of this name only answers a question.',
    first: 'find, get, has, is, to',
    is: ['getName', 'toString'],
    isNot: ['issue', 'touch'],
  },
  counter: {
    reason: 'A count of uses is meant to add up.',
    whole: 'accesses, hits, reads, refs, uses, access count, hit count, read count, ref count, use count',
    is: ['hits', '_refCount'],
    isNot: ['users', 'threads'],
  },
  cursor: {
    reason: 'Its callers are meant to go on from where the last one stopped.',
    last: 'cursor',
    is: ['cursor', 'rowCursor'],
    isNot: ['precursor'],
  },
  task: {
    reason: 'Such a decorator runs a generator, and gives its result.',
    whole: 'co, coroutine, flow',
    last: 'task',
    is: ['flow', 'restartableTask'],
    isNot: ['overflow', 'multitask'],
  },
  injected: {
    reason:
      'A dependency injector makes one instance of a class with this decorator, or several that are alike.',
    whole:
      'injectable, service, singleton, controller, resolver, web socket gateway, pipe, processor, provide, repository, entity repository',
    is: ['Injectable', 'WebSocketGateway'],
    isNot: ['Component', 'Entity'],
  },
  transient: {
    reason: 'With this scope, an injector makes an instance for each use.',
    whole: 'request, transient, prototype',
    is: ['REQUEST', 'Transient'],
    isNot: ['DEFAULT'],
  },
  unique: {
    reason: 'Such a function gives another value on each call.',
    whole: 'now, v4, nanoid, next id, new id, create id, generate id, make id',
    first: 'random, uuid, uuidv4, unique',
    last: 'unique id, uid, uuid, guid',
    is: ['randomUUID', 'generateId', 'createUniqueId'],
    isNot: ['makeGrid', 'known'],
  },
  error: {
    reason: 'What goes into the text of an error has no bearing on a result.',
    last: 'error, exception',
    is: ['TypeError', 'HttpException'],
    isNot: ['Terror', 'errorRate'],
  },
  assertion: {
    reason: 'Its later arguments are the text of an error.',
    whole: 'assert, invariant',
    is: ['assert'],
    isNot: ['assertive'],
  },
  absent: {
    reason:
      'Such a helper is true while a lazy field is still empty, and is often from a package that is not read.',
    first: 'is nil, is null, is nullish, is undefined, is undef, is empty, is none',
    is: ['isNil', 'isNullOrUndefined'],
    isNot: ['isDefined', 'isNullable'],
  },
  'own test': {
    reason: 'Projects and compilers keep `Object.prototype.hasOwnProperty` under such a name.',
    anywhere: 'has own',
    is: ['hasOwn', '__hasOwnProp'],
    isNot: ['hasOwner'],
  },
  collection: {
    reason: 'Made with no arguments, an instance of such a class is empty.',
    last: 'map, set, array',
    is: ['WeakMap', 'OrderedSet'],
    isNot: ['Asset', 'Bitmap'],
  },
  predicate: {
    reason: 'Any other test of one value is true once a lazy field is filled.',
    first: 'is',
    whole: 'boolean',
    is: ['isDefined', 'Boolean'],
    isNot: ['issue'],
  },
} satisfies Record<string, Convention>;

export type Intent = keyof typeof CONVENTIONS;

const WORD = /[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*/g;

/** `' http client '` for `_HTTPClient`. The spaces let a search for a phrase match whole words only. */
function wordsOf(name: string): string {
  return ` ${(name.match(WORD) ?? []).join(' ').toLowerCase()} `;
}

const matchers = new Map<Intent, RegExp>();

function matcherOf({ whole, first, last, anywhere }: Convention): RegExp {
  const pattern = (before: string, phrases: string | undefined, after: string) =>
    phrases === undefined ? [] : [`${before} (?:${phrases.replaceAll(', ', '|')}) ${after}`];
  return new RegExp(
    [pattern('^', whole, '$'), pattern('^', first, ''), pattern('', last, '$'), pattern('', anywhere, '')]
      .flat()
      .join('|'),
  );
}

export function isNamed(intent: Intent, name: string | undefined): boolean {
  if (!name) return false;
  let matcher = matchers.get(intent);
  if (!matcher) matchers.set(intent, (matcher = matcherOf(CONVENTIONS[intent])));
  return matcher.test(wordsOf(name));
}

/** `MAX_SIZE`: its author does not mean to change it. */
export function isConstantName(name: string): boolean {
  return /^_*[A-Z][A-Z\d_]*$/.test(name);
}

/** `Shape` or `Color`: a class, an enum or a constant, where the value itself cannot be seen. */
export function isCapitalized(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** `#size` or `_size`: code outside the class is not meant to use it. */
export function isInternalName(name: string): boolean {
  return name.startsWith('#') || name.startsWith('_');
}

/** What a member gives, for naming another after it: `Roles` for `getRoles` and for `_roles`. */
export function nounOf(name: string): string {
  const noun = name.replace(
    /^_*(?:(?:build|calculate|compute|create|fetch|find|get|load|make|read|resolve)(?![a-z]))?/,
    '',
  );
  return noun.charAt(0).toUpperCase() + noun.slice(1);
}
