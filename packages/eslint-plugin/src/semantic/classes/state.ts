/** How much a member of an instance can vary. */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import { isNondeterministic } from '../../knowledge/built-ins';
import { isNamed } from '../../knowledge/naming';
import { localConstructor, localKey } from '../../syntax/aliases';
import { calleeName, literalKey, UNDEFINED } from '../../syntax/build';
import type { Call, ClassSummary, Expr, FileSummary, MemberSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { builtInName } from '../built-in-calls';
import { only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { partsOf } from '../effects/sources';
import { isEmptyContainer, isThis } from '../effects/values';
import { isMutated } from '../mutations';
import { type PropertyUse, propertyUses } from '../uses';
import type { ChainedClass, Definition } from './class-chain';

/**
 * - `constant`: the same in every instance, as a method or `readonly base = '/v1'` is.
 * - `per-instance`: settled once the instance is made, as a constructor's argument is.
 * - `changing`: may change at any time. So may a member that is declared nowhere.
 */
export type Variation = 'constant' | 'per-instance' | 'changing';

const known = new Attachment<ChainedClass, Map<string, Variation>>();

export function variationOf(owner: ChainedClass, name: string): Variation {
  const variations = known.obtain(owner, () => new Map());
  if (!variations.has(name)) {
    // For fields that are made from each other.
    variations.set(name, 'per-instance');
    variations.set(name, examine(owner, name));
  }
  return variations.get(name) ?? 'changing';
}

/** The variation of a part of a value, if that part is the instance or a member of it. */
export function variationOfPart(owner: ChainedClass, part: Expr): Variation | undefined {
  if (part.kind === 'this') return 'changing';
  if (part.kind !== 'access' || !isThis(part.object)) return undefined;
  const name = localKey(part.key);
  if (name === 'constructor') return 'constant';
  return name === undefined ? 'changing' : variationOf(owner, name);
}

function examine(owner: ChainedClass, name: string): Variation {
  const installs: Definition[] = [];
  for (let current: ChainedClass | undefined = owner; current; current = current.parent)
    installs.push(...current.installs(name, name.startsWith('#')));
  const isRedefined =
    !name.startsWith('#') &&
    subclassesDefining(name, owner.file.summary).some(
      (it) => it !== owner.summary && !owner.descendsFrom(it),
    );
  const member = owner.find(name, false)?.member;
  if (member) return isRedefined ? 'per-instance' : 'constant';

  const values = installs.map(({ member: { value } }) => value).filter((value) => value !== UNDEFINED);
  const files = new Set([owner.file, ...installs.map((install) => install.owner.file)]);
  if (values.length === 0 || [...files].some(({ summary }) => isChangedIn(summary, name))) return 'changing';
  if (installs.some(({ member: field }) => awaitsValue(field, installs))) return 'changing';
  const isAlike =
    !isRedefined && values.length === 1 && installs.every(({ install }) => !install?.isConditional);
  return isAlike && values.every((value) => isAlwaysTheSame(owner, value)) ? 'constant' : 'per-instance';
}

const definers = new Attachment<FileSummary, Map<string | undefined, ClassSummary[]>>();

function subclassesDefining(name: string, file: FileSummary): ClassSummary[] {
  const byName = definers.obtain(file, () =>
    groupBy(
      file.classes.filter(({ superClass }) => superClass),
      ({ members }) => members.map(({ key }) => literalKey(key)),
    ),
  );
  return byName.get(name) ?? [];
}

/** `draft = false` or `tags = []` that the class never sets is there for outside code to set. */
function awaitsValue({ value, decorators }: MemberSummary, installs: Definition[]): boolean {
  const isClosed = installs.some(({ member }) => member.isPrivate || member.visibility === 'private');
  const isReadonly = installs.some(({ member }) => member.isReadonly);
  if (isClosed || value === UNDEFINED) return false;
  return (
    isEmptyContainer(value) ||
    (!isReadonly && (decorators.length > 0 || (value.kind === 'literal' && !value.value)))
  );
}

const changed = new Attachment<FileSummary, Map<string, boolean>>();

/** Whether a file writes to a property other than in setting up an instance, or mutates its value. */
function isChangedIn(file: FileSummary, name: string): boolean {
  const setsUp = ({ owner, code, parent }: PropertyUse) =>
    only('write', effectsOf(owner?.constructorCode ?? UNDEFINED)).some(
      ({ target, callback, source }) =>
        (source === code || source === parent?.code) &&
        !callback &&
        target.kind === 'access' &&
        isThis(target.object),
    );
  const isWritten = (use: PropertyUse) => use.role === 'delete' || (use.role === 'write' && !setsUp(use));
  // Every class of the file may ask about the same name.
  const answers = changed.obtain(file, () => new Map());
  const answer = answers.get(name) ?? (propertyUses(file, name).some(isWritten) || isMutated(file, name));
  answers.set(name, answer);
  return answer;
}

/** Whether a call gives another value each time, as `Date.now()` and `uuid()` do. */
function isUnique({ callee }: Call): boolean {
  return isNondeterministic(builtInName(callee) ?? '') || isNamed('unique', calleeName(callee));
}

function isAlwaysTheSame(owner: ChainedClass, value: Expr): boolean {
  return [...partsOf([value])].every((part) => {
    if (part.kind === 'assign') return false;
    if (part.kind === 'name') return bindingOf(part)?.role !== 'parameter' && part.name !== 'arguments';
    if (part.kind === 'call' || part.kind === 'new') return !isUnique(part);
    return (variationOfPart(owner, part) ?? 'constant') === 'constant';
  });
}

/** Whether a part of a value may be something else the next time that the same instance works it out. */
export function mayChange(owner: ChainedClass, part: Expr): boolean {
  if (part.kind === 'call' || part.kind === 'new') return isUnique(part);
  if (part.kind !== 'name') return variationOfPart(owner, part) === 'changing';
  const binding = bindingOf(part);
  return binding?.role === 'variable' && !binding.isConstant && !localConstructor(part);
}
