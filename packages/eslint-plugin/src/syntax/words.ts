/** Plain searches of source text. A word in a comment or a string counts too. */

const WORD_CHARACTER = /[\w$]/;

/** `\u0073ize` is another way to write `size`. */
const ESCAPE = /\\u([\da-fA-F]{4}|\{[\da-fA-F]+\})/g;

function unescaped(text: string): string {
  if (!text.includes('\\u')) return text;
  return text.replace(ESCAPE, (escape, digits: string) => {
    const point = parseInt(digits.replace('{', ''), 16);
    return point <= 0x10ffff ? String.fromCodePoint(point) : escape;
  });
}

/** Whether a text has `word` at least so many `times`, other than as part of a longer word. */
export function hasWord(source: string, word: string, times = 1): boolean {
  const text = unescaped(source);
  const isJoined = (edge: string | undefined, neighbour: string) =>
    WORD_CHARACTER.test(edge ?? '') && WORD_CHARACTER.test(neighbour);
  let found = 0;
  for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
    if (isJoined(word[0], text.charAt(at - 1)) || isJoined(word.at(-1), text.charAt(at + word.length)))
      continue;
    if (++found >= times) return true;
  }
  return false;
}

export function wordsIn(text: string): Set<string> {
  return new Set(unescaped(text).match(/[\w$]+/g));
}
