/** What a program finds around it. Each trace has its own. */
import { isInternalName, isNamed } from '../../knowledge/naming';
import { asObject, getProperty } from '../properties';
import { signatureOf } from '../unknowns';
import {
  dataProperty,
  type Machine,
  ModelArray,
  ModelFunction,
  ModelObject,
  Native,
  type NativeBody,
  objectPrototype,
  record,
  Unknown,
  type Value,
} from '../values';
import { builtIn, returnsUnknown } from './define';

export function unknownBeyond(object: ModelObject): ModelObject {
  return object.addLazy((key, existing) =>
    existing || objectPrototype.properties.has(key) ? undefined : dataProperty(new Unknown()),
  );
}

/** A switch in the environment stands as it does by default. `NODE_ENV` has no default, so both ways count. */
export function createProcess(): ModelObject {
  return unknownBeyond(record({ env: record({ NODE_ENV: new Unknown() }) }));
}

/** What the host may have put there is unknown. A name such as `__cache` is the program's own, and starts empty. */
export function createGlobalObject(globalValue: (name: string) => Value): ModelObject {
  const isOwn = (key: string) => isInternalName(key) || key.startsWith('$') || isNamed('globalStore', key);
  return record().addLazy((key, existing) =>
    existing || typeof key !== 'string' || isOwn(key) ? undefined : dataProperty(globalValue(key)),
  );
}

export const proxyConstructor = builtIn(
  new Native(returnsUnknown, (machine, [target, handler]) => {
    if (!(target instanceof ModelFunction) || !(handler instanceof ModelObject))
      return new Unknown('a proxy of an object is not modelled');
    const trap = getProperty(machine, handler, 'apply');
    const proxy = new Native((inner, self, args) =>
      trap === undefined
        ? inner.call(target, self, args)
        : inner.call(trap, handler, [target, self, new ModelArray(args)]),
    );
    proxy.prototype = target;
    return proxy;
  }),
);

/** Nothing is collected while a trace runs. */
export const weakRefConstructor = builtIn(
  new Native(returnsUnknown, (_machine, [target]) => record({ deref: new Native(() => target) })),
);

function metadataOf({ metadata }: Machine, target: Value): Map<string, Value> {
  const own = metadata.get(target) ?? new Map<string, Value>();
  metadata.set(target, own);
  return own;
}

const entry = (key: Value, member: Value) => `${signatureOf(key)} of ${signatureOf(member)}`;

function findMetadata(
  machine: Machine,
  [key, target, member]: Value[],
  isOwn: boolean,
): { value: Value } | undefined {
  // The compiler records the types of a member, which a summary does not keep.
  if (target instanceof Unknown || (typeof key === 'string' && key.startsWith('design:')))
    return { value: new Unknown() };
  for (let holder: ModelObject | null = asObject(target); holder; holder = isOwn ? null : holder.prototype) {
    machine.step();
    const own = metadataOf(machine, holder);
    if (own.has(entry(key, member))) return { value: own.get(entry(key, member)) };
  }
  return undefined;
}

const defineMetadata: NativeBody = (machine, _self, [key, value, target, member]) =>
  void metadataOf(machine, target).set(entry(key, member), value);

/** reflect-metadata, which decorators take for granted. */
export const METADATA_METHODS: Record<string, NativeBody> = {
  defineMetadata,
  metadata: (_machine, _self, [key, value]) =>
    new Native((machine, self, [target, member]) =>
      defineMetadata(machine, self, [key, value, target, member]),
    ),
  getMetadata: (machine, _self, args) => findMetadata(machine, args, false)?.value,
  getOwnMetadata: (machine, _self, args) => findMetadata(machine, args, true)?.value,
  hasMetadata: (machine, _self, args) => findMetadata(machine, args, false) !== undefined,
  hasOwnMetadata: (machine, _self, args) => findMetadata(machine, args, true) !== undefined,
  deleteMetadata: (machine, _self, [key, target, member]) =>
    metadataOf(machine, target).delete(entry(key, member)),
  getMetadataKeys: () => new ModelArray([]),
  getOwnMetadataKeys: () => new ModelArray([]),
};
