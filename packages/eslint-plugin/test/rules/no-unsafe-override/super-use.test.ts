import { expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { COMPILERS } from '../../support/compilers';
import { createProject } from '../../support/project';

const BASE = "export class Base { roles() { return (this.kept ??= ['read']); } }";

test.for([
  ['Middle.prototype.roles.call(this)', true],
  ['Base.prototype.roles.apply(this, arguments)', true],
  ['Base.prototype.roles.call(self)', true],
  ['Base.prototype.roles.call(new Base())', false],
  ['Other.prototype.roles.call(this)', false],
])('%s as a use of super', ([call, isSuper]) =>
  checkProgram(
    `${BASE.replace('export ', '')}
    class Middle extends Base {}
    class Other { roles() { return ['read']; } }
    class Editor extends Middle {
      roles() { const self = this; const all = ${call}; all.push('write'); return all; } ${isSuper ? '// REPORT mutatesCache' : ''}
    }
    const editor = new Editor();
    editor.roles();
    assert.deepEqual(editor.roles(), ['read', 'write']);`,
    { name: 'main.js' },
  ),
);

test('a static method that is called on this', () =>
  checkProgram(
    `class Base { static roles() { return (this.kept ??= ['read']); } }
    class Editor extends Base {
      static roles() { const all = Base.roles.call(this); all.push('write'); return all; } // REPORT mutatesCache
    }
    Editor.roles();
    assert.deepEqual(Editor.roles(), ['read', 'write']);`,
    { name: 'main.js' },
  ));

test.for(Object.keys(COMPILERS).filter((name) => name.includes('ES5')))(
  'a class between passes the cached value on, as compiled by %s',
  (compiler) => {
    const reportsWith = (result) =>
      createProject({
        'base.js': BASE,
        'middle.js': COMPILERS[compiler](
          `import { Base } from './base.js'; export class Middle extends Base { roles() { return ${result}; } }`,
          true,
          false,
        ),
        'main.js': `import { Middle } from './middle.js';
          class Editor extends Middle { roles() { const all = super.roles(); all.push('write'); return all; } }`,
      }).reports('main.js');
    expect(reportsWith('super.roles()')).toEqual(['mutatesCache roles']);
    expect(reportsWith('super.roles().slice()')).toEqual([]);
  },
);
