import type { TSESTree } from '@typescript-eslint/utils';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** The index of the first item for which `isReached` holds. It must hold for all later items too. */
export function bisect<Item>(items: readonly Item[], isReached: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isReached(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Converts between offsets and lines. Most files are never asked for either, so the text is split on first need. */
export class Lines {
  #starts: number[] | undefined;
  #all: string[] | undefined;

  constructor(private readonly text: string) {}

  get all(): string[] {
    return (this.#all ??= this.text.split(LINE_BREAK));
  }

  positionOf(offset: number): TSESTree.Position {
    const line = bisect(this.#lineStarts, (start) => start > offset);
    return { line, column: offset - this.offsetOf({ line, column: 0 }) };
  }

  offsetOf({ line, column }: TSESTree.Position): number {
    return (this.#lineStarts[line - 1] ?? this.text.length) + column;
  }

  get #lineStarts(): number[] {
    return (this.#starts ??= [
      0,
      ...Array.from(this.text.matchAll(LINE_BREAK), (match) => match.index + match[0].length),
    ]);
  }
}

/** The `loc` of a node or a token, worked out when it is read. */
export class Location implements TSESTree.SourceLocation {
  constructor(
    private readonly lines: Lines,
    private readonly range: Readonly<TSESTree.Range>,
  ) {}

  get start(): TSESTree.Position {
    return this.lines.positionOf(this.range[0]);
  }

  get end(): TSESTree.Position {
    return this.lines.positionOf(this.range[1]);
  }
}
