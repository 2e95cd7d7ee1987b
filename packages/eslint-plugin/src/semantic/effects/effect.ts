/**
 * What a function does, as a flat list. Local variables are replaced by what they hold, so that nothing
 * downstream has to follow a name:
 *
 *     const self = this;
 *     if (!self.all) self.all = load();    read this.all
 *     const all = self.all;                call load(), write this.all (both if !this.all)
 *     all.push(1);                         read this.all, call this.all.push(1), whose result is dropped
 */
import type { Access, Call, Expr, FunctionCode } from '../../syntax/code';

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
  member(object: Expr, key: Expr, kind: 'method' | 'getter' | 'setter'): FunctionCode | undefined;
  /** The function that a name from outside stands for. */
  outer(callee: Expr, args: Expr[]): FunctionCode | undefined;
}

/** Whether at least one of some effects happens, whichever way the conditions go. */
export function isOnEveryPath(paths: Condition[][]): boolean {
  if (paths.some((conditions) => conditions.length === 0)) return true;
  return [...new Set(paths.map(([first]) => first?.test))].some((test) =>
    [true, false].every((isTrue) =>
      isOnEveryPath(
        paths.flatMap(([first, ...rest]) => (first?.test === test && first?.isTrue === isTrue ? [rest] : [])),
      ),
    ),
  );
}
