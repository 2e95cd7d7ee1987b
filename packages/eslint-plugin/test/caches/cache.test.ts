import { expect, test } from 'vitest';
import { analyse } from '../support/analysis';

const ofCache = (code, ask) =>
  analyse(code, (analysis) =>
    ask(analysis.catalog.cachedFunctions(analysis.classes(), () => 'everywhere')[0]),
  );

test.for([
  ['get x() { return (this._x ??= make()); }', 'instance', 'this._x'],
  ['static get x() { return (this._x ??= make()); }', 'class', 'this._x'],
  ['x(id) { return (this.constructor.all[id] ??= make(id)); }', 'class', 'this.constructor.all'],
  ['x(id) { return (A.all[id] ??= make(id)); }', 'program', 'A.all'],
  ['x(id) { return (kept[id] ??= make(id)); }', 'program', 'kept'],
])('the location of %s', ([member, per, text]) => {
  expect(ofCache(`const kept = {}; class A { ${member} }`, (it) => it.location)).toEqual({ per, text });
});

test('the key, the inputs and the kind of value of a table', () => {
  const code =
    'class A { x(id, unit) { const key = `#${id}`; return (this.all[key] ??= [unit, this.rate]); } }';
  const texts = (inputs) => inputs.flatMap((it) => (it.reaches === 'value' ? [it.text] : [])).sort();
  expect(ofCache(code, (it) => [texts(it.key.inputs), texts(it.inputs), it.valueKind])).toEqual([
    ['id'],
    ['this.rate', 'unit'],
    'array',
  ]);
});

test.for([
  ['constructor() { this.all = {}; }', []],
  ['size() { return this.all.size; }', []],
  ['reset() { this.all = {}; }', ['assigns']],
  ["reset() { delete this['all']; }", ['deletes']],
  ['reset() { this.all!.clear(); }', ['clears']],
  ['forget(id) { delete this.all[id]; }', ['removes an entry']],
])('the invalidations in %s', ([member, expected]) => {
  const code = `class A { x(id) { return (this.all[id] ??= make(id)); } ${member} }`;
  expect(ofCache(code, (it) => it.invalidations.map(({ how }) => how))).toEqual(expected);
});
