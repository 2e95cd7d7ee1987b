/** The fields of a subclass are set after its base's constructor has run, and wipe what that has stored. */
import { Attachment } from '../../../attachment';
import { groupBy } from '../../../group-by';
import type { Key } from '../../../interpreter/values';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { isAlwaysInstalled } from '../../../semantic/classes/construction';
import { type EarlyCode, earlyCode, MAX_CONSTRUCTORS, ownSetUp } from '../../../semantic/classes/early-uses';
import { mayChange } from '../../../semantic/classes/state';
import { type Effect, type EffectOf, isOnEveryPath, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../../semantic/effects/lazy-writes';
import { isWithin, placeOf } from '../../../semantic/effects/places';
import { partsOf } from '../../../semantic/effects/sources';
import { alternativesOf, isThis, parameterIndex } from '../../../semantic/effects/values';
import { changesIn } from '../../../semantic/mutations';
import { localKey, valueBehind } from '../../../syntax/aliases';
import type { Expr } from '../../../syntax/code';
import { spell } from '../../../syntax/spelling';
import type { PlainVerdict } from '../case';
import { decoratorsOn } from '../cures/other-decorators';
import { type Exemptions, exempts } from '../exemptions';

/** The last value that is stored under a field's name before the field is set. */
interface Store extends EarlyCode {
  field: Definition;
  value: Expr;
  /** Missing if the value is that of a base's field. */
  write: EffectOf<'write'> | undefined;
  lazy: LazyWrite | undefined;
}

const EXEMPTIONS: Exemptions<Store> = {
  // The decorator may supply the value, or keep the field off the instance.
  decorated: ({ field }) => field.member.isAutoAccessor === true || decoratorsOn(field).length > 0,
  nothingStored: (store) => isEmptyValue(store.value) || argumentOf(store) === 'nothing',
  // `timeout = 60` below a base that sets 30 is how a subclass changes a default.
  replacesDefault: (store) =>
    !store.field.member.isBare &&
    !(store.lazy && isNullish(store.field.member.value)) &&
    !isByOverride(store) &&
    argumentOf(store) !== 'given',
  sameValue: givesSameValue,
  // The cache is filled again on its next use.
  cacheRefills: (store) => store.lazy !== undefined && !isUsedByIdentity(store, store.lazy),
  // What is computed from fields that are not set yet is better lost.
  computedTooEarly: readsUnsetField,
  setAgain: ({ field }) => ownSetUp(field.owner).some((effect) => maySet(effect, field)),
  usesStoredValue: ({ field }) => field.install?.wrapsExisting === true,
};

export function resetByField(field: Definition): PlainVerdict | undefined {
  const store = lastStore(field);
  if (!store || exempts(EXEMPTIONS, store, field)) return undefined;
  const { constructing, write, lazy } = store;
  const hook = write?.helpers.findLast(({ member }) => member)?.member;
  return { id: 'resetByField', culprit: field, constructing, hook: hook && localKey(hook), isLazy: !!lazy };
}

/** The name in `this.name`. */
function fieldNameOf(expr: Expr): string | undefined {
  return expr.kind === 'access' && isThis(expr.object) ? localKey(expr.key) : undefined;
}

const changesByName = new Attachment<Effect[], Map<Key | undefined, Effect[]>>();

/** The writes to the instance and the deletions from it that are over when the constructor returns. */
function earlyChanges(effects: Effect[]): Map<Key | undefined, Effect[]> {
  return changesByName.obtain(effects, () =>
    groupBy(effects, (it) =>
      (it.kind === 'write' || it.kind === 'delete') && !it.callback && !it.isAfterAwait
        ? [fieldNameOf(it.target)]
        : [],
    ),
  );
}

/** Gives nothing unless the value is stored in every construction. */
function lastStore(field: Definition): Store | undefined {
  const { owner, key } = field;
  const { inherited, later } = inheritedField(field);
  for (const { constructing, effects } of earlyCode(owner)) {
    if (!later.has(constructing)) break;
    const changes = earlyChanges(effects).get(key) ?? [];
    const write = changes.at(-1);
    if (!write) continue;
    if (write.kind !== 'write' || write.how === 'set') return undefined;
    const lazy = lazyWrites(effects).find((it) => it.write === write);
    const paths = changes.map(({ conditions }) => conditions.filter((it) => it !== lazy?.guard));
    if (!isOnEveryPath(paths)) return undefined;
    return { field, constructing, effects, write, lazy, value: write.value };
  }
  if (!inherited || inherited.member.isAutoAccessor || decoratorsOn(inherited).length > 0) return undefined;
  const { value } = inherited.member;
  return { field, constructing: inherited.owner, effects: [], write: undefined, lazy: undefined, value };
}

/** The nearest field of the same name above, and the classes whose constructors run after that is set. */
function inheritedField({ owner, key }: Definition): { inherited?: Definition; later: Set<ChainedClass> } {
  const later = new Set<ChainedClass>();
  for (const ancestor of owner.ancestors()) {
    if (later.add(ancestor).size > MAX_CONSTRUCTORS) break;
    const member = ancestor.member(key, false);
    const inherited = member?.kind === 'field' ? ancestor.definitionOf(member) : undefined;
    if (inherited && isAlwaysInstalled(inherited)) return { inherited, later };
  }
  return { later };
}

/** `undefined` passes the same tests as these, and a flag that is raised again, as `isDirty` is, only repeats work. */
function isEmptyValue(value: Expr): boolean {
  return alternativesOf(value).every((it) => isNullish(it) || (it.kind === 'literal' && it.value === false));
}

/** Whether a method or getter of the field's own class leads to the store. A setter only passes the base's value on. */
function isByOverride({ field, write }: Store): boolean {
  const isOwn = (code: Expr) =>
    field.owner.summary.members.some(({ kind, value }) => value === code && kind !== 'setter');
  return write?.helpers.some(({ code }) => isOwn(code)) ?? false;
}

/**
 * Follows a stored parameter down the calls of `super(...)`. It is `given` if whoever constructs the subclass
 * supplies it, and `nothing` if a subclass leaves it out.
 */
function argumentOf({ field: { owner, member }, constructing, value }: Store): 'given' | 'nothing' | 'other' {
  let code = constructing.summary.constructorCode;
  let index = code && parameterIndex(value, code);
  if (index === undefined) return 'other';
  const above = [owner, ...owner.ancestors()];
  for (const { summary } of above.slice(0, above.indexOf(constructing)).reverse()) {
    if (!summary.constructorCode) continue;
    code = summary.constructorCode;
    const args = only('call', effectsOf(code)).find(({ call }) => call.callee.kind === 'super')?.call.args;
    if (!args || args.some(({ kind }) => kind === 'spread')) return 'other';
    const given: Expr | undefined = args[index];
    if (!given || isNullish(given)) return 'nothing';
    index = parameterIndex(given, code);
    if (index === undefined) return 'other';
  }
  // Without a constructor of its own, a subclass may always be constructed without that argument, or with `null`.
  const parameter = code?.parameters[index];
  const isRequired = parameter?.annotation !== undefined && !parameter.isOptional && !isNullish(member.value);
  return owner.summary.constructorCode || isRequired ? 'given' : 'other';
}

function isNullish(value: Expr): boolean {
  return value.kind === 'literal' && (value.value ?? null) === null;
}

/** An initializer that calls something or reads the instance may compute what was stored. */
function givesSameValue(store: Store): boolean {
  const { field, value, write } = store;
  const initial = valueBehind(field.member.value);
  if (initial.kind === 'call' || initial.kind === 'access' || initial.kind === 'name') return true;
  if ([...partsOf([initial])].some((part) => fieldNameOf(part) !== undefined)) return true;
  const isAlike = alternativesOf(value).every((it) => spell(valueBehind(it)) === spell(initial));
  return isAlike && !(write && isMutatedAfter(write, store.effects));
}

/** A call whose result is dropped counts too, as in `this.emitter.on('change', listener)`. */
function isMutatedAfter(write: EffectOf<'write'>, effects: Effect[], lazy?: LazyWrite): boolean {
  const place = placeOf(write.target);
  // What the lazy initialization does to its value, it does again.
  const later = effects
    .slice(effects.indexOf(write) + 1)
    .filter(({ callback, conditions }) => !callback && !(lazy && conditions.includes(lazy.guard)));
  const receivers = only('call', later).flatMap(({ call: { callee }, isDropped }) =>
    isDropped && callee.kind === 'access' ? [callee.object] : [],
  );
  const mutated = changesIn(later, () => 'unknown').map(({ container }) => container);
  return [...mutated, ...receivers].some((object) => isWithin(placeOf(object), place));
}

/** Whether the constructor mutates the cached value, or keeps one that would come out different next time. */
function isUsedByIdentity({ field, effects, value }: Store, lazy: LazyWrite): boolean {
  const isUnique = value.kind === 'new' || (value.kind === 'call' && mayChange(field.owner, value));
  const isKept = (other: EffectOf<'write'>) =>
    other !== lazy.write &&
    !other.callback &&
    alternativesOf(other.value).some((it) => fieldNameOf(it) === field.key);
  return isMutatedAfter(lazy.write, effects, lazy) || (isUnique && only('write', effects).some(isKept));
}

function readsUnsetField({ field: { owner }, effects, write, value }: Store): boolean {
  const before = write ? effects.slice(0, effects.indexOf(write)) : [];
  const written = new Set(only('write', before).map(({ target }) => fieldNameOf(target)));
  const isUnset = (name: string) =>
    !written.has(name) &&
    owner.installs(name).length > 0 &&
    ![...owner.ancestors()].some((ancestor) => ancestor.installs(name).length > 0);
  return [...partsOf([value])].flatMap((part) => fieldNameOf(part) ?? []).some(isUnset);
}

/** A write to the field or under a computed name, or a call on the instance that cannot be looked into. */
function maySet(effect: Effect, { key }: Definition): boolean {
  if (effect.kind === 'write') {
    const { target } = effect;
    return target.kind === 'access' && isThis(target.object) && (localKey(target.key) ?? key) === key;
  }
  if (effect.kind !== 'call' || effect.callback || effect.call.callee.kind === 'super') return false;
  const { callee, args } = effect.call;
  const isOnInstance = callee.kind === 'access' && (callee.object.kind === 'super' || isThis(callee.object));
  return isOnInstance || (args.some(isThis) && !isBinding(callee));
}

function isBinding(callee: Expr): boolean {
  return callee.kind === 'access' && localKey(callee.key) === 'bind';
}
