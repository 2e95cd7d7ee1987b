/** How much a member of an instance can vary. */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import { SIGN_OF_CHANGE } from '../../shortcuts';
import { localConstructor, localKey, valueBehind } from '../../syntax/aliases';
import { calleeName, literalKey, UNDEFINED } from '../../syntax/build';
import type { Binding, ClassSummary, Expr, FileSummary, MemberSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { type Code, codeAbout } from '../../syntax/walk';
import { only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { partsOf } from '../effects/sources';
import { isEmptyContainer, isThis } from '../effects/values';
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
  if (values.length === 0 || [...files].some(({ summary }) => namesChangedIn(summary).has(name)))
    return 'changing';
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

/** `draft = false` or `tags = []` that nothing in the class sets is there for others to set. */
function awaitsValue({ value, decorators }: MemberSummary, installs: Definition[]): boolean {
  const isClosed = installs.some(({ member }) => member.isPrivate || member.visibility === 'private');
  const isReadonly = installs.some(({ member }) => member.isReadonly);
  if (isClosed || value === UNDEFINED) return false;
  return (
    isEmptyContainer(value) ||
    (!isReadonly && (decorators.length > 0 || (value.kind === 'literal' && !value.value)))
  );
}

const MUTATORS = /^(?:add|clear|delete|pop|push|set|shift|splice|unshift)$/;

const changedNames = new Attachment<FileSummary, Set<string | undefined>>();

/** The properties that a file changes, or changes something in, other than in setting up an instance. */
function namesChangedIn(summary: FileSummary): Set<string | undefined> {
  return changedNames.obtain(summary, () => {
    const settingUp = new Set<Code>(
      summary.classes.flatMap(({ constructorCode }) =>
        only('write', constructorCode ? effectsOf(constructorCode) : []).flatMap(
          ({ target, callback, source }) =>
            !callback && target.kind === 'access' && isThis(target.object) ? [source] : [],
        ),
      ),
    );
    const mentions = codeAbout(SIGN_OF_CHANGE, summary).filter(({ code }) => !settingUp.has(code));
    return new Set(mentions.flatMap(({ code }) => keysChangedBy(code).map(literalKey)));
  });
}

function keysChangedBy(code: Code): (Expr | undefined)[] {
  // After `const { state } = this`, `state.count++` changes `this.state`.
  const seen = new Set<Binding>();
  const keysOf = (expr: Expr): Expr[] =>
    expr.kind === 'access' ? [expr.key, ...keysOf(valueBehind(expr.object, seen))] : [];
  if (code.kind === 'assign') return keysOf(code.target);
  if (code.kind === 'unary') return code.operator === 'delete' ? keysOf(code.value) : [];
  if (code.kind !== 'call') return [];
  // As in `Object.assign(user, { name })`.
  if (calleeName(code.callee) === 'assign') {
    const [target = UNDEFINED, ...sources] = code.args;
    const assigned = sources.flatMap((arg) =>
      arg.kind === 'object' ? arg.entries.map(({ key }) => key) : [],
    );
    return [...keysOf(valueBehind(target)), ...assigned];
  }
  return MUTATORS.test(calleeName(code.callee)) ? keysOf(code.callee).slice(1, 2) : [];
}

/** Functions that give something else on each call. */
const FRESH_EACH_TIME =
  /^(?:Date|now|random\w*|Symbol|uuid\w*|v4|nanoid|unique\w*|(?:next|new|create|generate|make)\w*id)$/i;

function isAlwaysTheSame(owner: ChainedClass, value: Expr): boolean {
  return [...partsOf([value])].every((part) => {
    if (part.kind === 'assign') return false;
    if (part.kind === 'name') return bindingOf(part)?.role !== 'parameter' && part.name !== 'arguments';
    if (part.kind === 'call' || part.kind === 'new') return !FRESH_EACH_TIME.test(calleeName(part.callee));
    return (variationOfPart(owner, part) ?? 'constant') === 'constant';
  });
}

/** Whether a part of a value may be something else the next time that the same instance works it out. */
export function mayChange(owner: ChainedClass, part: Expr): boolean {
  if (part.kind === 'call' || part.kind === 'new') return FRESH_EACH_TIME.test(calleeName(part.callee));
  if (part.kind !== 'name') return variationOfPart(owner, part) === 'changing';
  const binding = bindingOf(part);
  return binding?.role === 'variable' && !binding.isConstant && !localConstructor(part);
}
