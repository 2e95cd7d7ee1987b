/**
 * Estimates how deep a parser must recurse, without parsing. A stack overflow in the native parser cannot
 * be caught, so this has to be known first. Brackets are not enough: `a => a => ...` nests without any.
 */

/** Depth is counted in tenths: a link in a chain of `+` or `.` takes a tenth of the stack of a nested construct. */
const LEVEL = 10;
const LINK = 1;

const words = (list: string, role: WordRole) => list.split(' ').map((word) => [word, role] as const);

type WordRole = 'control' | 'nests' | 'operator' | 'continues';

const WORDS = new Map([
  ...words('if for while with do', 'control'),
  ...words('new yield await extends keyof readonly infer', 'nests'),
  ...words('return typeof void delete throw in of instanceof as satisfies', 'operator'),
  ...words('else case', 'continues'),
]);

// A string ends with its line at the latest, so that an apostrophe in JSX text hides little.
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/y;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)?/y;
/** What follows `<` in a JSX tag, but not in the type parameters of an arrow function. */
const TAG_START = />|[\w$]+(?![\w$]|\s*,|\s+extends\b)/y;

/** What is open inside one pair of brackets. */
class Level {
  statements = 0;
  expression = 0;
  typeArguments = 0;
  tags = 0;

  constructor(
    readonly kind: 'bracket' | 'condition' | 'template',
    readonly outer?: Level,
    private readonly base = outer ? outer.depth + LEVEL : 0,
  ) {}

  get depth(): number {
    return this.base + this.expression + (this.statements + this.typeArguments + this.tags) * LEVEL;
  }
}

export interface Syntax {
  types: boolean;
  jsx: boolean;
}

function isWordCode(code: number): boolean {
  const letter = code | 32;
  return (
    (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 95 || code === 36 || code > 127
  );
}

class Scanner {
  level = new Level('bracket');
  position = 0;
  #previous: 'operand' | 'control' | 'other' = 'other';
  /** Whether a statement has ended since the last token, or has if a word comes next. */
  #ending: 'no' | 'yes' | 'maybe' = 'no';

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
  ) {}

  next(): void {
    const { text } = this;
    let code = text.charCodeAt(this.position);
    for (; code <= 32; code = text.charCodeAt(++this.position)) {
      if (code === 10 && this.#previous === 'operand' && this.#ending === 'no') this.#ending = 'maybe';
    }
    if (isWordCode(code)) this.#word();
    else if (code !== 47 || !this.#skip(COMMENT)) this.#punctuator();
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const isMatch = pattern.test(this.text);
    if (isMatch) this.position = pattern.lastIndex;
    return isMatch;
  }

  #startToken(endsStatement: boolean): void {
    const { level } = this;
    if (endsStatement) level.statements = level.expression = level.typeArguments = 0;
    this.#ending = 'no';
  }

  #word(): void {
    const { text, level, position: start } = this;
    let end = start + 1;
    while (isWordCode(text.charCodeAt(end))) end++;
    this.position = end;
    const role = end - start <= 10 ? WORDS.get(text.slice(start, end)) : undefined;
    this.#startToken(
      role !== 'continues' && (this.#ending === 'yes' || (this.#ending === 'maybe' && role !== 'operator')),
    );
    if (role === 'control') level.statements++;
    else if (role === 'continues') level.expression = 0;
    else if (role) level.expression += role === 'nests' ? LEVEL : LINK;
    this.#previous = role === 'control' ? role : role ? 'other' : 'operand';
  }

  #punctuator(): void {
    const { text, level } = this;
    const char = text.charAt(this.position);
    const previous = this.#previous;
    this.#startToken(this.#ending === 'yes');
    this.#previous = 'operand';
    if ((char === '"' || char === "'") && this.#skip(STRING)) return;
    if (char === '/' && previous !== 'operand' && level.tags === 0 && this.#skip(REGEXP)) return;

    this.position++;
    if (char === '`') {
      level.expression += LINK;
      this.#templateText();
    } else if (char === ')' || char === ']' || char === '}') {
      this.level = level.outer ?? level;
      if (level.kind === 'template') this.#templateText();
      else if (level.kind === 'condition') this.#previous = 'other';
      else if (char === '}') this.#ending = 'maybe';
    } else {
      this.#previous = 'other';
      if (char === '(' || char === '[' || char === '{') {
        level.expression += LINK;
        this.level = new Level(char === '(' && previous === 'control' ? 'condition' : 'bracket', level);
      } else if (char === ';') {
        this.#ending = 'yes';
      } else if (char === ',') {
        level.expression = 0;
      } else if (!this.#angle(char, previous === 'operand')) {
        level.expression += this.#nestsToTheRight(char) ? LEVEL : LINK;
      }
    }
  }

  #templateText(): void {
    this.#skip(TEMPLATE_TEXT);
    if (!this.text.endsWith('${', this.position)) return;
    this.level = new Level('template', this.level);
    this.#previous = 'other';
  }

  /** Says whether the character belongs to a JSX tag or to type arguments. */
  #angle(char: string, isAfterOperand: boolean): boolean {
    const { text, level, position, syntax } = this;
    const before = text[position - 2];
    if (level.tags > 0 && char + text.charAt(position) === (char === '<' ? '</' : '/>')) {
      level.tags--;
      level.expression = 0;
      this.position++;
    } else if (
      char === '<' &&
      syntax.jsx &&
      before !== '<' &&
      (level.tags > 0 || !isAfterOperand) &&
      this.#skip(TAG_START)
    ) {
      level.tags++;
      this.#previous = 'operand';
    } else if (char === '<' && syntax.types) {
      level.typeArguments++;
    } else if (char === '>' && level.typeArguments > 0 && before !== '=') {
      level.typeArguments--;
      this.#previous = 'operand';
    } else {
      return false;
    }
    return true;
  }

  /** Assignment, `=>`, a conditional, a label, a decorator and `**`. */
  #nestsToTheRight(char: string): boolean {
    const before = this.text.charAt(this.position - 2);
    const after = this.text.charAt(this.position);
    if (char === '=') return after !== '=' && !'=!<>'.includes(before);
    if (char === '?') return after !== '.' && after !== '?' && before !== '?';
    return char === ':' || char === '@' || (char === '*' && after === '*');
  }
}

export function nestsDeeperThan(limit: number, text: string, syntax: Syntax): boolean {
  const scanner = new Scanner(text, syntax);
  while (scanner.position < text.length) {
    scanner.next();
    if (scanner.level.depth > limit * LEVEL) return true;
  }
  return false;
}
