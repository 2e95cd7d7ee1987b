/** A base's constructor runs before the fields of a subclass are set, and a cache keeps what it computes then. */
import type { Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { isTypeScriptFile } from '../../../project/languages';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import {
  earlyReads,
  isUsedInConstruction,
  namesUsedInConstruction,
} from '../../../semantic/classes/early-uses';
import { effectsWithHelpers, helpersOf } from '../../../semantic/classes/helpers';
import { type Effect, type EffectOf, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { isWithin, placeOf } from '../../../semantic/effects/places';
import { partsOf, sourcesOfResult } from '../../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../../semantic/effects/values';
import { mayMention } from '../../../shortcuts';
import { localKey } from '../../../syntax/aliases';
import { calleeName, isAccessOf, literalKey, UNDEFINED } from '../../../syntax/build';
import { type Code, walk } from '../../../syntax/walk';
import type { PlainVerdict } from '../case';

/** Where neither the override nor a member above it is cached, a cached member that calls it may be. */
export function readTooEarly(
  catalog: Catalog,
  override: Definition,
  isCachedAbove: boolean,
): PlainVerdict | undefined {
  const { owner, member, isStatic, install } = override;
  const hasFields =
    owner.summary.constructorCode ?? owner.summary.members.some(({ kind }) => kind === 'field');
  if (isStatic || install || !hasFields || member.kind === 'setter' || !mayMention(member.value, 'this'))
    return undefined;
  // Members that are cached by hand are many, and constructors that use one are few.
  const reach = isUsedInConstruction(override) ? 'everywhere' : 'around';
  if (!isCachedAbove && !mayBeCalledByCache(override) && !catalog.cachingOf(override, reach).cache)
    return undefined;
  const reads = earlyReads(owner).filter(({ read }) =>
    read.helpers.some(({ code }) => code === member.value),
  );
  if (reads.length === 0) return undefined;

  const unset = unsetFieldsReadBy(override).filter(
    (name) => name.startsWith('#') || !isSetAbove(owner, name),
  );
  const ownSetUp = effectsOf(owner.summary.constructorCode ?? UNDEFINED, helpersOf(owner, false));
  const isRedone = ownSetUp.some(({ helpers }) => helpers.some(({ code }) => code === member.value));
  for (const { read, constructing, effects } of reads) {
    const field = localKey(read.target.key) ?? '';
    if (!unset.includes(field) || makesNoDifference(owner, field, read)) continue;
    const isKept = read.helpers.some((helper) => {
      const definition = helper.member && owner.find(localKey(helper.member) ?? '', false);
      const cache = definition && catalog.cachingOf(definition).cache;
      return cache && keepsValueOf(field, cache, owner, ownSetUp);
    });
    const results = [
      ...only('write', effects).filter(({ helpers }) => helpers.length === 0),
      ...only('return', effects),
    ];
    const isUsed = results.some(({ value }) => partsOf([value]).has(read.target));
    if (isKept || (isCachedAbove && isUsed && !isRedone))
      return { id: 'readTooEarly', culprit: override, constructing, field, isKept };
  }
  return undefined;
}

/** In `this.isOpen ? a : b`, a field that is not set yet does the same as `isOpen = false`. */
function makesNoDifference(
  owner: ChainedClass,
  field: string,
  { source, helpers }: EffectOf<'read'>,
): boolean {
  const values = owner.installs(field, field.startsWith('#')).map(({ member }) => member.value);
  if (!values.every((value) => value.kind === 'literal' && !value.value)) return false;
  const isNull = values.every((value) => value.kind === 'literal' && (value.value ?? null) === null);
  const onlyTests = (parent: Code): boolean => {
    if (parent.kind === 'if' || parent.kind === 'conditional') return parent.test === source;
    if (parent.kind === 'logical') return parent.left === source && (parent.operator !== '??' || isNull);
    return parent.kind === 'unary' && parent.operator === '!';
  };
  const parents: Code[] = [];
  walk(
    helpers.at(-1)?.code ?? UNDEFINED,
    (part, parent) => part === source && parents.push(parent),
    'arrows',
  );
  return parents.some(onlyTests);
}

/** Whether the base has a member that calls this one, and that is decorated or used by its constructor. */
function mayBeCalledByCache({ owner, key }: Definition): boolean {
  const summary = owner.inherited(key, false)?.owner.summary;
  if (!summary) return false;
  return summary.members.some(
    (other) =>
      other.kind !== 'field' &&
      (other.decorators.length > 0 ||
        (literalKey(other.key) !== key && namesUsedInConstruction(summary).has(literalKey(other.key)))) &&
      mayMention(other.value, String(key)),
  );
}

/** Whether a cache keeps what is computed from a field. `this.host ? (this._url ??= ...) : ''` waits for it. */
function keepsValueOf(
  field: string,
  { facts, applied }: CacheSite,
  subclass: ChainedClass,
  setUp: Effect[],
): boolean {
  if (facts.holds !== 'results' || facts.isReactive) return false;
  const isCleared = only('call', setUp).some(({ call }) =>
    /clear|invalidate|reset/i.test(calleeName(call.callee)),
  );
  if (applied.form !== 'by-hand') return !isCleared;
  const { write, place } = applied.store;
  const waits = write.conditions.some(({ test, isTrue }) => {
    const isNegated = test.kind === 'unary' && test.operator === '!';
    return isAccessOf(isNegated ? test.value : test, field) && isTrue !== isNegated;
  });
  const isEmptied = setUp.some(
    (it) => (it.kind === 'write' || it.kind === 'delete') && isWithin(place, placeOf(it.target)),
  );
  // `??=` keeps nothing of `this.options?.schema` while that is undefined.
  const isUndefined = alternativesOf(write.value).every(
    (value) => value.kind === 'access' && value.isOptional,
  );
  const isInitializedLater = subclass
    .installs(localKey(place.keys[0] ?? UNDEFINED) ?? '')
    .some(({ member }) => member.value !== UNDEFINED || !isTypeScriptFile(subclass.file.path));
  return !waits && !isCleared && !isEmptied && !isUndefined && !isInitializedLater;
}

/** The fields that the member's value depends on, and that its own class is the first to set. */
function unsetFieldsReadBy(override: Definition): string[] {
  const { owner } = override;
  const effects = effectsWithHelpers(override);
  const sources = sourcesOfResult(effects);
  const names = [...sources].flatMap((part) =>
    part.kind === 'access' && isThis(part.object) ? (localKey(part.key) ?? []) : [],
  );
  const written = only('write', effects).map(({ target }) =>
    target.kind === 'access' ? localKey(target.key) : undefined,
  );
  return [...new Set(names)].filter((name) => {
    const isSetHere = owner
      .installs(name, name.startsWith('#'))
      .some(({ member, install }) => member.value !== UNDEFINED && !install?.wrapsExisting);
    return isSetHere && !written.includes(name);
  });
}

/** A base that works the field out for itself may well have given it the same value. */
function isSetAbove(owner: ChainedClass, name: string): boolean {
  for (let ancestor = owner.parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.installs(name).some(({ member }) => member.value.kind !== 'literal')) return true;
  }
  return false;
}
