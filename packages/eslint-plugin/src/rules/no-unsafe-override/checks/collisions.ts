/** The cache of a base class stores its value where the override, or the override's own cache, is looked up. */
import type { Catalog } from '../../../caches/catalog';
import { isOwnName } from '../../../caches/finders/self-replacing';
import type { CacheSite } from '../../../caches/finders/site';
import type { CacheFacts } from '../../../libraries/facts';
import type { Definition } from '../../../semantic/classes/class-chain';
import { hasOtherInstances } from '../../../semantic/classes/instances';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { returnsIn } from '../../../semantic/effects/sources';
import { isThis } from '../../../semantic/effects/values';
import { callsSuper, isSuperRead, onlyReturnsSuper } from '../../../semantic/super-use';
import { type CacheVerdict, type Case, type Collision, findReader, reached, type Reader } from '../case';
import { type Exemptions, exempts } from '../exemptions';
import { isSkippedHarmlessly, returnsSuperValueUnchanged } from './harmless-skip';
import { computesOverride } from './own-helpers';

const replacesMember = (facts: CacheFacts | undefined) => facts?.storage === 'replaces-member';

const SKIP_EXEMPTIONS: Exemptions<Case & { base: CacheSite }> = {
  overwritesCachedValue: ({ override, base }) => overwritesCachedValue(override, base.facts),
  // With `@Once() dispose()` on both, each body runs once, and there is no value to lose.
  bothRunOnce: ({ override, own, base }) =>
    !!base.facts.runsOnce &&
    !!own.cache?.facts.runsOnce &&
    returnsIn(effectsOf(override.member.value)).length === 0,
  returnsSameValue: ({ override, own, base }) =>
    !replacesMember(own.cache?.facts) && isSkippedHarmlessly(override, base),
};

const COLLISION_EXEMPTIONS: Exemptions<Case> = {
  // Base and override have the same value, so it does not matter whose is cached.
  onlyReturnsSuper: ({ override, own: { cache } }) =>
    cache?.facts.secondWrite !== 'comes-first' &&
    onlyReturnsSuper(override, cache?.applied.form === 'self-replacing' ? cache.applied.call : undefined),
  unknownDecorator: ({ own }) => own.isInDoubt && !own.cache,
};

const READER_EXEMPTIONS: Exemptions<Case & { base: CacheSite; reader: Reader }> = {
  helperOfOverride: (it) => it.base.facts.secondWrite === 'wins' && computesOverride(it, it.reader),
};

export function skipped(it: Case): CacheVerdict | undefined {
  const { own, override } = it;
  return collide(
    it,
    'skipped',
    ({ facts }) => replacesMember(facts),
    (base) => {
      if (exempts(SKIP_EXEMPTIONS, { ...it, base }, override)) return undefined;
      return replacesMember(own.cache?.facts) ? secondWrite(override, base) : { by: 'super' };
    },
  );
}

export function sharedSlot(it: Case): CacheVerdict | undefined {
  const {
    own: { cache },
    override,
    cachesAbove,
  } = it;
  if (cache?.facts.storage !== 'slot-by-name') return undefined;
  const matches = (base: CacheSite) => hasSameSlot(base.facts, cache.facts);
  const collision = collide(it, 'sharedSlot', matches, (base) =>
    storesBeforeSuper(cache) ? { by: 'second write', failure: 'comes-first' } : secondWrite(override, base),
  );
  if (collision || !isCommonStore(cache) || onlyReturnsSuper(override)) return collision;
  const base = cachesAbove.find(
    (other) => matches(other) && hasOtherInstances(other.definition.owner, override.owner),
  );
  return base && { id: 'sharedSlot', base, collision: { by: 'common store' } };
}

/** Two unrelated classes collide in a shared store whose cache key is only the member's name. */
export function sharedWithSibling(
  catalog: Catalog,
  member: Definition,
  namesakes: Definition[],
): CacheVerdict | undefined {
  const { cache } = catalog.cachingOf(member, 'around');
  if (!cache || !isCommonStore(cache)) return undefined;
  const base = namesakes
    .flatMap((other) => catalog.cachingOf(other, 'around').caches)
    .find(
      ({ facts, definition }) =>
        hasSameSlot(facts, cache.facts) && !member.owner.descendsFrom(definition.owner.summary),
    );
  return base && { id: 'sharedSlot', base, collision: { by: 'common store' } };
}

function hasSameSlot(a: CacheFacts, b: CacheFacts): boolean {
  return a.storage === b.storage && a.slot === b.slot;
}

function isCommonStore({ facts }: CacheSite): boolean {
  return facts.storage === 'slot-by-name' && facts.shared && facts.spansClasses === true;
}

function secondWrite(override: Definition, base: CacheSite): Collision | undefined {
  const { secondWrite: failure, isReactive } = base.facts;
  if (failure === 'wins' || isReactive) return undefined;
  const writesSameValue = failure !== 'comes-first' && returnsSuperValueUnchanged(override, base);
  return writesSameValue ? undefined : { by: 'second write', failure };
}

/** `onSuper` gives the collision, if any, when the override itself reaches `base` through `super`. */
function collide(
  it: Case,
  id: 'skipped' | 'sharedSlot',
  matches: (base: CacheSite) => boolean,
  onSuper: (base: CacheSite) => Collision | undefined,
): CacheVerdict | undefined {
  const { override, cachesAbove } = it;
  if (!cachesAbove.some(matches) || exempts(COLLISION_EXEMPTIONS, it, override)) return undefined;

  for (const base of callsSuper(override) ? reached(it, 0).filter(matches) : []) {
    const collision = onSuper(base);
    if (collision) return { id, base, collision };
  }
  const found = findReader(it, matches, (base, reader) =>
    exempts(READER_EXEMPTIONS, { ...it, base, reader }, override),
  );
  return found && { id, base: found.base, collision: { by: 'reader', reader: found.reader } };
}

/** After `super`, the override assigns its own value over the base's, or deletes that. */
function overwritesCachedValue(override: Definition, { ownProperty }: CacheFacts): boolean {
  const effects = effectsOf(override.member.value);
  const lastRead = effects.findLastIndex(
    (effect) => effect.kind === 'read' && isSuperRead(override, effect.target),
  );
  return effects.slice(lastRead + 1).some((effect) => {
    if (effect.kind !== 'write' && effect.kind !== 'delete') return false;
    const { target } = effect;
    const isOwn = target.kind === 'access' && isThis(target.object) && isOwnName(override, target.key);
    return (
      isOwn &&
      (effect.kind === 'delete' ? ownProperty?.isConfigurable !== false : ownProperty?.isWritable === true)
    );
  });
}

/** As in `if (!this._all) { this._all = []; this._all.push(...super.all); }`. */
function storesBeforeSuper({ applied, definition }: CacheSite): boolean {
  if (applied.form !== 'by-hand') return false;
  const { effects, store } = applied;
  const firstRead = effects.findIndex(
    (effect) => effect.kind === 'read' && isSuperRead(definition, effect.target),
  );
  const read = effects[firstRead];
  return (
    effects.indexOf(store.write) < firstRead &&
    !read?.callback &&
    store.write.conditions.every((it) => read?.conditions.includes(it))
  );
}
