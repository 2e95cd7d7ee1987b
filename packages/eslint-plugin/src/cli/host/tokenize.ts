/**
 * The tokens of a parsed file, which oxc does not give. The tree settles all that makes tokenizing JavaScript hard:
 * it shows where strings, templates, regular expressions and JSX text are, and that the `>>` of `A<B<C>>` is two
 * tokens, since a node ends between them. What is left is words and punctuators.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { Location } from './lines';
import type { ParsedFile } from './parse';

const KEYWORDS = new Set(
  `break case catch class const continue debugger default delete do else enum export extends finally for function if
  implements import in instanceof interface let new package private protected public return static super switch this
  throw try typeof var void while with yield`.split(/\s+/),
);

const WORD = /[\p{ID_Start}$_\\][\p{ID_Continue}$\p{Join_Control}\\]*/u;
const PUNCTUATOR = /\.\.\.|\?\.(?!\d)|=>|\+\+|--|[=!]==?|(?:>>>|>>|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=?|\S/u;
const TOKEN = new RegExp(`(${WORD.source})|${PUNCTUATOR.source}`, 'gu');

/** The type of the one token that a node consists of, if it does. */
function tokenTypeOf(node: TSESTree.Node): string | undefined {
  switch (node.type as string) {
    case 'Literal':
      return literalType(node as TSESTree.Literal);
    case 'TemplateElement':
      return 'Template';
    case 'JSXIdentifier':
    case 'JSXText':
    case 'PrivateIdentifier':
      return node.type;
    default:
      return undefined;
  }
}

function literalType(node: TSESTree.Literal): string {
  if ('regex' in node) return 'RegularExpression';
  if (typeof node.value === 'string') return node.parent.type === 'JSXAttribute' ? 'JSXText' : 'String';
  if (typeof node.value === 'boolean') return 'Boolean';
  return node.raw === 'null' ? 'Null' : 'Numeric';
}

export function tokenize({ text, lines, nodes, comments, ranges }: ParsedFile): TSESTree.Token[] {
  const tokens: TSESTree.Token[] = [];
  const add = (type: string, start: number, end: number): void => {
    const range: TSESTree.Range = [start, end];
    const value = text.slice(type === 'PrivateIdentifier' ? start + 1 : start, end);
    tokens.push({ type, value, range, loc: new Location(lines, range) } as unknown as TSESTree.Token);
  };

  /** By start: the spans that need no tokenizing. One without a type is a comment or markup. */
  const spans = new Map<number, { end: number; type?: string }>();
  const names = new Set<number>();
  const boundaries = new Set(ranges.flat());
  for (const node of nodes) {
    const [start, end] = node.range;
    const type = tokenTypeOf(node);
    if (type) spans.set(start, { end, type });
    if (node.type === 'Identifier') names.add(start);
    boundaries.add(start).add(end);
  }
  const skip = (start: number, end: number): void => {
    if (start < end) spans.set(start, { end });
    boundaries.add(start).add(end);
  };
  for (const { range } of comments) skip(...range);
  for (const [index, [start]] of [...ranges, [text.length] as const].entries())
    skip(ranges[index - 1]?.[1] ?? 0, start);

  let position = 0;
  for (const boundary of Uint32Array.from(boundaries).sort()) {
    if (boundary < position) continue;
    for (const { 0: value, 1: word, index } of text.slice(position, boundary).matchAll(TOKEN)) {
      const start = position + index;
      const wordType = KEYWORDS.has(value) && !names.has(start) ? 'Keyword' : 'Identifier';
      add(word ? wordType : 'Punctuator', start, start + value.length);
    }
    const span = spans.get(boundary);
    if (span?.type) add(span.type, boundary, span.end);
    position = span?.end ?? boundary;
  }
  return tokens;
}
