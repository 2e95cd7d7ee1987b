/** The reasons not to report a table. */
import { Attachment } from '../../../attachment';
import { isNamed } from '../../../knowledge/naming';
import { helpersOf } from '../../../semantic/classes/helpers';
import { type EffectOf, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { isSame, lookUpAt, placeOf } from '../../../semantic/effects/places';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../../semantic/effects/values';
import { isMutated } from '../../../semantic/mutations';
import { propertyName, type PropertyUse, propertyUses } from '../../../semantic/uses';
import { localClass, localKey } from '../../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf, isName } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { mentions } from '../../../syntax/features';
import type { Exemptions } from '../../support/exemptions';
import { declarationOf } from '../declarations';
import { givesOwnValue, tellsClassesApart } from '../slots';
import { descendantsOf, isOverridden, isStaticOnly, usesByName, usesOn } from '../statics';
import type { Subject } from '../subject';
import { ownerOf, type TableSuspect } from '../suspect';
import { FOR_ALL, FOR_SLOTS, isMadeFromClass, type Judged } from './common';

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
  // A store after the addition, as in `this.log = this.log.slice(-100)`, does not make the table.
  declaredForAllClasses: (suspect) => {
    const { effects } = suspect.subject;
    const isMadeHere = suspect.stores.some((it) => effects.indexOf(it) < effects.indexOf(suspect.effect));
    return !isMadeHere && isDeclaredForAll(suspect);
  },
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
