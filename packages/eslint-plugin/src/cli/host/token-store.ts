/** The methods of ESLint's `SourceCode` that look up tokens and comments. */
import type { TSESTree } from '@typescript-eslint/utils';
import { bisect } from './lines';
import type { ParsedFile } from './parse';
import { tokenize } from './tokenize';

type Token = TSESTree.Token;
type Filter = (token: Token) => boolean;
interface Ranged {
  range: Readonly<TSESTree.Range>;
}
/** A number is `skip` for a method that gives one token, and `count` for one that gives several. */
type Options =
  number | Filter | { includeComments?: boolean; filter?: Filter; skip?: number; count?: number };

/** A part of the text, and the end of it from which to search. */
type Search = [start: number, end: number, from: 'first' | 'last'];

const isComment = ({ type }: { type: string }) => type === 'Line' || type === 'Block' || type === 'Shebang';

export class TokenStore {
  #tokens: Token[] | undefined;
  #withComments: Token[] | undefined;

  constructor(protected readonly file: ParsedFile) {}

  protected get tokens(): Token[] {
    return (this.#tokens ??= tokenize(this.file));
  }

  get tokensAndComments(): Token[] {
    return (this.#withComments ??= [...this.tokens, ...this.file.comments].sort(
      (a, b) => a.range[0] - b.range[0],
    ));
  }

  getFirstToken({ range }: Ranged, options?: Options): Token | null {
    return this.#one([...range, 'first'], options);
  }

  getLastToken({ range }: Ranged, options?: Options): Token | null {
    return this.#one([...range, 'last'], options);
  }

  getTokenBefore({ range }: Ranged, options?: Options): Token | null {
    return this.#one([0, range[0], 'last'], options);
  }

  getTokenAfter({ range }: Ranged, options?: Options): Token | null {
    return this.#one([range[1], Infinity, 'first'], options);
  }

  getFirstTokenBetween(left: Ranged, right: Ranged, options?: Options): Token | null {
    return this.#one([left.range[1], right.range[0], 'first'], options);
  }

  getLastTokenBetween(left: Ranged, right: Ranged, options?: Options): Token | null {
    return this.#one([left.range[1], right.range[0], 'last'], options);
  }

  getTokenByRangeStart(offset: number, options?: { includeComments?: boolean }): Token | null {
    const token = this.#one([offset, Infinity, 'first'], options);
    return token?.range[0] === offset ? token : null;
  }

  getFirstTokens({ range }: Ranged, options?: Options): Token[] {
    return this.#several([...range, 'first'], options);
  }

  getLastTokens({ range }: Ranged, options?: Options): Token[] {
    return this.#several([...range, 'last'], options);
  }

  getTokensBefore({ range }: Ranged, options?: Options): Token[] {
    return this.#several([0, range[0], 'last'], options);
  }

  getTokensAfter({ range }: Ranged, options?: Options): Token[] {
    return this.#several([range[1], Infinity, 'first'], options);
  }

  getFirstTokensBetween(left: Ranged, right: Ranged, options?: Options): Token[] {
    return this.#several([left.range[1], right.range[0], 'first'], options);
  }

  getLastTokensBetween(left: Ranged, right: Ranged, options?: Options): Token[] {
    return this.#several([left.range[1], right.range[0], 'last'], options);
  }

  /** Here numbers say how many tokens to add before and after. */
  getTokens(node: Ranged, before: Options = 0, after = 0): Token[] {
    if (typeof before !== 'number') return this.getFirstTokens(node, before);
    return [
      ...this.getTokensBefore(node, before),
      ...this.getFirstTokens(node),
      ...this.getTokensAfter(node, after),
    ];
  }

  getTokensBetween(left: Ranged, right: Ranged, padding: Options = 0): Token[] {
    const between: Ranged = { range: [left.range[1], right.range[0]] };
    return this.getTokens(between, padding, typeof padding === 'number' ? padding : 0);
  }

  getAllComments(): TSESTree.Comment[] {
    return this.file.comments;
  }

  getCommentsInside(node: Ranged): Token[] {
    return [...search(this.file.comments, [...node.range, 'first'])];
  }

  getCommentsBefore(node: Ranged): Token[] {
    return this.getCommentsInside({ range: [this.getTokenBefore(node)?.range[1] ?? 0, node.range[0]] });
  }

  getCommentsAfter(node: Ranged): Token[] {
    return this.getCommentsInside({ range: [node.range[1], this.getTokenAfter(node)?.range[0] ?? Infinity] });
  }

  commentsExistBetween(left: Ranged, right: Ranged): boolean {
    return this.getTokensBetween(left, right, { includeComments: true }).some(isComment);
  }

  isSpaceBetween(a: Ranged, b: Ranged): boolean {
    const [left, right] = a.range[0] <= b.range[0] ? [a, b] : [b, a];
    const between = this.getTokensBetween(left, right, { includeComments: true });
    const filled = between.reduce((sum, { range }) => sum + range[1] - range[0], 0);
    return filled < right.range[0] - left.range[1];
  }

  #one(where: Search, options: Options = {}): Token | null {
    const skip = typeof options === 'number' ? options : typeof options === 'object' ? options.skip : 0;
    return this.#take(where, options, (skip ?? 0) + 1)[skip ?? 0] ?? null;
  }

  #several(where: Search, options: Options = {}): Token[] {
    const count =
      typeof options === 'number' ? options : typeof options === 'object' ? options.count : undefined;
    const found = this.#take(where, options, count ?? Infinity);
    return where[2] === 'last' ? found.reverse() : found;
  }

  #take(where: Search, options: Options, count: number): Token[] {
    const { includeComments = false, filter } =
      typeof options === 'object' ? options : { filter: typeof options === 'function' ? options : undefined };
    const found: Token[] = [];
    for (const token of search(includeComments ? this.tokensAndComments : this.tokens, where)) {
      if (found.length >= count) break;
      if (!filter || filter(token)) found.push(token);
    }
    return found;
  }
}

function* search(tokens: Token[], [start, end, from]: Search): Generator<Token> {
  const first = bisect(tokens, ({ range }) => range[0] >= start);
  const last = bisect(tokens, ({ range }) => range[1] > end) - 1;
  for (let step = 0; step <= last - first; step++)
    yield tokens[from === 'first' ? first + step : last - step] as Token;
}
