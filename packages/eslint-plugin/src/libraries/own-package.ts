import { Unknown } from '../interpreter/values';
import type { Project } from '../project/project';
import { HARMLESS } from './facts';
import type { Library } from './library';
import { field, FunctionOption } from './options';
import { missesWith } from './tables/common';

export const OWN_PACKAGE = 'method-cache';

/** Whether `method-cache` is installed where the linted file can import it. */
export function hasOwnPackage(project: Project): boolean {
  return project.dependency(project.current.path, OWN_PACKAGE) !== undefined;
}

export const methodCache: Library = {
  name: OWN_PACKAGE,
  exports: ['methodCache'],
  facts: HARMLESS,
  adjust: ([options]) => {
    const [final, store, key, keyParts] = ['final', 'store', 'key', 'keyParts'].map((name) =>
      field(options, name),
    );
    // A factory that hands out an existing store would have base and override share their entries.
    const hasOwnStore = store === undefined || (store instanceof FunctionOption && store.returnsNew);
    return {
      key: [key, keyParts, store].every((option) => option === undefined) ? 'all' : 'unknown',
      // The array from `keyParts` is compared item by item, and a store may compare as it likes.
      ...(store === undefined && missesWith(key)),
      guard: { isFinal: final === true, hasRepeatableOptions: hasOwnStore && !(final instanceof Unknown) },
    };
  },
};
