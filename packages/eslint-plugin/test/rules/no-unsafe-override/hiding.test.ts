import { transformSync } from '@babel/core';
import { describe, expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { createProject, reportsFor, repository } from '../../support/project';

const compiledFor = (target) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions: { target } }) });

const check = (base, sub, use, id, says) =>
  checkProgram(
    `const noop = () => 'base'; const bound = (object, name) => object[name].bind(object);
    function put(object, name, value) { object[name] = value; }
    function putIfAbsent(object, name, value) { if (!(name in object)) object[name] = value; }
    async function putLater(object, name, value) { await 0; object[name] = value; }
    function forward(object, name) { object[name] = () => Object.getPrototypeOf(object)[name].call(object); }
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
    ['draw;', true],
    ['draw = undefined;', true],
    ['constructor() { this.draw = undefined; }', true],
    ["constructor() { put(this, 'draw', noop); }", true],
    ["constructor() { putIfAbsent(this, 'draw', noop); }", false],
    ["constructor() { put(this, 'draw', bound(this, 'draw')); }", false],
    ["constructor() { putLater(this, 'draw', noop); }", false],
    ["constructor() { forward(this, 'draw'); }", false],
    ["constructor() { put(this, 'paint', noop); }", false],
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

  // The last two say what happens where TypeScript defines fields, and where it assigns them.
  test.for([
    ["kind = 'base';", 'set kind(_) {}', 'never runs', undefined],
    ["kind = 'base';", '', 'never runs', 'TypeError'],
    ["constructor(public kind = 'base') {}", '', 'never runs', 'TypeError'],
    ["constructor(public kind = 'base') {}", 'set kind(_) {}', 'never runs', undefined],
    ['kind?: string;', '', 'never runs', undefined],
    ['kind = undefined;', '', 'never runs', 'TypeError'],
    ['declare kind: string;', '', undefined, undefined],
  ])('%s in TypeScript, with "%s"', async ([field, setter, ...outcomes]) => {
    for (const [index, says] of outcomes.entries()) {
      await checkProgram(
        `class Base { ${field} }
        class Sub extends Base { ${GETTER} ${setter} } ${says ? '// REPORT hidden' : ''}
        assert.equal(new Sub().kind, 'sub');`,
        { says, files: compiledFor(['es2022', 'es2021'][index]) },
      );
    }
  });

  test.for([
    ["kind = 'base';", '', ['hidden kind']],
    ["kind = 'base';", 'set kind(_) {}', []],
    ['kind?: string;', '', []],
    ["accessor kind = 'base';", '', []],
    ["@observable kind = 'base';", '', []],
  ])('%s with "%s", under a tsconfig that cannot be read', ([field, setter, expected]) => {
    const project = createProject({
      'tsconfig.json': { extends: '@missing/tsconfig' },
      'main.ts': `class Base { ${field} } class Sub extends Base { ${GETTER} ${setter} }`,
    });
    expect(project.reports('main.ts')).toEqual(expected);
  });

  test('a field of a Vue component goes by the language of its script', () => {
    const reportsWith = (attributes) =>
      createProject({
        ...compiledFor('es2020'),
        'base.vue': `<script ${attributes}>export default class { kind; }</script>`,
        'main.js': `import Base from './base.vue'; class Sub extends Base { ${GETTER} }`,
      }).reports('main.js');
    expect([reportsWith('lang="ts"'), reportsWith('')]).toEqual([[], ['hidden kind']]);
  });
});

describe('a field without an initializer, below', () => {
  test.for([
    ["get kind() { return 'sub'; }", 'kind;', 'kind', true],
    ["get kind() { return (this._kind ??= 'sub'); }", 'kind;', 'kind', true],
    ["draw() { return 'sub'; }", 'draw;', 'draw()', true],
    ["get kind() { return 'base'; }", "kind; constructor() { super(); this.kind = 'sub'; }", 'kind', false],
    ["get kind() { return 'base'; }", "kind = 'sub';", 'kind', false],
  ])('%s | %s', ([base, sub, use, isHidden]) => check(base, sub, use, isHidden && 'hidden'));

  test('a cached getter is no override where the compiler erases it', () =>
    checkProgram(
      `import { methodCache } from 'method-cache';
      class Base { @methodCache get kind() { return 'base'; } }
      class Sub extends Base { kind!: 'base'; }
      assert.equal(new Sub().kind, 'base');`,
      { files: compiledFor('es2020') },
    ));
});

describe('a field with a legacy decorator, as Babel compiles it', () => {
  const DECORATORS = `
    const noted = (prototype, name) => { prototype.constructor.noted = name; };
    const stored = (prototype, name, { initializer }) => ({
      get() { return (this['_' + name] ??= initializer.call(this)); },
      set(value) { this['_' + name] = value; },
    });`;

  test.for([
    ['@stored draw = () => 1;', 'draw() { return 2; }', 'draw()', []],
    ['@stored draw = () => 2;', 'paint() { return super.draw(); }', 'paint()', []],
    ['@noted draw = () => 1;', 'draw() { return 2; }', 'draw()', ['hidden draw']],
    ['size = 1;', '@stored size = 2;', 'size', ['hidden size']],
    ['size = 1;', '@noted size = 2;', 'size', []],
    // As the advice for a hidden accessor has it.
    ['@stored size = 1;', '@stored size = 2;', 'size', []],
  ])('%s | %s', ([base, sub, use, expected]) => {
    const code = `${DECORATORS} class Base { ${base} } class Sub extends Base { ${sub} }`;
    expect(createProject({ 'main.js': code }).reports('main.js')).toEqual(expected);
    const plugins = [['@babel/plugin-proposal-decorators', { version: 'legacy' }]];
    const presets = [['@babel/preset-env', { targets: { node: '10' } }]];
    const compiled = transformSync(code, { cwd: repository, configFile: false, plugins, presets }).code;
    expect(new Function(`${compiled}; return new Sub().${use};`)()).toBe(expected.length > 0 ? 1 : 2);
  });

  test("Ember's @tracked is hidden by a plain field above it", () => {
    const code = `import { tracked } from '@glimmer/tracking';
      class Base { size = 1; } class Sub extends Base { @tracked size = 2; }`;
    expect(reportsFor(code)).toEqual(['hidden size']);
  });
});

describe('super, where the base has a member only on the instance', () => {
  test.for([
    ['draw = noop;', "draw = () => super.draw() && 'sub';", 'draw()', true],
    ['draw = noop;', "paint() { return super.draw() && 'sub'; }", 'paint()', true],
    ["constructor() { this.kind = 'sub'; }", 'get label() { return super.kind; }', 'label', true],
    ['draw = noop;', "constructor() { super(); this.drawn = super.draw() && 'sub'; }", 'drawn', true],
    ['draw = noop;', "paint() { return Base.prototype.draw.call(this) && 'sub'; }", 'paint()', true],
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
