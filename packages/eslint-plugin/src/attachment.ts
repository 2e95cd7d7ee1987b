/**
 * A note kept on the object that it is about. A WeakMap would do the same, but V8 keeps its values through
 * minor collections, and these lead to the syntax tree of the linted file, which should die young.
 */
export class Attachment<Owner extends object, Note> {
  readonly #key = Symbol();

  get(owner: Owner): Note | undefined {
    return (owner as Record<symbol, Note | undefined>)[this.#key];
  }

  set(owner: Owner, note: Note): void {
    (owner as Record<symbol, Note>)[this.#key] = note;
  }
}
