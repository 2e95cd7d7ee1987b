/** A helper that only the cached override calls reads `super` just before the override stores its own value. */
import type { ChainedClass } from '../../../semantic/classes/class-chain';
import { staysInItsFile } from '../../../semantic/classes/instances';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf } from '../../../semantic/effects/sources';
import { isThis } from '../../../semantic/effects/values';
import { isSuperRead } from '../../../semantic/super-use';
import { localKey } from '../../../syntax/aliases';
import { isAccessOf, UNDEFINED } from '../../../syntax/build';
import type { Expr, MemberSummary } from '../../../syntax/code';
import { type Code, codeAbout } from '../../../syntax/walk';
import type { Case, Reader } from '../case';

export function computesOverride({ override, own: { cache } }: Case, { owner, member }: Reader): boolean {
  if (!cache || !member || owner !== override.owner) return false;
  const { applied } = cache;
  const stored = applied.form === 'by-hand' ? partsOf([applied.store.write.value]) : undefined;

  const servesOverride = (helper: MemberSummary, callees: MemberSummary[]): boolean => {
    const name = localKey(helper.key);
    if (name === undefined || callees.includes(helper)) return false;
    const { members, constructorCode = UNDEFINED } = owner.summary;
    const uses = members.flatMap((caller) => usesIn(caller.value, name).map((use) => ({ caller, use })));
    if (uses.length === 0 || usesIn(constructorCode, name).length > 0) return false;
    const isOnTheWay = uses.every(
      ({ caller, use }) =>
        !isLater(use) &&
        (caller === override.member
          ? (stored?.has(use.target) ?? true)
          : servesOverride(caller, [...callees, helper])),
    );
    const known = new Set<Code>(uses.map(({ use }) => use.source));
    return isOnTheWay && (isInternal(helper, name) || !mayHaveOtherCallers(owner, helper, name, known));
  };
  const superReads = only('read', effectsOf(member.value)).filter(({ target }) =>
    isSuperRead(override, target),
  );
  return !superReads.some(isLater) && servesOverride(member, []);
}

function usesIn(code: Expr, name: string) {
  return only('read', effectsOf(code)).filter(
    ({ target }) => isThis(target.object) && localKey(target.key) === name,
  );
}

function isLater({ callback, isAfterAwait }: Effect): boolean {
  return callback !== undefined || isAfterAwait;
}

function isInternal({ visibility = 'public' }: MemberSummary, name: string): boolean {
  return visibility !== 'public' || /^[#_]/.test(name);
}

/** A public helper is open to whoever gets an instance, to its decorators and to the classes above. */
function mayHaveOtherCallers(
  owner: ChainedClass,
  helper: MemberSummary,
  name: string,
  known: Set<Code>,
): boolean {
  if (helper.decorators.length > 0 || !staysInItsFile(owner)) return true;
  const isOtherUse = (code: Code) => code.kind === 'access' && isAccessOf(code, name) && !known.has(code);
  for (let current: ChainedClass | undefined = owner; current; current = current.parent) {
    if (current.summary.superClass && !current.parent) return true;
    if (codeAbout(name, current.file.summary).some(({ code }) => isOtherUse(code))) return true;
  }
  return false;
}
