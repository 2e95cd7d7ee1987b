/** Reads the manual, so that tests can hold it to what it says. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './project';

const FENCED = /^```(\w*) ?(.*)\n([^]*?)^```$/gm;

/** `path` starts at the root of the repository. */
export function readPage(path) {
  return readFileSync(join(repository, path), 'utf8');
}

const withoutCode = (text) => text.replace(FENCED, '');

export function headings(text) {
  return Array.from(withoutCode(text).matchAll(/^#+ (.*)$/gm), ([, heading]) => heading);
}

/**
 * The fenced blocks of a page. `flags` are the words after the language, which readers do not see. `file` is
 * the name that a comment on the first line gives the block, as in `// src/shape.ts`.
 */
export function codeBlocks(text) {
  return Array.from(text.matchAll(FENCED), ({ 1: language, 2: flags, 3: code, index }) => ({
    heading: headings(text.slice(0, index)).at(-1),
    language,
    flags: flags.split(' ').filter(Boolean),
    file: /^\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1],
    code,
  }));
}

/** The commands in the shell blocks under a heading, one a line. */
export function commands(text, heading) {
  return codeBlocks(text)
    .filter((block) => block.language === 'sh' && block.heading === heading)
    .flatMap(({ code }) => code.trim().split('\n'));
}

/** The targets of a page's links. */
export function links(text) {
  return Array.from(withoutCode(text).matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);
}

/** The fragment that leads to a heading. */
export function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replaceAll(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}
