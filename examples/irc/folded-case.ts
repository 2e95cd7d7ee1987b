import { methodCache } from 'method-cache';

/** A string that compares without regard to case. */
export class FoldedCase {
  constructor(readonly text: string) {}

  @methodCache
  get folded(): string {
    return this.text.toLowerCase();
  }

  equals(other: FoldedCase): boolean {
    return this.folded === other.folded;
  }
}
