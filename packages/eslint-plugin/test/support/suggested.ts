import { checkProgram } from './cases';
import { applySuggestion, createProject } from './project';

const START = "import assert from 'node:assert/strict';\n";

/** Proves the one suggestion for a program as `checkProgram` does, and gives the edited program. */
export async function provenEdit(code, id, options) {
  const [{ suggestions }] = await checkProgram(code, { offers: [id], ...options });
  return applySuggestion(START + code, suggestions[0]).slice(START.length);
}

/** For each report on a file, the ids of its suggestions. */
export function offersFor(code, name = 'main.ts') {
  const messages = createProject({ [name]: code }).lint(name);
  return messages.map(({ suggestions = [] }) => suggestions.map(({ messageId }) => messageId));
}

/** Checks that a message gives some advice, and that the program is right once `edits` have followed it. */
export async function followAdvice(code, says, edits, options) {
  await checkProgram(code, { says, ...options });
  const cured = edits.reduce((text, [from, to]) => text.replaceAll(from, () => to), code);
  await checkProgram(cured.replaceAll(/\/\/ REPORT.*/g, ''), options);
}
