/** Logs and the text of errors. What reaches only those bears on no result. */
import { isNamed } from '../knowledge/naming';
import { localKey } from '../syntax/aliases';
import { calleeName, isAccessOf, UNKNOWN } from '../syntax/build';
import type { Expr } from '../syntax/code';
import { type Effect, only } from './effects/effect';
import { placeOf } from './effects/places';

/** `console.log(...)`, `this.logger.debug(...)` and `log(...)`. */
function isLogging(effect: Effect): boolean {
  if (effect.kind !== 'call' || !effect.isDropped) return false;
  const { root, keys } = placeOf(effect.call.callee);
  return [root.kind === 'name' ? root.name : '', ...keys.map(localKey)].some((name) =>
    isNamed('logger', name),
  );
}

function isNewError(expr: Expr): boolean {
  return expr.kind === 'new' && isNamed('error', calleeName(expr.callee));
}

/** The expressions that only put an error into words: each `new Error(...)`. */
export function errorTextsIn(effects: Effect[]): Expr[] {
  return only('call', effects)
    .map(({ call }) => call)
    .filter(isNewError);
}

/** Whether an effect logs, throws, or makes or annotates an error that is not among the `results`. */
export function isDiagnostic(effect: Effect, results: Set<Expr>): boolean {
  if (effect.kind === 'throw' || isLogging(effect) || assertedBy(effect)) return true;
  if (effect.kind === 'call') return isNewError(effect.call) && !results.has(effect.call);
  if (effect.kind !== 'write' || effect.target.kind !== 'access') return false;
  const { object } = effect.target;
  // Nothing is known of what a `catch` is given.
  return object === UNKNOWN
    ? isAccessOf(effect.target, 'message')
    : isNewError(object) && !results.has(object);
}

/** The test of `assert(test, text)`. */
export function assertedBy(effect: Effect): Expr | undefined {
  const isAssertion = effect.kind === 'call' && isNamed('assertion', calleeName(effect.call.callee));
  return isAssertion ? effect.call.args[0] : undefined;
}
