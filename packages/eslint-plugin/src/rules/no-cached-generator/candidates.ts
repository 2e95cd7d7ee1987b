/** Few members have anything to do with an iterator, and only those are searched for a hand-written cache. */
import { Attachment } from '../../attachment';
import type { Wanted } from '../../caches/catalog';
import { mayKeepResult } from '../../caches/finders/by-hand';
import { awaitedKinds } from '../../semantic/annotations';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { literalKey } from '../../syntax/build';
import type { FunctionCode, MemberSummary } from '../../syntax/code';
import { has, mentions } from '../../syntax/features';

export const wanted: Wanted = (code, definition) =>
  definition && mayCacheIterator(code, definition.owner) ? 'everywhere' : 'around';

function mayCacheIterator(code: FunctionCode, owner: ChainedClass): boolean {
  const declared = declaresIterator(code.returnType);
  if (declared !== undefined || !mayKeepResult(code)) return declared ?? false;
  if (has(code, 'iterator') || has(code, 'kept call')) return true;
  return [owner, ...owner.ancestors()].some((it) => iteratorMembers(it).some((name) => mentions(code, name)));
}

const members = new Attachment<ChainedClass, string[]>();

function iteratorMembers(owner: ChainedClass): string[] {
  return members.obtain(owner, () =>
    owner.summary.members.filter(mayGiveIterator).flatMap(({ key }) => literalKey(key) ?? []),
  );
}

function mayGiveIterator({ value, annotation }: MemberSummary): boolean {
  if (value.kind !== 'function') return declaresIterator(annotation) ?? value.kind === 'call';
  return value.isGenerator || (declaresIterator(value.returnType) ?? has(value, 'iterator'));
}

/** A type with a name of its own, or no type, leaves it open. */
function declaresIterator(annotation: string | undefined): boolean | undefined {
  const kinds = awaitedKinds(annotation);
  return kinds.includes('iterator') || (kinds.length === 0 || kinds.includes('unknown') ? undefined : false);
}
