/** Most memoizers take their function first. A few take it last, as in `memoizeWith(keyFunction, body)`. */
import type { Value } from '../interpreter/values';
import { exportedName, valueBehind } from '../syntax/aliases';
import type { Call, Expr } from '../syntax/code';
import { Known } from './known';
import { MEMOIZERS } from './tables/memoizers';

const TAKE_FUNCTION_LAST = new Set(
  MEMOIZERS.flatMap(({ takesFunctionLast, exports }) => (takesFunctionLast ? exports : [])),
);

/** The function that is memoized, and then the other arguments. */
export function argumentsOfMemoizer({ callee, args }: Call, evaluate: (expr: Expr) => Value): Expr[] {
  // The name only spares following every callee. Where the import leads decides.
  const memoizer = TAKE_FUNCTION_LAST.has(exportedName(callee)) && evaluate(callee);
  if (!(memoizer instanceof Known) || !memoizer.knowledge.takesFunctionLast) return args;
  // Options may follow the function.
  const index = args.findLastIndex((arg) => valueBehind(arg).kind !== 'object');
  const body = args[index];
  return body ? [body, ...args.toSpliced(index, 1)] : args;
}
