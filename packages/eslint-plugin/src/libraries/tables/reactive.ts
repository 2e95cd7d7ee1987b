/** Values that are computed again when what they have read changes: those of MobX, Ember and Angular. */
import { type CacheFacts, HARMLESS, NOT_UNDERSTOOD } from '../facts';
import type { Exports, Library } from '../library';
import { FIXED } from './common';

const REACTIVE: CacheFacts = { ...HARMLESS, key: 'none', isReactive: true };

export const MOBX_SLOT = 'mobx computed';

/** What `makeObservable` makes of a getter, be it named in the call or marked by a legacy decorator. */
export const MADE_OBSERVABLE: CacheFacts = {
  ...REACTIVE,
  storage: 'wraps-most-derived',
  secondWrite: 'refused',
  slot: MOBX_SLOT,
};

/** Neither library is meant for static getters. */
const ON_INSTANCE_GETTERS = {
  members: ['getter'],
  adjust: (_, { isStatic }) => (isStatic ? NOT_UNDERSTOOD : {}),
} satisfies Partial<Library>;

const COMPUTED = { name: 'mobx', exports: ['computed'], ...ON_INSTANCE_GETTERS };
const COMPUTED_7 = { ...COMPUTED, majors: [7], exports: ['computed', 'computedStruct'] };
const MOBX = { ...REACTIVE, slot: MOBX_SLOT };
const MISLEADING_MOBX = { ...MOBX, misleadsSuper: true };

/** For MobX 6 and later, these are the facts of a standard decorator. */
export const REACTIVE_DECORATORS: Library[] = [
  {
    ...COMPUTED,
    majors: [4, 5],
    variants: ['struct'],
    facts: { ...MOBX, storage: 'replaces-member', secondWrite: 'cycle', ...FIXED },
  },
  {
    ...COMPUTED,
    majors: [6],
    before: '6.16.1',
    variants: ['struct'],
    facts: { ...MOBX, storage: 'slot-by-name', secondWrite: 'cycle' },
  },
  { ...COMPUTED, majors: [6], since: '6.16.1', variants: ['struct'], facts: MISLEADING_MOBX },
  { ...COMPUTED_7, before: '7.1.3', facts: MISLEADING_MOBX },
  { ...COMPUTED_7, since: '7.1.3', facts: MOBX },
  // Ember supplies this module itself, whichever version of the package is installed.
  { name: '@glimmer/tracking', exports: ['cached'], ...ON_INSTANCE_GETTERS, facts: REACTIVE },
];

export const REACTIVE_MEMOIZERS: Library[] = [
  {
    name: '@angular/core',
    majors: [22],
    exports: ['computed'],
    isFramework: true,
    facts: { ...REACTIVE, shared: true },
  },
];

/** These cache nothing. With them listed, the source of their packages is never read. */
export const REACTIVE_PLAIN_EXPORTS: Exports[] = [
  { name: 'mobx', majors: [4, 5, 6, 7], exports: ['action', 'flow', 'observable'] },
  { name: 'mobx', majors: [4, 5], exports: ['decorate'] },
  { name: 'mobx', majors: [6, 7], exports: ['makeAutoObservable', 'makeObservable', 'override'] },
  {
    name: 'mobx',
    majors: [7],
    exports: [
      'actionBound',
      'flowBound',
      'observableDeep',
      'observableRef',
      'observableShallow',
      'observableStruct',
    ],
  },
  { name: '@glimmer/tracking', exports: ['tracked'] },
];
