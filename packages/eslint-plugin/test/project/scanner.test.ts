/** The scanner against the real parser. For a longer search: `FUZZ_RUNS=20000 FUZZ_SEED=1 npx vitest run project/scanner`. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SYNTAX } from '../../src/project/languages';
import { MAX_NESTING } from '../../src/project/limits';
import { outline } from '../../src/project/outline';
import { acceptedOutline, isValid, outlineDifference } from '../support/outlines';
import { LANGUAGES, statementIn } from '../support/tricky-syntax';

const seed = Number(process.env.FUZZ_SEED ?? 20_261_221);
const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const UNHURRIED = { timeout: 0 };

describe('an ordinary file is not refused', () => {
  const times = (piece) =>
    Array.from({ length: 3 * MAX_NESTING }, (_, index) => piece.replaceAll('#', index)).join('');

  test.each([
    ['enum A { … }', 'M# = 1 << #,'],
    ['enum A { … }', 'M# = 1 << n,'],
    ['enum A { … }', 'M# = ONE << #,'],
    ['x = […]', 'f(a) < #,'],
    ['x = { … }', 'm#: a < #,'],
    ['x = […]', 'a < # ? 1 : 2,'],
    ['x = … 0', 'a >= # ||'],
    ['x = … 0', 'a < # &&'],
    ['x = f<…A>()', 'A<B>,'],
    ['interface A { … }', 'm#: () => void\n'],
    ['interface A { … }', "'m-#'?: B<C>\n"],
    ['interface A { … }', '[B.m#]: C\n'],
    ['class A { … }', '@a() m# = 1\n'],
    ['class A { … }', 'm# = 1\n'],
    ['switch (a) { … }', 'case #: if (a) b();'],
    ['switch (a) { … }', 'case #: case -#: case 0.#:'],
    ['…', 'do a(); while (b);'],
    ['…', 'a = b++\n'],
    ['…', 'a = b.new\n'],
    ['x = <ul>…</ul>', '<li><a href="#">http://a.b (it\'s {a}{b}{c}{d}</a></li>'],
    ['…', 'type A# = <T>(a: T) => T;'],
  ])('%s with 3,000 of %j', (around, piece) => {
    expect(outlineDifference(around.replace('…', times(piece)), 'tsx')).toBeUndefined();
  });

  test.each([
    ['a string', '"…"', '\\n'],
    ['a template', '`…`', '$ '],
    ['a regular expression', '/…/', '[a]'],
    ['a comment', '/*…*/', '* '],
  ])('%s of 15 MB', (_name, around, piece) => {
    const text = around.replace('…', () => piece.repeat(15e6 / piece.length));
    expect(outline(text, SYNTAX.ts)).toHaveLength(text.length);
  });
});

test.each([
  ['a method', 'class A { m() {…} }', true],
  ['a method that returns void', 'class A { m(): void {…} }', true],
  ['a function beside JSX', "x = <p>it's</p>; function f() {…}", true],
  ['a function that is called at once', '(function () {…})()', false],
  ['a block after a call', 'f(a)\n{…}', false],
  ['a class that extends a call', 'class A<T extends { a: 1 }> extends f(a) {…}', false],
])('the body of %s: %s is blanked: %s', (_name, around, isBlanked) => {
  const text = around.replace('…', 'work;'.repeat(20));
  expect(outline(text, SYNTAX.tsx).includes('work')).toBe(!isBlanked);
});

test.each(LANGUAGES)('the outline of any %s is the same program, however long', UNHURRIED, (language) => {
  let runs = 0;
  fc.assert(
    fc.property(statementIn(language), (statement) => {
      fc.pre(isValid(statement, language));
      expect(outlineDifference(statement, language)).toBeUndefined();
      if (runs++ % 10 === 0)
        expect(acceptedOutline(`${statement}\n`.repeat(MAX_NESTING + 1), language)).toBeDefined();
    }),
    { seed, numRuns },
  );
});
