import type { CacheSite } from '../../../caches/finders/site';

/** Whether base and subclass could get each other's value once they use one cache. */
export function mayShareEntries({ facts }: CacheSite, isStatic: boolean): boolean {
  if (facts.guard) return !facts.guard.hasRepeatableOptions;
  // A class inherits what its base has cached, and a key function hides whether instances share.
  return facts.shared || isStatic || (facts.key === 'unknown' && facts.storage === 'slot-per-declaration');
}
