/**
 * Estimates how deep a parser must recurse, without parsing. A stack overflow in the native parser cannot
 * be caught, so this has to be known first. Brackets are not enough: `a => a => ...` nests without any.
 */

/** In tenths of a level: a chain of `+` or `.` takes a tenth of the stack that a nested construct does. */
const LEVEL = 10;
const LINK = 1;

const NESTING_WORDS = new Set('if for while with do new yield await extends keyof readonly infer'.split(' '));
const OPERATOR_WORDS = new Set(
  'return typeof void delete throw case in of instanceof as satisfies else'.split(' '),
);

// Alternatives: space, comment, string, word, any other character. Strings end with their line at the
// latest, so that an apostrophe in JSX text hides little.
const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|[\w$\u0080-\uffff]+|[^]/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)?/y;

interface Level {
  opener: string;
  /** The depth of everything outside this bracket. */
  base: number;
  /** Depth from the statement, expression, type arguments and JSX tags still open inside it. */
  statement: number;
  expression: number;
  angles: number;
  tags: number;
}

function open(opener: string, base: number): Level {
  return { opener, base, statement: 0, expression: 0, angles: 0, tags: 0 };
}

function depthOf({ base, statement, expression, angles, tags }: Level): number {
  return base + statement + expression + (angles + tags) * LEVEL;
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start + 1;
}

function isWordCode(code: number): boolean {
  return (
    (code >= 97 && code <= 122) ||
    (code >= 65 && code <= 90) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36 ||
    code > 127
  );
}

export function nestsDeeperThan(
  limit: number,
  text: string,
  syntax: { types: boolean; jsx: boolean },
): boolean {
  const outer: Level[] = [];
  let level = open('', 0);
  let afterOperand = false;
  /** What came since the last token that may have ended a statement. */
  let ending: '' | ';' | '}' | 'line' = '';

  for (let start = 0, end: number; start < text.length; start = end) {
    end = endOfMatch(TOKEN, text, start);
    const char = text.charAt(start);
    const code = text.charCodeAt(start);
    if (code <= 32) {
      if (afterOperand && !ending && text.slice(start, end).includes('\n')) ending = 'line';
      continue;
    }
    if (char === '/' && end > start + 1) continue;

    const isWord = isWordCode(code);
    const word = isWord && end - start <= 10 ? text.slice(start, end) : '';
    if (word === 'else') {
      level.expression = 0;
    } else if (ending === ';' || (ending && isWord && !OPERATOR_WORDS.has(word))) {
      // The body of `if (a)` may start a line too.
      if (
        ending !== 'line' ||
        !level.statement ||
        !/\)\s*$/.test(text.slice(Math.max(0, start - 200), start))
      )
        level.statement = 0;
      level.expression = level.angles = 0;
    }
    ending = '';

    const wasAfterOperand: boolean = afterOperand;
    afterOperand = false;
    const next = text.charAt(end);
    if (isWord) {
      if (word === 'if' || word === 'for' || word === 'while' || word === 'do' || word === 'with')
        level.statement += LEVEL;
      else if (NESTING_WORDS.has(word)) level.expression += LEVEL;
      else if (OPERATOR_WORDS.has(word)) level.expression += LINK;
      else afterOperand = true;
    } else if (char === '"' || char === "'") {
      afterOperand = true;
    } else if (char === '(' || char === '[' || char === '{') {
      level.expression += LINK;
      outer.push(level);
      level = open(char, depthOf(level) + LEVEL);
    } else if (char === ')' || char === ']' || char === '}' || char === '`') {
      const isTemplate = char === '`' || (char === '}' && level.opener === '`');
      if (char !== '`') level = outer.pop() ?? level;
      afterOperand = true;
      if (isTemplate) {
        if (char === '`') level.expression += LINK;
        end = endOfMatch(TEMPLATE_TEXT, text, end);
        if (text.endsWith('${', end)) {
          outer.push(level);
          level = open('`', depthOf(level) + LEVEL);
          afterOperand = false;
        }
      } else if (char === '}') {
        ending = '}';
      }
    } else if (char === ';') {
      ending = ';';
    } else if (char === ',') {
      level.expression = 0;
    } else if (char === '<' && syntax.jsx && next === '/' && level.tags > 0) {
      level.tags--;
      level.expression = 0;
      end++;
    } else if (
      char === '<' &&
      syntax.jsx &&
      (level.tags > 0 || !wasAfterOperand) &&
      /[\w>]/.test(next) &&
      text[start - 1] !== '<'
    ) {
      level.tags++;
    } else if (char === '/' && next === '>' && level.tags > 0) {
      level.tags--;
      level.expression = 0;
    } else if (char === '/' && !wasAfterOperand && level.tags === 0) {
      end = endOfMatch(REGEXP, text, start);
      level.expression += LINK;
      afterOperand = true;
    } else if (char === '<' && syntax.types) {
      level.angles++;
    } else if (char === '>' && level.angles > 0 && text[start - 1] !== '=') {
      level.angles--;
      afterOperand = true;
    } else {
      level.expression += nestsToTheRight(text, start) ? LEVEL : LINK;
    }
    if (depthOf(level) > limit * LEVEL) return true;
  }
  return false;
}

/** Assignment, `=>`, the `:` of a conditional or a label, and `**`. */
function nestsToTheRight(text: string, index: number): boolean {
  const char = text[index];
  if (char === '=') return text[index + 1] !== '=' && !'=!<>'.includes(text.charAt(index - 1));
  return (
    char === ':' ||
    char === '@' ||
    (char === '?' && !'.?'.includes(text.charAt(index + 1)) && text[index - 1] !== '?') ||
    (char === '*' && text[index + 1] === '*')
  );
}
