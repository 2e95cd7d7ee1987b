/** The source of a function, made ready for searching. */
import { Attachment } from '../attachment';

export const shortcuts = { areOn: true };

/** A function has a text. Any other code is there already, and is not worth sparing. */
export interface Code {
  kind: string;
  text?: string | undefined;
}

export const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const SPACE_AROUND_DOT = /(?<!\s)\s+\.\s*|\.\s+/g;
/** With none of these characters, such a line has no code even if it is part of a template, of JSX or of a comment. */
const LINE_OF_COMMENT = /\n[ \t]*\/\/[^\n\r\u2028\u2029`{<*]*(?=\r?\n)/g;
const ESCAPE = /\\u([\da-fA-F]{4}|\{[\da-fA-F]+\})/g;
const searchable = new Attachment<Code, string>();

/**
 * The source as it is, and once more without what looks like comments, which may stand in the middle of a pattern.
 * The first is still needed, since `//` may be part of a string.
 */
export function textOf(code: Code): string | undefined {
  const { text } = code;
  if (!shortcuts.areOn || text === undefined) return undefined;
  return searchable.obtain(code, () => {
    const plain = text.includes('\\u') ? text.replace(ESCAPE, unescapeLetter) : text;
    if (!plain.includes('/')) return plain;
    const kept = plain.replace(LINE_OF_COMMENT, '');
    const bare = kept.replace(COMMENT, ' ');
    return bare === kept ? kept : `${kept}\n${bare.replace(SPACE_AROUND_DOT, '.')}`;
  });
}

/** An escape can spell any name. */
function unescapeLetter(escape: string, digits: string): string {
  const point = parseInt(digits.replace('{', ''), 16);
  const char = point <= 0x10ffff ? String.fromCodePoint(point) : '';
  return /[\p{ID_Continue}$]/u.test(char) ? char : escape;
}

/** Whether the source of a function may have a match of `pattern`. Asking first spares it being extracted. */
export function mayMention(code: Code, pattern: string | RegExp): boolean {
  const text = textOf(code);
  if (text === undefined) return true;
  return typeof pattern === 'string' ? text.includes(pattern) : pattern.test(text);
}

/** Where a text has `word`, other than as part of a longer one. */
export function placesOfWord(text: string, word: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
    const before = word.startsWith('#') ? '' : text.charAt(at - 1);
    if (!/\w/.test(before + text.charAt(at + word.length))) places.push(at);
  }
  return places;
}
