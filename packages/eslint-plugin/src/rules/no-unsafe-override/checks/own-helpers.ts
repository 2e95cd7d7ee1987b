/** A helper may read `super` if only the cached override calls it: the override's value is then stored last. */
import { isInternalName } from '../../../knowledge/naming';
import type { ChainedClass } from '../../../semantic/classes/class-chain';
import { staysInItsFile } from '../../../semantic/classes/instances';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf } from '../../../semantic/effects/sources';
import { isThis } from '../../../semantic/effects/values';
import { isSuperRead } from '../../../semantic/super-use';
import { type PropertyUse, propertyUses } from '../../../semantic/uses';
import { localKey, valueBehind } from '../../../syntax/aliases';
import type { MemberSummary } from '../../../syntax/code';
import type { Case, Reader } from '../case';

export function computesOverride({ override, own: { cache } }: Case, { owner, member }: Reader): boolean {
  if (!cache || !member || owner !== override.owner) return false;
  const { applied } = cache;
  const stored = applied.form === 'by-hand' ? partsOf([applied.store.write.value]) : undefined;

  const servesOverride = (helper: MemberSummary, callees: MemberSummary[]): boolean => {
    const name = localKey(helper.key);
    if (name === undefined || callees.includes(helper)) return false;
    const isOwnUse = (use: PropertyUse) => use.owner === owner.summary && isThis(valueBehind(use.object));
    const uses = propertyUses(owner.file.summary, name).filter(isOwnUse);
    const isOnTheWay = ({ member: caller, code }: PropertyUse): boolean => {
      const read = caller && only('read', effectsOf(caller.value)).find(({ source }) => source === code);
      if (!read || isLater(read)) return false;
      return caller === override.member
        ? (stored?.has(read.target) ?? true)
        : servesOverride(caller, [...callees, helper]);
    };
    const isInternal = (helper.visibility ?? 'public') !== 'public' || isInternalName(name);
    return (
      uses.length > 0 &&
      uses.every(isOnTheWay) &&
      (isInternal || (helper.decorators.length === 0 && !mayHaveOtherCallers(owner, name, isOwnUse)))
    );
  };
  const superReads = only('read', effectsOf(member.value)).filter(({ target }) =>
    isSuperRead(override, target),
  );
  return !superReads.some(isLater) && servesOverride(member, []);
}

function isLater({ callback, isAfterAwait }: Effect): boolean {
  return callback !== undefined || isAfterAwait;
}

/** Whoever gets an instance can call a public helper, and so can the classes above. */
function mayHaveOtherCallers(
  owner: ChainedClass,
  name: string,
  isKnown: (use: PropertyUse) => boolean,
): boolean {
  return (
    !staysInItsFile(owner) ||
    [owner, ...owner.ancestors()].some(
      ({ summary, parent, file }) =>
        (summary.superClass !== undefined && !parent) ||
        propertyUses(file.summary, name).some((use) => use.role !== 'argument' && !isKnown(use)),
    )
  );
}
