/** This package's own `package.json`, and the links that follow from it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

// This module and the bundle that it goes into both lie one folder down.
const root = join(__dirname, '..');

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
  name: string;
  version: string;
  /** The web address of the package's folder, in which `docs` is. */
  homepage?: string;
};

/** Without a home page, the link is to the page that is installed with the package. */
export function pageOfRule(name: string): string {
  const folder = manifest.homepage?.replace(/#.*/, '') ?? pathToFileURL(root).href;
  return `${folder.replace(/\/$/, '')}/docs/rules/${name}.md`;
}
