/** An override that is skipped from its second use on does no harm if it would have done nothing new. */
import type { CacheSite } from '../../../caches/finders/site';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { mayChange } from '../../../semantic/classes/state';
import { CAUGHT, type Condition, type Effect, only } from '../../../semantic/effects/effect';
import { lazyWrites } from '../../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { changesIn } from '../../../semantic/mutations';
import { isSuperRead, superResult } from '../../../semantic/super-use';
import { returnedKind } from '../../../semantic/value-kind';
import { calleeName, isMethodOf } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { depthBelow } from './mutation';

/** One way for a function to end. */
interface Outcome {
  value: Expr;
  conditions: Condition[];
}

export function isSkippedHarmlessly(override: Definition, base: CacheSite): boolean {
  const { owner, member } = override;
  const takesArguments = member.value.kind !== 'function' || member.value.parameters.length > 0;
  if (base.facts.holds !== 'results' || takesArguments) return false;

  const effects = effectsWithHelpers(override);
  const reads = only('read', effects).filter(({ target }) => isSuperRead(override, target));
  const outcomes = outcomesAfterSuccess(effects);
  const ownValues = outcomes.filter(({ value }) => !isBasesObject(value, override, base));
  if (ownValues.length === outcomes.length) return false;

  const isSettled = (tests: Expr[]) => ![...partsOf(tests)].some((part) => mayChange(owner, part));
  // As in `this.customTitle ?? super.title`: an instance either always reaches `super`, or never.
  const keepsToOneBranch = ownValues.every(
    ({ conditions }) =>
      isSettled(conditions.map(({ test }) => test)) &&
      reads.every((read) => excludes(conditions, read.conditions)),
  );
  const isCheckSettled = only('throw', effects).every((check) => isSettled(testsOf(check)));
  return keepsToOneBranch && isCheckSettled && !countsUses(override, effects);
}

/** Whether the override gives the base's own object wherever it has used `super`, so that storing it changes nothing. */
export function passesOnOrAvoidsSuper(override: Definition, base: CacheSite): boolean {
  const effects = effectsWithHelpers(override);
  const reads = only('read', effects).filter(({ target }) => isSuperRead(override, target));
  const outcomes = outcomesAfterSuccess(effects);
  return (
    override.member.kind === 'getter' &&
    outcomes.length > 0 &&
    outcomes.every(
      ({ value, conditions }) =>
        isBasesObject(value, override, base) || reads.every((read) => excludes(conditions, read.conditions)),
    )
  );
}

/** A base that throws has stored nothing, so a `catch` runs again. */
function outcomesAfterSuccess(effects: Effect[]): Outcome[] {
  return returnsIn(effects)
    .filter(({ conditions }) => !conditions.some(({ test, isTrue }) => test === CAUGHT && isTrue))
    .flatMap(({ value, conditions }) => outcomesOf({ value, conditions }));
}

const RETURNS_ITS_RECEIVER = /^(?:add|copyWithin|fill|reverse|set|sort)$/;
/** Methods of emitters and routers that return their receiver. */
const CHAINS = /^(?:addListener|on|once|setMaxListeners|use)$/;
const RETURNS_ITS_ARGUMENT = ['assign', 'defineProperties', 'defineProperty', 'freeze', 'seal'];

/** `super.all` is, and so are `super.all.sort()` and a lazy field that holds `super.all`. */
function isBasesObject(value: Expr, override: Definition, base: CacheSite): boolean {
  if (superResult(override, value)) return true;
  if (value.kind === 'call' && value.callee.kind === 'access') {
    if (RETURNS_ITS_ARGUMENT.some((name) => isMethodOf(value.callee, 'Object', name)))
      return value.args.slice(0, 1).some((arg) => isBasesObject(arg, override, base));
    if (CHAINS.test(calleeName(value.callee))) return isBasesObject(value.callee.object, override, base);
    const isCollection = ['array', 'map', 'set'].includes(returnedKind(base.definition, base.code));
    return (
      isCollection &&
      RETURNS_ITS_RECEIVER.test(calleeName(value.callee)) &&
      isBasesObject(value.callee.object, override, base)
    );
  }
  const hasSetter = override.all.length > 1;
  const fills = lazyWrites(effectsWithHelpers(override)).filter(
    ({ place }) => isLookUp(value) && isSamePlace(place, placeOf(value)),
  );
  return !hasSetter && fills.length > 0 && fills.every(({ write }) => superResult(override, write.value));
}

/** Whether it does something on each use, such as `this.reads++`, other than to set up the base's object. */
function countsUses(override: Definition, effects: Effect[]): boolean {
  return changesIn(effects, () => 'unknown').some(
    ({ container, accumulates, isFresh }) =>
      accumulates && !isFresh && depthBelow(override, container) === undefined,
  );
}

function outcomesOf({ value, conditions }: Outcome, depth = 0): Outcome[] {
  const split = (test: Expr, whenTrue: Expr, whenFalse: Expr) => [
    ...outcomesOf({ value: whenTrue, conditions: [...conditions, { test, isTrue: true }] }, depth + 1),
    ...outcomesOf({ value: whenFalse, conditions: [...conditions, { test, isTrue: false }] }, depth + 1),
  ];
  if (depth > 8) return [{ value, conditions }];
  if (value.kind === 'conditional') return split(value.test, value.whenTrue, value.whenFalse);
  if (value.kind === 'logical' && value.operator !== '&&') return split(value.left, value.left, value.right);
  if (value.kind === 'unary' && value.operator === 'await')
    return outcomesOf({ value: value.value, conditions }, depth + 1);
  const last = value.kind === 'sequence' ? value.items.at(-1) : undefined;
  return last ? outcomesOf({ value: last, conditions }, depth + 1) : [{ value, conditions }];
}

function excludes(some: Condition[], others: Condition[]): boolean {
  // The test of `a ?? b` is `a != null`.
  const isAbout = (test: Expr, subject: Expr) =>
    test === subject || (test.kind === 'binary' && test.operator === '!=' && test.left === subject);
  return some.some(({ test, isTrue }) =>
    others.some((other) => other.isTrue !== isTrue && isAbout(other.test, test)),
  );
}
