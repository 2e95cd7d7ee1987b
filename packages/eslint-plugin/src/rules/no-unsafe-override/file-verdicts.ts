/** Goes through the classes of a file, and says where each verdict on an override belongs. */
import type { Catalog } from '../../caches/catalog';
import type { Key } from '../../interpreter/values';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { findBehind } from '../../syntax/aliases';
import { UNDEFINED } from '../../syntax/build';
import type { Binding, ClassSummary, Expr, MemberSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import type { Verdict } from './case';
import { judge, type ReportMode } from './check';
import { sharedWithSibling } from './checks/collisions';
import { missingSupers } from './checks/missing-super';

export interface Judged {
  verdict: Verdict;
  key: Key;
  /** Missing where another member uses `super` in vain. */
  override: Definition | undefined;
  /** The member, or the use of `super`, that the report belongs on. */
  at: MemberSummary | Expr;
}

/** At most one verdict for each member of a class, and one for each name that its other code misses in `super`. */
export function judgeClass(catalog: Catalog, owner: ChainedClass, mode: ReportMode): Judged[] {
  const judged: Judged[] = [];
  const { members, constructorCode } = owner.summary;
  const addMissing = (code: Expr, override?: Definition): void => {
    for (const { key, source, verdict } of missingSupers(catalog, owner, code)) {
      const own = key === override?.key ? override : undefined;
      judged.push({ verdict, key, override: own, at: own?.member ?? source });
    }
  };
  for (const member of members) {
    const override = owner.definitionOf(member);
    const verdict = override && judge(catalog, override, mode);
    if (verdict) judged.push({ verdict, key: override.key, override, at: member });
    if (!member.isStatic) addMissing(member.value, override);
  }
  if (constructorCode) addMissing(constructorCode);
  return judged;
}

/** The members that share a store with one of the same name in an earlier class of the file. */
export function judgeSiblings(catalog: Catalog, classes: ChainedClass[]): Judged[] {
  const firsts = new Map<Key, Definition[]>();
  return classes.flatMap((owner) =>
    owner.summary.members.flatMap((member) => {
      const override =
        member.decorators.length > 0 && member.kind !== 'field' ? owner.definitionOf(member) : undefined;
      if (!override) return [];
      const earlier = firsts.get(override.key) ?? [];
      const verdict = earlier.length > 0 ? sharedWithSibling(catalog, override, earlier) : undefined;
      if (earlier.length < 8) firsts.set(override.key, [...earlier, override]);
      return verdict ? [{ verdict, key: override.key, override, at: member }] : [];
    }),
  );
}

/** Whether a class has its base from whoever calls the function that it stands in. */
export function extendsParameter({ superClass = UNDEFINED }: ClassSummary): boolean {
  const seen = new Set<Binding>();
  const isParameter = (part: Expr): part is Expr =>
    part.kind === 'call'
      ? part.args.some(leadsToParameter)
      : part.kind === 'name' && bindingOf(part)?.role === 'parameter';
  const leadsToParameter = (start: Expr): boolean =>
    findBehind(start, 'any', isParameter, seen) !== undefined;
  return leadsToParameter(superClass);
}
