import rule from '../../../src/rules/no-shared-cache/rule';
import { RuleTester } from '../../support/rule-tester';

const inClass = (
  members,
) => `import { methodCache } from 'method-cache'; import shared from '@github/memoize/decorator';
class A { ${members} }`;

const error = {
  messageId: 'sharedCache',
  line: 2,
  column: 21,
  endColumn: 22,
  data: { member: 'x', remedy: 'Use a cache per instance, or pass what the member reads as arguments' },
};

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
    { code: inClass('@shared() x() { return this.y; }'), errors: [error] },
    { code: inClass('@shared() x() { return describe(this); }'), errors: [error] },
    {
      code: inClass('@shared() x(all) { return all.map((one) => one + this.#y); } #y = Math.random();'),
      errors: [error],
    },
    { code: inClass('@shared() x() { return this.next++; }'), errors: [error] },
  ],
});
