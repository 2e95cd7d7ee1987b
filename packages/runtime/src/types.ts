/** A class, abstract or not. */
export type Class = abstract new (...args: never) => unknown;

/** The same, or one whose constructor is private or protected. */
export interface AnyClass {
  readonly prototype: object;
}

export type MemberName = string | symbol;

/** What to do with a report. */
export type Policy<Report> = 'warn' | 'throw' | 'ignore' | ((report: Report) => void);

/**
 * One override that defeats a cache, as the guard and `findOverrides` describe it.
 *
 * @example
 * configure({ onOverride: ({ subclass, member }) => log(subclass.name, member) });
 */
export interface OverrideReport {
  /** `'uncached'`: the override lost the cache. `'final'`: the member may not be overridden at all. */
  readonly code: 'uncached' | 'final';
  /** The name of the method or getter. */
  readonly member: string | symbol;
  /** The class that declares the override. */
  readonly subclass: Class;
  /** The class that declares the cached member. */
  readonly base: Class;
  /** The cause, what will happen, and the cure. */
  readonly message: string;
}

/**
 * What the guard does with a report: print it once, throw a `CachedOverrideError` every time, do
 * nothing, or hand it once to a function.
 *
 * @example
 * const policy: OverridePolicy = process.env.CI ? 'throw' : 'warn';
 */
export type OverridePolicy = Policy<OverrideReport>;

/**
 * How much the audit checks. `'usage'` counts misses and entries, `'snapshot'` also finds mutated values, and
 * `'recompute'` also finds stale ones, by running bodies again.
 *
 * @example
 * const level: AuditLevel = process.env.CI ? 'recompute' : 'usage';
 */
export type AuditLevel = 'usage' | 'snapshot' | 'recompute';

/**
 * One fault that the audit found in a cached member.
 *
 * @example
 * configure({ onAudit: ({ code, owner, member }) => log(code, owner.name, member) });
 */
export interface AuditReport {
  /**
   * `'neverHits'`: 1,000 misses in a row. `'unbounded'`: 1,000 entries that nothing evicts. `'mutated'`: the
   * cached value was changed. `'stale'`: the body now gives another result, or throws.
   */
  readonly code: 'neverHits' | 'unbounded' | 'mutated' | 'stale';
  /** The class that declares the member. */
  readonly owner: Class;
  /** The name of the method or getter. */
  readonly member: string | symbol;
  /** The cause, what will happen, and the cure. */
  readonly message: string;
}

/**
 * What the audit does with a report: print it once, throw a `CacheAuditError` every time, do nothing, or
 * hand it once to a function.
 *
 * @example
 * const policy: AuditPolicy = process.env.CI ? 'throw' : 'warn';
 */
export type AuditPolicy = Policy<AuditReport>;

/**
 * One row of `cacheReport()`: the totals of a member over all its receivers.
 *
 * @example
 * const hitRate = ({ hits, misses }: MemberUsage) => hits / (hits + misses);
 */
export interface MemberUsage {
  /** The class that declares the member. */
  owner: Class;
  /** The name of the method or getter. */
  member: string | symbol;
  /** Calls answered from a cache. */
  hits: number;
  /** Calls that ran the body. */
  misses: number;
}

/** The options of `configure`. */
export interface Settings {
  /**
   * The guard's policy. `METHOD_CACHE_ON_OVERRIDE` and a member's own option win over it.
   *
   * @default 'warn'
   */
  onOverride?: OverridePolicy | undefined;
  /**
   * Audits the classes that are defined from now on, except in production. `METHOD_CACHE_AUDIT` wins over it.
   *
   * @default no audit
   */
  audit?: AuditLevel | undefined;
  /**
   * The audit's policy. `METHOD_CACHE_ON_AUDIT` and a member's own option win over it.
   *
   * @default 'warn'
   */
  onAudit?: AuditPolicy | undefined;
}

/**
 * What the option `store` must return. It is synchronous. `Map`, `lru-cache` and `quick-lru` all fit.
 *
 * @example
 * const store = (): CacheStore => new Map();
 */
export interface CacheStore {
  /** Returns `undefined` for a key that it does not hold. */
  get(key: unknown): unknown;
  /** Lets `isCached` ask without counting as a use. */
  has?(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
  delete(key: unknown): unknown;
  clear(): unknown;
  readonly size: number;
}

/**
 * The argument lists of several overloads as one. After another parameter, TypeScript would not let a
 * function leave out those of a union.
 */
type OneList<Args, All extends readonly unknown[]> = Args extends readonly unknown[]
  ? [All] extends [Args]
    ? Args
    : All[number][]
  : never;

/**
 * The options of `@methodCache(options)`.
 *
 * @example
 * const brief: MethodCacheOptions = { maxSize: 100, ttl: 5000 };
 */
export interface MethodCacheOptions<
  This = unknown,
  Args extends readonly unknown[] = unknown[],
  Value = unknown,
> {
  /**
   * Computes the key of a call, which is compared by identity. `this` is the receiver.
   *
   * @default every argument, and their count, by SameValueZero
   */
  key?: ((this: This, ...args: Args) => unknown) | undefined;
  /**
   * Computes several keys, which are compared one by one, as arguments are. `this` is the receiver. Not
   * with `key` or `store`.
   *
   * @default the arguments
   */
  keyParts?: ((this: This, ...args: Args) => readonly unknown[]) | undefined;
  /**
   * The most entries kept for one receiver. The least recently used goes first.
   *
   * @default Infinity
   */
  maxSize?: number | undefined;
  /**
   * How many milliseconds an entry lives. No timer is set. A function gives each entry's own lifetime, from
   * its value and arguments: `0` keeps nothing. For a promise, it runs on fulfilment and counts from then.
   *
   * @default Infinity
   */
  ttl?: number | ((this: This, value: Value, ...args: OneList<Args, Args>) => number) | undefined;
  /**
   * Makes the store of one receiver. Values go under the result of `key`, or else under the sole
   * argument. Not with `keyParts`, `maxSize` or `ttl`.
   *
   * @default the built-in store
   */
  store?: (() => CacheStore) | undefined;
  /**
   * Keeps a rejected promise, so that later calls get the same failure instead of a retry.
   *
   * @default false
   */
  keepRejections?: boolean | undefined;
  /**
   * Makes the guard report every override of this member, cached or not.
   *
   * @default false
   */
  final?: boolean | undefined;
  /**
   * The guard's policy for this member.
   *
   * @default the policy given to `configure`, or else 'warn'
   */
  onOverride?: OverridePolicy | undefined;
  /**
   * `false` keeps the audit from comparing this member's values and from running its body again. Its hits and
   * misses are still counted.
   *
   * @default true
   */
  audit?: boolean | undefined;
  /**
   * The audit's policy for this member.
   *
   * @default the policy given to `configure`, or else 'warn'
   */
  onAudit?: AuditPolicy | undefined;
}

/**
 * A decorator of methods and getters, standard and legacy alike.
 *
 * @example
 * const brief: MemberDecorator = methodCache({ ttl: 5000 });
 */
export interface MemberDecorator {
  (member: (...args: never) => unknown, context: { readonly kind: 'method' | 'getter' }): void;
  (owner: object, name: PropertyKey, descriptor: object): void;
}

/**
 * The counters of one member on one receiver.
 *
 * @example
 * const { hits, misses }: CacheInfo = cacheInfo(shape, 'area');
 */
export interface CacheInfo {
  /** Calls answered from the cache. */
  hits: number;
  /** Calls that ran the body. */
  misses: number;
  /** Entries held. With objects as keys, an upper bound: some may have been collected. */
  size: number;
}
