import rule from '../../../src/rules/no-ignored-arguments/rule';
import { RuleTester } from '../../support/rule-tester';

const inClass = (
  members,
) => `import { methodCache } from 'method-cache'; import { Memoize } from 'typescript-memoize'; import { memoize, once } from 'lodash'; import memoizee from 'memoizee';
class A { ${members} }`;

const error = (column, member, key, parameters, { remedy = KEY_FUNCTION, suggestions = [] } = {}) => ({
  messageId: 'ignoredArguments',
  line: 2,
  column,
  endColumn: column + member.length,
  data: { member, key, parameters, remedy },
  suggestions:
    suggestions.length > 0
      ? suggestions.map((members) => ({ messageId: 'addKey', output: inClass(members) }))
      : null,
});
const FIRST = "is keyed by 'a' alone";
const KEY_FUNCTION = 'Give it a key function that covers every parameter';

new RuleTester().run('no-ignored-arguments', rule, {
  valid: [
    inClass('add(a, b) { return a + b; }'),
    inClass('@methodCache add(a, b) { return a + b; }'),
    inClass('@methodCache({ key: (a) => a }) add(a, b) { return a + b; }'),
    inClass('@Memoize() double(a) { return a * 2; }'),
    inClass('@Memoize() double(this: A, a) { return a * 2; }'),
    inClass('@Memoize() double(a, unused = 1) { return a * 2; }'),
    inClass('@Memoize((a, b) => `${a} ${b}`) add(a, b) { return a + b; }'),
    inClass('warn = once((message) => { console.warn(message); });'),
    inClass('@Memoize() double(a, b) { return a as typeof b; }'),
    inClass('connect = once((url) => open(url));'),
    inClass('@Memoize() load(id, stop: AbortSignal) { return fetch(id, { signal: stop }); }'),
    inClass('@Memoize() load(id, { signal }) { return fetch(id, { signal }); }'),
    inClass('@Memoize() load(id, options) { options?.signal?.throwIfAborted(); return id; }'),
    inClass('@Memoize() load(id, reason) { this.logger.debug(reason); return id; }'),
    inClass(
      '@Memoize() load(id, file) { return id ?? this.fail(file); } fail(name) { throw new Error(name); }',
    ),
    inClass('@unknown add(a, b) { return a + b; }'),
    inClass('add = memoize((a, b) => a + b, (a, b) => `${a} ${b}`);'),
  ],
  invalid: [
    {
      code: inClass('@Memoize() add(a, b) { return this.hook(a, b); } hook(a, b) { return [a]; }'),
      errors: [error(22, 'add', FIRST, "'b'")],
    },
    { code: inClass('@Memoize() add(a, b) { return [a, b]; }'), errors: [error(22, 'add', FIRST, "'b'")] },
    {
      code: inClass('@Memoize() static add(a, { b }, ...c) { return b + c; }'),
      errors: [error(29, 'add', FIRST, "'b' and '...c'")],
    },
    {
      code: inClass('@Memoize() sum(...all) { return all.join(); }'),
      errors: [error(22, 'sum', 'is keyed by the first argument alone', "'...all'")],
    },
    {
      code: inClass('@Memoize() add(a, { signal, b }) { return fetch([a, b], { signal }); }'),
      errors: [error(22, 'add', FIRST, "'b'")],
    },
    {
      code: inClass('@Memoize() add(a, b) { this.client.use(b); return this.client.get(a); }'),
      errors: [error(22, 'add', FIRST, "'b'")],
    },
    { code: inClass('add = memoize((a, b) => [a, b]);'), errors: [error(11, 'add', FIRST, "'b'")] },
    {
      code: inClass('#load = memoizee((id = 0) => fetch(id));'),
      errors: [
        error(11, '#load', 'ignores all arguments', "'id'", {
          remedy: "Set its 'length' option to false, so that every argument counts",
          suggestions: ['#load = memoizee((id = 0) => fetch(id), { length: 1 });'],
        }),
      ],
    },
    {
      code: inClass('constructor() { this.add = memoize((a, b) => [a, b]); }'),
      errors: [error(32, 'add', FIRST, "'b'")],
    },
    {
      code: inClass(
        'add(a, b) { return [a, b]; } constructor() { this.add = memoize(this.add.bind(this)); }',
      ),
      errors: [error(11, 'add', FIRST, "'b'")],
    },
  ],
});
