import { test } from 'vitest';
import { checkProgram } from '../../support/cases';

const STEPS = 'assert.deepEqual([source.NAME.next().value, source.NAME.next().value], [0, 1]);';
const LOOPS =
  'const first = () => { for (const it of source.NAME) return it; }; assert.equal(first(), first());';
const TAKES = 'assert.deepEqual([source.read(), source.read()], [0, 1]);';
const READS = 'assert.equal(source.read(), source.read());';

const FEW = 'yield 0; yield 1;';
const ENDLESS = 'for (let id = 0; ; id++) yield id;';

test.for([
  ['ids()', ENDLESS, '', STEPS],
  ['ids()', 'let id = 0; while (true) yield id++;', 'close() { this.ids.return(); }', STEPS],
  ['cursor()', FEW, '', STEPS],
  ['ids(): Iterator<number>', FEW, '', STEPS],
  ['ids()', FEW, 'read() { return take(this.ids); }', TAKES],
  ['ids()', FEW, '', LOOPS],
  ['ids(): IterableIterator<number>', FEW, '', LOOPS],
  ['ids()', 'for (let id = 0; ; id++) { if (id > 1) break; yield id; }', '', LOOPS],
  ['ids()', ENDLESS, 'read() { for (const id of this.ids) return id; }', READS],
  ['cursor()', FEW, 'read() { return [...this.cursor].length; }', READS],
  ['ids()', FEW, 'read() { return count(this.ids); }', READS],
])('get %s of %s %s', ([head, generator, member, use]) =>
  checkProgram(
    `import { Source } from './source'; const source = new Source(); ${use.replaceAll('NAME', head.split('(')[0])}`,
    {
      files: {
        'helpers.ts':
          'export const take = (it) => it.next().value; export const count = (it) => [...it].length;',
        'source.ts': `import { count, take } from './helpers';
          export class Source {
            *make() { ${generator} } ${member}
            get ${head} { return (this.kept ??= this.make()); } ${[LOOPS, READS].includes(use) ? '// REPORT cachedGenerator' : ''}
          }`,
      },
    },
  ),
);
