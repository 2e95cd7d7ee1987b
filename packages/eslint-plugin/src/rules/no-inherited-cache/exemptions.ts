/** The reasons not to report a suspect. The rule's page has a row for each. */
import type { Analysis } from '../../analysis';
import { Attachment } from '../../attachment';
import { isInternalName, isNamed } from '../../knowledge/naming';
import { helpersOf } from '../../semantic/classes/helpers';
import { type EffectOf, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isLookUp, isSame, isWithin, lookUpAt, placeOf } from '../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../semantic/effects/values';
import { isMutated } from '../../semantic/mutations';
import { propertyName, type PropertyUse, propertyUses } from '../../semantic/uses';
import { localClass, localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf, isName } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { mentions } from '../../syntax/features';
import { bindingOf } from '../../syntax/scope';
import type { Exemptions } from '../support/exemptions';
import { classInput, inputsFor } from './class-inputs';
import { declarationOf } from './declarations';
import { guardedBy } from './lazy-values';
import { classesOf, isEmptyValue, isRedeclaredByAll, isSetUpElsewhere } from './own-copies';
import { givesOwnValue, lookUpsOf, metadataLookUp, tellsClassesApart, writesTo } from './slots';
import { descendantsOf, isOverridden, isStaticOnly, staticField, usesByName, usesOn } from './statics';
import type { Subject } from './subject';
import {
  type LazySuspect,
  type MemberSuspect,
  ownerOf,
  type SlotSuspect,
  type Suspect,
  type TableSuspect,
} from './suspect';

/** A suspect, and the analysis of its file. */
export type Judged<Kind> = Kind & { analysis: Analysis };

const FOR_ALL: Exemptions<Judged<Suspect>> = {
  privateConstructor: ({ subject }) => subject.member?.owner.summary.hasPrivateConstructor === true,
  // `this.#x` throws on a subclass, so the member is not meant for one.
  privateStatic: ({ subject }) =>
    only('read', subject.effects).some(
      ({ target }) => localKey(target.key)?.startsWith('#') && subject.isClass(target.object),
    ),
};

const FOR_SLOTS: Exemptions<Judged<SlotSuspect>> = {
  // `_table_${this.name}` is not what a subclass looks for.
  slotNamedAfterClass: ({ subject, slot, key }) =>
    [key, ...lookUpsOf(subject, slot).flatMap(({ expr }) => metadataLookUp(expr)?.member ?? [])].some((it) =>
      isMadeFromClass(subject, it),
    ),
  redeclaredByEachSubclass: (suspect) =>
    classesOf(suspect.analysis, suspect).some((base) => isRedeclaredByAll(base, localKey(suspect.key) ?? '')),
  setUpElsewhere: (suspect) => isSetUpElsewhere(suspect.analysis, suspect),
};

export const FOR_MEMBERS: Exemptions<Judged<MemberSuspect>> = {
  ...FOR_ALL,
  ownTest: ({ subject, cache: { store } }) =>
    store !== undefined && tellsClassesApart(subject, testsOf(store.write)),
};

export const FOR_LAZY_VALUES: Exemptions<Judged<LazySuspect>> = {
  ...FOR_ALL,
  // A test that comes after the guard is too late, since the inherited value has ended the call by then.
  ownTest: ({ subject, lazy: { write, guard } }) =>
    tellsClassesApart(subject, testsOf(write).slice(0, write.conditions.indexOf(guard) + 1)),
  ownValueInSameCall: ({ subject, slot, lazy: { write, guard } }) =>
    writesTo(subject, slot).some((other) => {
      if (other.conditions.includes(guard) || !givesOwnValue(subject, other)) return false;
      return (
        subject.effects.indexOf(other) < subject.effects.indexOf(write) ||
        tellsClassesApart(subject, testsOf(other))
      );
    }),
  keyedByClass: ({ subject, slot, lazy }) => {
    const keys = lazy.place.keys.slice(slot.keys.length);
    return (
      tellsClassesApart(subject, [lazy.write.target]) ||
      classInput(subject, slot, inputsFor(subject, keys)) !== undefined
    );
  },
  // `this.family ??= [this]` is there for the subclasses to join.
  listOfClasses: ({
    subject,
    lazy: {
      write: { value },
    },
  }) => {
    const [list] = value.kind === 'new' && isName(value.callee, 'Set') ? value.args : [value];
    const [item, other] = list?.kind === 'array' ? list.items : [];
    return (
      item !== undefined && !other && subject.isClass(item.kind === 'new' ? (item.args[0] ?? item) : item)
    );
  },
  transientState: isTransientState,
  onlyInstallsMethods,
  // A default as in `if (!this.adapter) this.adapter = adapter`, or a static function that is meant for `.call(record)`.
  notACache: (suspect) => {
    const { kind, key, lazy } = suspect;
    if (isReturned(suspect) || isFlag(suspect)) return false;
    const isOfMember = key.kind === 'name' && bindingOf(key)?.role === 'parameter';
    if (kind === 'entry' || isOfMember || lazy.write.value.kind === 'name') return true;
    const [owner, name] = [ownerOf(suspect), localKey(key)];
    if (!owner || name === undefined || suspect.slot.root.kind !== 'this' || isInternalName(name))
      return false;
    return !owner.find(name, true) && usesOn(owner, name).filter(({ role }) => role === 'read').length < 2;
  },
  ...FOR_SLOTS,
};

export const FOR_TABLES: Exemptions<Judged<TableSuspect>> = {
  ...FOR_ALL,
  ownTest: ({ subject, effect, path, stores, isShallowCopy }) =>
    !isShallowCopy &&
    tellsClassesApart(subject, [
      ...path,
      ...[effect, ...stores].flatMap(testsOf),
      ...stores
        .filter((it) => givesOwnValue(subject, it))
        .map(({ value }) => value)
        .filter(({ kind }) => kind === 'conditional'),
    ]),
  // The compiler gives each decorated member its own `design:paramtypes`.
  writtenByCompiler: ({ key }) => localKey(key)?.startsWith('design:') === true,
  namedAsRegistry: ({ key, isFromClass }) =>
    !isFromClass && isNamed('registry', localKey(key) ?? calleeName(key)),
  keyedByClass: isKeyedByClass,
  keyedById: ({ keys }) => keys.some((key) => key.kind !== 'literal' && isNamed('id', calleeName(key))),
  // Readers can tell whose each item of a list is. Under a key, one class's record would still replace another's.
  recordsOwner: ({ subject, items, keys }) =>
    items.some((item) =>
      [item, ...(keys.length === 0 || keys.includes(item) ? partsOfRecord(item) : [])].some((it) =>
        isOwner(subject, it),
      ),
    ),
  // `model.boot();` or `storage.prepare(model);`, which could not be read, may give the class its own.
  mayBePrepared: (suspect) => {
    const { subject, effect, stores } = suspect;
    return (
      !ownerOf(suspect) &&
      only('call', subject.effects.slice(0, subject.effects.indexOf(effect))).some(({ call, isDropped }) => {
        const receiver = call.callee.kind === 'access' ? call.callee.object : call.callee;
        const isBuiltIn = ['Reflect', 'Object', 'console'].some((name) => isName(receiver, name));
        return (
          !isBuiltIn && (isDropped || stores.length === 0) && [receiver, ...call.args].some(subject.isClass)
        );
      })
    );
  },
  staticOnlyClass: (suspect) => {
    const owner = ownerOf(suspect);
    return owner !== undefined && !suspect.isFromClass && suspect.stores.length > 0 && isStaticOnly(owner);
  },
  // What is added decides, where the file shows it.
  judgedWhereFilled: ({ effect, subject: { member }, slot, key, subject }) =>
    effect.kind === 'return' &&
    member !== undefined &&
    ownerOf({ subject, slot }) !== undefined &&
    [member.name, propertyName(key)].some(
      (name) => name !== undefined && isMutated(member.owner.file.summary, name),
    ),
  undeclared: (suspect) => suspect.stores.length === 0 && !declarationOf(suspect.analysis, suspect),
  declaredForAllClasses: (suspect) => suspect.stores.length === 0 && isDeclaredForAll(suspect),
  // The decorators of members leave a table for that of their class, which takes it off before a subclass looks.
  deletedAfterUse: (suspect) => {
    const { key, analysis } = suspect;
    const file = analysis.project.current.summary;
    const name = propertyName(key);
    if (ownerOf(suspect) || name === undefined) return false;
    return (
      propertyUses(file, name).some(({ role }) => role === 'delete') ||
      propertyUses(file, 'deleteMetadata').some(({ parent }) => {
        const call = parent?.code;
        return (
          call?.kind === 'call' &&
          isMethodOf(call.callee, 'Reflect', 'deleteMetadata') &&
          call.args.some((it) => isSame(it, key))
        );
      })
    );
  },
  ...FOR_SLOTS,
};

function isFlag({ lazy: { write } }: LazySuspect): boolean {
  return write.value.kind === 'literal' || write.value.kind === 'unary';
}

function isReturned({ subject, lazy }: LazySuspect): boolean {
  const returned = partsOf(returnsIn(subject.effects).map(({ value }) => value));
  return [...returned].some((part) => isLookUp(part) && isWithin(placeOf(part), lazy.place));
}

/** A subclass inherits a default or patched method together with its flag, and must not be patched twice. */
function onlyInstallsMethods(suspect: LazySuspect): boolean {
  const { subject, lazy } = suspect;
  if (!isFlag(suspect)) return lazy.write.value.kind === 'function' && !isReturned(suspect);
  const work = guardedBy(subject, lazy).filter(
    (it) => (it.kind === 'write' || it.kind === 'call') && !it.callback && it !== lazy.write,
  );
  return work.length > 0 && work.every((it) => it.kind === 'write' && it.value.kind === 'function');
}

/** A lock or a gesture that is under way is set and emptied again. A reset is no such thing: it does not read the slot. */
function isTransientState(suspect: LazySuspect): boolean {
  const { subject, key, lazy } = suspect;
  const [owner, name] = [ownerOf(suspect), propertyName(key)];
  // `if (this.needsSetup) this.needsSetup = false` is a flag only if it starts out set.
  if (isEmptyValue(lazy.write.value)) {
    const initial = owner && name !== undefined ? staticField(owner, name)?.value : undefined;
    return initial?.kind !== 'literal' || !initial.value;
  }
  if (!isFlag(suspect) && isReturned(suspect)) return false;
  const later = writesTo(subject, lazy.place).filter(
    (it) => subject.effects.indexOf(it) > subject.effects.indexOf(lazy.write),
  );
  if (
    later.some(
      ({ value, conditions }) =>
        isEmptyValue(value) && conditions.every((it) => lazy.write.conditions.includes(it)),
    )
  )
    return true;
  const uses =
    owner && name !== undefined
      ? usesOn(owner, name).filter(({ enclosing }) => enclosing !== subject.code)
      : [];
  const readers = new Set(uses.filter(({ role }) => role === 'read').map(({ enclosing }) => enclosing));
  const inlined = new Set<unknown>(subject.effects.map(({ source }) => source));
  return uses.some(
    ({ value, enclosing, parent }) =>
      isEmptyValue(value) && readers.has(enclosing) && !inlined.has(parent?.code),
  );
}

/** As `${klass.name}:rules` and `keyFor(klass)` are. */
function isMadeFromClass(subject: Subject, key: Expr): boolean {
  return (
    (key.kind === 'call' && key.args.some(subject.isClass)) ||
    [...partsOf([key])].some((part) => isAccessOf(part, 'name') && subject.isClass(part.object))
  );
}

function isKeyedByClass(suspect: TableSuspect): boolean {
  const { subject, keys, key } = suspect;
  const namesClass = (part: Expr) =>
    isThis(part) || subject.isClass(part) || (part.kind === 'access' && subject.isClass(part.object));
  if (
    keys.some(
      (it) => isMadeFromClass(subject, it) || (ownerOf(suspect) ? [...partsOf([it])] : [it]).some(namesClass),
    )
  )
    return true;
  const [owner, name] = [ownerOf(suspect), propertyName(key)];
  return owner !== undefined && name !== undefined && hasEntryForEachClass(usesOn(owner, name), key);
}

const tablesByClass = new Attachment<PropertyUse[], boolean>();

/** After `this.schemas[this.entity] = {}` in any static member, `this.schemas[other.entity]` is the entry of another class. */
function hasEntryForEachClass(uses: PropertyUse[], table: Expr): boolean {
  const isEntryOfClass = ({ target }: EffectOf<'write'>) => {
    const {
      root,
      keys: [first, entry],
    } = placeOf(target);
    return (
      root.kind === 'this' &&
      first &&
      entry &&
      isSame(first, table) &&
      [...partsOf([entry])].some((it) => isThis(lookUpAt(it)?.object ?? it))
    );
  };
  return tablesByClass.obtain(uses, () =>
    uses.some(
      ({ member }) => member?.isStatic && only('write', effectsOf(member.value)).some(isEntryOfClass),
    ),
  );
}

/** The fields of `{ target, key }`, `[target, key]` or `new Column(target, key)`. */
function partsOfRecord(item: Expr): Expr[] {
  if (item.kind === 'object') return item.entries.map(({ value }) => value);
  return item.kind === 'array' ? item.items : item.kind === 'new' && !item.args.some(isThis) ? item.args : [];
}

function isOwner(subject: Subject, expr: Expr): boolean {
  return (
    expr.kind === 'this' ||
    subject.isClass(expr) ||
    (isAccessOf(expr, 'name') && subject.isClass(expr.object))
  );
}

/** A table that the base declares once may be a registry for all classes, so something must show that it is not. */
function isDeclaredForAll(suspect: Judged<TableSuspect>): boolean {
  const { subject, slot, key, isFromClass, analysis } = suspect;
  const [declaration, name = '', owner] = [declarationOf(analysis, suspect), localKey(key), ownerOf(suspect)];
  if (!declaration) return false;
  const { base, field } = declaration;
  if (!owner) {
    // `editor: typeof Editor` may be that very class, but `target.constructor` is whichever is decorated.
    const isGivenAsClass = slot.keys.length === 1;
    return (
      base.summary.hasPrivateConstructor === true ||
      (isGivenAsClass && isStaticOnly(base)) ||
      usesByName(base, name).length > 0
    );
  }
  if (isFromClass || isOverridden(owner, name)) return false;

  const method = subject.member?.name ?? '';
  const isCalledOn = (summary: typeof owner.summary) =>
    usesOn({ summary, file: owner.file }, method).some(({ object }) => localClass(object));
  if (descendantsOf(owner).some(isCalledOn)) return false;
  if (isCalledOn(owner.summary)) return true;
  const instanceMembers = owner.summary.members.filter(({ isStatic }) => !isStatic);
  if (owner.summary.isAbstract && instanceMembers.length > 0 && field.visibility !== 'private') return false;
  // Instances that read `this.constructor.rules` expect those of their own class.
  return !instanceMembers.some(
    ({ value }) =>
      mentions(value, name) &&
      only('read', effectsOf(value, helpersOf(owner, false))).some(
        ({ target }) =>
          isAccessOf(target, name) &&
          alternativesOf(target.object).some((it) => isAccessOf(it, 'constructor')),
      ),
  );
}
