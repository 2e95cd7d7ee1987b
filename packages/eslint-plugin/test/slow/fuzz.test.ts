import fc from 'fast-check';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { parse, reparser } from '../../src/project/parse';
import { summarize } from '../../src/syntax/summarize';
import { HOME_MADE } from '../support/home-made';
import { createProject } from '../support/project';
import { CACHED, IMPORT, subclassOf } from '../support/sources';

const SEED = 20_261_221;

const fill = (templates, parts) =>
  fc
    .tuple(
      fc.constantFrom(...templates),
      fc.array(fc.tuple(...Object.values(parts)), { minLength: 3, maxLength: 3 }),
    )
    .map(([template, choices]) => {
      let used = 0;
      return template.replace(
        /\$([A-Z])/g,
        (_, hole) => choices[used++ % 3][Object.keys(parts).indexOf(hole)],
      );
    });

const word = fc.constantFrom('a', 'b', 'target', 'name', 'descriptor', 'original', 'exports', 'Base');
const key = fc.constantFrom(
  ...'value get set has prototype constructor length apply call bind then push join concat slice defineProperty assign create setPrototypeOf exports default __proto__ toString'.split(
    ' ',
  ),
);
const atom = fc.oneof(
  word,
  fc.constantFrom(
    ..."this null 0 -1 1e9 'x' true [] ({}) Object Reflect Array Symbol JSON Promise module Map Function require('./cache') /a/ 1n".split(
      ' ',
    ),
  ),
);

const EXPRESSIONS = [
  '$E.$K',
  '$E?.$K',
  '$E[$E]',
  '$E($E)',
  '$E.$K($E, $E, $E)',
  '$E(...$E)',
  'new ($E)($E)',
  '[$E, ...$E]',
  '{ $K: $E, ...$E }',
  '{ get [$E]() { return $E; } }',
  '$W = $E',
  '$E.$K = $E',
  '$E[$E] ??= $E',
  '$E + $E',
  '$E === $E',
  '$E in $E',
  '$E instanceof $E',
  '$E && $E',
  '$E ? $E : $E',
  'typeof $E',
  'delete $E.$K',
  '`${$E}${$E}`',
  '($W) => $E',
  'function (...$W) { return $E; }',
  'class extends $E { [$E]() { return super.$K; } static $W = $E; }',
  '$E as any',
  '$E, $E',
  '__decorate([$E], $E.prototype, $E, null)',
  '_applyDecs($E, [], [[$E, 3, $E]])',
  '_createClass($W, [{ key: $E, get: $E }])',
  '__extends($W, $E)',
].map((template) => `(${template})`);

const STATEMENTS = [
  '$E;',
  'var $W = $E;',
  '{ const { $K: $W = $E, ...rest } = $E; $S }',
  '{ let [$W] = $E; $S }',
  'if ($E) { $S } else { $S }',
  'while ($E) { $S }',
  'for (const $W of $E) { $S }',
  'for (const $W in $E) { $S continue; }',
  'try { $S } catch ($W) { $S } finally { $S }',
  'switch ($E) { case [$E]: $S default: $S }',
  'throw $E;',
  '{ function decorate($W, rest) { $S $S } }',
  '{ class A extends f($E) { m<T>(...$W): { a: T } { $S $S } static { $S } } }',
  '(function ($W) { $S return $E; })($E);',
];

const expression = fc.memo((depth) =>
  depth <= 1
    ? atom.map((text) => `(${text})`)
    : fc.oneof(expression(1), fill(EXPRESSIONS, { E: expression(depth - 1), W: word, K: key })),
);
const statement = fc.memo((depth) =>
  depth <= 1
    ? expression(3).map((text) => `${text};`)
    : fill(STATEMENTS, { E: expression(3), S: statement(depth - 1), W: word, K: key }),
);
const statements = fc.array(statement(3), { minLength: 1, maxLength: 3 }).map((list) => list.join('\n'));

/** Scopes and classes refer to each other, so each is written out once. */
function serialize(summary) {
  const seen = new Map();
  return JSON.stringify(summary, (_key, value) => {
    if (typeof value !== 'object' || value === null) return value;
    expect(value).not.toHaveProperty('type');
    if (seen.has(value)) return seen.get(value);
    seen.set(value, seen.size);
    if (value.kind === 'function') return { parameters: value.parameters, body: value.body, ...value };
    return value instanceof Map ? [...value] : value;
  });
}

test('both parsers give one summary, which holds no syntax node', () => {
  fc.assert(
    fc.property(statements, (code) => {
      const fromEslint = tseslint.parser.parseForESLint(code, { range: true }).ast;
      expect(serialize(summarize(parse(code, 'ts'), { text: code, defer: reparser('ts') }))).toBe(
        serialize(summarize(fromEslint, { text: code, defer: (node) => () => ({ node, text: code }) })),
      );
    }),
    { seed: SEED, numRuns: 150 },
  );
});

// A report beside the fuzzed code shows that the analysis got to its end.
const MAIN = `${IMPORT}import { cache, Base } from './cache';
  class A extends Base { @cache x(a, b) { return this.y; } @cache get y() { return cache(this, 'y', 1); } z = cache((a) => a); }
  class B extends A { x() { return super.x() + 1; } get y() { return super.y + 1; } z() {} }
  class Known ${CACHED}\n${subclassOf('Known')}`;

test('any code can be a decorator, a helper, a memoizer and a base class', () => {
  const project = createProject({ 'main.ts': MAIN });
  fc.assert(
    fc.property(statements, statements, statements, expression(3), (top, outer, inner, base) => {
      project.write({
        'cache.ts': `var a, b; ${top}\nexport var Base = ${base};
          export function cache(target, name, descriptor) {
            var original = descriptor?.value;
            try { ${outer} } catch {}
            return { value() { try { ${inner} } catch {} return original.call(this); } };
          }`,
      });
      expect(project.reports('main.ts', { config: 'strict' })).toContain('uncached area');
    }),
    { seed: SEED, numRuns: 150 },
  );
});

test('a real decorator with some of its words swapped does no harm either', () => {
  const project = createProject({ 'main.ts': MAIN });
  const sources = Object.values(HOME_MADE).map(({ source }) => source.split(/\b/));
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 }),
      (pieces, swaps) => {
        const words = pieces.flatMap((piece, index) =>
          /^\w+$/.test(piece) && !/^(const|let|if|for|function|return|export|import|from|new)$/.test(piece)
            ? [index]
            : [],
        );
        const changed = [...pieces];
        for (const [to, from] of swaps)
          changed[words[to % words.length]] = pieces[words[from % words.length]];
        expect(
          project.write({ 'cache.ts': changed.join('') }).reports('main.ts', { config: 'strict' }),
        ).toContain('uncached area');
      },
    ),
    { seed: SEED, numRuns: 150 },
  );
});
