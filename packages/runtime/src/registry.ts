import type { Declaration } from './declaration.js';
import type { Cache } from './storage/cache.js';
import { firstCaches, type FirstCaches } from './storage/first-caches.js';
import { isFunction } from './values.js';

/**
 * A place in the record of clears. A call holds the latest while its body runs, to learn afterwards what
 * it missed. The record links forward only, so the part that no call holds is garbage.
 */
export interface ClearMark {
  /** Whether a clear since this mark was meant for this entry. Absent while there has been no clear. */
  wasCleared?: (receiver: object, cache: Cache, key: unknown) => boolean;
}

/**
 * What all loaded copies of the package share. Whatever is reachable from here may gain fields, and must
 * keep those that it has. An older copy may have made the registry without the optional ones.
 */
interface Registry {
  readonly first: FirstCaches;
  /**
   * A declaration is listed under the function that its decorator left in the member's place, under its
   * owner and, while that is unknown, under each prototype seen to inherit it. A static one is also listed
   * under its owner's prototype, which a proxy of that class shares.
   */
  readonly declarations: WeakMap<object, Set<Declaration>>;
  /** For each name, how many declarations have no known owner. */
  readonly unplaced: Record<PropertyKey, number | undefined>;
  /** Grows with every change to `declarations`, which dates conclusions drawn from them. */
  revision: number;
  /** How many times `clearAllCaches` has been called. */
  epoch?: number;
  /** Applies those calls to a cache that is behind. `clearAllCaches` provides it, so a bundle can lack it. */
  catchUp?: (receiver: object, cache: Cache) => void;
  latestMark?: ClearMark;
  /** Set while the audit runs a body again. It answers every call of a cached member, and clears do nothing. */
  rerun?: ((receiver: object, cache: Cache, key: unknown, ...args: unknown[]) => unknown) | undefined;
}

export const registry: Registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('method-cache.v1')
] ??= {
  first: firstCaches,
  declarations: new WeakMap(),
  unplaced: Object.create(null) as Registry['unplaced'],
  revision: 0,
});

registry.epoch ??= 0;

export const list = (declaration: Declaration, under: object): void => {
  registry.declarations.set(
    under,
    (registry.declarations.get(under) ?? new Set<Declaration>()).add(declaration),
  );
  registry.revision++;
};

export const countUnplaced = (declaration: Declaration, change: number): void => {
  registry.unplaced[declaration.name] = (registry.unplaced[declaration.name] ?? 0) + change;
};

export const place = (declaration: Declaration, owner: object): void => {
  if (!declaration.owner) {
    countUnplaced(declaration, -1);
    declaration.owner = owner;
    list(declaration, owner);
    if (isFunction(owner)) list(declaration, (owner.prototype as object | undefined) ?? owner);
  }
};
