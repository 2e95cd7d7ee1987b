/** What depends on the class, is kept on the class, and is looked for through the prototype chain. */
import type { Catalog } from '../../caches/catalog';
import { memoizedBy } from '../../caches/finders/assignment';
import type { FinderContext } from '../../caches/finders/site';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { effectsWithHelpers, helpersOf } from '../../semantic/classes/helpers';
import { type Effect, type EffectOf, type Helper, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { type LazyWrite, lazyWrites } from '../../semantic/effects/lazy-writes';
import { isLookUp, isSame, isSamePlace, isWithin, placeOf } from '../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, isThis, leadsToInstance } from '../../semantic/effects/values';
import { changesIn } from '../../semantic/mutations';
import { mayMention, mayReachOwnClass, mayStoreOnClass } from '../../shortcuts';
import { localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf, THIS, valuePart } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { encloses } from '../../syntax/scope';
import { dependsOnClass, ownLists } from './class-dependence';
import { isDeclaredOnBase } from './declared-tables';
import { addsItems } from './fillings';
import { tablesFilledAsFound } from './found-tables';
import { withHelpers } from './function-helpers';
import { checksAndCopies, hasOwnCopy, isTakenOff, tellsClassesApart } from './own-copies';
import { functionSubject, isTheClass, memberSubject, type Subject } from './subject';
import { inheritedTable } from './tables';

export interface Inherited {
  code: FunctionCode;
  /** A result, a note that something has been done, or a list or table that is filled. */
  holds: 'value' | 'flag' | 'table';
  /**
   * - `property`: `this._table`
   * - `entry`: `this.tables.get(name)`
   * - `metadata`: `Reflect.getMetadata(KEY, target)`
   * - `member`: in the place of the getter itself
   * - `elsewhere`: in a decorator, or in one place for all classes
   */
  keptIn: 'property' | 'entry' | 'metadata' | 'member' | 'elsewhere';
  /** The property of the class, unless a decorator keeps the value or all classes share one place. */
  key: Expr | undefined;
  /** The write that is to blame, where it can be seen. */
  effect: Effect | undefined;
}

export function inheritedIn(catalog: Catalog, owner: ChainedClass): Inherited[] {
  if (owner.summary.hasPrivateConstructor) return [];
  const mayStore = mayStoreOnClass(owner.summary.members);
  const found = owner.definitions().flatMap((definition) => {
    const { kind, value } = definition.member;
    // In `static table = memoize(function () { ... })`, `this` is whichever class is asked.
    const memoized = definition.isStatic ? memoizedBy(definition, valuePart(value)) : undefined;
    const code = memoized && !memoized.isArrow ? memoized : value;
    if (
      kind === 'setter' ||
      code.kind !== 'function' ||
      (definition.install && definition.install.how !== 'field')
    )
      return [];
    const mayBeCached = definition.isStatic && catalog.cachingOf(definition, 'around').cache;
    return mayBeCached || mayStore(code, definition.isStatic)
      ? (inheritedBy(catalog, definition, code) ?? [])
      : [];
  });
  const { constructorCode } = owner.summary;
  if (constructorCode && mayStore(constructorCode, false)) {
    const subject = memberSubject(
      owner,
      false,
      constructorCode,
      effectsOf(constructorCode, helpersOf(owner, false)),
    );
    found.push(...[inheritedByCode(subject, constructorCode, undefined) ?? []].flat());
  }
  // A write in a helper is reported there, unless it is only wrong for what a caller gives it.
  const direct = new Set(
    found.flatMap(({ effect }) => (effect?.helpers.length === 0 ? [effect.source] : [])),
  );
  const isThroughReported = ({ helpers, source }: Effect) =>
    helpers.length > 0 &&
    (direct.has(source) || helpers.some(({ code }) => found.some((it) => it.code === code)));
  const own = found.filter(({ effect }) => !effect || !isThroughReported(effect));
  // One cure serves all the members that fill a table.
  return own.filter(
    ({ key }, index) =>
      !own.slice(0, index).some((earlier) => key && earlier.key && isSame(key, earlier.key)),
  );
}

/** The same in decorators and helpers, which are given the class. */
export function inheritedInFunctions(context: FinderContext, codes: FunctionCode[]): Inherited[] {
  const file = context.project.current.summary;
  const functions = codes.map((code) => ({ code, subject: functionSubject(code, file) }));
  const found = functions
    .flatMap(
      ({ code, subject }) =>
        inheritedByCode(subject, code, undefined) ?? filledAsFound(context, subject, code) ?? [],
    )
    .filter(({ key }) => !functions.some(({ subject }) => key && checksAndCopies(subject, key)))
    .filter(({ key, holds }) => !(key && holds === 'table' && isTakenOff(key, file)));
  // A function that calls an inner one has its effects too.
  const innermost = found.filter(
    ({ code, effect }) =>
      !found.some(
        (inner) =>
          inner.code !== code &&
          inner.effect?.source === effect?.source &&
          encloses(code.scope, inner.code.scope),
      ),
  );
  // One cure serves all that get their table from one helper.
  return innermost.filter(
    ({ effect }, index) => innermost.findIndex((it) => it.effect?.source === effect?.source) === index,
  );
}

/** A function that fills the table that it finds on a class, which may be the parent's. */
function filledAsFound(context: FinderContext, own: Subject, code: FunctionCode): Inherited | undefined {
  const subject = withHelpers(context, own);
  const isReported = (helper: Helper) =>
    inheritedByCode(functionSubject(helper.code, context.project.current.summary), helper.code, undefined);
  const found = tablesFilledAsFound(subject).find((table) =>
    table.stores.length === 0
      ? isDeclaredOnBase(context, subject, table)
      : !table.stores.some(({ helpers }) => helpers.some(isReported)),
  );
  if (!found) return undefined;
  const { key, stores, isMetadata } = found;
  // A helper is to blame if it looks for the table too, and does not only store what it is given.
  const looksItself = only('read', own.effects).some(({ target }) => isSame(target.key, key));
  const effect = (isMetadata || looksItself ? undefined : stores[0]) ?? found.effect;
  return { code, holds: 'table', keptIn: isMetadata ? 'metadata' : 'property', key, effect };
}

/** Whether a function's own code stores something on its class, or gives a helper the means to. */
function touchesClass(subject: Subject, isStatic: boolean): boolean {
  const memberAt = (key: Expr) => subject.owner?.find(localKey(key) ?? '', isStatic)?.member;
  const isHelper = (callee: Expr): boolean => {
    if (callee.kind !== 'access') return false;
    if (isTheClass(subject, callee.object)) return true;
    const member = isThis(callee.object) ? memberAt(callee.key) : undefined;
    return member !== undefined && mayReachOwnClass(member.value);
  };
  const isOnClass = (expr: Expr): boolean => {
    const { root, keys } = placeOf(expr);
    if (subject.keysOnClass({ root, keys })) return true;
    // By way of an accessor, or of a method that hands out a table.
    if (root.kind === 'call') return isHelper(root.callee);
    const member = root.kind === 'this' && keys[0] ? memberAt(keys[0]) : undefined;
    return member?.kind === 'getter' && mayReachOwnClass(member.value);
  };
  return subject.effects.some((effect) => {
    if (effect.kind === 'write') return isOnClass(effect.target);
    if (effect.kind !== 'call') return false;
    const { callee, args } = effect.call;
    if (addsItems(callee) && isOnClass(callee)) return true;
    // In `if (!this.isReady) this.prepare()`, the helper may set what is tested.
    if (isHelper(callee) && [...partsOf(testsOf(effect))].some((it) => it.kind === 'access' && isOnClass(it)))
      return true;
    const hasClass = args.some((arg) => arg.kind !== 'literal' && isOnClass(arg)) || isHelper(callee);
    // A helper needs to be told what to keep, or under which name.
    return (
      hasClass &&
      args.some((arg) => arg.kind === 'function' || (args.length > 1 && localKey(arg) !== undefined))
    );
  });
}

function inheritedBy(catalog: Catalog, definition: Definition, code: FunctionCode): Inherited | undefined {
  const { owner, isStatic, key } = definition;
  const own = memberSubject(owner, isStatic, code);
  const cache = isStatic ? catalog.cachingOf(definition).cache : undefined;
  if (!cache && !touchesClass(own, isStatic)) return undefined;
  const effects =
    code === definition.member.value
      ? effectsWithHelpers(definition)
      : effectsOf(code, helpersOf(owner, isStatic));
  const subject = memberSubject(owner, isStatic, code, effects);
  // `this.#x` throws on a subclass, so this member is not meant for one.
  const usesPrivate = subject.effects.some(
    (it) =>
      it.kind === 'read' && it.target.object.kind === 'this' && localKey(it.target.key)?.startsWith('#'),
  );
  if (isStatic && usesPrivate) return undefined;
  const found = inheritedByCode(subject, code, typeof key === 'string' ? key : undefined);
  if (found || cache?.facts.holds !== 'results' || !cache.facts.spansClasses) return found;

  // A decorator's cache, a getter that replaces itself, or a store that is not on `this` at all.
  const { applied } = cache;
  const store = applied.form === 'by-hand' ? applied.store : undefined;
  const reading = applied.form === 'by-hand' ? { ...subject, effects: applied.effects } : subject;
  const results = store
    ? [store.write]
    : reading.effects.filter(
        (it) => it.kind === 'return' || (it.kind === 'write' && applied.form === 'self-replacing'),
      );
  if (results.some((result) => tellsClassesApart(reading, testsOf(result)) && result.kind === 'write'))
    return undefined;
  const values = results.flatMap((result) => [...operandsOf(result), ...testsOf(result)]);
  const isOwn = dependsOnClass(reading, values, [{ root: THIS, keys: [definition.member.key] }]);
  const keptIn = cache.facts.storage === 'replaces-member' ? 'member' : 'elsewhere';
  return isOwn ? { code, holds: 'value', keptIn, key: undefined, effect: store?.write } : undefined;
}

function inheritedByCode(
  subject: Subject,
  code: FunctionCode,
  member: string | undefined,
): Inherited | undefined {
  const propertyOrMetadata = only('call', subject.effects).some(({ call }) =>
    isMethodOf(call.callee, 'Reflect', 'defineMetadata'),
  )
    ? 'metadata'
    : 'property';
  const lazy = lazyWrites(subject.effects).filter(
    ({ tested, write }) => subject.keysOnClass(tested)?.length && !write.callback,
  );
  // Its own write comes first: one in a helper is reported there.
  for (const store of lazy.toSorted((a, b) => a.write.helpers.length - b.write.helpers.length)) {
    const [key, deeper] = subject.keysOnClass(store.tested) ?? [];
    const holds = key && whatIsInherited(subject, store, key, lazy);
    if (holds)
      return { code, holds, keptIn: deeper ? 'entry' : propertyOrMetadata, key, effect: store.write };
  }
  const table = inheritedTable(subject, lazy, member);
  if (!table) return undefined;
  const isComplete = lazy.some(
    (store) => store.write === table.effect && isFilledAtOnce(store, subject.effects),
  );
  return { code, holds: isComplete ? 'value' : 'table', keptIn: propertyOrMetadata, ...table };
}

/** A table that gets its contents as it is made is one value, and nobody adds to it. */
function isFilledAtOnce({ write, guard }: LazyWrite, effects: Effect[]): boolean {
  return changesIn(effects, () => 'unknown').some(
    ({ effect, container }) =>
      effect.conditions.includes(guard) && alternativesOf(container).includes(write.value),
  );
}

function whatIsInherited(
  subject: Subject,
  { write, place, tested, guard }: LazyWrite,
  key: Expr,
  lazy: LazyWrite[],
): 'value' | 'flag' | undefined {
  const { effects } = subject;
  const isKeyedByClass =
    tellsClassesApart(subject, [write.target]) ||
    dependsOnClass(subject, tested.keys.slice(tested.keys.indexOf(key) + 1), []);
  if (localKey(key)?.startsWith('#') || isKeyedByClass || !isSamePlace(place, tested)) return undefined;
  if (tellsClassesApart(subject, testsOf(write)) || hasOwnCopy(subject, key, write, false)) return undefined;

  const kept = lazy.filter((other) => other.guard === guard).map((other) => other.place);
  const guarded = effects.filter(({ conditions }) => conditions.includes(guard));
  const isMark = write.value.kind === 'literal' || write.value.kind === 'unary';
  // A table has its contents from whatever is put there under the same test.
  const fills = (effect: Effect) =>
    effect.kind === 'write'
      ? isWithin(placeOf(effect.target), place)
      : effect.kind === 'call' && isWithin(placeOf(effect.call.callee), place);
  const work = isMark ? guarded : guarded.filter(fills);
  const values = work.flatMap((effect) => [
    ...operandsOf(effect),
    ...testsOf(effect).slice(effect.conditions.indexOf(guard) + 1),
  ]);
  if (!isMark)
    return isCacheOfClass(subject, { write, place }, key) && dependsOnClass(subject, values, kept)
      ? 'value'
      : undefined;
  if (isLock(write, guarded)) return undefined;
  return dependsOnClass(subject, values, [...kept, ...ownLists(subject)]) ? 'flag' : undefined;
}

/** `this.isBusy = true; work(); this.isBusy = false` notes that something is running, not that it has run. */
function isLock({ target }: EffectOf<'write'>, guarded: Effect[]): boolean {
  const [first, ...later] = only('write', guarded).filter((it) =>
    isSamePlace(placeOf(it.target), placeOf(target)),
  );
  return later.some(
    ({ value, conditions }) =>
      value.kind === 'literal' && !value.value && conditions.every((it) => first?.conditions.includes(it)),
  );
}

/** A default for what the class is told is no cache, and neither is a list of classes. */
function isCacheOfClass(
  subject: Subject,
  { write, place }: Pick<LazyWrite, 'write' | 'place'>,
  key: Expr,
): boolean {
  const { effects, owner, code } = subject;
  const [items] =
    write.value.kind === 'new' && calleeName(write.value.callee) === 'Set' ? write.value.args : [write.value];
  const isClassOrRef = (item: Expr) =>
    isTheClass(subject, item.kind === 'new' ? (item.args[0] ?? item) : item);
  if (items?.kind === 'array' && items.items.length === 1 && items.items.every(isClassOrRef)) return false;

  const returned = partsOf(returnsIn(effects).map(({ value }) => value));
  if ([...returned].some((part) => isLookUp(part) && isWithin(placeOf(part), place))) return true;
  if (write.value.kind === 'name' || subject.keysOnClass(place)?.length !== 1) return false;
  // A static function may be meant for `.call(record)`, and then nothing else in its class knows the name.
  const name = localKey(key);
  if (!owner || name === undefined || place.root.kind !== 'this' || owner.find(name, true)) return true;
  const isRead = (other: Expr) =>
    only('read', effectsOf(other)).some(
      ({ target }) => isAccessOf(target, name) && leadsToInstance(target.object),
    );
  return (
    name.startsWith('_') ||
    owner.summary.members.some(({ value }) => value !== code && mayMention(value, name) && isRead(value))
  );
}
