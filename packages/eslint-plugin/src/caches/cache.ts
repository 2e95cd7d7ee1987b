/**
 * The one model of a cache. The interpreter says what the caching mechanism does, and effects say what the body
 * reads. A rule is a query on the result:
 *
 *     no-ignored-arguments   a parameter is among the `inputs`, and the `key` does not cover it
 *     no-shared-cache        a field is among the `inputs`, and the `location` is not the instance
 *     no-cached-generator    the `valueKind` is an iterator
 *
 * Each part is worked out when it is first read.
 */
import type { CacheFacts } from '../libraries/facts';
import type { Definition } from '../semantic/classes/class-chain';
import { helpersOf } from '../semantic/classes/helpers';
import { type Effect, only } from '../semantic/effects/effect';
import { effectsOf } from '../semantic/effects/effects-of';
import type { LazyWrite } from '../semantic/effects/lazy-writes';
import { leadsToInstance } from '../semantic/effects/values';
import { allInputs, type Body, type Input, inputsOf } from '../semantic/inputs';
import { annotatedKind, returnedKind, type ValueKind } from '../semantic/value-kind';
import { localClass, localKey } from '../syntax/aliases';
import type { Call, Expr, FunctionCode } from '../syntax/code';
import type { CacheSite } from './finders/site';
import { type Invalidation, invalidationsOf } from './invalidations';

export interface Location {
  /**
   * Who has a cache of their own: each instance, each class (a subclass may still inherit its parent's), or
   * nobody, so that there is one for all.
   */
  per: 'instance' | 'class' | 'program';
  /** The variable or field that a hand-written cache is in, as a message would spell it: `this._title`, `texts`. */
  text: string | undefined;
}

export interface CacheKey {
  /** The arguments that it covers. A key function or a hand-written key is `unknown`. */
  arguments: CacheFacts['key'];
  /** The computed keys of a hand-written table: `id` in `this.rows.get(id)`. */
  parts: Expr[];
  /** What those are made from. */
  inputs: Input[];
}

export class Cache {
  #effects: Effect[] | undefined;
  #key: CacheKey | undefined;
  #inputs: Input[] | undefined;
  #invalidations: Invalidation[] | undefined;
  #valueKind: ValueKind | undefined;

  constructor(
    /** The function whose results are kept. */
    readonly code: FunctionCode,
    readonly facts: CacheFacts,
    /** Missing for a function that is no member. */
    readonly site: CacheSite | undefined,
    /** The call of the memoizer, or of the decorator with its options, as it is written. */
    readonly call = site && callAt(site),
  ) {}

  get definition(): Definition | undefined {
    return this.site?.definition;
  }

  /** The write that fills a hand-written cache. */
  get store(): LazyWrite | undefined {
    return this.site?.applied.form === 'by-hand' ? this.site.applied.store : undefined;
  }

  /** What the function does, with the helpers that it calls. */
  get effects(): Effect[] {
    const { code, definition } = this;
    return (this.#effects ??= effectsOf(
      code,
      definition && helpersOf(definition.owner, definition.isStatic),
    ));
  }

  get location(): Location {
    const { facts, definition, store } = this;
    return { per: scopeOf(facts, definition), text: store && textOfStore(store) };
  }

  get key(): CacheKey {
    if (this.#key) return this.#key;
    const { store, site } = this;
    const parts = store?.place.keys.filter((key) => localKey(key) === undefined) ?? [];
    const inputs = site?.applied.form === 'by-hand' ? inputsOf(parts, this.#body(site.applied.effects)) : [];
    return (this.#key = { arguments: this.facts.key, parts, inputs });
  }

  /** All that the function uses. Those that the cached value depends on reach the `value`. */
  get inputs(): Input[] {
    if (this.#inputs) return this.#inputs;
    const { store, site, effects } = this;
    if (!store || site?.applied.form !== 'by-hand') return (this.#inputs = allInputs(this.#body(effects)));
    // The store may have been found without looking into helpers.
    const write = only('write', effects).find(({ source }) => source === store.write.source);
    const body = this.#body(write ? effects : site.applied.effects);
    return (this.#inputs = allInputs(body, [(write ?? store.write).value]));
  }

  /** Where the file empties a hand-written cache, outside the cached function. */
  get invalidations(): Invalidation[] {
    const { store, definition, code } = this;
    return (this.#invalidations ??=
      store && definition ? invalidationsOf(store.place, definition, code) : []);
  }

  get valueKind(): ValueKind {
    const { site, code } = this;
    if (!site) return code.isGenerator ? 'iterator' : (annotatedKind(code.returnType) ?? 'unknown');
    const effects = site.applied.form === 'by-hand' ? site.applied.effects : effectsOf(code);
    return (this.#valueKind ??= returnedKind(site.definition, code, effects));
  }

  #body(effects: Effect[]): Body {
    return { effects, code: this.code, isStatic: this.definition?.isStatic ?? false };
  }
}

/** It needs no record, so it is also known for a cache whose function cannot be seen. */
export function scopeOf(facts: CacheFacts, definition: Definition | undefined): Location['per'] {
  if (!definition || (facts.spansClasses && (facts.shared || definition.isStatic))) return 'program';
  return definition.isStatic || facts.shared ? 'class' : 'instance';
}

function callAt({ applied, definition }: CacheSite): Call | undefined {
  if (applied.form === 'decorator') return applied.use.expr.kind === 'call' ? applied.use.expr : undefined;
  if (applied.form !== 'memoizer') return undefined;
  // What a constructor assigns has had its local variables replaced.
  const setUp = definition.install && definition.owner.summary.constructorCode;
  const source = setUp && only('call', effectsOf(setUp)).find(({ call }) => call === applied.call)?.source;
  return source?.kind === 'call' ? source : applied.call;
}

function textOfStore({ place: { root, keys } }: LazyWrite): string | undefined {
  const name = keys[0] && localKey(keys[0]);
  if (root.kind === 'name' && (name === undefined || !localClass(root))) return root.name;
  const holder = root.kind === 'name' ? root.name : root.kind === 'this' ? 'this' : 'this.constructor';
  return name !== undefined && (root.kind === 'name' || leadsToInstance(root))
    ? `${holder}.${name}`
    : undefined;
}
