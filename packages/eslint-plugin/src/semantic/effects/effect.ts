/**
 * What a function does, as a flat list. Local variables are replaced by what they hold, so that nothing
 * downstream has to follow a name:
 *
 *     const self = this;
 *     if (!self.all) self.all = load();    read this.all
 *     const all = self.all;                call load(), write this.all (both if !this.all)
 *     all.push(1);                         read this.all, call this.all.push(1), whose result is dropped
 *
 * A local variable that is used twice becomes one node with two parents, so these values form a graph. To follow
 * one as a tree can take exponential time: use `partsOf`, `alternativesOf` or `walk`, or remember what was visited.
 */
import { takeSteps } from '../../budget';
import type { Access, Call, Expr, FunctionCode } from '../../syntax/code';

/** Within one list of effects, equal conditions that follow the same earlier ones are one object. */
export interface Condition {
  test: Expr;
  isTrue: boolean;
}

/** A function whose effects are listed among those of its caller. */
export interface Helper {
  code: FunctionCode;
  args: Expr[];
  /** Its name, if it is a member that was reached through `this`. */
  member: Expr | undefined;
}

export interface Circumstances {
  /** What must hold for the effect to happen. A check that throws is taken to pass. */
  conditions: Condition[];
  /** The helpers that it happens in, outermost first. */
  helpers: Helper[];
  /** Set if it happens whenever somebody else calls this function. */
  callback: FunctionCode | undefined;
  isInLoop: boolean;
  /** Whether the function may have paused, so that its caller has gone on. */
  isAfterAwait: boolean;
}

/** The condition of what happens in a `catch`. */
export const CAUGHT: Expr = { kind: 'unknown', parts: [] };

export type Action =
  | { kind: 'read' | 'delete'; target: Access }
  /** `define` is `Object.defineProperty` and its like; `set` is `map.set(key, value)`, as if it were `map[key] = value`. */
  | { kind: 'write'; target: Expr; value: Expr; how: 'assign' | 'define' | 'set' }
  | { kind: 'call'; call: Call; isDropped: boolean }
  | { kind: 'return' | 'throw' | 'yield'; value: Expr };

export type Effect = Action &
  Circumstances & {
    /** The expression as it is written. */
    source: Expr;
  };

export type EffectOf<Kind extends Effect['kind']> = Effect & { kind: Kind };

export function only<Kind extends Effect['kind']>(kind: Kind, effects: Effect[]): EffectOf<Kind>[] {
  return effects.filter((effect): effect is EffectOf<Kind> => effect.kind === kind);
}

/** Says which functions to look into. */
export interface Helpers {
  /** The function behind `object[key]`, where `object` is `this` or leads from there to the class. */
  member(
    object: Expr,
    key: Expr,
    kind: 'method' | 'getter' | 'setter',
    args: Expr[],
  ): FunctionCode | undefined;
  /** The function that a name from outside stands for. */
  outer(callee: Expr, args: Expr[]): FunctionCode | undefined;
}

/**
 * The conditions that are not `seen` yet, which they then become. After n early returns, each effect has n
 * conditions, and to go through all of them for each would be quadratic.
 */
export function newConditions(conditions: Condition[], seen: Set<Condition>, start = 0): Condition[] {
  const added = conditions.slice(Math.max(start, conditions.findLastIndex((it) => seen.has(it)) + 1));
  for (const condition of added) seen.add(condition);
  return added;
}

/** Whether at least one of some effects happens, whichever way the conditions go. */
export function isOnEveryPath(paths: Condition[][]): boolean {
  /** For each condition, the sides of the tests after it that are covered. */
  const covered = new Map<Condition | undefined, Map<Expr, boolean | 'both'>>();
  return paths.some((conditions) => {
    // Both sides of a test cover the path that leads to it.
    for (let depth = conditions.length - 1; depth >= 0; depth--) {
      takeSteps();
      const { test, isTrue } = conditions[depth] as Condition;
      const sides = covered.get(conditions[depth - 1]) ?? new Map<Expr, boolean | 'both'>();
      covered.set(conditions[depth - 1], sides);
      const isComplete = sides.get(test) === !isTrue;
      if (isComplete || !sides.has(test)) sides.set(test, isComplete ? 'both' : isTrue);
      if (!isComplete) return false;
    }
    return true;
  });
}
