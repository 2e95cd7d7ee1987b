import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const check = (base, sub, use, id, says) =>
  checkProgram(
    `const noop = () => 'base'; const bound = (object, name) => object[name].bind(object);
    class Base { ${base} }
    class Sub extends Base {
      ${sub} ${id ? `// REPORT ${id}` : ''}
    }
    assert.equal(new Sub().${use}, 'sub');`,
    { name: 'main.js', says },
  );

describe('a method under', () => {
  test.for([
    ["draw = () => 'base';", true],
    ["draw = function () { return 'base'; };", true],
    ['draw = noop;', true],
    ["constructor() { this.draw = () => 'base'; }", true],
    ['constructor() { const self = this; self.draw = noop; }', true],
    ['constructor() { Object.assign(this, { draw: noop }); }', true],
    ["constructor() { Object.defineProperty(this, 'draw', { value: noop }); }", true],
    ['constructor(fast) { if (fast) this.draw = noop; else this.draw = () => noop(); }', true],
    ["constructor(size = 1) { if (size < 0) throw new RangeError('size'); this.draw = noop; }", true],
    ['constructor(options = {}) { this.draw = options.draw ?? noop; }', true],
    ['draw = noop; constructor(options = {}) { if (options.draw) this.draw = options.draw; }', true],
    ["draw() { return 'base'; } constructor() { this.draw = Base.prototype.draw.bind(this); }", true],
    ['constructor(options = {}) { if (options.draw) this.draw = options.draw; }', false],
    ['constructor(options) { if (!options) return; this.draw = noop; }', false],
    ['constructor(options = {}) { this.draw = options.draw ?? this.draw; }', false],
    ['constructor() { this.draw = this.draw || noop; }', false],
    ['constructor() { this.draw ??= noop; }', false],
    ['constructor() { this.draw = this.draw.bind(this); }', false],
    ["constructor() { this.draw = bound(this, 'draw'); }", false],
    ['constructor() { const draw = this.draw; this.draw = () => draw.call(this); }', false],
    ['constructor() { this.draw = () => Object.getPrototypeOf(this).draw.call(this); }', false],
    ['constructor() { this.stop = () => { this.draw = noop; }; }', false],
    ['constructor() { this.draw = noop; delete this.draw; }', false],
    ['draw = this.draw.bind(this);', false],
    ['static draw = noop;', false],
    ['#draw = noop;', false],
  ])('%s', ([base, isHidden]) => check(base, "draw() { return 'sub'; }", 'draw()', isHidden && 'hidden'));

  test('a field that the subclass deletes', () =>
    check('draw = noop;', "constructor() { super(); delete this.draw; } draw() { return 'sub'; }", 'draw()'));
});

describe('a getter under', () => {
  const GETTER = "get kind() { return 'sub'; }";

  test('a field never runs', () => check("kind = 'base';", GETTER, 'kind', 'hidden', 'never runs'));
  test('an assignment throws', () =>
    check("constructor() { this.kind = 'base'; }", GETTER, 'kind', 'hidden', 'TypeError'));
  test('an assignment is fine with a setter', () =>
    check("constructor() { this.kind = 'base'; }", `${GETTER} set kind(_) {}`, 'kind'));

  test.for([
    ["kind = 'base';", 'set kind(_) {}', []],
    ["kind = 'base';", '', ['hidden kind']],
    ['kind?: string;', '', []],
    ["accessor kind = 'base';", '', []],
    ["@observable kind = 'base';", '', []],
  ])('%s in TypeScript, with "%s"', ([field, setter, expected]) => {
    expect(reportsFor(`class Base { ${field} } class Sub extends Base { ${GETTER} ${setter} }`)).toEqual(
      expected,
    );
  });
});

describe('super, where the base has a member only on the instance', () => {
  test.for([
    ['draw = noop;', "draw = () => super.draw() && 'sub';", 'draw()', true],
    ['draw = noop;', "paint() { return super.draw() && 'sub'; }", 'paint()', true],
    ["constructor() { this.kind = 'sub'; }", 'get label() { return super.kind; }', 'label', true],
    ['draw = noop;', "constructor() { super(); this.drawn = super.draw() && 'sub'; }", 'drawn', true],
    ['draw = noop;', "draw = () => super.draw?.() ?? 'sub';", 'draw()', false],
    ['draw = noop;', "draw = () => (super.draw ? super.draw() : 'sub');", 'draw()', false],
    [
      "draw() { return 'sub'; } constructor() { this.draw = this.draw.bind(this); }",
      'paint() { return super.draw(); }',
      'paint()',
      false,
    ],
    ["draw = noop; draw() { return 'sub'; }", 'paint() { return super.draw(); }', 'paint()', false],
  ])('%s | %s', ([base, sub, use, isMissing]) => check(base, sub, use, isMissing && 'missingSuper'));
});

test.for([
  ['class Button extends Labelled(Widget) {} // REPORT hidden', 'Button'],
  ['const Button = Labelled(Widget); // REPORT hidden', 'Button'],
  ['class Button extends Labelled(Object) {}', 'Button'],
])('a mixin of another file is judged where it is applied: %s', ([application]) =>
  checkProgram(
    `import { Labelled } from './labelled.js'; import { Widget } from './widget.js';
    ${application}
    assert.equal(new Button().draw(), 'label');`,
    {
      name: 'main.js',
      files: {
        'widget.js': "export class Widget { draw = () => 'widget'; }",
        'labelled.js': "export const Labelled = (Base) => class extends Base { draw() { return 'label'; } };",
      },
    },
  ),
);
