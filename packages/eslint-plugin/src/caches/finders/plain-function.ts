/** Functions that are memoized at the top of a file, as in `export const format = memoize((amount, currency) => ...)`. */
import { argumentsOfMemoizer } from '../../libraries/argument-order';
import type { CacheFacts } from '../../libraries/facts';
import { valueBehind } from '../../syntax/aliases';
import type { Call, Expr, FunctionCode } from '../../syntax/code';
import { topLevelCalls, topLevelMethods } from '../../syntax/top-level-calls';
import { examineFreeMemoizer } from './assignment';
import { type FinderContext, functionOf } from './site';

/** Unless `all` are wanted, it leaves out those that no rule could report. */
export function memoizedFunctions(
  context: FinderContext,
  wanted: 'all' | 'suspects' = 'suspects',
): { code: FunctionCode; facts: CacheFacts; call: Call }[] {
  const { summary } = context.project.current;
  const methods = new Set(topLevelMethods(summary).map(({ call }) => call));
  return [...new Set([...topLevelCalls(summary), ...methods])].flatMap((call) => {
    const [wrapped] = argumentsOfMemoizer(call, context.evaluate);
    const code = wrapped && functionOf(valueBehind(wrapped));
    if (!code) return [];
    const hasReceiver = methods.has(call) && !code.isArrow;
    if (wanted !== 'all' && !hasReceiver && !mayGoWrong(code, call.args.slice(1).some(givesFunction)))
      return [];
    const finding = examineFreeMemoizer(context, call, code);
    return finding.kind === 'cache' ? [{ code, facts: finding, call }] : [];
  });
}

/** No rule reports a function of one parameter without a key function, so its wrapper is not worth tracing. */
function mayGoWrong({ isGenerator, arity }: FunctionCode, hasKeyFunction: boolean): boolean {
  return isGenerator || hasKeyFunction || arity.count > 1 || arity.length < arity.count;
}

function givesFunction(option: Expr): boolean {
  const value = valueBehind(option);
  return value.kind === 'object'
    ? value.entries.some((entry) => valueBehind(entry.value).kind === 'function')
    : value.kind === 'function';
}
