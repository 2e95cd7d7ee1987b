import { readFileSync, type Stats, statSync } from 'node:fs';
import { describeError, warn } from '../notices';
import { decode } from './decode';
import { kindOfFile } from './languages';
import { MAX_FILE_BYTES } from './limits';
import { PastLimit, Unreadable } from './unreadable';

/** Why something was not followed, worded to follow "because". */
export class Skipped {
  constructor(readonly reason: string) {}
}

/** Throws `error` again unless the file is to blame for it. */
export function notRead(path: string, error: unknown): Skipped {
  if (!(error instanceof Unreadable)) throw error;
  const reason = `${path} was not read: ${error.message}`;
  // No class is lost with a large file of data.
  if (error instanceof PastLimit && kindOfFile(path))
    warn(`${reason}. Code that relies on its classes or caches is not checked.`);
  return new Skipped(reason);
}

/** Throws `Unreadable` if the system refuses. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Unreadable(describeError(error));
  }
  return decode(bytes);
}

export function refuseIfTooLarge(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new PastLimit(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

export function statFile(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

interface Entry<T> {
  stats: Pick<Stats, 'mtimeMs' | 'ctimeMs' | 'size' | 'ino'>;
  content: T | Skipped;
  /** Kept while the file is so new that a second write could leave its timestamps as they are. */
  recentText: string | undefined;
}

/** The coarsest timestamps in common use tick every few milliseconds; this leaves a wide margin. */
const TIMESTAMP_TICK_MS = 100;

/** What was made of each file, for as long as the file stays the same. */
export class FileCache<T> {
  readonly #entries = new Map<string, Entry<T>>();
  /** The paths that `dropDeleted` has yet to check in its current round. */
  #unchecked: string[] = [];

  constructor(
    /** Throws `Unreadable` for a text that it cannot use. */
    private readonly convert: (text: string, path: string) => T,
    private readonly capacity: number,
  ) {}

  /** Gives `undefined` if there is no such file. */
  read(path: string): T | Skipped | undefined {
    const stats = statFile(path);
    if (!stats) {
      this.#entries.delete(path);
      return undefined;
    }
    const known = this.#entries.get(path);
    if (known && known.recentText === undefined && isSame(known.stats, stats)) return known.content;

    // Two checks for each file that is added keep the deleted ones a minority.
    if (!known) this.dropDeleted(2);
    const entry = this.#load(path, stats, known);
    this.#entries.delete(path);
    this.#entries.set(path, entry);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.capacity) break;
      this.#entries.delete(oldest);
    }
    return entry.content;
  }

  /** Nothing asks for a deleted file again, so the entries are checked in turn, `count` of them at each call. */
  dropDeleted(count: number): void {
    if (this.#unchecked.length === 0) this.#unchecked = [...this.#entries.keys()];
    for (const path of this.#unchecked.splice(-count)) if (!statFile(path)) this.#entries.delete(path);
  }

  #load(path: string, { mtimeMs, ctimeMs, size, ino }: Stats, known: Entry<T> | undefined): Entry<T> {
    const stats = { mtimeMs, ctimeMs, size, ino };
    let recentText: string | undefined;
    try {
      refuseIfTooLarge(size);
      const isRecent = Math.abs(Date.now() - ctimeMs) < TIMESTAMP_TICK_MS;
      const text = readText(path);
      if (isRecent) recentText = text;
      return {
        stats,
        recentText,
        content: text === known?.recentText ? known.content : this.convert(text, path),
      };
    } catch (error) {
      return { stats, recentText, content: notRead(path, error) };
    }
  }
}

function isSame(a: Entry<unknown>['stats'], b: Stats): boolean {
  return a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs && a.size === b.size && a.ino === b.ino;
}
