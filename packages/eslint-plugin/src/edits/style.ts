/** How the linted file is written, so that an edit looks as if its author had made it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Attachment } from '../attachment';
import { isTypeScriptFile } from '../project/languages';
import { isInside } from '../syntax/ast';
import { topLevelStatements } from '../syntax/top-level';
import { nodesOf } from './file-index';

export interface Style {
  eol: string;
  semicolon: string;
  isTypeScript: boolean;
  isCommonJs: boolean;
  quote: (text: string) => string;
}

const MODULE_SYNTAX = /^(?:Import|Export\w+)Declaration$/;
const ENDS_IN_SEMICOLON = new Set([
  'ImportDeclaration',
  'VariableDeclaration',
  'ExpressionStatement',
  'ReturnStatement',
]);

const styles = new Attachment<TSESTree.Program, Style>();

export function styleOf(source: TSESLint.SourceCode, path: string): Style {
  return styles.obtain(source.ast, () => readStyle(source, path));
}

function readStyle(source: TSESLint.SourceCode, path: string): Style {
  const { text, ast } = source;
  const isTypeScript =
    isTypeScriptFile(path) ||
    path.endsWith('.gts') ||
    (/\.(?:vue|svelte)$/.test(path) && /<script[^>]*\blang=["']?ts/.test(text));
  const firstString = ast.tokens.find(({ type }) => type === 'String');
  const mark = firstString?.value.startsWith('"') ? '"' : "'";
  const isSample = ({ type }: TSESTree.Node) => ENDS_IN_SEMICOLON.has(type);
  const statement = topLevelStatements(ast).find(isSample) ?? nodesOf(source).find(isSample);
  const usesCommonJs = path.endsWith('.cjs') || /\brequire\(|\bmodule\.exports\b|^exports\./m.test(text);
  return {
    eol: text.includes('\r\n') ? '\r\n' : '\n',
    semicolon: !statement || source.getText(statement).endsWith(';') ? ';' : '',
    isTypeScript,
    isCommonJs:
      !isTypeScript &&
      !topLevelStatements(ast).some(({ type }) => MODULE_SYNTAX.test(type)) &&
      (usesCommonJs || ast.sourceType !== 'module'),
    quote: (content) =>
      mark + JSON.stringify(content).slice(1, -1).replaceAll('\\"', '"').replaceAll(mark, `\\${mark}`) + mark,
  };
}

function lineBefore({ text }: TSESLint.SourceCode, position: number): string {
  return text.slice(text.lastIndexOf('\n', position - 1) + 1, position);
}

/** The indentation of the line that holds `position`. */
export function indentAt(source: TSESLint.SourceCode, position: number): string {
  return /^[ \t]*/.exec(lineBefore(source, position))?.[0] ?? '';
}

export function startsLine(source: TSESLint.SourceCode, position: number): boolean {
  return lineBefore(source, position).trim() === '';
}

/** One level of indentation, as between a class and a member of it. */
export function indentUnit(source: TSESLint.SourceCode, member: TSESTree.Node): string {
  const outer = indentAt(source, (member.parent ?? member).range[1] - 1);
  return indentAt(source, member.range[0]).slice(outer.length) || '  ';
}

/** The end of a node's line if only a comment follows it there, so that new lines leave that comment in place. */
export function endWithComment({ text }: TSESLint.SourceCode, node: TSESTree.Node | TSESTree.Token): number {
  const rest = /^[ \t]*\/\/[^\r\n]*/.exec(text.slice(node.range[1], node.range[1] + 1000));
  return node.range[1] + (rest?.[0].length ?? 0);
}

const DIRECTIVE =
  /@ts-(?:expect-error|ignore)|\$Flow[A-Z]|\b(?:disable-next-line|ignore next)\b|\b[\w-]+-ignore\b/;

/** Whether a comment is an instruction to a tool about the line that follows it, as `// @ts-expect-error` is. */
export function isDirective({ value }: TSESTree.Comment): boolean {
  return DIRECTIVE.test(value);
}

export function followsDirective(
  source: TSESLint.SourceCode,
  token: TSESTree.Node | TSESTree.Token,
): boolean {
  return source.getCommentsBefore(token).some(isDirective);
}

/** The comments on the lines right above a node. One that opens the file is about the file. */
export function commentsAbove(source: TSESLint.SourceCode, node: TSESTree.Node): TSESTree.Comment[] {
  const above: TSESTree.Comment[] = [];
  for (const comment of source.getCommentsBefore(node).toReversed()) {
    const isApart = comment.loc.end.line + 1 < (above[0] ?? node).loc.start.line;
    if (isApart || comment.range[0] === 0 || !startsLine(source, comment.range[0])) break;
    above.unshift(comment);
  }
  return above;
}

/** The text of a node, for a line that starts with `indent`. The lines of a template stay as they are. */
export function reindented(
  source: TSESLint.SourceCode,
  node: TSESTree.Node | TSESTree.Comment,
  indent: string,
): string {
  const text = source.text.slice(...node.range);
  const isLongTemplate = ({ range, loc }: TSESTree.Token) =>
    isInside(range, node.range) && loc.start.line !== loc.end.line;
  if (text.includes('`') && source.ast.tokens.some(isLongTemplate)) return text;
  return text.replaceAll(new RegExp(`\\n${indentAt(source, node.range[0])}(?![\\r\\n])`, 'g'), `\n${indent}`);
}
