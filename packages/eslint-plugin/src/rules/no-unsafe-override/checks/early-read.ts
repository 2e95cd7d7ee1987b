/** A base's constructor runs before the fields of a subclass are set, and a cache keeps what it computes then. */
import { Attachment } from '../../../attachment';
import type { Catalog } from '../../../caches/catalog';
import type { CacheSite } from '../../../caches/finders/site';
import { isNamed } from '../../../knowledge/naming';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { isAlwaysInstalled } from '../../../semantic/classes/construction';
import {
  type EarlyRead,
  earlyReads,
  isUsedInConstruction,
  namesUsedInConstruction,
  ownSetUp,
} from '../../../semantic/classes/early-uses';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { type Effect, type EffectOf, only } from '../../../semantic/effects/effect';
import { isWithin, type Place, placeOf } from '../../../semantic/effects/places';
import { partsOf } from '../../../semantic/effects/sources';
import { alternativesOf } from '../../../semantic/effects/values';
import { inputsOfResult } from '../../../semantic/inputs';
import { localKey } from '../../../syntax/aliases';
import { calleeName, isAccessOf, literalKey, UNDEFINED } from '../../../syntax/build';
import { mentions } from '../../../syntax/features';
import { type Code, walk } from '../../../syntax/walk';
import type { PlainVerdict } from '../case';
import { type Exemptions, exempts } from '../exemptions';

/** A read of a field that is not set yet. */
interface Suspect extends EarlyRead {
  owner: ChainedClass;
  field: string;
}

const EXEMPTIONS: Exemptions<Suspect> = {
  // A base that computes the field for itself may well have given it the same value.
  setByBase: ({ owner, field }) =>
    !field.startsWith('#') &&
    [...owner.ancestors()].some((base) =>
      base.installs(field).some(({ member }) => member.value.kind !== 'literal'),
    ),
  testsTheSame: ({ owner, field, read }) => makesNoDifference(owner, field, read),
};

/** A cache that a base's constructor fills. */
interface EarlyCache {
  owner: ChainedClass;
  field: string;
  applied: CacheSite['applied'];
}

const CACHE_EXEMPTIONS: Exemptions<EarlyCache> = {
  cleared: ({ owner }) =>
    only('call', ownSetUp(owner)).some(({ call }) => isNamed('reset', calleeName(call.callee))),
  storeReset: ({ owner, applied }) => applied.form === 'by-hand' && isReset(applied.store.place, owner),
  // `this.host ? (this._url ??= ...) : ''` stores nothing until the field is set.
  waitsForField: ({ field, applied }) =>
    applied.form === 'by-hand' &&
    applied.store.write.conditions.some(({ test, isTrue }) => {
      const isNegated = test.kind === 'unary' && test.operator === '!';
      return isAccessOf(isNegated ? test.value : test, field) && isTrue !== isNegated;
    }),
  // `??=` keeps nothing of `this.options?.schema` while that is undefined.
  storesUndefined: ({ applied }) =>
    applied.form === 'by-hand' &&
    alternativesOf(applied.store.write.value).every((value) => value.kind === 'access' && value.isOptional),
};

/** The cache may be on the override, on a member above it, or on a member that calls it. */
export function readTooEarly(
  catalog: Catalog,
  override: Definition,
  isCachedAbove: boolean,
): PlainVerdict | undefined {
  const { owner, member, isStatic, install } = override;
  if (isStatic || install || member.kind === 'setter' || !hasFields(owner)) return undefined;
  // Members that are cached by hand are many, and constructors that use one are few.
  const reach = isUsedInConstruction(override) ? 'everywhere' : 'around';
  if (!isCachedAbove && !mayBeCalledByCache(override) && !catalog.cachingOf(override, reach).cache)
    return undefined;
  const isInOverride = ({ helpers }: Effect) => helpers.some(({ code }) => code === member.value);
  const reads = earlyReads(owner).filter(({ read }) => isInOverride(read));
  const unset = reads.length > 0 ? unsetFieldsReadBy(override) : [];

  for (const early of reads) {
    const { read, constructing, effects } = early;
    const field = localKey(read.target.key) ?? '';
    if (!unset.includes(field) || exempts(EXEMPTIONS, { ...early, owner, field }, override)) continue;
    const isKept = read.helpers.some((helper) => {
      const definition = helper.member && owner.find(localKey(helper.member) ?? '', false);
      const cache = definition && catalog.cachingOf(definition).cache;
      if (cache?.facts.holds !== 'results' || cache.facts.isReactive) return false;
      return !exempts(CACHE_EXEMPTIONS, { owner, field, applied: cache.applied }, override);
    });
    const results = [
      ...only('write', effects).filter(({ helpers }) => helpers.length === 0),
      ...only('return', effects),
    ];
    const isUsed = partsOf(results.map(({ value }) => value)).has(read.target);
    if (isKept || (isCachedAbove && isUsed && !ownSetUp(owner).some(isInOverride)))
      return { id: 'readTooEarly', culprit: override, constructing, field, isKept };
  }
  return undefined;
}

const withFields = new Attachment<ChainedClass, boolean>();

function hasFields(owner: ChainedClass): boolean {
  const { constructorCode, members } = owner.summary;
  return withFields.obtain(owner, () => !!constructorCode || members.some(({ kind }) => kind === 'field'));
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
      mentions(other.value, String(key)),
  );
}

/** Whether a class empties the store of a cache after `super()`, with a field or in its constructor. */
function isReset(store: Place, owner: ChainedClass): boolean {
  const fields = owner.installs(localKey(store.keys[0] ?? UNDEFINED) ?? '');
  return (
    fields.some((field) => isAlwaysInstalled(field) || owner.fieldSemantics !== 'assign') ||
    ownSetUp(owner).some(
      (it) => (it.kind === 'write' || it.kind === 'delete') && isWithin(store, placeOf(it.target)),
    )
  );
}

/** The fields that the member's value depends on, and that its own class sets. */
function unsetFieldsReadBy(override: Definition): string[] {
  const effects = effectsWithHelpers(override);
  const written = only('write', effects).map(({ target }) =>
    target.kind === 'access' ? localKey(target.key) : undefined,
  );
  const isSetByClass = (name: string) =>
    override.owner
      .installs(name, name.startsWith('#'))
      .some(({ member, install }) => member.value !== UNDEFINED && !install?.wrapsExisting);
  return inputsOfResult({ effects })
    .flatMap(({ kind, name }) => (kind === 'field' && name !== undefined ? [name] : []))
    .filter((name) => isSetByClass(name) && !written.includes(name));
}
