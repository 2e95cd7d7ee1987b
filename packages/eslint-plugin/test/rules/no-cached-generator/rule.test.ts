import rule from '../../../src/rules/no-cached-generator/rule';
import { RuleTester } from '../../support/rule-tester';

const inClass = (
  members,
) => `import { methodCache } from 'method-cache'; import { Memoize } from 'typescript-memoize'; import bind from 'bind-decorator'; import { once } from 'lodash';
class A { ${members} }`;

const EXHAUSTED = {
  cause: 'is a generator, and its cache keeps the iterator',
  consequence: 'a second caller gets only the values that the first has left',
};
const error = (column, problem = EXHAUSTED) => ({
  messageId: 'cachedGenerator',
  data: { member: 'x', ...problem, remedy: 'Remove the cache, so that each call starts again' },
  line: 2,
  column,
  endColumn: column + 1,
});

new RuleTester().run('no-cached-generator', rule, {
  valid: [
    inClass('*x() {}'),
    inClass('@Memoize() x() { return [...this.all()]; } *all() {}'),
    inClass('@bind *x() {}'),
    inClass('@unknown *x() {}'),
  ],
  invalid: [
    { code: inClass('@Memoize() *x() {}'), errors: [error(23)] },
    { code: inClass('@Memoize() static async *x() {}'), errors: [error(36)] },
    { code: inClass('x = once(function* () {});'), errors: [error(11)] },
    {
      code: inClass('@methodCache *x() {}'),
      errors: [
        error(25, {
          cause: 'is a generator, whose iterator cannot be reused',
          consequence: '@methodCache throws when the class is defined',
        }),
      ],
    },
  ],
});
