import { expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';
import { followAdvice } from '../../support/suggested';

test.for([
  ['@Memoize() all() { return this.#byName.keys(); }', true],
  ['@Memoize() all() { return [1].values(); }', true],
  ["@Memoize() all() { return 'aa'.matchAll(/a/g); }", true],
  ['@Memoize() all() { return this.list[Symbol.iterator](); }', true],
  ['@Memoize() all() { return this.walk(); }', true],
  ['@Memoize() all() { return count(); }', true],
  ['@Memoize() all(): IterableIterator<number> { return this.source.open(); }', true],
  ['all() { return (this.kept ??= this.walk()); }', true],
  ['all() { return (this.kept ??= this.#byName.values()); }', true],
  ['all() { return (this.kept ??= count()); }', true],
  ['@Memoize() all() { return [...this.#byName.keys()]; }', false],
  ['@Memoize() all() { return Object.keys(this.list); }', false],
  ['@Memoize() all() { return this.source.keys(); }', false],
  ['@Memoize() all(): Iterable<number> { return this.list; }', false],
  ['all() { return this.walk(); }', false],
])('%s', ([member, isWrong]) =>
  checkProgram(`import { Memoize } from 'typescript-memoize';
    function* count() { yield 1; }
    class Index {
      #byName = new Map([['a', 1]]); list = [1]; source = { open: count, keys: () => ['a'] };
      ${member.includes('walk') ? '*walk() { yield 1; }' : ''}
      ${member} ${isWrong ? '// REPORT cachedGenerator' : ''}
    }
    const index = new Index();
    assert.equal([...index.all()].length, [...index.all()].length);`),
);

test('an iterator that is only asked for its next value is one cursor on purpose', () => {
  const code =
    'class Ids { *count() {} get ids() { return (this.kept ??= this.count()); } take() { return this.ids.next().value; } }';
  expect(reportsFor(code)).toEqual([]);
});

test.for([
  ['@Memoize() *all() { yield 1; }', 'Remove the cache', [['@Memoize() ', '']]],
  [
    'all() { return (this.kept ??= [1].values()); }',
    'Cache an array',
    [['[1].values()', '[...[1].values()]']],
  ],
])('the advice for %s', ([member, says, edits]) =>
  followAdvice(
    `import { Memoize } from 'typescript-memoize';
    class Index { ${member} } // REPORT cachedGenerator
    const index = new Index();
    assert.deepEqual([...index.all()], [...index.all()]);`,
    says,
    edits,
  ),
);
