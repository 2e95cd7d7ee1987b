/** All that outlives a linted file. One instance serves the process. */
import { FileCache } from './file-cache';
import { Resolver } from './resolver';
import { StoredFile } from './source-file';

/** A look at the disk, and what it showed. */
export type Observation =
  | { of: 'file'; path: string; seen: unknown }
  | { of: 'import' | 'package'; from: string; name: string; seen: unknown };

/** Holds for as long as each of the observations that led to it would come out the same. */
export interface Conclusion {
  value: unknown;
  observations: Observation[];
}

const MAX_FILES = 20_000;
const MAX_CONCLUSIONS = 5000;
/** A run on the command line goes from file to file without such a pause. */
const PAUSE_MS = 2000;
/** About a millisecond's worth, since an editor refreshes at each keystroke. */
const CHECKS_PER_REFRESH = 200;

export class Memory {
  readonly resolver = new Resolver();
  readonly files = new FileCache((content, path) => new StoredFile(path, content), MAX_FILES);
  /** How often each specifier has led nowhere, although the resolver had just forgotten its misses. */
  readonly misses = new Map<string, number>();
  readonly #conclusions = new Map<string, Conclusion>();
  readonly #linted = new Set<string>();
  #lastLintedAt = -Infinity;

  /** A file that is linted again, or after a pause, shows that somebody may have been at work, as in an editor. */
  isResolverStale(linted: string): boolean {
    const isAgain = this.#linted.has(linted) || this.#linted.size >= MAX_FILES;
    if (this.#linted.size >= MAX_FILES) this.#linted.clear();
    this.#linted.add(linted);
    const pause = performance.now() - this.#lastLintedAt;
    this.#lastLintedAt = performance.now();
    return isAgain || pause > PAUSE_MS;
  }

  refreshResolver(): void {
    this.resolver.refresh();
    this.misses.clear();
    this.files.dropDeleted(CHECKS_PER_REFRESH);
  }

  recall(question: string): Conclusion | undefined {
    const conclusion = this.#conclusions.get(question);
    if (conclusion) this.keep(question, conclusion);
    return conclusion;
  }

  /** The one that has gone unused for longest makes room. */
  keep(question: string, conclusion: Conclusion): void {
    this.#conclusions.delete(question);
    this.#conclusions.set(question, conclusion);
    if (this.#conclusions.size <= MAX_CONCLUSIONS) return;
    const [oldest = ''] = this.#conclusions.keys();
    this.#conclusions.delete(oldest);
  }
}

export const memory = new Memory();
