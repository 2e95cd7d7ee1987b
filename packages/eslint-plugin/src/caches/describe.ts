/** A cache in plain words, for `NODE_DEBUG=method-cache`. */
import type { CacheFacts } from '../libraries/facts';
import type { Application } from './finders/site';

const APPLIED: Record<Application['form'], string> = {
  decorator: 'a decorator',
  'class-decorator': 'a decorator of its class',
  'class-helper': 'a helper that is given its class',
  memoizer: 'a memoizer',
  'self-replacing': 'its own body',
  'by-hand': 'hand',
};

const STORAGE: Record<CacheFacts['storage'], string> = {
  'replaces-member': 'replaces the member at first use',
  'installed-at-construction': 'is put on each instance as that is constructed',
  'slot-by-name': 'has a slot that an override may use too',
  'slot-per-declaration': 'has a slot of its own',
  'wraps-most-derived': 'wraps whichever member the instance has',
};

const HOLDS: Record<CacheFacts['holds'], string> = {
  results: 'keeps results',
  function: 'keeps a function, not its results',
  other: 'may not keep results',
  misses: 'never finds what it has kept',
};

const KEY: Record<CacheFacts['key'], string> = {
  none: 'ignores arguments',
  first: 'is keyed by the first argument',
  all: 'is keyed by all arguments',
  unknown: 'has a key of its own choosing',
};

/** Without a `form`, it is a function that is no member. */
export function describeCache(
  { storage, holds, key, shared, spansClasses }: CacheFacts,
  form?: Application['form'],
): string {
  if (!form) return `by a memoizer: it ${HOLDS[holds]}, and ${KEY[key]}`;
  const sharing = shared
    ? 'is shared by all instances'
    : spansClasses
      ? 'is inherited by subclasses'
      : 'is apart for each receiver';
  return `by ${APPLIED[form]}: it ${STORAGE[storage]}, ${HOLDS[holds]}, ${KEY[key]}, and ${sharing}`;
}
