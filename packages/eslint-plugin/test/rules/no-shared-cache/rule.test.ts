import rule from '../../../src/rules/no-shared-cache/rule';
import { RuleTester } from '../../support/rule-tester';

const inClass = (
  members,
) => `import { methodCache } from 'method-cache'; import shared from '@github/memoize/decorator';
class A { ${members} }`;

const error = (cause, consequence = "one instance can get another's result") => ({
  messageId: 'sharedCache',
  line: 2,
  column: 21,
  endColumn: 22,
  data: {
    member: 'x',
    cause,
    where: '',
    consequence,
    remedy: 'Use a cache for each instance, such as @methodCache from method-cache',
  },
});

new RuleTester().run('no-shared-cache', rule, {
  valid: [
    inClass('@methodCache x() { return this.y; }'),
    inClass('@unknown x() { return this.y; }'),
    inClass('@shared() x(a) { return a * 2; }'),
    inClass('@shared() static x() { return this.y; }'),
    inClass('@shared() x(n) { return n < 2 ? n : this.x(n - 1) + this.x(n - 2); }'),
    inClass('@shared() x() { return this.constructor.name; }'),
    inClass('@shared() x() { this.calls++; return 1; }'),
    inClass('@shared() x() { return function () { return this.y; }; }'),
  ],
  invalid: [
    {
      code: inClass('@shared() x() { return this.y + this.y * this.z; }'),
      errors: [error("depends on 'this.y' and 'this.z'")],
    },
    {
      code: inClass('@shared() x() { this.rows.sort(); }'),
      errors: [error("changes 'this.rows'", 'only the first instance to call it is changed')],
    },
    { code: inClass('@shared() x() { return this.y; }'), errors: [error("depends on 'this.y'")] },
    { code: inClass('@shared() x() { return describe(this); }'), errors: [error("depends on 'this'")] },
    {
      code: inClass('@shared() x(all) { return all.map((one) => one + this.#y); } #y = Math.random();'),
      errors: [error("depends on 'this.#y'")],
    },
    { code: inClass('@shared() x() { return this.next++; }'), errors: [error("depends on 'this.next'")] },
  ],
});
