/** The reasons not to report that hold for several kinds of suspect. The rule's page has a row for each exemption. */
import type { Analysis } from '../../../analysis';
import { only } from '../../../semantic/effects/effect';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { localKey } from '../../../syntax/aliases';
import { isAccessOf } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import type { Exemptions } from '../../support/exemptions';
import { lookUpsOf, metadataLookUp, tellsClassesApart } from '../slots';
import type { Subject } from '../subject';
import type { MemberSuspect, SlotSuspect, Suspect } from '../suspect';
import { classesOf, isRedeclaredByAll, isSetUpElsewhere } from './own-copies';

/** A suspect, and the analysis of its file. */
export type Judged<Kind> = Kind & { analysis: Analysis };

export const FOR_ALL: Exemptions<Judged<Suspect>> = {
  privateConstructor: ({ subject }) => subject.member?.owner.summary.hasPrivateConstructor === true,
  // `this.#x` throws on a subclass, so the member is not meant for one.
  privateStatic: ({ subject }) =>
    only('read', subject.effects).some(
      ({ target }) => localKey(target.key)?.startsWith('#') && subject.isClass(target.object),
    ),
};

export const FOR_SLOTS: Exemptions<Judged<SlotSuspect>> = {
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

/** As `${klass.name}:rules` and `keyFor(klass)` are. */
export function isMadeFromClass(subject: Subject, key: Expr): boolean {
  return (
    (key.kind === 'call' && key.args.some(subject.isClass)) ||
    [...partsOf([key])].some((part) => isAccessOf(part, 'name') && subject.isClass(part.object))
  );
}
