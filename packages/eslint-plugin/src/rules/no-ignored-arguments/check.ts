/** The parameters that a cached function depends on, although its key leaves them out. */
import type { Cache } from '../../caches/cache';
import { effectsOf } from '../../semantic/effects/effects-of';
import { allInputs, type Input } from '../../semantic/inputs';
import type { Parameter } from '../../syntax/code';

export interface Suspect {
  cache: Cache;
  input: Input;
  index: number;
  parameter: Parameter;
}

/** In their order. A rest parameter counts if any of its items is left out. */
export function ignoredParameters(cache: Cache): Suspect[] {
  const { facts, code } = cache;
  const covered = { none: 0, first: 1, all: undefined, unknown: undefined }[facts.key];
  if (covered === undefined || facts.holds !== 'results') return [];
  if (code.arity.count <= covered && !code.arity.hasRest) return [];
  return code.parameters.flatMap((parameter, index) => {
    if (index < covered && !parameter.isRest) return [];
    const isThisOne = (input: Input) => input.index === index;
    // A method that ignores the parameter may be a default, which subclasses override.
    const input =
      cache.inputs.find(isThisOne) ?? allInputs({ code, effects: effectsOf(code) }).find(isThisOne);
    return input ? [{ cache, input, index, parameter }] : [];
  });
}
