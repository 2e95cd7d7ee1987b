/** Lints a small program and runs it, so that the program itself says who is right. CONTRIBUTING.md has the format. */
import { expect, vi } from 'vitest';
import { applySuggestion, createProject } from './project';
import { runMain } from './run';
import { typeErrors } from './type-errors';

const MARK = /\/\/ (REPORT|MAY)\b ?(\w*)/;
const SOURCE = /\.[cm]?[jt]sx?$/;
const LEGACY_TSCONFIG = JSON.stringify({
  compilerOptions: { target: 'es2022', experimentalDecorators: true, useDefineForClassFields: false },
});

export function parseCase(text) {
  const [head, ...parts] = text.split(/^--- (.+)\n/m);
  const option = (name) => new RegExp(`^${name}: *(.*)$`, 'm').exec(head)?.[1];
  const files = Object.fromEntries(
    parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1]]])),
  );
  const isLegacy = /"experimentalDecorators":\s*true/.test(files['tsconfig.json'] ?? '');
  // Legacy decorators on fields need those to be assigned, so that is how their projects are set up.
  if (option('convention') === 'legacy') files['tsconfig.json'] ??= LEGACY_TSCONFIG;
  return {
    files,
    convention: option('convention') ?? (isLegacy ? 'legacy' : 'standard'),
    config: option('config') ?? 'recommended',
    offers: option('offers')?.match(/\w+/g) ?? (option('offers') === undefined ? undefined : []),
    says: option('says'),
  };
}

function marksIn(files) {
  return Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const [, kind, id] = MARK.exec(line) ?? [];
      return kind ? [{ place: `${file}:${index + 1}`, id, isRequired: kind === 'REPORT' }] : [];
    }),
  );
}

const mainOf = (files) => Object.keys(files).find((name) => /^main\./.test(name));

/** Gives what `main` throws, if anything. */
async function failureOf(project, { files, convention }) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    await runMain(project, mainOf(files), convention);
    return undefined;
  } catch (error) {
    // A case that cannot be loaded proves nothing.
    if (error.name === 'SyntaxError' || error.name === 'ReferenceError' || /NOT_FOUND/.test(error.code))
      throw error;
    return error.message;
  } finally {
    warn.mockRestore();
  }
}

/** Checks a case, and gives its reports. */
export async function checkCase(subject) {
  const { files, config = 'recommended', offers, says } = subject;
  const project = createProject(files);
  const sources = Object.keys(files).filter((name) => SOURCE.test(name));
  const lint = () =>
    sources.flatMap((file) =>
      project
        .lint(file, { config })
        .map((message) => ({ ...message, file, place: `${file}:${message.line}` })),
    );

  const reports = lint();
  const marks = marksIn(files);
  const isAt = (mark, { place, messageId }) => mark.place === place && [messageId, ''].includes(mark.id);
  const stray = reports.filter((report) => !marks.some((mark) => isAt(mark, report)));
  expect(stray.map(({ place, messageId, message }) => `${place} ${messageId}: ${message}`)).toEqual([]);
  const isMetElsewhere = marks.some(
    (mark) => !mark.isRequired && reports.some((report) => isAt(mark, report)),
  );
  const missed = marks.filter((mark) => mark.isRequired && !reports.some((report) => isAt(mark, report)));
  expect(isMetElsewhere ? [] : missed.map(({ place, id }) => `${place} ${id} is missed`)).toEqual([]);
  if (says) expect(reports.map(({ message }) => message).join('\n')).toContain(says);

  // A case without a `main` is only linted.
  if (!mainOf(files)) return reports;
  const failure = await failureOf(project, subject);
  // An override that is only uncached may well give the right values.
  const hasBug = marks.some(({ id }) => id !== 'uncached');
  if (hasBug) expect(failure, 'main must fail, since the case has a bug').toBeDefined();
  if (marks.length === 0) expect(failure).toBeUndefined();

  const suggestions = reports.flatMap(({ file, suggestions = [] }) =>
    suggestions.map((it) => ({ ...it, file })),
  );
  if (offers) expect(suggestions.map(({ messageId }) => messageId)).toEqual(offers);
  const typeCheck = () =>
    typeErrors(sources.filter((name) => /\.tsx?$/.test(name)).map(project.path), subject.convention);
  // An error is followed by the text of its line, which an edit may change.
  const headline = (error) => error.split('\n')[0];
  const errorsBefore = suggestions.length > 0 ? typeCheck().map(headline) : [];
  for (const suggestion of suggestions) {
    const edited = applySuggestion(files[suggestion.file], suggestion);
    project.write({ [suggestion.file]: edited });
    expect(
      typeCheck().filter((error) => !errorsBefore.includes(headline(error))),
      edited,
    ).toEqual([]);
    expect(lint(), edited).toHaveLength(reports.length - 1);
    // `@uncached` only says what the author means, so the program must do just what it did.
    const expected = suggestion.messageId === 'markUncached' ? failure : undefined;
    if (reports.length === 1) expect(await failureOf(project, subject), edited).toBe(expected);
    project.write(files);
  }
  return reports;
}

/** A case of one file, for a table of many. `assert` is there without an import. */
export function checkProgram(code, { name = 'main.ts', files = {}, ...options } = {}) {
  const main = `import assert from 'node:assert/strict';\n${code}`;
  return checkCase({ convention: 'legacy', ...options, files: { ...files, [name]: main } });
}
