/** What a file shows about the static members of a class, and about its subclasses. */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { usesOf } from '../../semantic/classes/class-uses';
import { leadsToInstance } from '../../semantic/effects/values';
import { propertyName, type PropertyName, type PropertyUse, propertyUses } from '../../semantic/uses';
import { localClass, valueBehind } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import type { ClassSummary, Expr, FileSummary, MemberSummary } from '../../syntax/code';
import { ownerOf, type SlotSuspect } from './suspect';

export type KnownClass = Pick<ChainedClass, 'summary' | 'file'>;

type UsesByClass = Map<ClassSummary | undefined, PropertyUse[]>;

const known = new Attachment<FileSummary, Map<PropertyName, UsesByClass>>();

/** Grouped once, since many classes of a file may have a static of one name. */
function usesByClass(file: FileSummary, name: PropertyName): UsesByClass {
  const byName = known.obtain(file, () => new Map<PropertyName, UsesByClass>());
  const groups = byName.get(name) ?? groupBy([...propertyUses(file, name)], (use) => [classAt(use)]);
  byName.set(name, groups);
  return groups;
}

function classAt(use: PropertyUse): ClassSummary | undefined {
  const objects = [use.object, ...receiverOf(use)].map((it) => valueBehind(it));
  return localClass(use.object) ?? (objects.some(leadsToInstance) ? use.owner : undefined);
}

/** `this` in `this.define('hooks')`. */
function receiverOf({ role, code }: PropertyUse): Expr[] {
  return role === 'argument' && code.kind === 'call' && code.callee.kind === 'access'
    ? [code.callee.object]
    : [];
}

/** The uses of a property through `this` in a class, and through the name of that class anywhere. */
export function usesOn({ summary, file }: KnownClass, name: PropertyName): PropertyUse[] {
  return usesByClass(file.summary, name).get(summary) ?? [];
}

/** The uses of a property of any other object, such as a class that is given as a parameter. */
export function usesOnOthers(file: FileSummary, name: PropertyName): PropertyUse[] {
  return usesByClass(file, name).get(undefined) ?? [];
}

/** Those in a function that name the class, as `Model.table` does. They reach no subclass. */
export function usesByName(owner: KnownClass, name: PropertyName): PropertyUse[] {
  return usesOn(owner, name).filter(({ object, mayRepeat }) => mayRepeat && localClass(object));
}

/** Such uses of a suspect's slot, which would miss a subclass once that has its own value. */
export function usesThroughBase(suspect: SlotSuspect): PropertyUse[] {
  const [owner, name] = [ownerOf(suspect), propertyName(suspect.key)];
  return owner && name !== undefined ? usesByName(owner, name) : [];
}

export function staticField({ summary }: KnownClass, name: PropertyName): MemberSummary | undefined {
  return summary.members.find(
    ({ key, kind, isStatic }) => isStatic && kind === 'field' && literalKey(key) === name,
  );
}

/** The classes of the file that extend a class, directly or not. */
export function descendantsOf({ summary, file }: KnownClass): ClassSummary[] {
  const found = new Set([summary]);
  for (const parent of found) for (const child of usesOf(parent, file.summary).subclasses) found.add(child);
  return [...found].slice(1);
}

export function isOverridden(owner: KnownClass, name: string): boolean {
  return descendantsOf(owner).some(({ members }) => members.some(({ key }) => literalKey(key) === name));
}

/** Whether something shows that the class is written to be extended. */
export function isBaseClass({ summary, file }: KnownClass): boolean {
  return summary.isAbstract === true || usesOf(summary, file.summary).subclasses.length > 0;
}

/** A class with no instances, no base and no subclass in sight is a namespace. */
export function isStaticOnly(owner: KnownClass): boolean {
  const { constructorCode, members, superClass } = owner.summary;
  return !constructorCode && !superClass && members.every(({ isStatic }) => isStatic) && !isBaseClass(owner);
}
