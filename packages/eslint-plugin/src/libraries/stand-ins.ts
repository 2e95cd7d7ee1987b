/** What home-made caches take from packages whose source is too much to trace: bounded maps, and lodash's small helpers. */
import { mapConstructor } from '../interpreter/builtins/collections';
import { asObject, ownProperty, toKey } from '../interpreter/properties';
import { signatureOf } from '../interpreter/unknowns';
import {
  type Machine,
  ModelArray,
  ModelFunction,
  ModelObject,
  Native,
  Unknown,
  type Value,
} from '../interpreter/values';

/** The names that each package has exported its class under, besides `default`. */
const STORES = new Map([
  ['lru-cache', ['LRUCache']],
  ['quick-lru', []],
]);

/** One object serves as the class, the namespace and what `require` gives. No scenario fills a store, so it is a Map. */
export function storeModule(specifier: string): Native | undefined {
  const names = STORES.get(specifier);
  if (!names) return undefined;
  const create = (machine: Machine): Value => {
    // Entries may have a lifetime, which is all that sets a throttle apart from a cache.
    machine.usesTimer = true;
    return machine.construct(mapConstructor, []);
  };
  const store = new Native(create, create);
  for (const name of ['default', ...names]) store.put(name, store);
  return store;
}

const LIKE_LODASH = new Set(['lodash', 'lodash-es', 'underscore', 'es-toolkit', 'es-toolkit/compat']);

const LODASH: Record<string, (value: Value, other: Value) => Value> = {
  has: (object, key) => ownProperty(asObject(object), toKey(key)) !== undefined,
  identity: (value) => value,
  isArray: (value) => value instanceof ModelArray,
  isBoolean: (value) => typeof value === 'boolean',
  isEqual: (value, other) => signatureOf(value) === signatureOf(other),
  isFunction: (value) => value instanceof ModelFunction,
  isNil: (value) => value === undefined || value === null,
  isNull: (value) => value === null,
  isNumber: (value) => typeof value === 'number',
  isObject: (value) => value instanceof ModelObject,
  isString: (value) => typeof value === 'string',
  isSymbol: (value) => typeof value === 'symbol',
  isUndefined: (value) => value === undefined,
  noop: () => undefined,
  uniqueId: () => new Unknown(),
};

/** A helper that lodash, underscore and es-toolkit have alike. */
export function helperOf(specifier: string, name: string): Native | undefined {
  const helper = LIKE_LODASH.has(specifier) && Object.hasOwn(LODASH, name) ? LODASH[name] : undefined;
  return (
    helper &&
    new Native((_machine, _self, [value, other]) =>
      value instanceof Unknown ? new Unknown() : helper(value, other),
    )
  );
}
