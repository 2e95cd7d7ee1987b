/** Checks pinned packages with the built command under `--strict`, and keeps the list of results. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { cacheFolder, filesOf, folderOf } from './packages.mjs';

const LIST = join(import.meta.dirname, 'reports.json');
const COMMAND = join(import.meta.dirname, '../../bin.js');

/** By package: the number of `caches` found, and the `reports`, each as `file:line rule messageId`. */
export const readList = () => JSON.parse(readFileSync(LIST, 'utf8'));

export async function writeList(list) {
  const { format, resolveConfig } = await import('prettier');
  const options = { ...(await resolveConfig(LIST)), filepath: LIST };
  writeFileSync(LIST, await format(JSON.stringify(list, null, 2), options));
}

/**
 * Gives the plugin's `warnings`, and `packages` by name. Each has the number of `caches`, the command's `results`,
 * and the `reports`, each with its `entry` in the list and its `message`.
 */
export function lintPinned(names) {
  const files = new Map(names.map((name) => [name, filesOf(name)]));
  const paths = [...files.values()].flat().map((path) => relative(cacheFolder, path));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [COMMAND, '--strict', '--list', '--format', 'json', ...paths],
    { cwd: cacheFolder, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const results = new Map(JSON.parse(stdout).map((result) => [result.filePath, result]));
  return {
    warnings: stderr
      .split('\n')
      .filter((line) => /^(?:eslint-plugin-method-cache:|METHOD-CACHE) /.test(line)),
    packages: Object.fromEntries(
      names.map((name) => [
        name,
        summarize(
          name,
          files.get(name).map((path) => results.get(path)),
        ),
      ]),
    ),
  };
}

function summarize(name, results) {
  const reports = results.flatMap(({ filePath, messages, suppressedMessages }) => {
    const file = relative(folderOf(name), filePath).replaceAll(sep, '/');
    // A package's own `eslint-disable` hides nothing here.
    return [...messages, ...suppressedMessages].map(({ line, ruleId, messageId, message }) => {
      if (ruleId === null) throw new Error(`${filePath}:${line}: ${message}`);
      return { entry: `${file}:${line} ${ruleId.replace('method-cache/', '')} ${messageId}`, message };
    });
  });
  return { caches: results.reduce((sum, { caches }) => sum + caches.length, 0), reports, results };
}
