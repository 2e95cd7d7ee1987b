import type { Cache } from '../../caches/cache';
import { isMadeOnceHere } from '../../semantic/classes/instances';
import { listOf } from '../support/names';
import type { Suspect } from './check';

export const MESSAGES = {
  sharedCache:
    "'{{member}}' {{cause}}, but all instances share its cache{{where}}, so {{consequence}}. {{remedy}}.",
  moveToInstance: "Move '{{store}}' to an instance field, so that each instance has a cache of its own.",
};

export function messageData(cache: Cache, faults: Suspect[]): Record<string, string> {
  const reads = faults.filter(({ input }) => input);
  const named = reads.filter(({ input }) => input?.name !== undefined);
  const [blamed = faults] = [named, reads].filter(({ length }) => length > 0);
  const names = listOf([...new Set(blamed.map(({ text }) => text))].sort().slice(0, 3));
  const { text } = cache.location;
  const isOneInstance = cache.definition && isMadeOnceHere(cache.definition.owner);
  return {
    cause: `${reads.length > 0 ? 'depends on' : 'changes'} ${names}`,
    where: text === undefined ? '' : ` in '${text}'`,
    consequence:
      reads.length > 0
        ? "one instance can get another's result"
        : 'only the first instance to call it is changed',
    remedy:
      remedyFor(cache) +
      (isOneInstance ? ', or stop exporting the class if it is meant to have one instance' : ''),
  };
}

function remedyFor({ site, store }: Cache): string {
  if (store) return 'Keep that cache in an instance field';
  if (!site || site.applied.form === 'memoizer')
    return 'Memoize it in the constructor, once for each instance';
  return 'Use a cache for each instance, such as @methodCache from method-cache';
}
