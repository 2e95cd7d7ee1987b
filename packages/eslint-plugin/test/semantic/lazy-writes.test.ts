import { describe, test } from 'vitest';
import { checkProgram } from '../support/cases';

const model = (body, mark) => `class Model {
    static get table() { ${body.replaceAll('MAKE', 'this.name.toLowerCase()')} } ${mark}
  }
  class User extends Model {}
  assert.notEqual(Model.table, User.table);`;

describe('lazy initialization', () => {
  test.for([
    'return (this._table = this._table || MAKE);',
    'return (this._table = this._table ?? this.given ?? MAKE);',
    'return (this._table = this._table ? this._table : MAKE);',
    'this._table = this._table === undefined ? MAKE : this._table; return this._table;',
    'const table = this._table ?? MAKE; this._table = table; return table;',
    'let table = this._table; if (!table) table = MAKE; this._table = table; return table;',
    'const { _table = MAKE } = this; this._table = _table; return _table;',
  ])('%s', (body) => checkProgram(model(body, '// REPORT inheritedCache'), { name: 'main.js' }));
});

describe('a write that happens whatever is stored', () => {
  test.for([
    'return (this._table = MAKE ?? this._table);',
    'return (this._table = this.name ? MAKE : this._table);',
    'const table = this.given ?? MAKE; this._table = table; return table;',
  ])('%s', (body) => checkProgram(model(body, ''), { name: 'main.js' }));
});
