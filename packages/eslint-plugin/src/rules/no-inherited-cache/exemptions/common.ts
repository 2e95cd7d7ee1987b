/** The reasons not to report that hold for several kinds of suspect. The rule's page has a row for each exemption. */
import type { Analysis } from '../../../analysis';
import { only } from '../../../semantic/effects/effect';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { localKey } from '../../../syntax/aliases';
import { isAccessOf } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import type { Exemptions } from '../../support/exemptions';
import { isClassName, isClassType } from '../parameters';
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
  // With `@this {Row}`, a static is called on an instance: `Row.prepare.call(row)`.
  // A type of one letter is a type parameter.
  otherReceiver: ({ subject, analysis }) => {
    const type = subject.isStatic ? documentedReceiver(analysis, subject) : undefined;
    return type !== undefined && type.length > 1 && !isClassType(type) && !isClassName(type);
  },
};

/** The type in the `@this {Row}` of a member's JSDoc. */
function documentedReceiver({ nodes, text }: Analysis, { code }: Subject): string | undefined {
  const member = nodes.get(code)?.parent;
  const before = member ? text.slice(0, member.range[0]).trimEnd() : '';
  if (!before.endsWith('*/')) return undefined;
  return /@this\s+\{(\w+)\}/.exec(before.slice(before.lastIndexOf('/*')))?.[1];
}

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
