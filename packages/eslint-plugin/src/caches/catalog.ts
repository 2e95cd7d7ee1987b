/** The one list of how members are cached, which every rule reads. */
import { Attachment } from '../attachment';
import type { CacheFacts, Finding } from '../libraries/facts';
import type { ChainedClass, Definition } from '../semantic/classes/class-chain';
import { valuePart } from '../syntax/build';
import type { FunctionCode } from '../syntax/code';
import { has } from '../syntax/features';
import { Cache } from './cache';
import { assignmentFinder, memoizedBy } from './finders/assignment';
import { byHandFinder } from './finders/by-hand';
import { classDecoratorFinder } from './finders/class-decorator';
import { decoratorFinder } from './finders/decorator';
import { listedFinder } from './finders/listed';
import { mobxFinder } from './finders/mobx';
import { memoizedFunctions } from './finders/plain-function';
import { selfReplacingFinder } from './finders/self-replacing';
import {
  type CacheSite,
  type Finder,
  type FinderContext,
  functionOf,
  type Reach,
  REACHES,
  type Site,
} from './finders/site';

/** A new way of applying a cache is one more finder. */
const FINDERS: Finder[] = [
  decoratorFinder,
  classDecoratorFinder,
  assignmentFinder,
  listedFinder,
  mobxFinder,
  selfReplacingFinder,
  byHandFinder,
];

const BY_HARM: CacheFacts['storage'][] = [
  'installed-at-construction',
  'replaces-member',
  'slot-by-name',
  'slot-per-declaration',
  'wraps-most-derived',
];

const byHarm = (a: CacheSite, b: CacheSite) =>
  BY_HARM.indexOf(a.facts.storage) - BY_HARM.indexOf(b.facts.storage);

/** What was found on one member. */
export class Caching {
  constructor(
    /** The one that does an override the most harm comes first. */
    readonly caches: CacheSite[],
    private readonly findings: Finding[],
  ) {}

  get cache(): CacheSite | undefined {
    return this.caches[0];
  }

  /** The one from `method-cache`. */
  get guarded(): CacheSite | undefined {
    return this.caches.find(({ facts }) => facts.guard);
  }

  has(kind: Finding['kind']): boolean {
    return this.findings.some((finding) => finding.kind === kind);
  }

  /** Whether a decorator may be a cache, for all that can be told. */
  get isInDoubt(): boolean {
    return this.has('not-understood') || this.has('not-found');
  }

  /** With one more thing found. */
  plus(definition: Definition, { applied, finding, code }: Site): Caching {
    const added = finding.kind === 'cache' ? [{ definition, applied, facts: finding, code }] : [];
    return new Caching([...this.caches, ...added].sort(byHarm), [...this.findings, finding]);
  }

  /** As it would be with one more cache. */
  with(cache: CacheSite): Caching {
    return new Caching([cache, ...this.caches], this.findings);
  }
}

/** Says how far to look for the cache of a function, if at all. To ask that costs less than to find one. */
export type Wanted = (code: FunctionCode, definition: Definition | undefined) => Reach | undefined;

const NOT_CACHED = new Caching([], []);

const functions = new Attachment<ChainedClass, { definition: Definition; code: FunctionCode }[]>();

/** The members of a class that are a function, or that memoize one. */
function functionsOf(owner: ChainedClass) {
  return functions.obtain(owner, () =>
    [...owner.definitions(), ...(mayAssignFunction(owner) ? owner.assignedDefinitions() : [])].flatMap(
      (definition) => {
        const value = valuePart(definition.member.value);
        const code = functionOf(value) ?? memoizedBy(definition, value);
        return code ? [{ definition, code }] : [];
      },
    ),
  );
}

/** The constructor would have to make a function, or to keep what a call makes of one. */
function mayAssignFunction({ summary: { constructorCode: code } }: ChainedClass): boolean {
  return code !== undefined && (has(code, 'callback') || has(code, 'wrapping call'));
}

export class Catalog {
  readonly #cachings = {
    around: new Map<Definition, Caching>(),
    'own name': new Map<Definition, Caching>(),
    everywhere: new Map<Definition, Caching>(),
  };
  readonly #records = new Map<CacheSite, Cache>();
  #memoized: Cache[] | undefined;

  constructor(readonly context: FinderContext) {}

  cachingOf(definition: Definition, reach: Reach = 'everywhere'): Caching {
    const known = this.#cachings[reach];
    let caching = known.get(definition);
    if (!caching) known.set(definition, (caching = this.#examine(definition, reach)));
    return caching;
  }

  /** The record of a cache on a member. There is none if the cached function cannot be seen. */
  cacheAt(site: CacheSite, code = site.code): Cache | undefined {
    if (code && !this.#records.has(site)) this.#records.set(site, new Cache(code, site.facts, site));
    return this.#records.get(site);
  }

  /** The functions of the linted file whose results are kept: its classes' members, and what it memoizes at its top. */
  cachedFunctions(classes: ChainedClass[], wanted: Wanted): Cache[] {
    const found = new Map<FunctionCode, Cache>();
    const add = (cache: Cache | undefined): void => {
      if (cache?.facts.holds === 'results' || cache?.facts.holds === 'misses') found.set(cache.code, cache);
    };
    for (const { definition, code } of classes.flatMap(functionsOf)) {
      const reach = !found.has(code) && wanted(code, definition);
      const site = reach && this.cachingOf(definition, reach).cache;
      if (site) add(this.cacheAt(site, code));
    }
    this.#memoized ??= memoizedFunctions(this.context).map(
      ({ code, facts, call }) => new Cache(code, facts, undefined, call),
    );
    for (const cache of this.#memoized) if (wanted(cache.code, undefined)) add(cache);
    return [...found.values()];
  }

  /** What the reach before this one has found, and what this one adds. */
  #examine(definition: Definition, reach: Reach): Caching {
    const shorter = REACHES[REACHES.indexOf(reach) - 1];
    let caching = shorter ? this.cachingOf(definition, shorter) : NOT_CACHED;
    for (const finder of FINDERS) {
      if (finder.reach !== reach) continue;
      for (const site of finder.find(definition, this.context)) caching = caching.plus(definition, site);
    }
    return caching;
  }
}
