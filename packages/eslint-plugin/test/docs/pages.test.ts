import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAX_STEPS_PER_FUNCTION } from '../../src/budget';
import { HELP } from '../../src/cli/options';
import { MAX_DEPTH, MAX_PATHS, MAX_STEPS } from '../../src/interpreter/tracer';
import { readSettings } from '../../src/libraries/settings';
import { plugin } from '../../src/plugin';
import * as limits from '../../src/project/limits';
import { MAX_CONSTRUCTORS } from '../../src/semantic/classes/early-uses';
import { MAX_HELPER_DEPTH } from '../../src/semantic/effects/effects-of';
import { MAX_CODE_DEPTH } from '../../src/syntax/context';
import { announcedReports, examplesOf, lintExample, projectOf } from '../support/examples';
import { anchorOf, headings, links, readPage } from '../support/markdown';
import { repository } from '../support/project';
import { PACKAGE, PAGES, rulePage } from './pages';

it.for(PAGES)('%s has links that lead somewhere', (path) => {
  for (const link of links(readPage(path)).filter((link) => !link.startsWith('https://eslint.org/'))) {
    const [file, anchor] = link.split('#');
    const target = file ? posix.join(posix.dirname(path), file) : path;
    // A page that is shipped can only count on what is shipped with it.
    if (path.startsWith(PACKAGE)) expect(target).toMatch(new RegExp(`^${PACKAGE}/(?:docs/|README)`));
    expect.soft(existsSync(join(repository, target)), link).toBe(true);
    if (anchor) expect(headings(readPage(target)).map(anchorOf), link).toContain(anchor);
  }
});

describe.for(Object.entries(plugin.rules))('the page of %s', ([name, { meta }]) => {
  const text = readPage(rulePage(name));

  it('names every message, and has an example that is reported with it or offered it', () => {
    const examples = examplesOf(text);
    const project = projectOf(examples);
    const shown = examples
      .flatMap((example) => lintExample(project, example))
      .flatMap(({ messageId, suggestions = [] }) => [messageId, ...suggestions.map((it) => it.messageId)]);
    // The examples always have the runtime installed.
    const ids = Object.keys(meta.messages);
    expect(new Set(shown)).toEqual(new Set(ids.filter((id) => id !== 'notInstalled')));
    for (const id of ids) expect(text).toContain(`\`${id}\``);
  });

  it('calls an example incorrect only if it is reported, and correct only if it is not', () => {
    const labelled = [...text.matchAll(/^(Incorrect|(?:Also c|C)orrect)\b.*:\n\n(```[^]*?^```)$/gm)];
    expect(labelled.length).toBeGreaterThan(1);
    for (const [, label, block] of labelled)
      expect(announcedReports(examplesOf(block)[0]).length > 0, block).toBe(label === 'Incorrect');
  });
});

it('the limits page states the limits in the code', () => {
  const stated = Array.from(
    readPage(`${PACKAGE}/docs/limits.md`).matchAll(/\| ([\d,]+)[ \w]*\|$/gm),
    ([, figure]) => Number(figure.replaceAll(',', '')),
  );
  expect(stated).toEqual([
    limits.MAX_FILE_BYTES / 2 ** 20,
    limits.MAX_NESTING,
    MAX_CODE_DEPTH,
    MAX_HELPER_DEPTH,
    MAX_STEPS_PER_FUNCTION,
    limits.MAX_CLASSES_PER_CHAIN,
    MAX_CONSTRUCTORS,
    limits.MAX_FILES_PER_CHAIN,
    MAX_STEPS,
    MAX_DEPTH,
    MAX_PATHS,
  ]);
});

it("the command's page has the options of its help", () => {
  const options = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);
  expect(options(readPage(`${PACKAGE}/docs/command.md`), /^\| `(--\w+)`/gm)).toEqual(
    options(HELP, /^ {2}(?:-\w, )?(--\w+)/gm),
  );
});

describe('the settings page', () => {
  const text = readPage(`${PACKAGE}/docs/settings.md`);
  const firstColumn = (heading) => {
    const section = text.split(/^## /m).find((part) => part.startsWith(heading));
    return Array.from(section.matchAll(/^\| `(.+?)` /gm), ([, name]) => name).slice(
      heading === 'Fields' ? 0 : 1,
    );
  };
  const declaring = (fields) => () =>
    readSettings({ 'method-cache': { caches: [{ from: 'a', export: 'b', ...fields }] } });

  it('lists the fields that the plugin accepts', () => {
    expect(declaring({ stray: true })).toThrow(`are ${firstColumn('Fields').join(', ')}.`);
  });

  it('lists the kinds of storage that the plugin accepts', () => {
    expect(declaring({ storage: 'stray' })).toThrow(
      `one of ${firstColumn('Kinds of storage').join(', ')}, but`,
    );
  });
});
