/** Published packages that lean on classes and caches. `npm run reports` explains a difference, and updates the list. */
import { readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { beforeAll, describe, expect, it } from 'vitest';
import { plugin } from '../../src/plugin';
import { lintPinned, readList } from '../pinned/lint.mjs';
import { cacheFolder, download, PINNED } from '../pinned/packages.mjs';

const list = readList();
let run: ReturnType<typeof lintPinned>;

beforeAll(() => {
  download();
  run = lintPinned(PINNED);
});

function withEslint(path: string) {
  const linter = new Linter({ cwd: cacheFolder });
  const verify = (languageOptions: Linter.LanguageOptions) =>
    linter.verify(
      readFileSync(path, 'utf8'),
      [
        { ignores: ['!**/node_modules/'] },
        { files: ['**/*.{js,jsx,ts,tsx}'], languageOptions },
        plugin.configs.strict,
      ],
      { filename: path, reportUnusedDisableDirectives: 'off' },
    );
  // ESLint's own parser is several times as fast, but knows neither types nor decorators.
  let messages = /\.jsx?$/.test(path)
    ? verify({ parserOptions: { ecmaFeatures: { jsx: true } } })
    : undefined;
  if (!messages || messages.some(({ fatal }) => fatal)) messages = verify({ parser: tseslint.parser });
  // The rest is about the comments for other plugins.
  const isOurs = ({ ruleId, fatal }: Linter.LintMessage) => fatal || ruleId?.startsWith('method-cache/');
  return {
    messages: messages.filter(isOurs),
    suppressedMessages: linter.getSuppressedMessages().filter(isOurs),
  };
}

it('the list has every pinned package, and the plugin has no fault on any', () => {
  expect(Object.keys(list)).toEqual(PINNED);
  expect(run.warnings).toEqual([]);
});

describe.for(PINNED)('%s', (name) => {
  it('gives the reports and the number of caches in the list', () => {
    const { caches, reports } = run.packages[name];
    expect({ caches, reports: reports.map(({ entry }) => entry) }).toEqual(list[name]);
  });

  it('gives the same messages in ESLint as in the command', () => {
    for (const { filePath, messages, suppressedMessages } of run.packages[name].results)
      expect({ messages, suppressedMessages }, filePath).toEqual(withEslint(filePath));
  });
});
