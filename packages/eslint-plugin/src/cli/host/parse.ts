/** Parses a whole file with oxc, into the tree that ESLint's parsers would give. */
import type { TSESTree } from '@typescript-eslint/utils';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import { SYNTAX, type Syntax } from '../../project/languages';
import { oxcParseQuickly } from '../../project/lazy';
import { outlineWithBodies } from '../../project/outline';
import { parserOptions } from '../../project/parse';
import { codeRanges } from '../../project/scripts';
import { Unreadable } from '../../project/unreadable';
import { Lines, Location } from './lines';

export interface ParsedFile {
  text: string;
  lines: Lines;
  program: TSESTree.Program;
  /** Every node, each before its children. */
  nodes: TSESTree.Node[];
  comments: TSESTree.Comment[];
  /** The parts of the text that are code. */
  ranges: TSESTree.Range[];
  /** The text of a component's templates, which is not parsed. */
  markup: string | undefined;
}

export class ParseError extends Unreadable {
  constructor(
    message: string,
    readonly position: TSESTree.Position,
  ) {
    super(message);
  }
}

/** A node as oxc gives it. */
type RawNode = { type: string; start: number; end: number } & Record<string, unknown>;

/** Throws `Unreadable` if the file cannot be parsed. */
export function parseFile(path: string, text: string): ParsedFile {
  const lines = new Lines(text);
  const { ranges, language, markup } = codeRanges(path, text);
  const scripts = ranges.map((range) => parseScript(text, range, SYNTAX[language], lines));
  const program = {
    type: 'Program',
    start: 0,
    end: text.length,
    body: scripts.flatMap(({ program }) => program.body),
    // As in ESLint's flat config.
    sourceType: path.endsWith('.cjs') ? 'commonjs' : 'module',
    // The rules know a Vue component by this property of vue-eslint-parser's.
    ...(path.endsWith('.vue') && { templateBody: undefined }),
  };
  const nodes = link(program, text, lines);
  const comments = [...shebangOf(text), ...scripts.flatMap(({ comments }) => comments)].map(
    ({ type, value, start, end }) => {
      const range: TSESTree.Range = [start, end];
      return { type, value, range, loc: new Location(lines, range) };
    },
  );
  return {
    text,
    lines,
    program: program as unknown as TSESTree.Program,
    nodes,
    comments: comments as unknown as TSESTree.Comment[],
    ranges,
    markup,
  };
}

function shebangOf(text: string) {
  const line = /^#!.*/.exec(text)?.[0];
  return line === undefined ? [] : [{ type: 'Shebang', value: line.slice(2), start: 0, end: line.length }];
}

function parseScript(text: string, [start, end]: TSESTree.Range, syntax: Syntax, lines: Lines) {
  // The spaces keep every offset as it is in the file.
  const code = ' '.repeat(start) + outlineWithBodies(text.slice(start, end), syntax);
  // The scope manager expects TypeScript's fields in JavaScript too.
  const options = { ...parserOptions(syntax), astType: 'ts' } as const;
  const { program, comments, errors } = oxcParseQuickly()('file', code, options);
  // The parser recovers from what only a type checker or strict mode would refuse, and so do we.
  const [error] = program.body.length === 0 ? errors : [];
  if (error) throw new ParseError(error.message, lines.positionOf(error.labels[0]?.start ?? start));
  return { program, comments };
}

/** Gives each node its `parent`, `range` and `loc`, and lists them all. */
function link(program: RawNode, text: string, lines: Lines): TSESTree.Node[] {
  const nodes: RawNode[] = [];
  const visit = (node: RawNode, parent: RawNode | null): void => {
    const range: TSESTree.Range = [node.start, node.end];
    node.parent = parent;
    node.range = range;
    node.loc = new Location(lines, range);
    if (node.type === 'Literal' && node.regex) restoreRegExp(node, text);
    nodes.push(node);
    for (const key of visitorKeys[node.type] ?? []) {
      const child = node[key] as RawNode | (RawNode | null)[] | null | undefined;
      if (Array.isArray(child)) {
        for (const item of child) if (item) visit(item, node);
      } else if (child) visit(child, node);
    }
  };
  visit(program, null);
  return nodes as unknown as TSESTree.Node[];
}

/** The outline has a placeholder for each regular expression. */
function restoreRegExp(literal: RawNode, text: string): void {
  const raw = text.slice(literal.start, literal.end);
  const slash = raw.lastIndexOf('/');
  // ESTree allows `null` as the value, for a pattern that the host cannot compile.
  Object.assign(literal, {
    raw,
    value: null,
    regex: { pattern: raw.slice(1, slash), flags: raw.slice(slash + 1) },
  });
}
