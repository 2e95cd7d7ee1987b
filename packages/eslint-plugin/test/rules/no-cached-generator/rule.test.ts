import rule from '../../../src/rules/no-cached-generator/rule';
import { RuleTester } from '../../support/rule-tester';

const inClass = (
  members,
) => `import { methodCache } from 'method-cache'; import { Memoize } from 'typescript-memoize'; import bind from 'bind-decorator'; import { once } from 'lodash';
class A { ${members} }`;

const EXHAUSTED = 'its second caller gets only the values that the first has left';
const error = (column, consequence = EXHAUSTED) => ({
  messageId: 'cachedGenerator',
  line: 2,
  column,
  endColumn: column + 1,
  data: { member: 'x', consequence },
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
        error(25, 'its class throws when it is defined: a second caller would get an exhausted iterator'),
      ],
    },
  ],
});
