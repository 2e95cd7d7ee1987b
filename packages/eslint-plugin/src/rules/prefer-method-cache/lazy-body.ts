/**
 * Takes the lazy initialization out of a function's body, and leaves what it computes:
 *
 *     if (!this.#rows) {
 *       const text = read();            const text = read();
 *       this.#rows = parse(text);       return parse(text);
 *     }
 *     return this.#rows;
 *
 * The model has already said that the function is a cache. This accepts only the forms that it can rewrite exactly.
 */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { type Edit, insert } from '../../edits/edit';
import type { EditedFile } from '../../edits/site';
import { endWithComment, indentAt, isDirective } from '../../edits/style';
import { isInside, type Range, unwrap } from '../../syntax/ast';
import { ownNodes } from '../../syntax/find-nodes';
import { type Entry, type Test, testOf } from './entry';

type Node = TSESTree.Node;
type Statement = TSESTree.Statement;

export interface Unwrapped {
  /** What the old test took for "not computed yet". A `has` takes no result for that. */
  emptiness: Test['emptiness'];
  /** For each new `return`, the expression that the old code returned in its place. */
  returned: Node[];
  /**
   * `valueType` is for a local variable that got its type from the cache. `assertions` has the text, such as
   * ` as Row`, to follow the value of each new `return`.
   */
  edits(valueType: string | undefined, assertions: string[]): Edit[];
  /** The parts of the body that go. */
  dropped: Range[];
}

export function unwrapLazyBody(
  file: EditedFile,
  body: TSESTree.BlockStatement,
  entry: Entry,
): Unwrapped | undefined {
  return new LazyBody(file, body, entry).unwrap();
}

function statementsOf(statement: Statement): Statement[] {
  return statement.type === 'BlockStatement' ? statement.body : [statement];
}

function soleDeclarator(statement: Statement | undefined) {
  const [first, second] = statement?.type === 'VariableDeclaration' ? statement.declarations : [];
  return first?.id.type === 'Identifier' && first.init && !second
    ? { name: first.id.name, init: first.init, isTyped: Boolean(first.id.typeAnnotation), node: first }
    : undefined;
}

function nameOf(node: Node | null | undefined): string | undefined {
  const value = node && unwrap(node);
  return value?.type === 'Identifier' ? value.name : undefined;
}

/** `name = value` */
function assignmentOf(node: Node): { name: string; value: Node } | undefined {
  const expr = unwrap(node.type === 'ExpressionStatement' ? node.expression : node);
  if (expr.type !== 'AssignmentExpression' || expr.operator !== '=') return undefined;
  return expr.left.type === 'Identifier' ? { name: expr.left.name, value: expr.right } : undefined;
}

/** A stretch of statements that becomes `return value`. */
interface Result {
  range: Range;
  value: Node;
  returned: Node;
}

/** The parts that go, before and after the value. */
function around({ range, value }: Result): [Range, Range] {
  return [
    [range[0], value.range[0]],
    [value.range[1], range[1]],
  ];
}

/** These need no brackets before `!` or `as`. */
const OPERANDS = new Set([
  'ArrayExpression',
  'CallExpression',
  'Identifier',
  'Literal',
  'MemberExpression',
  'NewExpression',
  'ObjectExpression',
]);

class LazyBody {
  readonly #source: TSESLint.SourceCode;
  /** The variable in `let rows = this.#rows`. */
  #alias: TSESLint.Scope.Variable | undefined;
  readonly #results: Result[] = [];
  /** The `return` of a hit, if it is a statement of its own. */
  #hit: Statement | undefined;

  constructor(
    private readonly file: EditedFile,
    private readonly body: TSESTree.BlockStatement,
    private readonly entry: Entry,
  ) {
    this.#source = file.source;
  }

  unwrap(): Unwrapped | undefined {
    let statements = this.body.body;
    const first = soleDeclarator(statements[0]);
    if (first && this.entry.isRead(first.init)) {
      [this.#alias] = this.#source.getDeclaredVariables(first.node);
      statements = statements.slice(1);
    }
    const found = this.#asExpression(statements) ?? this.#asBranch(statements);
    if (!found) return undefined;
    for (const node of ownNodes(this.#source, this.body, false)) {
      const isOnMiss = found.miss.some(({ range }) => isInside(node.range, range));
      if (node.type !== 'ReturnStatement' || !isOnMiss) continue;
      if (this.#results.some(({ range }) => isInside(node.range, range))) continue;
      // An early `return` has to store its result too.
      const value = node.argument && this.#assignedBy(node.argument);
      if (!node.argument || !value) return undefined;
      this.#results.push({ range: node.range, value, returned: node.argument });
    }
    return this.#finish(found.test.emptiness, found.miss);
  }

  #isHeld = (node: Node | null | undefined): boolean =>
    Boolean(node && (this.entry.isRead(node) || (this.#alias && nameOf(node) === this.#alias.name)));

  #returnsHeld(statements: Statement[]): boolean {
    const [only, other] = statements;
    return only?.type === 'ReturnStatement' && !other && this.#isHeld(only.argument);
  }

  /** `held ?? other`, `held || other` or `held ? held : other`. */
  #fallbackOf(node: Node): { test: Test; other: Node } | undefined {
    const expr = unwrap(node);
    if (expr.type === 'LogicalExpression' && expr.operator !== '&&' && this.#isHeld(expr.left)) {
      const emptiness = expr.operator === '??' ? 'nullish' : 'falsy';
      return { test: { emptiness, isFilled: true }, other: expr.right };
    }
    const test = expr.type === 'ConditionalExpression' && testOf(expr.test, this.entry, this.#isHeld);
    if (!test) return undefined;
    const [hit, other] = test.isFilled
      ? [expr.consequent, expr.alternate]
      : [expr.alternate, expr.consequent];
    return this.#isHeld(hit) ? { test, other } : undefined;
  }

  /** `store ??= value`, `store = store ?? value` or `store ?? (store = value)`. */
  #lazyExpression(node: Node): { test: Test; other: Node } | undefined {
    const expr = unwrap(node);
    if (expr.type === 'AssignmentExpression' && this.entry.isRead(expr.left)) {
      if (expr.operator === '=') return this.#fallbackOf(expr.right);
      if (expr.operator !== '??=' && expr.operator !== '||=') return undefined;
      const emptiness = expr.operator === '??=' ? 'nullish' : 'falsy';
      return { test: { emptiness, isFilled: true }, other: expr.right };
    }
    const fallback = this.#fallbackOf(expr);
    const other = fallback && this.#assignedBy(fallback.other);
    return other && { ...fallback, other };
  }

  /** The value of `store = value`. `map.set(key, value)` does not count, since it gives the map. */
  #assignedBy(node: Node): Node | undefined {
    return unwrap(node).type === 'AssignmentExpression' ? this.entry.writtenBy(node) : undefined;
  }

  #asExpression(statements: Statement[]): { test: Test; miss: Statement[] } | undefined {
    const [first, second, third] = statements;
    const last = statements.at(-1);
    if (!first || last?.type !== 'ReturnStatement' || !last.argument) return undefined;
    const local = soleDeclarator(first);
    let lazy;
    if (first === last) {
      lazy = this.#lazyExpression(last.argument);
    } else if (second === last && first.type === 'ExpressionStatement' && this.entry.isRead(last.argument)) {
      lazy = this.#lazyExpression(first.expression);
    } else if (third === last && local && second?.type === 'ExpressionStatement') {
      // `const rows = store ?? load(); store = rows; return rows;`
      const names = [this.entry.writtenBy(second.expression), last.argument].map(nameOf);
      lazy = names.every((name) => name === local.name) ? this.#fallbackOf(local.init) : undefined;
    }
    if (!lazy) return undefined;
    this.#results.push({
      range: [first.range[0], last.range[1]],
      value: lazy.other,
      returned: last.argument,
    });
    return { test: lazy.test, miss: statements };
  }

  /** `if (filled) return held; ...` or `if (empty) { ... } return held;`. Gives the statements that run on a miss. */
  #asBranch([branch, ...rest]: Statement[]): { test: Test; miss: Statement[] } | undefined {
    if (branch?.type !== 'IfStatement' || (branch.alternate && rest.length > 0)) return undefined;
    const test = testOf(branch.test, this.entry, this.#isHeld);
    const [whenTrue, whenFalse] = [
      statementsOf(branch.consequent),
      branch.alternate ? statementsOf(branch.alternate) : rest,
    ];
    const [hit, miss] = test?.isFilled ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    if (!test || !this.#returnsHeld(hit)) return undefined;
    [this.#hit] = hit;
    const [last] = rest;
    const returned = hit === rest && last?.type === 'ReturnStatement' ? last.argument : null;
    return this.#endsInStore(miss, returned) ? { test, miss } : undefined;
  }

  /**
   * Whether each path through some statements ends by storing the value that is then returned, and notes those ends.
   * `returned` is what the function returns once they have run. `end` is where the text to replace stops.
   */
  #endsInStore(statements: Statement[], returned: Node | null, end?: number): boolean {
    const last = statements.at(-1);
    const before = statements.slice(0, -1);
    if (last?.type === 'ThrowStatement') return end === undefined;
    if (last?.type === 'IfStatement') {
      const { consequent, alternate } = last;
      if (!alternate || end !== undefined) return false;
      return [consequent, alternate].every((branch) => this.#endsInStore(statementsOf(branch), returned));
    }
    if (last?.type === 'ReturnStatement' && last.argument && end === undefined) {
      const value = this.#assignedBy(last.argument);
      if (!value) return this.#endsInStore(before, last.argument, last.range[1]);
      this.#noteResult([last.range[0], last.range[1]], value, last.argument, before.at(-1));
      return true;
    }
    if (last?.type !== 'ExpressionStatement' || !returned) return false;

    // `store = value`, `rows = store = value` or `store = rows = value`.
    const outer = assignmentOf(last);
    const written = this.entry.writtenBy(outer?.value ?? last.expression);
    const inner = written && assignmentOf(written);
    const assigned = (outer ?? inner)?.name;
    if (!written || (outer && (inner || !this.#assignedBy(outer.value)))) return false;
    if (assigned !== undefined && assigned !== this.#alias?.name) return false;
    const variable = assigned ?? nameOf(written);
    if (!this.entry.isRead(returned) && (variable === undefined || nameOf(returned) !== variable))
      return false;
    this.#noteResult([last.range[0], end ?? last.range[1]], inner?.value ?? written, returned, before.at(-1));
    return true;
  }

  /** `const rows = load(); return rows;` becomes `return load();`. */
  #noteResult(range: Range, value: Node, returned: Node, previous: Statement | undefined): void {
    const name = nameOf(value) === undefined || value.type !== 'Identifier' ? undefined : value.name;
    const declared = soleDeclarator(previous);
    const assigned = previous && assignmentOf(previous);
    let earlier: Node | undefined;
    if (declared && declared.name === name && !declared.isTyped) {
      const [variable] = this.#source.getDeclaredVariables(declared.node);
      const isOnlyPassedOn = variable?.references.every(
        (it) => it.init ?? isInside(it.identifier.range, range),
      );
      if (isOnlyPassedOn) earlier = declared.init;
    } else if (assigned && assigned.name === name && name === this.#alias?.name) {
      const uses = this.#alias.references.filter(({ identifier }) => identifier.range[0] < previous.range[1]);
      // The declaration, the test and this assignment.
      if (
        uses.filter((use) => use.isWrite()).length === 2 &&
        !uses.some((use) => isInside(use.identifier.range, assigned.value.range))
      )
        earlier = assigned.value;
    }
    this.#results.push(
      earlier && previous
        ? { range: [previous.range[0], range[1]], value: earlier, returned }
        : { range, value, returned },
    );
  }

  #finish(emptiness: Test['emptiness'], miss: Statement[]): Unwrapped | undefined {
    const source = this.#source;
    const [[firstOfBody], [first], last] = [this.body.body, miss, miss.at(-1)];
    const lastOfBody = this.body.body.at(-1);
    if (!firstOfBody || !first || !last || !lastOfBody || this.#results.length === 0) return undefined;
    const end = last === lastOfBody ? last.range[1] : endWithComment(source, last);
    const head: Range = [firstOfBody.range[0], first.range[0]];
    const foot: Range = [Math.min(end, lastOfBody.range[1]), lastOfBody.range[1]];
    const dropped = [head, foot, ...this.#results.flatMap(around)];
    const isKept = (node: Node) => !dropped.some((range) => isInside(node.range, range));

    const declare = this.#redeclaration(miss, isKept);
    if (!declare) return undefined;

    const { eol, semicolon } = this.file.style;
    const indent = indentAt(source, head[0]);
    const outdent = Math.max(indentAt(source, head[1]).length - indent.length, 0);
    const closesLine =
      end > last.range[1] && source.getLastToken(this.body)?.loc.start.line === lastOfBody.loc.end.line;
    const edits = (valueType: string | undefined, assertions: string[]): Edit[] => [
      { range: head, text: this.#commentsIn([head, foot], indent) },
      ...declare(valueType),
      ...this.#results.flatMap((result, index) => {
        const [before, after] = around(result);
        const comments = this.#commentsIn([before, after], indentAt(source, before[0]).slice(outdent));
        const assertion = assertions[index] ?? '';
        const [open, close] = assertion && !OPERANDS.has(result.value.type) ? '()' : ['', ''];
        return [
          { range: before, text: `${comments}return ${open}` },
          { range: after, text: `${close}${assertion}${semicolon}` },
        ];
      }),
      { range: foot, text: closesLine ? eol : '' },
      ...this.#outdents([head[1], foot[0]], outdent, dropped),
    ];
    return { emptiness, returned: this.#results.map(({ returned }) => returned), edits, dropped };
  }

  /** The comments to keep from removed ranges, each on a line. Those on the `return` of a cache hit are dropped. */
  #commentsIn(ranges: Range[], indent: string): string {
    const source = this.#source;
    const hit = this.#hit;
    const aboveHit = hit ? source.getCommentsBefore(hit) : [];
    const aboutHit = hit?.parent === this.body ? aboveHit.filter(isDirective) : aboveHit;
    return source
      .getCommentsInside(this.body)
      .filter(
        (comment) => ranges.some((range) => isInside(comment.range, range)) && !aboutHit.includes(comment),
      )
      .map(({ range }) => source.text.slice(...range) + this.file.style.eol + indent)
      .join('');
  }

  /** The alias loses its declaration, so its first assignment becomes one. Gives `undefined` if that cannot be. */
  #redeclaration(
    miss: Statement[],
    isKept: (node: Node) => boolean,
  ): ((type: string | undefined) => Edit[]) | undefined {
    const uses = this.#alias?.references.filter(({ identifier }) => isKept(identifier)) ?? [];
    const [first] = uses.toSorted((a, b) => a.identifier.range[0] - b.identifier.range[0]);
    if (!first) return () => [];
    const { range } = first.identifier;
    const statement = miss.find((it) => it.range[0] === range[0]);
    const value = statement && assignmentOf(statement)?.value;
    if (!value || uses.some(({ identifier }) => isInside(identifier.range, value.range))) return undefined;
    const keyword = uses.filter((use) => use.isWrite()).length > 1 ? 'let ' : 'const ';
    return (type) => [insert(range[0], keyword), insert(range[1], type === undefined ? '' : `: ${type}`)];
  }

  /** Moves the lines that stay to the left, but for those inside a template or a string. */
  #outdents([start, end]: Range, width: number, dropped: Range[]): Edit[] {
    if (width <= 0) return [];
    const fixed = [...dropped, ...this.#source.getTokens(this.body).map(({ range }) => range)];
    return [...this.#source.text.slice(start, end).matchAll(/\n([ \t]+)/g)].flatMap(
      ({ index, 1: indent = '' }) => {
        const at = start + index + 1;
        const isFixed = fixed.some(([from, to]) => from < at && at <= to);
        return isFixed ? [] : [{ range: [at, at + Math.min(width, indent.length)] as const, text: '' }];
      },
    );
  }
}
