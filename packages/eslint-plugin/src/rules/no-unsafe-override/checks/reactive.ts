/** MobX keeps one computed value for each name on an instance, whichever class has declared it. */
import type { CacheSite } from '../../../caches/finders/site';
import type { ChainedClass } from '../../../semantic/classes/class-chain';
import { callsSuper, onlyReturnsSuper } from '../../../semantic/super-use';
import { importBehind } from '../../../syntax/aliases';
import { valuePart, withoutCall } from '../../../syntax/build';
import type { DecoratorUse } from '../../../syntax/code';
import { type CacheVerdict, type Case, findReader, reached } from '../case';
import { isSkippedHarmlessly } from './harmless-skip';

const isReactive = ({ facts }: CacheSite) => facts.isReactive === true;

/** Base and override are both computed. Even an override that only returns `super` goes wrong. */
export function computedTwice(it: Case): CacheVerdict | undefined {
  const { override, cachesAbove, own } = it;
  const { secondWrite: failure, misleadsSuper } = own.caches.find(isReactive)?.facts ?? {};
  if (misleadsSuper && failure === 'wins' && !onlyReturnsSuper(override))
    return misledReader(it, ({ facts }) => facts.misleadsSuper === true);
  if (failure !== 'cycle' && failure !== 'refused') return undefined;
  const isAlike = ({ facts }: CacheSite) => facts.secondWrite === failure;

  const base =
    failure === 'refused' ? cachesAbove.find(isAlike) : callsSuper(override) && reached(it, 0).find(isAlike);
  if (base) return { id: 'sharedSlot', base, collision: { by: 'second write', failure } };
  return misledReader(it, isAlike);
}

function misledReader(it: Case, matches: (base: CacheSite) => boolean): CacheVerdict | undefined {
  const found = findReader(it, matches);
  return (
    found && { id: 'sharedSlot', base: found.base, collision: { by: 'misled reader', reader: found.reader } }
  );
}

/** MobX 4 and 5 put all observable and computed members on the instance as soon as one of them is used. */
export function hiddenByOtherMember({ override, cachesAbove, own }: Case): CacheVerdict | undefined {
  if (own.caches.some(isReactive) || own.isInDoubt || override.install) return undefined;
  const base = cachesAbove.find(({ facts }) => facts.isReactive && facts.storage === 'replaces-member');
  if (!base || onlyReturnsSuper(override) || isSkippedHarmlessly(override, base)) return undefined;

  for (let owner: ChainedClass | undefined = override.owner; owner; owner = owner.parent) {
    const current = owner;
    const hasOther = owner.summary.members.some(
      ({ key, isStatic, decorators }) =>
        !isStatic && decorators.some(isObservableOrComputed) && current.keyOf(key) !== override.key,
    );
    if (hasOther) return { id: 'skipped', base, collision: { by: 'other member' } };
  }
  return undefined;
}

function isObservableOrComputed({ expr }: DecoratorUse): boolean {
  const decorator = valuePart(expr);
  const imported = importBehind(withoutCall(decorator));
  return imported?.path.some((name) => name === 'observable' || name === 'computed') === true;
}
