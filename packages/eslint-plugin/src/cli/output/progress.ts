/** A run that is over sooner shows nothing. */
const DELAY_MS = 500;
const INTERVAL_MS = 100;
const CLEAR_LINE = '\r\u001b[K';

/** A line on a terminal that counts the files. */
export class Progress {
  #nextAt: number;
  #isShown = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly total: number,
    private readonly now = () => performance.now(),
  ) {
    this.#nextAt = now() + DELAY_MS;
  }

  update(done: number): void {
    if (this.now() < this.#nextAt) return;
    this.#nextAt = this.now() + INTERVAL_MS;
    this.#isShown = true;
    // The cursor goes back to the start, so that a warning from the plugin overwrites the count.
    this.write(`${CLEAR_LINE}Checking file ${done + 1} of ${this.total}\r`);
  }

  /** Call it before printing anything else. */
  clear(): void {
    if (this.#isShown) this.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
