import type { Declaration } from './declaration.js';
import { PrivateList, type ReceiverList } from './storage/receiver-list.js';
import type { MemberName } from './types.js';

/**
 * What all loaded copies of the package share. A change to the shape of anything reachable from here
 * needs a new version in the key below.
 */
interface Registry {
  readonly caches: ReceiverList;
  /** Declarations by the function that the decorator left in the member's place. */
  readonly byFunction: WeakMap<object, Set<Declaration>>;
  /** Declarations by their owner or, while that is unknown, by a prototype known to inherit them. */
  readonly byHolder: WeakMap<object, Set<Declaration>>;
  /** For each name, how many declarations have no known owner. */
  readonly unplaced: Map<MemberName, number>;
  /** Grows with every change to the above, which dates conclusions drawn from them. */
  revision: number;
}

export const registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('method-cache.v1')
] ??= {
  caches: PrivateList,
  byFunction: new WeakMap(),
  byHolder: new WeakMap(),
  unplaced: new Map(),
  revision: 0,
});

export function record(index: Registry['byHolder'], key: object, declaration: Declaration): void {
  index.set(key, (index.get(key) ?? new Set<Declaration>()).add(declaration));
  registry.revision++;
}

export function countUnplaced(name: MemberName, change: number): void {
  registry.unplaced.set(name, (registry.unplaced.get(name) ?? 0) + change);
}

export function place(declaration: Declaration, owner: object): void {
  if (!declaration.owner) {
    declaration.owner = owner;
    countUnplaced(declaration.name, -1);
    record(registry.byHolder, owner, declaration);
  }
}
