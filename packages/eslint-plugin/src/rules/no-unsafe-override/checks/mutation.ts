/** An override that mutates what it gets from a cached `super`, so that some caller gets a wrong value. */
import type { CacheSite } from '../../../caches/finders/site';
import { methodCalled } from '../../../semantic/built-in-calls';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { hasOtherInstances } from '../../../semantic/classes/instances';
import { type Effect, isOnEveryPath, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { isSamePlace, isWithin, placeOf } from '../../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, isEmptyContainer, parameterIndex } from '../../../semantic/effects/values';
import { type Change, changesIn } from '../../../semantic/mutations';
import { mayUseSuperValue, readsSuper, superResult } from '../../../semantic/super-use';
import { kindOf, returnedKind } from '../../../semantic/value-kind';
import { localKey } from '../../../syntax/aliases';
import { calleeName } from '../../../syntax/build';
import type { Call, Expr } from '../../../syntax/code';
import { bindingOf } from '../../../syntax/scope';
import { type Code, walk } from '../../../syntax/walk';
import { type CacheVerdict, type Case, findReader, type Mutation, reached, type Reader } from '../case';
import { type Exemptions, exempts } from '../exemptions';
import { depthBelowSuper } from './inherited-value';
import { pilesUp } from './repetition';

/** Whether a class in between may return the same object that it gets from `super`. */
function passesOn(definition: Definition): boolean {
  if (!readsSuper(definition.owner, definition.member.value, definition.key)) return false;
  return returnsIn(effectsWithHelpers(definition)).some(
    ({ value }) => depthBelowSuper(definition, value) === 0,
  );
}

/** Whether the override's own code changes anything, or hands the inherited value to a function that might. */
function mayChangeInherited(override: Definition): boolean {
  if (!mayUseSuperValue(override.member.value)) return false;
  const effects = effectsOf(override.member.value);
  const isInherited = (value: Expr) => depthBelowSuper(override, value) !== undefined;
  return (
    changesIn(effects, () => 'array').some(({ container }) => isInherited(container)) ||
    only('call', effects).some(({ call }) => call.args.some(isInherited))
  );
}

const EXEMPTIONS: Exemptions<{ override: Definition; base: CacheSite; change: Change; effects: Effect[] }> = {
  replacedFirst: ({ change, effects }) => isReplacedFirst(change, effects),
  fillsGroup: ({ override, base, change, effects }) => fillsGroup(override, base, change, effects),
};

export function mutatesCache(it: Case): CacheVerdict | undefined {
  const { override, own } = it;
  if (own.isInDoubt || !readsSuper(override.owner, override.member.value, override.key)) return undefined;
  if (!mayChangeInherited(override)) return undefined;
  // `super` bypasses what is installed on the instance, and a field's initializer runs only once.
  const base = reached(it, 0, passesOn).find(
    ({ facts }) =>
      facts.holds === 'results' &&
      !facts.isBypassedBySuper &&
      !facts.givesCopies &&
      facts.storage !== 'wraps-most-derived' &&
      facts.storage !== 'installed-at-construction',
  );
  if (!base) return undefined;

  const effects = effectsWithHelpers(override);
  const kindAt = (container: Expr) =>
    depthBelowSuper(override, container) === 0
      ? returnedKind(base.definition, base.code)
      : kindOf(container, override.owner);
  const changes = changesIn(effects, kindAt).filter(
    (change) =>
      depthBelowSuper(override, change.container) !== undefined &&
      !exempts(EXEMPTIONS, { override, base, change, effects }, override),
  );
  const harm = changes.length > 0 && findHarm(it, base, changes, effects);
  if (!harm) return undefined;
  const isShallow = changes.every(({ container }) => depthBelowSuper(override, container) === 0);
  const [method] = changes.flatMap(({ effect }) =>
    effect.kind === 'call' ? [calleeName(effect.call.callee)] : [],
  );
  return {
    id: 'mutatesCache',
    base,
    mutation: { harm, isShallow, method },
  };
}

/** The base returns `this.groups[key] ??= []` to be filled, and the override adds one of its own arguments to that. */
function fillsGroup(
  override: Definition,
  { applied }: CacheSite,
  { effect }: Change,
  effects: Effect[],
): boolean {
  if (applied.form !== 'by-hand' || effect.kind !== 'call') return false;
  const { write, place, guard } = applied.store;
  const isKeyed = place.keys.some((key) => localKey(key) === undefined);
  const isFilledByBase = changesIn(applied.effects, () => 'array').some(
    (change) => change.effect !== write && change.effect.conditions.includes(guard),
  );
  const given = partsOf(effect.call.args);
  return (
    isKeyed &&
    isEmptyContainer(write.value) &&
    !isFilledByBase &&
    ownParameters(override, effects).some((it) => given.has(it))
  );
}

/** After `copy.plugins = [...copy.plugins]`, what is pushed there goes into a new array. */
function isReplacedFirst({ container, effect }: Change, effects: Effect[]): boolean {
  const place = placeOf(container);
  return only('write', effects.slice(0, effects.indexOf(effect))).some(
    ({ target, conditions }) =>
      isWithin(place, placeOf(target)) && conditions.every((it) => effect.conditions.includes(it)),
  );
}

function findHarm(
  it: Case,
  base: CacheSite,
  changes: Change[],
  effects: Effect[],
): Mutation['harm'] | undefined {
  const { override, own } = it;
  const parameters = ownParameters(override, effects);
  const isCommon =
    base.facts.shared || (override.isStatic && base.facts.spansClasses === true) || cachesSharedObject(base);
  const ownFacts = own.cache?.facts.holds === 'results' ? own.cache.facts : undefined;
  const isReplaced = base.facts.storage === 'replaces-member';
  const runsOnceForEachValue =
    parameters.length === 0 &&
    (ownFacts?.shared === true || ((ownFacts !== undefined || isReplaced) && !isCommon));

  const repeats = (change: Change) =>
    pilesUp({ change, override, base, effects, changes, isCommon, catalog: it.catalog });
  if (!runsOnceForEachValue && changes.some(repeats)) return { by: 'repetition' };
  if (isCommon && hasOtherInstances(base.definition.owner, override.owner)) return { by: 'sharing' };
  if (changes.some((change) => dependsOnArguments(override, change, effects, parameters)))
    return { by: 'arguments' };
  const found = findReader(it, (other) => other === base);
  return found && !readsOtherProperties(override, found.reader, changes)
    ? { by: 'reader', reader: found.reader }
    : undefined;
}

/** The override sets `options.mode`, and the other member takes no more than `super.options.size`. */
function readsOtherProperties(override: Definition, { member }: Reader, changes: Change[]): boolean {
  const written = changes.map(({ effect, container }) =>
    effect.kind === 'write' && effect.target.kind === 'access' && depthBelowSuper(override, container) === 0
      ? localKey(effect.target.key)
      : undefined,
  );
  if (!member || written.includes(undefined)) return false;
  const uses: Code[] = [];
  const callees = new Set<Code>();
  walk(
    member.value,
    (part, parent) => {
      if (part.kind === 'call') callees.add(part.callee);
      if ((part.kind === 'access' || part.kind === 'call') && superResult(override, part)) uses.push(parent);
    },
    'arrows',
  );
  const isOtherProperty = (use: Code) => {
    const name = use.kind === 'access' && !callees.has(use) ? localKey(use.key) : undefined;
    return name !== undefined && name !== 'length' && !written.includes(name);
  };
  return uses.length > 0 && uses.every(isOtherProperty);
}

/** The parameters that do not go to `super`, and so do not pick the cached value. */
function ownParameters(override: Definition, effects: Effect[]): Expr[] {
  const code = override.member.value;
  const handedOn = partsOf(only('call', effects).flatMap(({ call }) => superResult(override, call) ?? []));
  return code.kind === 'function'
    ? code.parameters.map(({ name }) => name).filter((name) => !handedOn.has(name))
    : [];
}

/** Whether the base caches one object for all instances, as with `return DEFAULT_ROLES`. */
function cachesSharedObject({ definition, code, applied }: CacheSite): boolean {
  const values =
    applied.form === 'by-hand' ? [applied.store.write] : returnsIn(effectsWithHelpers(definition));
  return values.some(({ value }) =>
    alternativesOf(value).some(
      (expr) =>
        code &&
        expr.kind === 'name' &&
        parameterIndex(expr, code) === undefined &&
        bindingOf(expr) !== undefined,
    ),
  );
}

/** Whether a mutation that depends on the arguments shows in later calls, as with `if (isAdmin) roles.add('admin')`. */
function dependsOnArguments(
  override: Definition,
  change: Change,
  effects: Effect[],
  parameters: Expr[],
): boolean {
  const { effect, container } = change;
  const dependsOnArgument = (exprs: Expr[]) => parameters.some((argument) => partsOf(exprs).has(argument));
  const isReturned = returnsIn(effects).some(({ value }) => depthBelowSuper(override, value) === 0);
  if (!isReturned) return false;
  if (effect.kind !== 'write' && effect.kind !== 'delete')
    return (
      dependsOnArgument(testsOf(effect)) ||
      (effect.kind === 'call' && addsToSet(effect.call) && dependsOnArgument(operandsOf(effect)))
    );
  const place = placeOf(effect.target);
  const alike = effects.filter(
    (other) =>
      (other.kind === 'write' || other.kind === 'delete') && isSamePlace(placeOf(other.target), place),
  );
  return (
    container !== effect.target &&
    dependsOnArgument(testsOf(effect)) &&
    !isOnEveryPath(alike.map(({ conditions }) => conditions))
  );
}

function addsToSet(call: Call): boolean {
  const method = methodCalled(call);
  return method?.items === 'adds' && method.of.includes('set');
}
