/** What the constructors above a class use of an instance, before that class has set its own fields. */
import { Attachment } from '../../attachment';
import type { Frame, Key } from '../../interpreter/values';
import { localKey } from '../../syntax/aliases';
import type { ClassSummary, Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { type Effect, type EffectOf, only } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { partsOf } from '../effects/sources';
import { isThis } from '../effects/values';
import { ChainedClass, type Definition } from './class-chain';
import { helpersOf } from './helpers';

/** One constructor or field initializer of a base class, as it runs for an instance of a subclass. */
export interface EarlyCode {
  constructing: ChainedClass;
  /** With those of the members that it calls, the subclass's overrides among them. */
  effects: Effect[];
}

/** A read of `this.x` in a method or getter that a base's constructor has called. */
export interface EarlyRead extends EarlyCode {
  read: EffectOf<'read'>;
}

/** Keeps the work on a very long chain linear. */
export const MAX_CONSTRUCTORS = 32;

const early = new Attachment<ChainedClass, EarlyCode[]>();

/** All that runs before the fields of a class are set, last first. */
export function earlyCode(owner: ChainedClass): EarlyCode[] {
  return early.obtain(owner, () => {
    const found: EarlyCode[] = [];
    let count = 0;
    for (const constructing of owner.ancestors()) {
      if (++count > MAX_CONSTRUCTORS) break;
      for (const code of setUpCode(constructing.summary).reverse()) {
        const callsMember = mayCallMember(code, owner, constructing.value.frame);
        found.push({
          constructing,
          effects: effectsOf(code, callsMember ? helpersOf(owner, false) : undefined),
        });
      }
    }
    return found;
  });
}

export function earlyReads(owner: ChainedClass): EarlyRead[] {
  return earlyCode(owner).flatMap((code) =>
    only('read', code.effects)
      .filter(isCertainAndEarly)
      .map((read) => ({ ...code, read })),
  );
}

const ownSetUps = new Attachment<ChainedClass, Effect[]>();

/** What a class itself does once `super()` has returned: in its field initializers and its constructor. */
export function ownSetUp(owner: ChainedClass): Effect[] {
  return ownSetUps.obtain(owner, () =>
    setUpCode(owner.summary).flatMap((code) => effectsOf(code, helpersOf(owner, false))),
  );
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
  const initializers = members
    .filter(({ kind, isStatic }) => kind === 'field' && !isStatic)
    .map(({ value }) => value)
    .filter(({ kind }) => kind !== 'function' && kind !== 'literal');
  return constructorCode ? [...initializers, constructorCode] : initializers;
}
