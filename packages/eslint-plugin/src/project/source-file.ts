import type { FileSummary } from '../syntax/code';
import { summarize } from '../syntax/summarize';
import { notRead, readText, type Skipped } from './file-cache';
import { SYNTAX } from './languages';
import { parse, reparser } from './parse';
import { scriptOf } from './scripts';

export interface SourceFile {
  path: string;
  summary: FileSummary;
  /** By its extension, or by the `lang` of a component's script. */
  isTypeScript: boolean;
}

/** One version of a file on disk. */
export class StoredFile {
  #parsed: SourceFile | Skipped | undefined;
  #content: string | undefined;

  constructor(
    readonly path: string,
    content: string,
  ) {
    this.#content = content;
  }

  /** Empty if the file has gone since it was released. */
  get content(): string {
    try {
      return (this.#content ??= readText(this.path));
    } catch {
      return '';
    }
  }

  /** Lets go of the text until it is asked for again. Most files of a barrel are never parsed. */
  release(): void {
    this.#content = undefined;
  }

  /** A fault of the plugin's is thrown, and not remembered: each file that needs this one is unchecked. */
  parsed(): SourceFile | Skipped {
    const { path } = this;
    if (!this.#parsed) {
      try {
        const { text, language } = scriptOf(path, this.content);
        this.#parsed = {
          path,
          summary: summarize(parse(text, language), { text, defer: reparser(language) }),
          isTypeScript: SYNTAX[language].types,
        };
      } catch (error) {
        this.#parsed = notRead(path, error);
      }
    }
    return this.#parsed;
  }
}
