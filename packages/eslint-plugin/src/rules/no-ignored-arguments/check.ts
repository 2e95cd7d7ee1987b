/** The parameters that bear on a cached function's result, although its key leaves them out. */
import type { CacheFacts } from '../../libraries/facts';
import type { Effect } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { placeOf } from '../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn, sourcesOf, sourcesOfResult } from '../../semantic/effects/sources';
import { alternativesOf } from '../../semantic/effects/values';
import { localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf } from '../../syntax/build';
import type { Expr, FunctionCode, Name } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { type Code, codeBelow } from '../../syntax/walk';

const LOGGER = /^_*(?:console|log|logger|debug|trace|warn)$/i;

/** `console.log(...)`, `this.logger.debug(...)` and `log(...)`. */
export function isLogging(effect: Effect): boolean {
  if (effect.kind !== 'call' || !effect.isDropped) return false;
  const { root, keys } = placeOf(effect.call.callee);
  return [root.kind === 'name' ? root.name : '', ...keys.map(localKey)].some((name) =>
    LOGGER.test(name ?? ''),
  );
}

/** Their positions. A rest parameter counts if any of its items is left out. */
export function ignoredParameters({ key, holds, runsOnce }: CacheFacts, code: FunctionCode): number[] {
  if ((key !== 'none' && key !== 'first') || holds !== 'results' || runsOnce) return [];
  if (code.arity.count <= Number(key === 'first') && !code.arity.hasRest) return [];
  const effects = effectsOf(code);
  // A cached function that returns nothing is there to run once, which is meant.
  if (
    !code.isGenerator &&
    returnsIn(effects).every(({ value }) => value.kind === 'literal' && value.value === undefined)
  )
    return [];

  const used = sourcesOf(
    effects.filter((effect) => !isLogging(effect) && effect.kind !== 'throw').flatMap(operandsOf),
    effects,
  );
  const bearing = partsOf(
    [
      ...sourcesOfResult(effects),
      ...effects
        .filter((it) => it.kind !== 'read' && !isLogging(it))
        .flatMap(({ conditions }) => conditions.map(({ test }) => test)),
    ],
    used,
  );
  // In `(key, source, flags) => ...`, a first parameter that is never used is a key that the callers make.
  const [first] = code.parameters;
  if (key === 'first' && first && !bearing.has(first.name) && /key|hash|id$/i.test(first.name.name))
    return [];
  return code.parameters.flatMap(({ name, isRest, annotation = '' }, index) => {
    const isCovered = key === 'first' && index === 0 && !isRest;
    const isAside = /^AbortSignal\b/.test(annotation) || /^_*log(?:ger)?$/.test(name.name);
    return !isCovered && bearing.has(name) && !isAside && !onlyWordsErrors(code, name) ? [index] : [];
  });
}

/** What goes into `new Error(...)`, `assert(test, ...)` and `error.message = ...`. */
function wordingIn(code: Code): Expr[] {
  if (code.kind === 'new') return /(?:Error|Exception)$/.test(calleeName(code.callee)) ? code.args : [];
  if (code.kind === 'call')
    return /^(?:assert|invariant)$/.test(calleeName(code.callee)) ? code.args.slice(1) : [];
  return code.kind === 'assign' &&
    isAccessOf(code.target, 'message') &&
    /^e(?:rr|rror)?$/.test(calleeName(code.target.object))
    ? [code.value]
    : [];
}

function onlyWordsErrors(code: FunctionCode, parameter: Name): boolean {
  const parts = codeBelow(code, 'all');
  // An error that is returned is a result like any other.
  const returned = returnsIn(effectsOf(code)).flatMap(({ value }) => alternativesOf(value));
  if (returned.some((value) => value.kind === 'new' && wordingIn(value).length > 0)) return false;
  const wording = partsOf(parts.flatMap(wordingIn));
  const uses = parts.filter(
    (part) => part.kind === 'name' && part !== parameter && bindingOf(part) === bindingOf(parameter),
  );
  return uses.length > 0 && uses.every((use) => wording.has(use as Expr));
}
