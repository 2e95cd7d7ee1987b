/** What the constructors above a class use of an instance, before that class has set its own fields. */
import { Attachment } from '../../attachment';
import type { Frame, Key } from '../../interpreter/values';
import { localKey } from '../../syntax/aliases';
import { UNDEFINED } from '../../syntax/build';
import type { ClassSummary, Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { type Effect, type EffectOf, only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { partsOf } from '../effects/sources';
import { isThis } from '../effects/values';
import { ChainedClass, type Definition } from './class-chain';
import { helpersOf } from './helpers';

/** A read of `this.x` in a method or getter that a base's constructor has called. */
export interface EarlyRead {
  read: EffectOf<'read'>;
  constructing: ChainedClass;
  /** Those of the constructor or the field initializer that it happens in. */
  effects: Effect[];
}

const early = new Attachment<ChainedClass, EarlyRead[]>();

export function earlyReads(owner: ChainedClass): EarlyRead[] {
  return early.obtain(owner, () => {
    const found: EarlyRead[] = [];
    for (let constructing = owner.parent; constructing; constructing = constructing.parent) {
      const { frame } = constructing.value;
      for (const code of setUpCode(constructing.summary).filter((it) => mayCallMember(it, owner, frame))) {
        const effects = effectsOf(code, helpersOf(owner, false));
        for (const read of only('read', effects).filter(isCertainAndEarly))
          found.push({ read, constructing, effects });
      }
    }
    return found;
  });
}

/** Whether code uses a method or getter of the instance, or hands that to a function of the project. */
function mayCallMember(code: Expr, owner: ChainedClass, frame: Frame): boolean {
  return effectsOf(code).some((effect) => {
    if (effect.callback) return false;
    if (effect.kind === 'call')
      return effect.call.args.some(isThis) && !owner.isFromPackage(effect.call.callee, frame);
    const target = effect.kind === 'read' || effect.kind === 'write' ? effect.target : undefined;
    return (
      target?.kind === 'access' &&
      isThis(target.object) &&
      owner.find(localKey(target.key) ?? '', false) !== undefined
    );
  });
}

function isCertainAndEarly({
  target,
  helpers,
  callback,
  conditions,
  isAfterAwait,
}: EffectOf<'read'>): boolean {
  if (helpers.length === 0 || callback || isAfterAwait) return false;
  return isThis(target.object) && !conditions.some(({ test }) => isAboutArguments(test));
}

/** A use that the constructor makes only on request may never happen. */
function isAboutArguments(test: Expr): boolean {
  return [...partsOf([test])].some((part) => part.kind === 'name' && bindingOf(part)?.role === 'parameter');
}

/** Whether the constructor of a class above uses the member itself. */
export function isUsedInConstruction({ owner, key }: Definition): boolean {
  for (let ancestor = owner.parent; ancestor; ancestor = ancestor.parent) {
    if (namesUsedInConstruction(ancestor.summary).has(key)) return true;
  }
  return false;
}

const used = new Attachment<ClassSummary, Set<Key | undefined>>();

export function namesUsedInConstruction(summary: ClassSummary): Set<Key | undefined> {
  return used.obtain(summary, () => {
    const reads = setUpCode(summary).flatMap((code) => only('read', effectsOf(code)));
    return new Set(
      reads.flatMap(({ target, callback }) =>
        !callback && isThis(target.object) ? [localKey(target.key)] : [],
      ),
    );
  });
}

/** The field initializers and the constructor of a class. */
function setUpCode({ members, constructorCode }: ClassSummary): Expr[] {
  const fields = members.filter(
    ({ kind, isStatic, value }) => kind === 'field' && !isStatic && value.kind !== 'function',
  );
  return [...fields.map(({ value }) => value), constructorCode ?? UNDEFINED];
}
