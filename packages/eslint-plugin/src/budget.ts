/**
 * Counts the steps of the analysis, so that no file can stall a run. Every shared way of going through code takes
 * steps, so even a new search that is exponential by mistake ends with a warning.
 */
import { warn } from './notices';

/** For one function with its helpers. Past it, the function's own code is still read. */
export const MAX_STEPS_PER_FUNCTION = 20_000;

/** For one rule on one file, with more for each character of that. */
const STEPS_PER_FILE = 3_000_000;
const STEPS_PER_CHARACTER = 30;

class OverBudget extends Error {}

let steps = 0;
let limit = Infinity;
let linted = '';

export function takeSteps(count = 1): void {
  steps += count;
  if (steps > limit) throw new OverBudget();
}

/** Since the process started. */
export function stepsTaken(): number {
  return steps;
}

/** Runs a rule's check of a file, and gives up with a warning if that takes too long. */
export function withinBudget(filename: string, text: string, check: () => void): void {
  const allowed = STEPS_PER_FILE + STEPS_PER_CHARACTER * text.length;
  limit = steps + allowed;
  linted = filename;
  try {
    check();
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    warn(
      `${filename} was not fully checked, because its analysis took more than ${allowed.toLocaleString('en')} steps.`,
    );
  } finally {
    limit = Infinity;
  }
}

/** `source` is the text of the function whose helpers were left unread. */
export function noteLargeFunction(source: string): void {
  const start = source.slice(0, 200).replace(/\s+/g, ' ').slice(0, 60);
  warn(
    `${linted} was not fully checked, because a function and its helpers take more than ` +
      `${MAX_STEPS_PER_FUNCTION.toLocaleString('en')} steps to analyse. It starts with: ${start}`,
  );
}
