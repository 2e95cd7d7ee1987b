/** Holds the command's `SourceCode` to ESLint's, so that a rule may use any ordinary part of it. */
import { readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { parseFile } from '../../../src/cli/host/parse';
import { runRules } from '../../../src/cli/host/run-rules';
import { SourceCode } from '../../../src/cli/host/source-code';

const SAMPLES = {
  'types.ts': `#!/usr/bin/env node
    import type { A } from './a'; // one
    /** two */ @dec() export abstract class B<T extends Map<string, Set<T>>>extends A {
      static #n: Array<T>= [1_0n, .5e+3, 0xF]; declare delete?: /* three */ /* four */ number;
      get x() { return this.#n?.[0] ?? (a?.5:1) >>> 2 >= b! / c / d; }
      m = async function named(é = /[/*]\\//gu) { for (const k of ks) n **= \`a\${k}b\${\`c\`}\`; return null; };
    }`,
  'markup.tsx': `const a = <b.c d-e="f" {...g}>it's // text {h /* five */}<></></b.c>, i = true;`,
};

function both(name, text) {
  const linter = new Linter();
  expect(linter.verify(text, { files: [name], languageOptions: { parser: tseslint.parser } }, name)).toEqual(
    [],
  );
  const file = parseFile(name, text);
  return { theirs: linter.getSourceCode(), ours: new SourceCode(file), nodes: file.nodes };
}

/** Typescript-eslint has its own idea of which words are keywords, and calls names in JSX `JSXIdentifier`. */
const kind = (type) => type.replace(/^(?:Keyword|JSXIdentifier)$/, 'Identifier');
const plain = (found) =>
  Array.isArray(found)
    ? found.map(plain)
    : found?.range
      ? [kind(found.type), ...found.range, found.loc.start, found.loc.end]
      : found;

test.each([
  ...Object.entries(SAMPLES),
  ['tokenize.ts', readFileSync(require.resolve('../../../src/cli/host/tokenize.ts'), 'utf8')],
])('the tokens of %s', (name, text) => {
  const { theirs, ours } = both(name, text);
  const tokens = ({ ast }) => ast.tokens.map((token) => [token.value, ...plain(token)]);
  expect(tokens(ours)).toEqual(tokens(theirs));
});

describe.each(Object.entries(SAMPLES))('in %s', (name, text) => {
  const isPunctuator = ({ type }) => type === 'Punctuator';
  const OPTIONS = [
    undefined,
    0,
    2,
    isPunctuator,
    { includeComments: true },
    { filter: isPunctuator, skip: 1, count: 2 },
  ];

  test('look-ups of tokens and comments, from every node', () => {
    const { theirs, ours, nodes } = both(name, text);
    const last = { range: ours.ast.tokens.at(-1).range };
    const ask = (source, node) => ({
      ...Object.fromEntries([
        ...[
          'FirstToken',
          'LastToken',
          'TokenBefore',
          'TokenAfter',
          'FirstTokens',
          'LastTokens',
          'TokensBefore',
          'TokensAfter',
          'Tokens',
        ].map((what) => [what, OPTIONS.map((it) => plain(source[`get${what}`](node, it)))]),
        ...['FirstToken', 'LastToken', 'FirstTokens', 'LastTokens', 'Tokens'].map((what) => [
          `${what}Between`,
          node.range[1] <= last.range[0] &&
            OPTIONS.map((it) => plain(source[`get${what}Between`](node, last, it))),
        ]),
        ...['Before', 'After', 'Inside'].map((where) => [where, plain(source[`getComments${where}`](node))]),
      ]),
      byStart: plain(source.getTokenByRangeStart(node.range[0])),
      hasComments: source.commentsExistBetween(node, last),
      text: source.getText(node, 1, 2),
      offset: source.getIndexFromLoc(source.getLocFromIndex(node.range[1])),
    });
    for (const node of nodes.slice(1)) expect(ask(ours, node), ours.getText(node)).toEqual(ask(theirs, node));
  });

  test('nodes, scopes and spaces, at every token', () => {
    const { theirs, ours } = both(name, text);
    const ask = (source, token, index) => {
      const node = source.getNodeByRangeIndex(token.range[0]);
      const scope = source.getScope(node);
      return {
        path: [...source.getAncestors(node), node].map(({ type }) => type),
        scope: [scope.type, ...scope.references.map(({ identifier }) => identifier.name)],
        declared: source.getDeclaredVariables(node).map((it) => [it.name, it.references.length]),
        isSpaced: index > 0 && source.isSpaceBetween(source.ast.tokens[index - 1], token),
      };
    };
    const all = (source) => source.ast.tokens.map((token, index) => ask(source, token, index));
    expect(all(ours)).toEqual(all(theirs));
    expect(ours.lines).toEqual(theirs.lines);
  });
});

describe('a rule', () => {
  const run = (create, text) => {
    const rule = { meta: { fixable: 'code', messages: { id: '{{ a }} {{b}}' } }, create };
    const config = { 'own/rule': 2 };
    const ours = runRules(
      { rules: { 'own/rule': rule }, config },
      parseFile('a.js', text),
      'a.js',
      '.',
    ).messages;
    expect(ours).toEqual(new Linter().verify(text, { plugins: { own: { rules: { rule } } }, rules: config }));
    return ours;
  };

  test('gets its listeners called in order, and its fixes merged', () => {
    const messages = run((context) => {
      let calls = '';
      const note = (mark) => (node) => (calls += mark + node.type[0]);
      return {
        'CallExpression, Identifier': note('>'),
        'CallExpression:exit': note('<'),
        Literal: (node) => (calls += node.regex.pattern),
        'Program:exit': ({ body: [first, second] }) =>
          context.report({
            loc: { line: 1, column: 2 },
            messageId: 'id',
            data: { a: calls },
            *fix(fixer) {
              yield fixer.remove(second);
              yield fixer.insertTextBefore(first, 'void ');
            },
          }),
      };
    }, 'f(g(/a+/), b); h();');
    expect(messages).toMatchObject([{ message: '>C>I>C>Ia+<C>I<C>C>I<C {{b}}' }]);
  });

  test('with a selector that is not supported fails, instead of being left out', () => {
    expect(() => run(() => ({ 'A > B'() {} }), '')).toThrow("does not support the selector 'A > B'");
  });
});
