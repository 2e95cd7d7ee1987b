import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './consumer.js';

const paths = ['README.md', ...readdirSync(join(packageRoot, 'docs')).map((name) => `docs/${name}`)];

/** The text of each page that the package ships, by its path in the package. */
export const pages = Object.fromEntries(
  paths.map((path) => [path, readFileSync(join(packageRoot, path), 'utf8')]),
);

/** The fenced blocks of a page. A block that names a file after its language is a set-up snippet. */
export function codeBlocks(page) {
  return page.split(/^#+ /m).flatMap((section) =>
    [...section.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, code]) => ({
      heading: section.slice(0, section.indexOf('\n')),
      language,
      file,
      code,
    })),
  );
}

/** The files that the set-up page gives under a heading. */
export function setUp(heading) {
  const blocks = codeBlocks(pages['docs/set-up.md']).filter((block) => block.heading === heading);
  if (blocks.length === 0) throw new Error(`The set-up page has nothing for ${heading}`);
  return Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
}
