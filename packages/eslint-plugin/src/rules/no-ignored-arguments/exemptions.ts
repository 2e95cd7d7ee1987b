/** Where a parameter is left out of the key on purpose, or has no bearing on the result. */
import type { Cache } from '../../caches/cache';
import { isNamed } from '../../knowledge/naming';
import { typeNames } from '../../semantic/annotations';
import { effectsOf } from '../../semantic/effects/effects-of';
import { returnsIn } from '../../semantic/effects/sources';
import type { Exemptions } from '../support/exemptions';
import type { Suspect } from './check';

export const EXEMPTIONS: Exemptions<Suspect> = {
  // `once` and its like ignore arguments on purpose, and so does a cached function that returns nothing.
  runsOnce: ({ cache }) => cache.facts.runsOnce === true || returnsNothing(cache),
  onlyDiagnostics: ({ input }) => input.reaches === 'diagnostics',
  logger: ({ input }) => isNamed('logger', input.name),
  // A signal can end a call, but not change its result.
  abortSignal: ({ input, parameter }) =>
    typeNames(parameter.annotation).includes('AbortSignal') ||
    isNamed('signal', input.name) ||
    input.uses().every(({ path }) => isNamed('signal', path[0])),
  // In `(key, source, flags) => ...`, a first parameter that is never used is a key that the callers make.
  keyFromCaller: ({ cache: { facts, code, inputs } }) =>
    facts.key === 'first' &&
    isNamed('key', code.parameters[0]?.name.name) &&
    !inputs.some(({ index, reaches }) => index === 0 && reaches !== 'diagnostics'),
};

function returnsNothing({ code }: Cache): boolean {
  const results = returnsIn(effectsOf(code));
  return (
    !code.isGenerator && results.every(({ value }) => value.kind === 'literal' && value.value === undefined)
  );
}
