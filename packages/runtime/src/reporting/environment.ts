import { refuse } from '../errors.js';

/** Words such as `'warn', 'throw' or 'ignore'`. */
function listChoices(choices: readonly string[]): string {
  return choices
    .map((choice) => `'${choice}'`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

/** The value of an environment variable, which must be empty or one of `choices`. */
export function environmentChoice<Choice extends string>(
  variable: string,
  choices: readonly Choice[],
): Choice | undefined {
  let value;
  try {
    value = process.env[variable];
  } catch {
    // A development bundle in a browser has no `process`.
  }
  if (!value) return undefined;
  if (choices.includes(value as Choice)) return value as Choice;
  refuse(variable, `has the unknown value '${value}'. Set it to ${listChoices(choices)}`);
}
