/** Where a shared cache gives the right values, or is shared on purpose. */
import type { Cache } from '../../caches/cache';
import { builtInMethod } from '../../knowledge/built-ins';
import { isNamed } from '../../knowledge/naming';
import { isSingleton } from '../../semantic/classes/instances';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isWithin, placeOf } from '../../semantic/effects/places';
import { type Input, inputsOf, type Use } from '../../semantic/inputs';
import { changesIn } from '../../semantic/mutations';
import { propertyUses } from '../../semantic/uses';
import { localClass, localKey } from '../../syntax/aliases';
import { entryOf, UNDEFINED } from '../../syntax/build';
import type { FileSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { topLevelMethods } from '../../syntax/top-level-calls';
import type { Exemptions } from '../support/exemptions';
import { differsByInstance, type Suspect } from './check';
import { sharedStores } from './stores';

export const EXEMPTIONS: Exemptions<Suspect & { file: FileSummary }> = {
  // A shared client built from the first instance's settings is deliberate. A keyed table has forgotten something.
  singleValue: ({ cache }) => cache.store !== undefined && cache.key.parts.length === 0,
  // Only a variable or a static field of this file is known to be one table for all.
  unknownStore: ({ cache, file }) => cache.store !== undefined && !isInSharedStore(cache, file),
  // `if (!entry || entry.version !== this.version)` computes the entry again for another instance.
  entryIsChecked: ({ cache }) => {
    const { store } = cache;
    return (
      !!store && inputsOf([store.guard.test], { effects: [] }).some((it) => differsByInstance(cache, it))
    );
  },
  // In `measure(key, text)`, the caller has made the key from whatever matters.
  keyFromCaller: ({ cache }) =>
    cache.key.inputs.some(
      ({ kind, node }) =>
        kind === 'parameter' && cache.key.parts.includes(node) && !reachesValue(cache, node),
    ),
  meetingPlace: ({ cache }) => isMeetingPlace(cache),
  // Only a hand-written table gets this benefit: its author chose what to share.
  infrastructure: ({ cache, input }) => !!input && !!cache.store && isInfrastructure(input),
  fieldInKey: isPassedForKey,
  oneReceiver: ({ cache, input, file }) => !cache.definition && !isForOtherObjects(cache, input, file),
  singleton: ({ cache: { definition } }) => !!definition && isSingleton(definition.owner),
};

function reachesValue({ inputs }: Cache, node: Input['node']): boolean {
  return inputs.some((input) => input.node === node && input.reaches === 'value');
}

function isInSharedStore({ store }: Cache, file: FileSummary): boolean {
  const { root = UNDEFINED, keys = [] } = store?.place ?? {};
  const name = root.kind === 'name' && !localClass(root) ? bindingOf(root) : localKey(keys[0] ?? UNDEFINED);
  return name !== undefined && sharedStores(file).has(name);
}

/** An entry that every call adds to, as in `room.members.push(this.user)`, is meant to be shared. */
function isMeetingPlace({ site }: Cache): boolean {
  if (site?.applied.form !== 'by-hand') return false;
  const { store, effects } = site.applied;
  return changesIn(effects, () => 'unknown').some(
    ({ effect, container }) =>
      effect.kind === 'call' &&
      isWithin(placeOf(container), store.place) &&
      !effect.conditions.some(({ test }) => test === store.guard.test),
  );
}

/** In `this.http.get(this.url)`, `url` is data. `http` only does the work, as another instance's would. */
function isInfrastructure(input: Input): boolean {
  if (input.kind === 'instance' || isNamed('infrastructure', input.name)) return true;
  const uses = input.uses();
  return uses.every(({ path }) => isNamed('infrastructure', path[0])) || uses.some(isCallOfService);
}

/** Any service may have a `get` or a `find`, but `join` and `toUpperCase` are methods of data. */
function isCallOfService({ path, isCalled }: Use): boolean {
  const name = path.at(-1);
  const method = builtInMethod(name);
  const isOfData =
    method !== undefined &&
    method.of.some((type) => type === 'string' || type === 'number' || type === 'array') &&
    !method.mutates &&
    ['copy', 'array', 'primitive'].includes(method.returns ?? '');
  return isCalled && !isOfData && !isNamed('conversion', name);
}

/** `this.find(this.folder)` calls `find(_folder)`, whose unused parameter is there to put the field in the key. */
function isPassedForKey({ cache, input, file }: Suspect & { file: FileSummary }): boolean {
  const { definition, code, inputs, facts } = cache;
  if (!input || cache.store || typeof definition?.key !== 'string' || facts.key === 'none') return false;
  const covered = facts.key === 'first' ? code.parameters.slice(0, 1) : code.parameters;
  const unused = [...covered.keys()].filter(
    (index) => !inputs.some((it) => it.index === index && it.reaches === 'value'),
  );
  const calls = unused.length > 0 ? propertyUses(file, definition.key) : [];
  return (
    calls.length > 0 &&
    calls.every(({ parent, enclosing, owner }) => {
      const effects = enclosing && owner === definition.owner.summary ? effectsOf(enclosing) : [];
      const args = only('call', effects).find(({ source }) => source === parent?.code)?.call.args ?? [];
      const passed = inputsOf(
        unused.flatMap((index) => args[index] ?? []),
        { effects },
      ).filter((it) => differsByInstance(cache, it));
      // Who keys the cache by one field has also decided to share what the services do.
      return (
        passed.some((it) => it.kind === 'instance' || it.name === input.name) ||
        (passed.length > 0 && isInfrastructure(input))
      );
    })
  );
}

/**
 * A memoized function outside a class may only ever be called on one object. It is meant for others where it reads
 * a field that its own object lacks, as the methods of a mixin do.
 */
function isForOtherObjects({ call }: Cache, input: Input | undefined, file: FileSummary): boolean {
  const method = topLevelMethods(file).find((it) => it.call === call);
  const field = input?.name;
  if (!method || field === undefined) return false;
  const { object, name } = method;
  const isSpread = object.entries.some(({ key }) => !key);
  const isSet = propertyUses(file, field).some(({ role, owner }) => role !== 'read' && !owner);
  const isCalledHere = propertyUses(file, name).some(
    ({ role, object: on }) => role === 'read' && on.kind === 'name' && bindingOf(on) === method.holder,
  );
  return !isSpread && !entryOf(object, field) && !isSet && !isCalledHere;
}
