/**
 * Checks the examples of a page by their own comments:
 *
 * - `// Reported as skipped.` stands above each member that is reported, and nothing else is.
 * - `value; // => 'a'` gives the value of its line. Words in parentheses may follow.
 * - The flag `legacy` compiles a block with legacy decorators, and `strict` lints it with that config.
 *   With `moving`, it is linted by `prefer-method-cache` alone.
 */
import { expect, vi } from 'vitest';
import { codeBlocks } from './markdown';
import { createProject } from './project';
import { run } from './run';

const REPORTED = /^\s*\/\/ Reported as (\w+)/;
const VALUE = /^(.+); \/\/ => (.+?)(?: \([a-z][^()]*\))?$/gm;

/** The programs of a page, each with a file name. They can import each other. */
export function examplesOf(text) {
  return codeBlocks(text)
    .filter(({ language, file }) => ['ts', 'js'].includes(language) && !file?.startsWith('eslint.config'))
    .map((block, index) => ({
      ...block,
      file: block.file ?? `example-${index + 1}.${block.language}`,
      convention: block.flags.includes('legacy') ? 'legacy' : 'standard',
    }));
}

export function projectOf(examples) {
  return createProject(Object.fromEntries(examples.map(({ file, code }) => [file, code])));
}

/** The reports that an example's comments announce, as `{ messageId, line }`. */
export function announcedReports({ code }) {
  const lines = code.split('\n');
  return lines.flatMap((text, index) => {
    const messageId = REPORTED.exec(text)?.[1];
    const member = lines.findIndex((next, at) => at > index && !/^\s*(?:\/\/|@\w+(?:\(.*\))?$)/.test(next));
    return messageId ? [{ messageId, line: member + 1 }] : [];
  });
}

export function lintExample(project, { file, flags }, options = {}) {
  if (!flags.includes('moving')) return project.lint(file, options);
  const rule = 'method-cache/prefer-method-cache';
  return project.lint(file, { rules: { [rule]: 'error' } }).filter(({ ruleId }) => ruleId === rule);
}

export function expectAnnouncedReports(project, example, options = {}) {
  const config = example.flags.includes('strict') ? 'strict' : 'recommended';
  const messages = lintExample(project, example, { config, ...options });
  expect(messages.map(({ messageId, line }) => ({ messageId, line }))).toEqual(announcedReports(example));
}

/** Runs an example, checks the values that it states, and gives the guard's warnings. */
export function expectStatedValues(project, { file, code, convention }) {
  const checked = code.replaceAll(VALUE, 'checks.push([$1, $2]);');
  project.write({ [file]: `export const checks = [];\n${checked}` });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    const { checks } = run(project, file, convention);
    expect(checks).toHaveLength(code.split('// =>').length - 1);
    for (const [actual, stated] of checks) expect(actual).toEqual(stated);
    return warn.mock.calls.map(([message]) => message);
  } finally {
    warn.mockRestore();
    project.write({ [file]: code });
  }
}
