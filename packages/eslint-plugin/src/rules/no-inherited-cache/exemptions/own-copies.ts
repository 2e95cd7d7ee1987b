/** The ways in which other code gives each class its own value in a slot, so that the inherited one is never used. */
import type { Analysis } from '../../../analysis';
import { Attachment } from '../../../attachment';
import { usesOf } from '../../../semantic/classes/class-uses';
import { only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { isEmptyContainer, isThis } from '../../../semantic/effects/values';
import { type PropertyUse, propertyName, propertyUses } from '../../../semantic/uses';
import { localClass, valueBehind } from '../../../syntax/aliases';
import { isAccessOf, literalKey, UNDEFINED } from '../../../syntax/build';
import type { Expr, FileSummary } from '../../../syntax/code';
import { bindingOf } from '../../../syntax/scope';
import { declarationOf } from '../declarations';
import { visibleParameters } from '../parameters';
import { givesOwnValue, tellsClassesApart } from '../slots';
import { type KnownClass, staticField, usesOn, usesOnOthers } from '../statics';
import { Subject } from '../subject';
import { ownerOf, type SlotSuspect } from '../suspect';

/** The class whose member the suspect is, and the one that declares the slot. */
export function classesOf(analysis: Analysis, suspect: SlotSuspect): KnownClass[] {
  const isDeclared =
    ownerOf(suspect) !== undefined || (suspect.kind === 'table' && suspect.stores.length === 0);
  const base = isDeclared ? declarationOf(analysis, suspect)?.base : undefined;
  return [...new Set([ownerOf(suspect), base])].filter((it) => it !== undefined);
}

/** Whether another function sets the slot up for each class, as a `boot` method or a hook for subclasses does. */
export function isSetUpElsewhere(analysis: Analysis, suspect: SlotSuspect): boolean {
  const name = propertyName(suspect.key);
  if (name === undefined) return false;
  const owner = ownerOf(suspect);
  const classes = classesOf(analysis, suspect);
  // A table that the function does not make may come from any class above.
  const isMadeElsewhere = suspect.kind === 'table' && suspect.stores.length === 0;
  for (let base = isMadeElsewhere ? owner?.parent : undefined; base; base = base.parent) classes.push(base);
  const ownSources = new Set<unknown>(suspect.subject.effects.map(({ source }) => source));
  const setUpsAmong = (uses: PropertyUse[]) =>
    setUpsIn(analysis, uses).filter(
      ({ use: { code, parent, enclosing } }) =>
        enclosing !== suspect.subject.code && !ownSources.has(code) && !ownSources.has(parent?.code),
    );

  const byMember = (base: KnownClass) =>
    setUpsAmong(usesOn(base, name)).some(({ use, how }) => {
      if (how !== 'write') return true;
      if (use.value?.kind === 'literal') return suspect.kind !== 'table' && setsInputToo(suspect, base, use);
      return suspect.kind === 'table' && !isUncalledReset(base.file.summary, use);
    });
  const byFunction = (file: FileSummary) =>
    setUpsAmong(usesOnOthers(file, name)).some(({ use: { object }, how }) => {
      // As `subclass.all = []` in a hook does.
      const isOnParameter =
        how === 'write' && object.kind === 'name' && bindingOf(object)?.role === 'parameter';
      return how === 'checked write' || (isMadeElsewhere && !owner) || (isOnParameter && classes.length > 0);
    });
  const files = new Set([analysis.project.current, ...classes.map(({ file }) => file)]);
  return classes.some(byMember) || [...files].some(({ summary }) => byFunction(summary));
}

interface SetUp {
  use: PropertyUse;
  /** A `helper` is given the name, as in `this.define('hooks', [])`. A `checked write` follows a test for an own property. */
  how: 'helper' | 'checked write' | 'write';
}

const known = new Attachment<PropertyUse[], SetUp[]>();

/** The uses of a property that may give a class a value of its own. */
function setUpsIn(analysis: Analysis, uses: PropertyUse[]): SetUp[] {
  return known.obtain(uses, () =>
    uses.flatMap((use): SetUp[] => {
      const { role, code, parent, object, enclosing, member } = use;
      if (!enclosing || localClass(object)) return [];
      // `this.remember('hooks', () => ...)` is a cache of its own.
      if (role === 'argument' && code.kind === 'call')
        return code.args.length > 2 || code.args.every(({ kind }) => kind !== 'function')
          ? [{ use, how: 'helper' }]
          : [];
      if (role !== 'write') return [];
      const subject = new Subject(enclosing, {
        isStatic: member?.isStatic ?? false,
        parameters: visibleParameters(analysis, enclosing),
      });
      const write = only('write', subject.effects).find(
        ({ source }) => source === code || source === parent?.code,
      );
      const isOnInstance = object.kind === 'this' && !subject.isStatic;
      if (!write || isOnInstance || !givesOwnValue(subject, write)) return [];
      return [{ use, how: tellsClassesApart(subject, testsOf(write)) ? 'checked write' : 'write' }];
    }),
  );
}

export function isEmptyValue(value: Expr | undefined): boolean {
  const stored = value && valueBehind(value);
  return stored?.kind === 'literal' && !stored.value;
}

/** A member that only empties things is there to start over, as between tests, unless its file calls it. */
function isUncalledReset(file: FileSummary, { enclosing, member }: PropertyUse): boolean {
  const onlyEmpties = effectsOf(enclosing ?? UNDEFINED).every((effect) =>
    effect.kind === 'write'
      ? isEmptyValue(effect.value) || isEmptyContainer(effect.value)
      : effect.kind !== 'call' || effect.call.kind === 'new',
  );
  return onlyEmpties && propertyUses(file, literalKey(member?.key) ?? '').length === 0;
}

/** `define(columns) { this.columns = columns; this._shown = null; }` gives a class its input and an empty slot at once. */
function setsInputToo({ input }: SlotSuspect, base: KnownClass, { enclosing }: PropertyUse): boolean {
  const name = input?.name;
  // An input with a default is one that a subclass may declare, without a call of that member.
  if (name === undefined || (staticField(base, name)?.value ?? UNDEFINED) !== UNDEFINED) return false;
  return effectsOf(enclosing ?? UNDEFINED).some((effect) => {
    if (effect.kind === 'write') return isAccessOf(effect.target, name) && effect.value.kind !== 'literal';
    // As in `Object.defineProperties(this, describe({ columns }))`.
    const args = effect.kind === 'call' ? effect.call.args : [];
    return args.some(isThis) && [...partsOf(args)].some((part) => literalKey(part) === name);
  });
}

/** Whether the file has all the subclasses, and each declares the slot again. */
export function isRedeclaredByAll({ summary, file }: KnownClass, name: string): boolean {
  const uses = usesOf(summary, file.summary);
  const declares = (subclass: KnownClass['summary']) =>
    (staticField({ summary: subclass, file }, name)?.value ?? UNDEFINED) !== UNDEFINED;
  return uses.subclasses.length > 0 && uses.subclasses.every(declares) && !uses.escapes;
}
