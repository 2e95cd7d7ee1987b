import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './consumer.js';

export const reference = readFileSync(join(packageRoot, '../../docs/runtime.md'), 'utf8');
export const readme = readFileSync(join(packageRoot, 'README.md'), 'utf8');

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

/** The files that the reference gives under a heading of its set-up section. */
export function setUp(heading) {
  const blocks = codeBlocks(reference).filter((block) => block.heading === heading);
  if (blocks.length === 0) throw new Error(`The reference has no set-up for ${heading}`);
  return Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
}
