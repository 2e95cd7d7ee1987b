/**
 * A pass over the tokens of a file, far cheaper than a parse, that finds two things out: how deep a parser
 * must recurse, and where the bodies of functions are. Brackets alone do not give the depth, since
 * `a => a => ...` nests without any.
 */

/** Depth is counted in tenths: a link in a chain of `+` or `.` takes a tenth of the stack of a nested construct. */
const LEVEL = 10;
const LINK = 1;

const words = (list: string, role: WordRole) => list.split(' ').map((word) => [word, role] as const);

type WordRole = 'control' | 'nests' | 'operator' | 'continues' | 'class';

const WORDS = new Map([
  ...words('if for while with do switch try catch finally', 'control'),
  ...words('new yield await extends keyof readonly infer', 'nests'),
  ...words('return typeof void delete throw in of instanceof as satisfies', 'operator'),
  ...words('else case', 'continues'),
  ...words('class', 'class'),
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
  /** Where the last brackets opened that may hold parameters. */
  parameters: number | undefined;
  isInClassHead = false;
  /** Set if this level is the body of a function. */
  body: { parameters: number; start: number } | undefined;

  constructor(
    readonly kind: 'bracket' | 'condition' | 'template',
    readonly outer?: Level,
    private readonly base = outer ? outer.depth + LEVEL : 0,
  ) {}

  get depth(): number {
    return this.base + this.expression + (this.statements + this.typeArguments + this.tags) * LEVEL;
  }
}

type Previous = 'operand' | 'control' | 'other';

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

export class Scanner {
  #level = new Level('bracket');
  position = 0;
  hasJsx = false;
  #previous: Previous = 'other';
  /** Whether a statement has ended since the last token, or has if a word comes next. */
  #ending: 'no' | 'yes' | 'maybe' = 'no';

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    /** Gets the positions of the parameters and of both braces of a method or a `function`. */
    private readonly onBody: (parameters: number, start: number, end: number) => void,
  ) {}

  /** In levels of nesting. */
  get depth(): number {
    return this.#level.depth / LEVEL;
  }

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
    const level = this.#level;
    if (endsStatement) {
      level.statements = level.expression = level.typeArguments = 0;
      level.parameters = undefined;
    }
    this.#ending = 'no';
  }

  #word(): void {
    const { text, position: start } = this;
    const level = this.#level;
    let end = start + 1;
    while (isWordCode(text.charCodeAt(end))) end++;
    this.position = end;
    const role = end - start <= 10 ? WORDS.get(text.slice(start, end)) : undefined;
    this.#startToken(
      role !== 'continues' && (this.#ending === 'yes' || (this.#ending === 'maybe' && role !== 'operator')),
    );
    if (role === 'continues') level.parameters = undefined;
    if (role === 'control') level.statements++;
    else if (role === 'class') level.isInClassHead = true;
    else if (role === 'continues') level.expression = 0;
    else if (role) level.expression += role === 'nests' ? LEVEL : LINK;
    this.#previous = role === 'control' ? role : role && role !== 'class' ? 'other' : 'operand';
  }

  #punctuator(): void {
    const { text } = this;
    const level = this.#level;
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
      this.#level = level.outer ?? level;
      if (level.body) this.onBody(level.body.parameters, level.body.start, this.position - 1);
      if (level.kind === 'template') this.#templateText();
      else if (level.kind === 'condition') this.#previous = 'other';
      else if (char === '}') this.#ending = 'maybe';
    } else {
      this.#previous = 'other';
      if (char === '(' || char === '[' || char === '{') {
        this.#open(char, previous);
      } else if (char === ';') {
        this.#ending = 'yes';
      } else if (char === ',') {
        level.expression = 0;
        if (level.typeArguments === 0) level.parameters = undefined;
      } else if (!this.#angle(char, previous === 'operand')) {
        level.expression += this.#nestsToTheRight(char) ? LEVEL : LINK;
      }
    }
  }

  #open(bracket: string, previous: Previous): void {
    const outer = this.#level;
    outer.expression += LINK;
    this.#level = new Level(bracket === '(' && previous === 'control' ? 'condition' : 'bracket', outer);
    const start = this.position - 1;
    // After an operator a brace opens an object or a type; after a name, `)` or a type it opens a body.
    if (previous !== 'operand') return;
    if (bracket === '(') outer.parameters = start;
    if (bracket !== '{') return;
    if (outer.parameters !== undefined && !outer.isInClassHead)
      this.#level.body = { parameters: outer.parameters, start };
    outer.parameters = undefined;
    outer.isInClassHead = false;
  }

  #templateText(): void {
    this.#skip(TEMPLATE_TEXT);
    if (!this.text.endsWith('${', this.position)) return;
    this.#level = new Level('template', this.#level);
    this.#previous = 'other';
  }

  /** Says whether the character belongs to a JSX tag or to type arguments. */
  #angle(char: string, isAfterOperand: boolean): boolean {
    const { text, position, syntax } = this;
    const level = this.#level;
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
      this.hasJsx = true;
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
