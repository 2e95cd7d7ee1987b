/** What the checks are given about an override, and the verdicts that they return. */
import type { Caching, Catalog } from '../../caches/catalog';
import type { CacheSite, Reach } from '../../caches/finders/site';
import type { CacheFacts } from '../../libraries/facts';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { callsSuper, isSuperRead, membersReadingSuper, readsSuper } from '../../semantic/super-use';
import { literalKey } from '../../syntax/build';
import type { Expr, MemberSummary } from '../../syntax/code';

/** Another member that reads the overridden one through `super`. Without `member` it is the constructor. */
export interface Reader {
  owner: ChainedClass;
  member: MemberSummary | undefined;
}

/** How the cache of the base and the override come to use one slot. */
export type Collision =
  /** The override calls `super`, and has no cache of its own. */
  | { by: 'super' }
  | { by: 'second write'; failure: Exclude<CacheFacts['secondWrite'], 'wins'> }
  | { by: 'reader'; reader: Reader }
  /** Another member asks `super` for the base's value, and gets the override's. */
  | { by: 'misled reader'; reader: Reader }
  /** The base's cache is put on the instance together with those of its other members. */
  | { by: 'other member' }
  /** One store serves every class, and is keyed by the member's name. */
  | { by: 'common store' };

export interface Mutation {
  /** Who comes to see a wrong value. */
  harm: { by: 'repetition' } | { by: 'sharing' } | { by: 'arguments' } | { by: 'reader'; reader: Reader };
  /** Whether a shallow copy would protect the value: nothing below its top is changed. */
  isShallow: boolean;
  /** The first method that mutates it, such as `push`. */
  method: string | undefined;
}

/** A verdict that a cache above the override is to blame for. */
export type CacheVerdict = { base: CacheSite } & (
  | { id: 'final' | 'hidden' | 'uncached' }
  | { id: 'mutatesCache'; mutation: Mutation }
  | { id: 'skipped' | 'sharedSlot'; collision: Collision }
);

/** A verdict that needs no cache above. `culprit` is the member that causes it. */
export type PlainVerdict = { base?: undefined; culprit: Definition } & (
  | { id: 'hidden'; outcome: 'never runs' | 'throws' | 'either' }
  /** The reverse: a field without an initializer hides the `culprit` above it. */
  | { id: 'hidden'; outcome: 'redeclared' }
  /** `hook` is the member that stores the value, unless the constructor does so itself. */
  | { id: 'resetByField'; constructing: ChainedClass; hook: string | undefined; isLazy: boolean }
  | { id: 'missingSuper'; isCalled: boolean }
  | { id: 'readTooEarly'; field: string; constructing: ChainedClass; isKept: boolean }
);

export type Verdict = CacheVerdict | PlainVerdict;

export interface Case {
  catalog: Catalog;
  override: Definition;
  own: Caching;
  /** How far it is worth looking for the caches above. */
  reach: Reach;
  /** The definitions of the same member in the classes above, nearest first. */
  above: Definition[];
  /** The caches of those. */
  cachesAbove: CacheSite[];
}

/** The caches that `super` reaches, from `above[start]` upwards for as long as each definition `passesOn` the call. */
export function reached({ catalog, above, reach }: Case, start: number, passesOn = callsSuper): CacheSite[] {
  const bases: CacheSite[] = [];
  for (const definition of above.slice(start)) {
    bases.push(...catalog.cachingOf(definition, reach).caches.slice(0, 1));
    if (!passesOn(definition)) break;
  }
  return bases;
}

/** A member, of the subclass or inherited by it, that bypasses the override with `super` and reaches a matching cache. */
export function findReader(
  it: Case,
  matches: (base: CacheSite) => boolean,
  isHarmless?: (base: CacheSite, reader: Reader) => boolean,
): { base: CacheSite; reader: Reader } | undefined {
  const { override, above } = it;
  const { key, isStatic } = override;
  let start = 0;
  for (let owner: ChainedClass | undefined = override.owner; owner; owner = owner.parent) {
    if (above[start]?.owner === owner) start++;
    if (start === above.length) break;
    const current = owner;
    const members = membersReadingSuper(owner, key).filter(
      (other) =>
        other.isStatic === isStatic &&
        isAnotherMember(override, current, other) &&
        !asksForOwnKeys(override, other),
    );
    const { constructorCode } = owner.summary;
    const readers: Reader[] = members.map((member) => ({ owner: current, member }));
    if (!isStatic && constructorCode && readsSuper(owner, constructorCode, key))
      readers.push({ owner, member: undefined });
    const base = readers.length > 0 ? reached(it, start).find(matches) : undefined;
    const reader = base && readers.find((other) => !isHarmless?.(base, other));
    if (reader) return { base, reader };
  }
  return undefined;
}

/** Whether `other` is not the overridden member itself, and is still in effect in the subclass. */
function isAnotherMember(override: Definition, owner: ChainedClass, other: MemberSummary): boolean {
  const key = owner.keyOf(other.key);
  if (key === override.key) return other.kind === 'setter';
  for (let below: ChainedClass | undefined = override.owner; below && below !== owner; below = below.parent) {
    const replacement = key === undefined ? undefined : below.definition(key, override.isStatic);
    if (replacement && !callsSuper(replacement)) return false;
  }
  return true;
}

/** `super.get('default:' + name)` fills entries that the override's callers do not ask for. */
function asksForOwnKeys(override: Definition, reader: MemberSummary): boolean {
  const calls = only('call', effectsOf(reader.value)).filter(({ call }) =>
    isSuperRead(override, call.callee),
  );
  const hasPrefix = (key: Expr | undefined): boolean =>
    key?.kind === 'binary' &&
    key.operator === '+' &&
    [key.left, key.right].some((it) => Boolean(literalKey(it)) || hasPrefix(it));
  return calls.length > 0 && calls.every(({ call }) => hasPrefix(call.args[0]));
}
