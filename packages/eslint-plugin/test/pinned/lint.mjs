/** Lints a pinned package with ESLint, the built plugin and its `strict` config, and keeps the list of results. */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { Linter } from 'eslint';
import { cacheFolder, filesOf, folderOf } from './packages.mjs';

const require = createRequire(import.meta.url);
const LIST = new URL('reports.json', import.meta.url);

/** By package: the number of `caches` found, and the `reports`, each as `file:line rule messageId`. */
export const readList = () => JSON.parse(readFileSync(LIST, 'utf8'));

export async function writeList(list) {
  const { format, resolveConfig } = await import('prettier');
  const options = { ...(await resolveConfig(LIST)), parser: 'json' };
  writeFileSync(LIST, await format(JSON.stringify(list, null, 2), options));
}

function lintFile(path, text) {
  const verify = (languageOptions) =>
    new Linter({ cwd: cacheFolder }).verify(
      text,
      [
        { ignores: ['!**/node_modules/'] },
        { files: ['**/*.{js,jsx,ts,tsx}'], languageOptions },
        require('../../dist/index.js').configs.strict,
      ],
      { filename: path, allowInlineConfig: false },
    );
  // ESLint's own parser is several times as fast, but knows neither types nor decorators.
  let messages = /\.jsx?$/.test(path)
    ? verify({ parserOptions: { ecmaFeatures: { jsx: true } } })
    : undefined;
  if (!messages || messages[0]?.fatal) messages = verify({ parser: require('typescript-eslint').parser });
  const problem = messages.find(({ ruleId }) => ruleId === null);
  if (problem) throw new Error(`${path}:${problem.line}: ${problem.message}`);
  return messages;
}

/** Gives the number of `caches`, and the `reports`, each with its `entry` in the list and its `message`. */
export function lintPinned(name) {
  let caches = 0;
  const count = () => caches++;
  subscribe('method-cache:cache', count);
  try {
    const reports = filesOf(name).flatMap((path) => {
      const file = relative(folderOf(name), path).replaceAll(sep, '/');
      return lintFile(path, readFileSync(path, 'utf8')).map(({ line, ruleId, messageId, message }) => ({
        entry: `${file}:${line} ${ruleId.replace('method-cache/', '')} ${messageId}`,
        message,
      }));
    });
    return { caches, reports };
  } finally {
    unsubscribe('method-cache:cache', count);
  }
}
