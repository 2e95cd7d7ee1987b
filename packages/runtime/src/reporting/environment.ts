import { refuse } from '../errors.js';

/** Each is written out in full, so that a bundler's `define` can replace it. */
const READERS = {
  METHOD_CACHE_AUDIT: () => process.env.METHOD_CACHE_AUDIT,
  METHOD_CACHE_ON_AUDIT: () => process.env.METHOD_CACHE_ON_AUDIT,
  METHOD_CACHE_ON_OVERRIDE: () => process.env.METHOD_CACHE_ON_OVERRIDE,
};

export type Variable = keyof typeof READERS;

/** Words such as `'warn', 'throw' or 'ignore'`. */
function listChoices(choices: readonly string[]): string {
  return choices
    .map((choice) => `'${choice}'`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

/** The value of an environment variable, which must be empty or one of `choices`. */
export function environmentChoice<Choice extends string>(
  variable: Variable,
  choices: readonly Choice[],
): Choice | undefined {
  let value;
  try {
    value = READERS[variable]();
  } catch {
    // A development bundle in a browser has no `process`.
  }
  if (!value) return undefined;
  if (choices.includes(value as Choice)) return value as Choice;
  refuse(variable, `has the unknown value '${value}'. Set it to ${listChoices(choices)}`);
}
