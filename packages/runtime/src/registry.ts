import type { Declaration } from './declaration.js';
import { FirstCache } from './storage/first-cache.js';
import { isFunction } from './values.js';

/**
 * What all loaded copies of the package share. A change to the shape of anything reachable from here
 * needs a new version in the key below.
 */
interface Registry {
  readonly first: Pick<typeof FirstCache, 'get' | 'set'>;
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
}

export const registry: Registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('method-cache.v1')
] ??= {
  first: FirstCache,
  declarations: new WeakMap(),
  unplaced: Object.create(null) as Registry['unplaced'],
  revision: 0,
});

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
    list(declaration, (declaration.owner = owner));
    if (isFunction(owner)) list(declaration, (owner.prototype as object | undefined) ?? owner);
  }
};
