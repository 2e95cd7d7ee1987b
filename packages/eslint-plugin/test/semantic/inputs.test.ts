import { expect, test } from 'vitest';
import { effectsWithHelpers } from '../../src/semantic/classes/helpers';
import { allInputs } from '../../src/semantic/inputs';
import { analyse } from '../support/analysis';

function inputsOfFirst(members) {
  return analyse(`class A { ${members} }`, (analysis) => {
    const [definition] = analysis.classes()[0].definitions();
    const { member, isStatic } = definition;
    return allInputs({ effects: effectsWithHelpers(definition), code: member.value, isStatic });
  });
}

const listed = (inputs, destination) =>
  [...new Set(inputs.filter((it) => it.reaches === destination).map((it) => `${it.kind} ${it.text}`))].sort();

test.for([
  ['m(a, b) { const { rate } = this; return a * rate; }', ['field this.rate', 'parameter a']],
  ["m() { return (this as any)!['rate']; }", ['field this.rate']],
  ['m(a) { if (a) return 1; return LIMIT; }', ['parameter a', 'variable LIMIT']],
  ['m(a, b) { return this.h(a, b); } h(x) { return x; }', ['field this.h', 'parameter a']],
  ['m() { const all = []; all.push(this.size); return all; }', ['field this.size']],
  ['m() { return [this]; }', ['instance this']],
  ['m() { return this.constructor.table; }', ['static this.constructor.table']],
  ['m() { return [this.constructor]; }', ['class this.constructor']],
  ['static m() { return this.table; }', ['static this.table']],
  ['static m() { return new this(); }', ['class this']],
  ['m() { return super.m(); }', ['inherited super.m']],
  ['m(a) { return new Error(a); }', ['parameter a', 'variable Error']],
])('%s', ([members, expected]) => {
  expect(listed(inputsOfFirst(members), 'value')).toEqual(expected);
});

test.for([
  ['console.log(b);', 'diagnostics'],
  ['const text = `${b}!`; if (!a) throw new Error(text);', 'diagnostics'],
  ['if (!a) return Promise.reject(new TypeError(b));', 'diagnostics'],
  ['assert(a, b);', 'diagnostics'],
  ['try { run(); } catch (cause) { cause.message = b; throw cause; }', 'diagnostics'],
  ['if (!a) { const failure = new Error(); failure.file = b; throw failure; }', 'diagnostics'],
  ['if (b) console.log(a);', 'diagnostics'],
  ['assert(b);', 'effect'],
  ['if (!b) throw new Error();', 'effect'],
  ['this.client.use(b);', 'effect'],
  ['b.seen = true;', 'effect'],
  ['if (b) return 0;', 'value'],
])('in %s the parameter reaches %s', ([statement, destination]) => {
  const inputs = inputsOfFirst(`m(a, b) { ${statement} return a; }`);
  expect(inputs.filter(({ name }) => name === 'b').map(({ reaches }) => reaches)).toEqual([destination]);
});

test('an input tells which of its properties are used, and which are called', () => {
  const inputs = inputsOfFirst('m({ http, retry: { count } } = {}) { return http.get(count); }');
  const uses = inputs.find(({ index }) => index === 0).uses();
  expect(uses.map(({ path, isCalled }) => `${path.join('.')} ${isCalled}`).sort()).toEqual([
    'http.get true',
    'retry.count false',
  ]);
});
