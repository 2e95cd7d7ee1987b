/** Writes that happen only until something has been stored: the heart of every cache that is written by hand. */
import { calleeName, isAccessOf, literalKey, UNDEFINED } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { type Condition, type Effect, type EffectOf, only } from './effect';
import { isLookUp, isSamePlace, isWithin, type Place, placeOf } from './places';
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
  if (test.kind === 'binary' && /^[!=]==?$/.test(test.operator)) {
    const isEqual = inState(
      isEqualWhileEmpty(test.left, test.right, isPlace) ?? isEqualWhileEmpty(test.right, test.left, isPlace),
    );
    return test.operator.startsWith('=') ? isEqual : negate(isEqual);
  }
  if (test.kind === 'call' && test.args.length === 1 && test.args.some(isPlace)) {
    const name = calleeName(test.callee);
    if (/^is[A-Z]|^Boolean$/.test(name)) return inState(/^is(?:Nil|Null|Undefined|Empty|None)/.test(name));
  }
  return isPlace(test) ? isFilled : undefined;
}

function isEqualWhileEmpty(tested: Expr, other: Expr, isPlace: (expr: Expr) => boolean): boolean | undefined {
  if (tested.kind === 'unary' && tested.operator === 'typeof' && isPlace(tested.value))
    return literalKey(other) === 'undefined';
  if (!isPlace(tested)) return undefined;
  // A sentinel such as `-1` or `UNSET` is what the place starts with, and `true` is what a flag ends with.
  if (other.kind === 'literal') return other.value === true ? false : other.value ? undefined : true;
  return other.kind === 'unary' || (other.kind === 'name' && /^[A-Z_]+$/.test(other.name)) ? true : undefined;
}

/** Whether a condition holds while a place is empty, or stops holding once that is filled. */
function waitsFor({ test, isTrue }: Condition, place: Place): boolean {
  return truthOf(test, place, false) === isTrue || truthOf(test, place, true) === !isTrue;
}

/** Whether a place outlives the call. */
function isLasting({ root }: Place): boolean {
  return leadsToInstance(root) || root.kind === 'name' || root.kind === 'class';
}

/** `this.count++` and `this.size = size` change a state; they do not note that something has been done. */
function isMark({ target, value }: EffectOf<'write'>, tests: Set<Expr>): boolean {
  const place = placeOf(target);
  const isCounted = [...partsOf([value])].some((part) => isLookUp(part) && isSamePlace(placeOf(part), place));
  return (
    !isCounted &&
    (value.kind === 'literal' || value.kind === 'unary' || tests.has(value) || isAccessOf(value, 'name'))
  );
}

export function lazyWrites(effects: Effect[]): LazyWrite[] {
  const writes = only('write', effects)
    .filter(({ conditions }) => conditions.length > 0)
    .map((write) => ({ write, place: placeOf(write.target) }))
    .filter(({ place }) => isLasting(place));

  const flags = new Map<Condition, Place | undefined>();
  /** In `if (!this.isReady) { this.isReady = true; ... }` the test looks at what is set under it. */
  const flagOf = (guard: Condition): Place | undefined => {
    if (flags.has(guard)) return flags.get(guard);
    const tests = partsOf([guard.test]);
    const looks = [...tests].filter(isLookUp).map(placeOf);
    const flag = writes.find(
      ({ write, place }) =>
        write.conditions.includes(guard) &&
        looks.some((look) => isSamePlace(look, place)) &&
        (waitsFor(guard, place) || isMark(write, tests)),
    )?.place;
    flags.set(guard, flag);
    return flag;
  };

  return writes.flatMap(({ write, place }) => {
    const direct = write.conditions.find((condition) => waitsFor(condition, place));
    const guard = direct ?? write.conditions.find(flagOf);
    const tested = direct ? place : guard && flagOf(guard);
    return guard && tested ? [{ write, place, guard, tested }] : [];
  });
}
