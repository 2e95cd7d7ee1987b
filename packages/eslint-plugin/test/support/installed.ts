import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brief, lintText, repository } from './project';

export const installed = (path) => join(repository, 'node_modules', path);

/** Lints the files of a package where they are. The rules look only at classes, so other files are passed over. */
export function lintPackage(folder, options) {
  return readdirSync(installed(folder), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .sort()
    .flatMap((name) => {
      const path = join(installed(folder), name);
      const text = readFileSync(path, 'utf8');
      const messages = /\bclass\b/.test(text) ? lintText(text, path, options) : [];
      return brief(text, messages).map((report) => `${name}: ${report}`);
    });
}
