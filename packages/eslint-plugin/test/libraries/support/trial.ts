/** Lints and runs scenarios, so that what is reported can be compared with what happens. */
import { join } from 'node:path';
import { expect } from 'vitest';
import { applySuggestion, createProject, repository } from '../../support/project';
import { run } from '../../support/run';

/** Not known to the plugin, but an ordinary value when the program runs. */
export const atRunTime = (value) => `structuredClone(${value})`;

const SHOW = 'const show = async (value) => [...(await value)].join();';
const START = '\nexport async function ';

/**
 * The scenarios are compiled to call `require`, which cannot find a package that is only for `import`.
 * Ember's build puts a module of its own in place of `@glimmer/tracking`.
 */
export function loadable(text) {
  return text
    .replaceAll("'@glimmer/tracking'", "'ember-source/@glimmer/tracking/index.js'")
    .replaceAll("'mapmoize'", "'../node_modules/mapmoize/dist/index.js'")
    .replaceAll("'../node_modules/", `'${join(repository, 'node_modules').replaceAll('\\', '/')}/`);
}

/** One file holds all scenarios, each in a function of its own, since a file costs more than a class. */
function program(header, scenarios) {
  const functions = scenarios.map(
    ({ classes, steps }, index) =>
      `scenario${index}() {\n${classes}\nconst seen = [];\n${steps}\nreturn seen;\n}`,
  );
  return [`${header}\n${SHOW}`, ...functions].join(START);
}

async function observe(project, text, scenarios, convention) {
  const messages = project.lint('main.ts', { text });
  const functions = Object.values(run(project.write({ 'main.ts': loadable(text) }), 'main.ts', convention));
  const lines = text.split('\n');
  const scenarioAt = (line) => lines.slice(0, line).join('\n').split(START).length - 2;

  const outcomes = [];
  for (const [index, scenario] of scenarios.entries()) {
    const seen = await functions[index]().catch((error) => [String(error)]);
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
  const offers = outcomes.flatMap(({ scenario, messages }, index) =>
    messages.flatMap(({ suggestions = [] }) =>
      suggestions.map((suggestion) => ({ index, scenario, suggestion })),
    ),
  );
  for (const kind of new Set(offers.map(({ suggestion }) => suggestion.messageId))) {
    const chosen = offers.filter(({ suggestion }) => suggestion.messageId === kind);
    const [header, ...functions] = chosen
      .reduceRight((edited, { suggestion }) => applySuggestion(edited, suggestion), text)
      .split(START);
    const edited = [header, ...chosen.map(({ index }) => functions[index])].join(START);
    const scenarios = chosen.map(({ scenario }) => scenario);
    for (const { scenario, seen, messages } of await observe(project, edited, scenarios, convention)) {
      const label = `${kind} for "${scenario.name}"`;
      expect.soft({ seen, messages }, label).toEqual({ seen: scenario.right, messages: [] });
    }
  }
}

/** What each scenario sees when it runs, whether that is right, and its messages. Checks the suggestions. */
export async function tryOut(header, scenarios, { convention = 'legacy', withSuggestions = true } = {}) {
  const project = createProject();
  const text = program(header, scenarios);
  const outcomes = await observe(project, text, scenarios, convention);
  if (withSuggestions) await checkSuggestions(project, text, outcomes, convention);
  return outcomes;
}

/**
 * Expects one fitting report for each scenario whose values are wrong, and none for the others. `unreported`
 * names the scenarios that go wrong in silence, because the plugin cannot be sure.
 */
export async function expectReportsToMatch(header, scenarios, { unreported = [], ...options } = {}) {
  expect(scenarios).not.toEqual([]);
  for (const { scenario, seen, isRight, messages } of await tryOut(header, scenarios, options)) {
    const label = `"${scenario.name}" gives ${seen.join(' | ')}`;
    const isExcused = unreported.includes(scenario.name);
    if (isExcused) expect.soft(isRight, `${label}, so it needs no excuse`).toBe(false);
    const ids = messages.map(({ messageId }) => messageId);
    expect.soft(ids, label).toEqual(isRight || isExcused ? [] : [expect.stringMatching(scenario.report)]);
  }
}
