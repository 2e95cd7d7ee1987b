/** Each kind of advice is given for a program with a bug, and following it cures the program. */
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ADVICE } from '../../../src/rules/no-unsafe-override/cures/advice-text';
import { checkProgram } from '../../support/cases';
import { lintText } from '../../support/project';

const PACKAGE = `
  exports.Widget = class Widget { label = () => 'base'; };
  exports.Sized = class Sized { size = 1; };
  exports.Page = class Page {
    get title() { Object.defineProperty(this, 'title', { value: 'base', configurable: true }); return 'base'; }
  };
  exports.Client = class Client { constructor() { void this.url; } get url() { return '/'; } };`;

const IMPORTS = {
  methodCache: "import { methodCache, uncached } from 'method-cache';",
  LazyGetter: "import { LazyGetter } from 'lazy-get-decorator';",
  memoizeOne: "import memoizeOne from 'memoize-one';",
  makeObservable: "import { computed, makeObservable, override } from 'mobx-6';",
  'lib.': "import * as lib from 'lib';",
};

const LAZY = "@LazyGetter() get title() { return 'base'; }";
const SPLIT = "@LazyGetter() get title() { return this.compute(); } compute() { return 'base'; }";
const OURS = '@methodCache get all() { return [1]; }';
const KEPT = 'get all() { return (this.kept ??= [1]); }';
const EARLY = 'constructor() { void this.url; } get url() { return "/"; }';
const url = (version) => `get url() { return (this._url ??= '/' + ${version}); }`;
const twice = (use, value) => `assert.deepEqual([${use}, ${use}], [${value}, ${value}]);`;

/**
 * `base` and `sub` are the bodies of two classes, as they are and as the advice has them. A base that starts with
 * `lib.` is in a package. The first member of `sub` is the one that is reported.
 */
const CASES = {
  cacheOverride: {
    says: 'Cache the override in the same way.',
    base: [LAZY],
    sub: [
      "get title() { return super.title + '!'; }",
      "@LazyGetter() get title() { return super.title + '!'; }",
    ],
    main: twice('sub.title', "'base!'"),
  },
  cacheOrMark: {
    says: 'Cache it with @methodCache if its value never changes, or else mark it @uncached.',
    base: [OURS],
    sub: ['get all() { return [process.pid]; }', '@methodCache get all() { return [process.pid]; }'],
    main: 'assert.equal(sub.all, sub.all);',
  },
  markUncached: {
    says: 'Mark it @uncached.',
    id: 'uncached',
    base: [OURS],
    sub: ['get all() { return [Date.now()]; }', '@uncached get all() { return [Date.now()]; }'],
    main: 'assert.notEqual(sub.all, sub.all);',
  },
  makeCachedMember: {
    says: 'Make it a getter or a method, and cache that with @methodCache.',
    base: ['@methodCache all() { return [1]; }'],
    sub: ['all = () => [2];', '@methodCache all() { return [2]; }'],
    main: 'assert.equal(sub.all(), sub.all());',
  },
  removeOwnCache: {
    says: "cache 'all' in the same place, 'this.kept'",
    base: [KEPT],
    sub: [KEPT.replace('1', '2'), 'get all() { return [2]; }'],
    rest: ['peek() { return super.all; }'],
    main: 'assert.deepEqual([sub.peek(), sub.all], [[1], [2]]);',
  },
  cachePerInstance: {
    says: 'Use a cache that each instance has for itself.',
    top: 'const store = {};',
    base: ['get all() { return (store.all ??= [1]); }', KEPT],
    sub: ['get all() { return (store.all ??= [2]); }', KEPT.replace('1', '2')],
    main: 'assert.deepEqual([new Base().all, sub.all], [[1], [2]]);',
  },
  mobxOverride: {
    says: "MobX's 'override' instead of 'computed'",
    base: ['constructor() { makeObservable(this, { size: computed }); } get size() { return 1; }'],
    sub: ['get size() { return 2; }'],
    rest: ['computed', 'override'].map(
      (it) => `constructor() { super(); makeObservable(this, { size: ${it} }); }`,
    ),
    main: 'assert.equal(sub.size, 2);',
  },
  overridePlainMethod: {
    says: "Have 'id' in Base call a plain method, and override that instead.",
    base: [
      "@methodCache({ final: true }) get id() { return 'base'; }",
      "@methodCache({ final: true }) get id() { return this.compute(); } compute() { return 'base'; }",
    ],
    sub: ["get id(): object { return ['sub']; }", "compute() { return ['sub']; }"],
    main: 'assert.equal(sub.id, sub.id);',
  },
  callPlainMethod: {
    says: "Move the body of 'title' in Base to a plain method, and call that instead of super.title.",
    base: [LAZY, SPLIT],
    sub: [
      'get title() { return super.title + ++this.uses; }',
      'get title() { return this.compute() + ++this.uses; }',
    ],
    rest: ['uses = 0;'],
    main: "assert.deepEqual([sub.title, sub.title], ['base1', 'base2']);",
  },
  avoidSuper: {
    says: 'Compute the value without super.title.',
    base: ['lib.Page'],
    sub: [
      'get title() { return super.title + ++this.uses; }',
      "get title() { return 'base' + ++this.uses; }",
    ],
    rest: ['uses = 0;'],
    main: "assert.deepEqual([sub.title, sub.title], ['base1', 'base2']);",
  },
  memoizeInConstructor: {
    says: "Make 'rows' a method of Base, and memoize this.rows in its constructor.",
    base: [
      'rows = memoizeOne((n) => [n]);',
      'constructor() { this.rows = memoizeOne(this.rows); } rows(n) { return [n]; }',
    ],
    sub: ['rows(n) { return [n, n]; }'],
    main: 'assert.deepEqual(sub.rows(1), [1, 1]); assert.equal(sub.rows(1), sub.rows(1));',
  },
  copy: {
    says: 'mutates that value with push(), so the change adds up with each use. Mutate a copy instead.',
    base: [KEPT],
    sub: ['super.all', '[...super.all]'].map(
      (it) => `get all() { const all = ${it}; all.push(2); return all; }`,
    ),
    main: twice('sub.all', '[1, 2]'),
  },
  copyOnce: {
    says: 'Make a copy once, keep it, and mutate that instead.',
    base: [KEPT],
    sub: [
      'get all() { const all = super.all; all.push(2); return all; }',
      'get all() { if (!this.own) { this.own = [...super.all]; this.own.push(2); } return this.own; }',
    ],
    main: 'sub.all.push(3); assert.deepEqual(sub.all, [1, 2, 3]);',
  },
  makeMethod: {
    says: "Make 'label' a method of Base, and bind it in the constructor.",
    base: [
      "label = () => 'base';",
      "constructor() { this.label = this.label.bind(this); } label() { return 'base'; }",
    ],
    sub: ['label() { return this.name; }'],
    rest: ["name = 'sub';"],
    main: "const { label } = sub; assert.equal(label(), 'sub');",
  },
  makeGetter: {
    says: "Make 'size' a getter of Base.",
    base: ['size = 1;', 'get size() { return 1; }'],
    sub: ['get size() { return 2; }'],
    main: 'assert.deepEqual([new Base().size, sub.size], [1, 2]);',
  },
  forwardFromMethod: {
    says: "In Base, keep the function in another field, and call it from a method 'format'.",
    base: ['format = String;', '#format = String; format(value) { return this.#format(value); }'],
    sub: ["format(value) { return value + '!'; }"],
    main: "assert.deepEqual([new Base().format(1), sub.format(1)], ['1', '1!']);",
  },
  forwardFromGetter: {
    says: "In Base, keep the value in another field, and return it from a getter 'all'.",
    base: ['all = [1];', '#all = [1]; get all() { return this.#all; }'],
    sub: ['get all() { return [...super.all, 2]; }'],
    main: 'assert.deepEqual(sub.all, [1, 2]);',
  },
  makeAccessorPair: {
    says: "give both classes a getter and a setter 'size'.",
    base: [
      'size = 1; grow() { this.size = 5; }',
      '#size = 1; get size() { return this.#size; } set size(size) { this.#size = size; } grow() { this.size = 5; }',
    ],
    sub: ['', 'set size(size) { super.size = size; }'].map(
      (it) => `get size() { return super.size * 2; } ${it}`,
    ),
    main: 'sub.grow(); assert.equal(sub.size, 10);',
  },
  addSetter: {
    says: "construction throws a TypeError: this getter has no setter. Add a setter for 'size'.",
    base: ['constructor() { this.size = 1; }'],
    sub: ['get size() { return 2; }', 'get size() { return 2; } set size(_) {}'],
    main: 'assert.equal(sub.size, 2);',
  },
  dropBaseField: {
    says: "Mark the field of Base 'declare'.",
    base: ['onClick?: () => string;', 'declare onClick?: () => string;'],
    sub: ["onClick() { return 'sub'; }"],
    main: "assert.equal(sub.onClick(), 'sub');",
  },
  dropField: {
    says: "sets 'this.size' through 'init', but this field then overwrites it with its initializer. Remove the initializer, and mark the field 'declare'.",
    base: ['constructor() { this.init(); } init() {}'],
    sub: ['size = 0;', 'declare size: number;'],
    rest: ['init() { this.size = 2; }'],
    main: 'assert.equal(sub.size, 2);',
  },
  makeField: {
    says: "Widget (lib/index.js) sets 'label' on each instance, as a field, so this method is hidden and never runs. Make the override an arrow-function field too.",
    base: ['lib.Widget'],
    sub: ["label() { return 'sub'; }", "label = () => 'sub';"],
    main: "assert.equal(sub.label(), 'sub');",
  },
  wrapInConstructor: {
    says: 'In the constructor, replace this.label with a version that uses its previous value.',
    base: ['lib.Widget'],
    sub: [
      "label = () => super.label() + '!';",
      "constructor() { super(); const { label } = this; this.label = () => label() + '!'; }",
    ],
    main: "assert.equal(sub.label(), 'base!');",
  },
  useThis: {
    says: 'Use this.label instead of super.label.',
    base: ['lib.Widget'],
    sub: ['draw() { return super.label(); }', 'draw() { return this.label(); }'],
    main: "assert.equal(sub.draw(), 'base');",
  },
  rename: {
    says: 'Give this member another name.',
    base: ['lib.Sized'],
    sub: [
      'get size() { return 2; } read() { return this.size; }',
      'get own() { return 2; } read() { return this.own; }',
    ],
    main: 'assert.equal(sub.read(), 2);',
  },
  renameAndUseThis: {
    says: 'Give this member another name, and use this.size instead of super.size.',
    base: ['lib.Sized'],
    sub: [
      'get size() { return super.size + 1; } read() { return this.size; }',
      'get own() { return this.size + 1; } read() { return this.own; }',
    ],
    main: 'assert.equal(sub.read(), 2);',
  },
  fieldToGetter: {
    says: "uses 'url' before Sub has set 'this.version', so a wrong value is cached for good. Make 'version' a getter.",
    base: [EARLY],
    sub: [url('this.version')],
    rest: ["version = 'v2';", "get version() { return 'v2'; }"],
    main: "assert.equal(sub.url, '/v2');",
  },
  fieldToConstant: {
    says: "Move '#version' to a constant outside the class.",
    top: "const VERSION = 'v2';",
    base: [EARLY],
    sub: [url('this.#version'), url('VERSION')],
    rest: ["#version = 'v2';", ''],
    main: "assert.equal(sub.url, '/v2');",
  },
  useLater: {
    says: "Do not use 'url' until Base has been constructed.",
    base: [EARLY, 'get url() { return "/"; }'],
    sub: [url('this.version')],
    rest: ["constructor(public version = 'v2') { super(); }"],
    main: "assert.equal(sub.url, '/v2');",
  },
  avoidField: {
    says: "Compute the value without 'this.version'.",
    top: "const latest = () => 'v2';",
    base: ['lib.Client'],
    sub: [url('this.version'), url('latest()')],
    rest: ['version = latest();'],
    main: "assert.equal(sub.url, '/v2');",
  },
};

function program({ top = '', base, sub, rest = [''], main, id = '' }, isCured) {
  const pick = (versions) => versions.at(isCured ? -1 : 0);
  const isInstalled = base[0].startsWith('lib.');
  const code = `${top}
    ${isInstalled ? '' : `class Base { ${pick(base)} }`}
    class Sub extends ${isInstalled ? base[0] : 'Base'} {
      ${pick(sub)} ${isCured ? '' : `// REPORT ${id}`}
      ${pick(rest)}
    }
    const sub = new Sub();
    ${main}`;
  return (
    Object.entries(IMPORTS)
      .map(([word, line]) => (code.includes(word) ? line : ''))
      .join('') + code
  );
}

test.for(Object.keys(CASES))('%s', async (advice) => {
  const given = vi.spyOn(ADVICE, advice);
  onTestFinished(() => given.mockRestore());
  const subject = CASES[advice];
  const options = { files: { 'node_modules/lib/index.js': PACKAGE }, convention: 'standard' };
  await checkProgram(program(subject, false), { ...options, says: subject.says });
  expect(given).toHaveBeenCalled();
  await checkProgram(program(subject, true), options);
});

test('a project without method-cache is not told to use @uncached', () => {
  const text = `class Base { ${KEPT} } class Sub extends Base { get all() { return [Date.now()]; } }`;
  const [{ message }] = lintText(text, join(tmpdir(), 'main.js'), { cwd: tmpdir(), config: 'strict' });
  expect(message).toMatch(/ If that is intended, disable this report here\.$/);
});

test('every kind of advice is tried', () => {
  // That one needs Babel, and is tried with the other legacy decorators on fields.
  expect(new Set([...Object.keys(CASES), 'decorateBaseField'])).toEqual(new Set(Object.keys(ADVICE)));
});
