import type { FileSummary } from '../summary/code';
import { summarize } from '../summary/summarize';
import { notRead, type Skipped } from './file-cache';
import { parse, reparser, scriptOf } from './parse';

export interface SourceFile {
  path: string;
  summary: FileSummary;
}

/** One version of a file on disk. */
export class StoredFile {
  #parsed: SourceFile | Skipped | undefined;

  constructor(
    readonly path: string,
    readonly content: string,
  ) {}

  parsed(): SourceFile | Skipped {
    const { path, content } = this;
    if (!this.#parsed) {
      try {
        const { text, language } = scriptOf(path, content);
        this.#parsed = {
          path,
          summary: summarize(parse(text, language), { text, defer: reparser(language) }),
        };
      } catch (error) {
        this.#parsed = notRead(path, error);
      }
    }
    return this.#parsed;
  }
}
