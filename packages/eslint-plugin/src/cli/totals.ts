import type { Gap } from '../events';
import type { Checked } from './check';

/** What a run has found so far. */
export class Totals {
  files = 0;
  minified = 0;
  caches = 0;
  errors = 0;
  warnings = 0;
  /** By message, since a base class or a decorator comes up again in each file that relies on it. */
  readonly gaps = new Map<string, Gap>();
  #unparsed = 0;
  #incomplete = 0;

  add({ isFatal, messages, caches, gaps }: Checked): void {
    if (isFatal) {
      this.#unparsed++;
      return;
    }
    this.files++;
    this.caches += caches.length;
    for (const { severity } of messages) this[severity === 2 ? 'errors' : 'warnings']++;
    for (const gap of gaps) if (!this.gaps.has(gap.message)) this.gaps.set(gap.message, gap);
    if (gaps.some(({ subject }) => subject === 'file')) this.#incomplete++;
  }

  unchecked(subject: Gap['subject']): number {
    if (subject === 'file') return this.#unparsed + this.#incomplete;
    return [...this.gaps.values()].filter((gap) => gap.subject === subject).length;
  }
}
