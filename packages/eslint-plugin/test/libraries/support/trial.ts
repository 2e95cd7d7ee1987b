/** Lints and runs scenarios, so that what is reported can be compared with what happens. */
import { join } from 'node:path';
import { expect } from 'vitest';
import { applySuggestion, createProject, repository } from '../../support/project';
import { run } from '../../support/run';

/** Not known to the plugin, but an ordinary value when the program runs. */
export const atRunTime = (value) => `structuredClone(${value})`;

// mapmoize can only be imported, and the compiled scenarios call `require`.
const loadable = (text) =>
  text.replaceAll("'mapmoize'", JSON.stringify(join(repository, 'node_modules/mapmoize/dist/index.js')));

/** One file holds all scenarios, each in a function of its own, since a file costs more than a class. */
function program(header, scenarios) {
  const parts = scenarios.map(
    ({ classes, steps }, index) =>
      `export async function scenario${index}() {\n${classes}\nconst seen = [];\n${steps}\nreturn seen;\n}`,
  );
  return [header, 'const show = async (value) => [...(await value)].join();', ...parts].join('\n');
}

async function observe(project, text, scenarios, convention) {
  project.write({ 'main.ts': text, 'loadable.ts': loadable(text) });
  const messages = project.lint('main.ts');
  const exports = run(project, 'loadable.ts', convention);
  const lines = text.split('\n');
  const scenarioAt = (line) =>
    lines.slice(0, line).filter((text) => text.startsWith('export async')).length - 1;

  const outcomes = [];
  for (const [index, scenario] of scenarios.entries()) {
    const seen = await exports[`scenario${index}`]().catch((error) => [String(error)]);
    outcomes.push({
      scenario,
      seen,
      isRight: seen.join(' | ') === scenario.right.join(' | '),
      messages: messages.filter(({ line }) => scenarioAt(line) === index),
    });
  }
  return outcomes;
}

/** Applies each kind of suggestion wherever it is offered, and expects those scenarios to be cured. */
async function checkSuggestions(project, text, outcomes, convention) {
  const offers = outcomes.flatMap(({ messages }, index) =>
    messages.flatMap(({ suggestions = [] }) => suggestions.map((suggestion) => ({ index, suggestion }))),
  );
  const scenarios = outcomes.map(({ scenario }) => scenario);
  for (const kind of new Set(offers.map(({ suggestion }) => suggestion.messageId))) {
    const chosen = offers.filter(({ suggestion }) => suggestion.messageId === kind);
    const edited = chosen.reduceRight((result, { suggestion }) => applySuggestion(result, suggestion), text);
    const after = await observe(project, edited, scenarios, convention);
    for (const { index } of chosen) {
      const { scenario, seen, messages } = after[index];
      expect.soft({ seen, messages }, `${kind} for "${scenario.name}"`).toEqual({
        seen: scenario.right,
        messages: [],
      });
    }
  }
}

/**
 * Expects one fitting report for each scenario whose values are wrong, and none for the others. `unreported`
 * names the scenarios that go wrong in silence, because the plugin cannot be sure.
 */
export async function expectReportsToMatch(header, scenarios, options = {}) {
  const {
    convention = 'legacy',
    unreported = [],
    withSuggestions = true,
    project = createProject(),
  } = options;
  const text = program(header, scenarios);
  const outcomes = await observe(project, text, scenarios, convention);
  for (const { scenario, seen, isRight, messages } of outcomes) {
    const label = `"${scenario.name}" gives ${seen.join(' | ')}`;
    const isExcused = unreported.includes(scenario.name);
    if (isExcused) expect.soft(isRight, `${label}, so it needs no excuse`).toBe(false);
    const expected = isRight || isExcused ? [] : [expect.stringMatching(scenario.report)];
    const ids = messages.map(({ messageId }) => messageId);
    expect.soft(ids, label).toEqual(expected);
  }
  if (withSuggestions) await checkSuggestions(project, text, outcomes, convention);
}
