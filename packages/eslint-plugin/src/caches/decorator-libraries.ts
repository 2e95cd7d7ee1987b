import { HARMLESS } from './facts';
import type { Library } from './library';
import { mayBeFunction } from './options';

export const DECORATOR_LIBRARIES: Library[] = [
  {
    name: 'lazy-get-decorator',
    majors: [2, 3],
    exports: ['LazyGetter'],
    facts: { ...HARMLESS, storage: 'replaces-member', key: 'none' },
  },
  {
    name: 'lodash-decorators',
    majors: [6],
    exports: ['Memoize', 'memoize'],
    facts: { ...HARMLESS, storage: 'replaces-member', secondWrite: 'lost', key: 'first' },
    adjust: ([resolver]) => (mayBeFunction(resolver) ? { key: 'unknown' } : {}),
  },
];
