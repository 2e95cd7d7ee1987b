/**
 * The one recogniser of lazy initialization: a write that happens only until something has been stored.
 *
 *     this.size ??= count();
 *     if (this.size === undefined) this.size = count();
 *     if (!this.isCounted) { this.isCounted = true; this.size = count(); }
 *     this.size = this.size ? this.size : count();
 *     const size = this.size ?? count(); this.size = size;
 */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import { isConstantName, isNamed } from '../../knowledge/naming';
import { calleeName, isAccessOf, literalKey, UNDEFINED } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { type Condition, type Effect, type EffectOf, only } from './effect';
import { isLookUp, isSamePlace, isWithin, type Place, placeId, placeOf } from './places';
import type { Reading } from './reading';
import { partsOf } from './sources';
import { alternativesOf, leadsToInstance } from './values';

export interface LazyWrite {
  write: EffectOf<'write'>;
  place: Place;
  /** The test that lets it happen. */
  guard: Condition;
  /** What that looks at: the place itself, or a flag beside it. */
  tested: Place;
}

const negate = (truth: boolean | undefined) => (truth === undefined ? undefined : !truth);

/** How a test comes out while a place is still empty, or once it is filled, if that settles it. */
function truthOf(test: Expr, place: Place, isFilled: boolean, depth = 0): boolean | undefined {
  const inner = (part: Expr) => (depth < 16 ? truthOf(part, place, isFilled, depth + 1) : undefined);
  // What lies below a place, as `entry.expires` does, is only known while there is nothing.
  const isPlace = (expr: Expr): boolean =>
    alternativesOf(expr).some(
      (value) => isLookUp(value) && (isFilled ? isSamePlace : isWithin)(placeOf(value), place),
    );
  const inState = (whileEmpty: boolean | undefined) => (isFilled ? negate(whileEmpty) : whileEmpty);

  if (test.kind === 'sequence') return inner(test.items.at(-1) ?? UNDEFINED);
  if (test.kind === 'unary' && test.operator === '!') return negate(inner(test.value));
  if (test.kind === 'logical' && test.operator !== '??') {
    const decisive = test.operator === '||';
    const sides = [inner(test.left), inner(test.right)];
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  if (test.kind === 'binary' && ['==', '===', '!=', '!=='].includes(test.operator)) {
    const isEqual = inState(
      isEqualWhileEmpty(test.left, test.right, isPlace) ?? isEqualWhileEmpty(test.right, test.left, isPlace),
    );
    return test.operator.startsWith('=') ? isEqual : negate(isEqual);
  }
  if (test.kind === 'call' && test.args.length === 1 && test.args.some(isPlace)) {
    const name = calleeName(test.callee);
    if (isNamed('predicate', name)) return inState(isNamed('absent', name));
  }
  return isPlace(test) ? isFilled : undefined;
}

function isEqualWhileEmpty(tested: Expr, other: Expr, isPlace: (expr: Expr) => boolean): boolean | undefined {
  if (tested.kind === 'unary' && tested.operator === 'typeof' && isPlace(tested.value))
    return literalKey(other) === 'undefined';
  if (!isPlace(tested)) return undefined;
  // A sentinel such as `-1` or `UNSET` is what the place starts with, and `true` is what a flag ends with.
  if (other.kind === 'literal') return other.value === true ? false : other.value ? undefined : true;
  return other.kind === 'unary' || (other.kind === 'name' && isConstantName(other.name)) ? true : undefined;
}

/** Whether a condition holds while a place is empty, or stops holding once that is filled. */
function waitsFor({ test, isTrue }: Condition, place: Place): boolean {
  return truthOf(test, place, false) === isTrue || truthOf(test, place, true) === !isTrue;
}

/** To write back the value that is there changes nothing, so `x = x ?? make()` is a write of `make()` if `x` is empty. */
export function asLazyAssignment(
  target: Expr,
  assigned: Expr,
  reading: Reading,
): (Condition & { value: Expr }) | undefined {
  const isOld = (expr: Expr) => {
    // The read of a getter comes with its result.
    const [read = expr] = expr.kind === 'sequence' ? expr.items : [];
    return isLookUp(read) && isSamePlace(placeOf(read), placeOf(target));
  };
  if (assigned.kind === 'logical' && assigned.operator !== '&&') {
    const { operator, left, right } = assigned;
    if (isOld(left)) return { test: reading.testOf(operator, left), isTrue: false, value: right };
    // `x = x ?? given ?? make()`
    const inner = left.kind === 'logical' ? asLazyAssignment(target, left, reading) : undefined;
    return inner && { ...inner, value: { ...assigned, left: inner.value } };
  }
  if (assigned.kind !== 'conditional') return undefined;
  const { test, whenTrue, whenFalse } = assigned;
  const isTrue = isOld(whenFalse);
  if (isTrue === isOld(whenTrue) || !waitsFor({ test, isTrue }, placeOf(target))) return undefined;
  return { test, isTrue, value: isTrue ? whenTrue : whenFalse };
}

/** Whether a place outlives the call. */
function isLasting({ root }: Place): boolean {
  return leadsToInstance(root) || root.kind === 'name' || root.kind === 'class';
}

/** `this.count++` and `this.size = size` change state; they set no flag that says "done". */
function isMark({ target, value }: EffectOf<'write'>, tests: Set<Expr>): boolean {
  const place = placeOf(target);
  const isCounted = [...partsOf([value])].some((part) => isLookUp(part) && isSamePlace(placeOf(part), place));
  return (
    !isCounted &&
    (value.kind === 'literal' || value.kind === 'unary' || tests.has(value) || isAccessOf(value, 'name'))
  );
}

/** Like `conditions.find(accepts)`, but looks only once at the conditions that many effects start with. */
function firstCondition(accepts: (condition: Condition) => boolean) {
  const firstUpTo = new Map<Condition | undefined, Condition | undefined>();
  return (conditions: Condition[]): Condition | undefined => {
    const lastKnown = conditions.findLastIndex((it) => firstUpTo.has(it));
    let first = firstUpTo.get(conditions[lastKnown]);
    for (const condition of conditions.slice(lastKnown + 1)) {
      if (!first && accepts(condition)) first = condition;
      firstUpTo.set(condition, first);
    }
    return first;
  };
}

const known = new Attachment<Effect[], LazyWrite[]>();

export function lazyWrites(effects: Effect[]): LazyWrite[] {
  return [...known.obtain(effects, () => findLazyWrites(effects))];
}

function findLazyWrites(effects: Effect[]): LazyWrite[] {
  const writes = only('write', effects)
    .filter(({ conditions }) => conditions.length > 0)
    .map((write, index) => ({ write, index, place: placeOf(write.target) }))
    .filter(({ place }) => isLasting(place));

  const byPlace = groupBy(writes, ({ place }) => [placeId(place)]);

  const flags = new Map<Condition, Place | undefined>();
  /** In `if (!this.isReady) { this.isReady = true; ... }` the test looks at what is set under it. */
  const flagOf = (guard: Condition): Place | undefined => {
    if (flags.has(guard)) return flags.get(guard);
    const tests = partsOf([guard.test]);
    const looks = new Set([...tests].filter(isLookUp).map((look) => placeId(placeOf(look))));
    const flag = [...looks]
      .flatMap((look) => byPlace.get(look) ?? [])
      .filter(
        ({ write, place }) =>
          write.conditions.includes(guard) && (waitsFor(guard, place) || isMark(write, tests)),
      )
      .sort((a, b) => a.index - b.index)[0]?.place;
    flags.set(guard, flag);
    return flag;
  };

  const firstFlagTest = firstCondition((guard) => flagOf(guard) !== undefined);
  const searches = new Map<string, ReturnType<typeof firstCondition>>();
  const firstWaitingFor = (place: Place, conditions: Condition[]) => {
    const search = searches.get(placeId(place)) ?? firstCondition((guard) => waitsFor(guard, place));
    searches.set(placeId(place), search);
    return search(conditions);
  };

  return writes.flatMap(({ write, place }) => {
    const direct = firstWaitingFor(place, write.conditions);
    const guard = direct ?? firstFlagTest(write.conditions);
    const tested = direct ? place : guard && flagOf(guard);
    return guard && tested ? [{ write, place, guard, tested }] : [];
  });
}
