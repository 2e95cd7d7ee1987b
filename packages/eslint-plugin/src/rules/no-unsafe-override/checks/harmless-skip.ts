/** An override that is skipped from its second use on does no harm if it would only have returned the base's value again. */
import type { CacheSite } from '../../../caches/finders/site';
import { builtInCall, methodCalled } from '../../../semantic/built-in-calls';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { mayChange } from '../../../semantic/classes/state';
import { CAUGHT, type Condition, type Effect, only } from '../../../semantic/effects/effect';
import { lazyWrites } from '../../../semantic/effects/lazy-writes';
import { isLookUp, isSamePlace, placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf } from '../../../semantic/effects/values';
import { changesIn } from '../../../semantic/mutations';
import { isSuperRead, superResult } from '../../../semantic/super-use';
import { returnedKind } from '../../../semantic/value-kind';
import type { Expr } from '../../../syntax/code';
import { depthBelowSuper } from './inherited-value';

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
  const ownValues = outcomes.filter(({ value }) => !isInheritedObject(value, override, base));
  if (ownValues.length === outcomes.length) return false;

  const isConstant = (tests: Expr[]) => ![...partsOf(tests)].some((part) => mayChange(owner, part));
  // As in `this.customTitle ?? super.title`: an instance either always reaches `super`, or never.
  const keepsToOneBranch = ownValues.every(
    ({ conditions }) =>
      isConstant(conditions.map(({ test }) => test)) &&
      reads.every((read) => excludes(conditions, read.conditions)),
  );
  const areChecksConstant = only('throw', effects).every((check) => isConstant(testsOf(check)));
  return keepsToOneBranch && areChecksConstant && !hasCumulativeEffect(override, effects);
}

/** Whether each path that reads `super` returns that same object, so that caching it again changes nothing. */
export function returnsSuperValueUnchanged(override: Definition, base: CacheSite): boolean {
  const effects = effectsWithHelpers(override);
  const reads = only('read', effects).filter(({ target }) => isSuperRead(override, target));
  const outcomes = outcomesAfterSuccess(effects);
  return (
    override.member.kind === 'getter' &&
    outcomes.length > 0 &&
    outcomes.every(
      ({ value, conditions }) =>
        isInheritedObject(value, override, base) ||
        reads.every((read) => excludes(conditions, read.conditions)),
    )
  );
}

/** A base that throws has stored nothing, so a `catch` runs again. */
function outcomesAfterSuccess(effects: Effect[]): Outcome[] {
  return returnsIn(effects)
    .filter(({ conditions }) => !conditions.some(({ test, isTrue }) => test === CAUGHT && isTrue))
    .flatMap(({ value, conditions }) => outcomesOf({ value, conditions }));
}

/** `super.all` is, and so are `super.all.sort()` and a lazy field that holds `super.all`. */
function isInheritedObject(value: Expr, override: Definition, base: CacheSite): boolean {
  if (superResult(override, value)) return true;
  if (value.kind === 'call' && value.callee.kind === 'access') {
    const { returns, subject } = builtInCall(value) ?? {};
    // An immutable collection has `sort` and `set` too, and returns a new one.
    const isCertain =
      subject !== undefined &&
      (subject === value.args[0] ||
        methodCalled(value)?.of.includes('emitter') === true ||
        ['array', 'map', 'set'].includes(returnedKind(base.definition, base.code)));
    return returns === 'subject' && isCertain && isInheritedObject(subject, override, base);
  }
  const hasSetter = override.all.length > 1;
  const fills = lazyWrites(effectsWithHelpers(override)).filter(
    ({ place }) => isLookUp(value) && isSamePlace(place, placeOf(value)),
  );
  return !hasSetter && fills.length > 0 && fills.every(({ write }) => superResult(override, write.value));
}

/** Whether it does something on each use, such as `this.reads++`, other than to set up the base's object. */
function hasCumulativeEffect(override: Definition, effects: Effect[]): boolean {
  return changesIn(effects, () => 'unknown').some(
    ({ container, accumulates, isFresh }) =>
      accumulates && !isFresh && depthBelowSuper(override, container) === undefined,
  );
}

/** Splits `ready ? a : b` into its sides, each with its conditions. */
function outcomesOf(whole: Outcome): Outcome[] {
  const outcomes: Outcome[] = [];
  const seen = new Set<Expr>();
  const pending = [whole];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { value, conditions } = next;
    const sides = sidesOf(next);
    if (!sides) outcomes.push(next);
    // Values form a graph. A part that is reached again is not split again.
    else if (seen.has(value))
      outcomes.push(...alternativesOf(value).map((it) => ({ value: it, conditions })));
    else pending.push(...sides);
    seen.add(value);
  }
  return outcomes;
}

function sidesOf({ value, conditions }: Outcome): Outcome[] | undefined {
  const split = (test: Expr, whenTrue: Expr, whenFalse: Expr) => [
    { value: whenTrue, conditions: [...conditions, { test, isTrue: true }] },
    { value: whenFalse, conditions: [...conditions, { test, isTrue: false }] },
  ];
  if (value.kind === 'conditional') return split(value.test, value.whenTrue, value.whenFalse);
  if (value.kind === 'logical' && value.operator !== '&&') return split(value.left, value.left, value.right);
  if (value.kind === 'unary' && value.operator === 'await') return [{ value: value.value, conditions }];
  return value.kind === 'sequence'
    ? value.items.slice(-1).map((it) => ({ value: it, conditions }))
    : undefined;
}

function excludes(some: Condition[], others: Condition[]): boolean {
  // The test of `a ?? b` is `a != null`.
  const isAbout = (test: Expr, subject: Expr) =>
    test === subject || (test.kind === 'binary' && test.operator === '!=' && test.left === subject);
  return some.some(({ test, isTrue }) =>
    others.some((other) => other.isTrue !== isTrue && isAbout(other.test, test)),
  );
}
