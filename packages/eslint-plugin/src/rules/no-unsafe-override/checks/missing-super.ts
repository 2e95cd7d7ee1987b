/** `super` looks only at prototypes, so it does not find what a base class puts on the instance. */
import type { Catalog } from '../../../caches/catalog';
import { callsNaming } from '../../../caches/finders/listed';
import type { Key } from '../../../interpreter/values';
import { isBuiltInMember } from '../../../knowledge/built-ins';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { superKeyOf, superKeys } from '../../../semantic/super-use';
import { type Occurrence, propertyUses, valueUses } from '../../../semantic/uses';
import { localKey } from '../../../syntax/aliases';
import { calleeName, isAccessOf, valuePart } from '../../../syntax/build';
import type { Call, Expr } from '../../../syntax/code';
import type { PlainVerdict } from '../case';
import { type Exemptions, exempts } from '../exemptions';
import { installedAbove } from './installed';

/** One `super.x`, where a base class has `x` as a field. */
interface Suspect {
  owner: ChainedClass;
  culprit: Definition;
  /** The call of it, or of a method of it. */
  call: Call | undefined;
  effects: Effect[];
}

const EXEMPTIONS: Exemptions<Suspect> = {
  // `super.draw?.()` and `super.draw ? super.draw() : ''` expect to find nothing.
  tested: ({ owner, culprit, call, effects }) =>
    call?.isOptional === true ||
    [...partsOf(effects.flatMap(testsOf))].some((part) => superKeyOf(owner, part) === culprit.key),
  mayBeOnPrototype: ({ culprit }) => mayBeOnPrototype(culprit),
};

/** The uses of `super.x` in some code of a class that give `undefined`. */
export function missingSupers(
  catalog: Catalog,
  owner: ChainedClass,
  code: Expr,
): { key: Key; source: Expr; verdict: PlainVerdict }[] {
  const culpritFor = (key: Key) =>
    owner.inherited(key, false) ? undefined : installedAbove(catalog, owner, key);
  const keys = superKeys(owner, code).filter(culpritFor);
  if (keys.length === 0) return [];

  const effects = effectsOf(code);
  return only('read', effects).flatMap(({ target, source }) => {
    const key = superKeyOf(owner, target);
    const culprit = key !== undefined && keys.includes(key) ? culpritFor(key) : undefined;
    const call = only('call', effects).find(
      ({ call: { callee } }) => callee === target || (callee.kind === 'access' && callee.object === target),
    )?.call;
    if (!culprit || exempts(EXEMPTIONS, { owner, culprit, call, effects }, { owner, key: culprit.key }))
      return [];
    const isCalled = call !== undefined && (call.callee === target || holdsFunction(culprit));
    return [{ key: culprit.key, source, verdict: { id: 'missingSuper', culprit, isCalled } as const }];
  });
}

function holdsFunction({ member }: Definition): boolean {
  return valuePart(member.value).kind === 'function';
}

/**
 * Whether a prototype may have the name too, other than as a member. `this.title = text` may call a setter of
 * `HTMLElement`, or one that a framework has defined from a list of names.
 */
function mayBeOnPrototype(culprit: Definition): boolean {
  const { owner, key } = culprit;
  const isData = !holdsFunction(culprit);
  const mayDefine = (prototype: Occurrence): boolean => {
    const defined = keyDefinedOn(prototype);
    return defined !== undefined && (localKey(defined) === undefined ? isData : localKey(defined) === key);
  };
  return (
    key in Object.prototype ||
    [owner, ...owner.ancestors()].some(({ summary, parent, file }) => {
      const unreadBase = parent ? undefined : summary.superClass;
      if (unreadBase && (isData || isBuiltInMember(calleeName(unreadBase), key))) return true;
      // As in `observable(Shape, 'size')`.
      if (callsNaming(summary, key).length > 0) return true;
      return propertyUses(file.summary, 'prototype').some((use) =>
        valueUses(file.summary, use).some(mayDefine),
      );
    })
  );
}

/** `key` in `object[key] = value` and in `Object.defineProperty(object, key, descriptor)`. */
function keyDefinedOn({ code: object, parent }: Occurrence): Expr | undefined {
  const user = parent?.code;
  if (user?.kind === 'call' && isAccessOf(user.callee, 'defineProperty') && user.args[0] === object)
    return user.args[1];
  const outer = parent?.parent?.code;
  return user?.kind === 'access' && outer?.kind === 'assign' && outer.target === user ? user.key : undefined;
}
