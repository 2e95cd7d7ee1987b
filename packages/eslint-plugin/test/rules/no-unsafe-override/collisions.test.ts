import { describe, test } from 'vitest';
import { checkProgram } from '../../support/cases';

const lazy = (flags) =>
  `class Base { get title() { const value = { text: 'Docs' }; Object.defineProperty(this, 'title', { value, ${flags} }); return value; } }`;

describe('an override that is skipped', () => {
  const check = (members, body, steps, isWrong, flags = 'configurable: true') =>
    checkProgram(
      `let isOpen = true; ${lazy(flags)}
      class Sub extends Base {
        ${members}
        get title() { ${body} } ${isWrong ? '// REPORT skipped' : ''}
      }
      const sub = new Sub();
      ${steps}`,
      { name: 'main.js' },
    );
  const SAME = 'assert.deepEqual(sub.title, sub.title);';

  test.for([
    ['', "const title = super.title; if (!title) throw new Error('none'); return title;"],
    ['', 'const title = super.title; title.isDraft = true; return title;'],
    [
      '',
      'const title = super.title; this.attach(title); return title; } attach(title) { this.attached = title;',
    ],
    ['constructor(own) { super(); this.own = own; }', 'return this.own ?? super.title;'],
    [
      '#own; constructor(own) { super(); this.#own = own; }',
      'if (this.#own) return this.#own; return super.title;',
    ],
  ])('does no harm with %s %s', ([members, body]) => check(members, body, SAME, false));

  test.for([
    ['reads = 0;', 'this.reads++; return super.title;', 'sub.title; sub.title; assert.equal(sub.reads, 2);'],
    [
      '',
      "if (!isOpen) throw new Error('closed'); return super.title;",
      'sub.title; isOpen = false; assert.throws(() => sub.title);',
    ],
    [
      'own = null;',
      'return this.own ?? super.title;',
      "sub.title; sub.own = 'Mine'; assert.equal(sub.title, 'Mine');",
    ],
    [
      "constructor(own = 'Mine') { super(); this.own = own; }",
      'const title = super.title; return this.own ?? title;',
      SAME,
    ],
  ])('does harm with %s %s', ([members, body, steps]) => check(members, body, steps, true));

  test.for([
    ['delete this.title', 'configurable: true', false],
    ['delete this.title', 'writable: true', true],
    ['this.title = title', 'writable: true', false],
    ['this.title = title', 'configurable: true', true],
  ])('and then does %s, where the base has %s', ([repair, flags, isWrong]) =>
    check(
      '',
      `const title = { ...super.title, isDraft: true }; ${repair}; return title;`,
      SAME,
      isWrong,
      flags,
    ),
  );
});

describe('a slot that base and override both fill by hand', () => {
  test.for([
    ['_price', '_price', true],
    ['_price', '_offer', false],
    ['#price', '#price', false],
  ])('%s and %s', ([one, other, isWrong]) =>
    checkProgram(
      `class Product { ${one}; get price() { return (this.${one} ??= 100); } }
      class Offer extends Product {
        ${other};
        get price() { return (this.${other} ??= super.price * 0.8); } ${isWrong ? '// REPORT sharedSlot' : ''}
        get listPrice() { return super.price; }
      }
      const offer = new Offer();
      assert.deepEqual([offer.price, offer.listPrice], [80, 100]);`,
      { name: 'main.js' },
    ),
  );

  test.for([
    ['price', true],
    ['offer', false],
  ])("under a helper's key %s", ([key, isWrong]) =>
    checkProgram(
      `class Product {
        #kept = new Map();
        memo(key, make) { if (!this.#kept.has(key)) this.#kept.set(key, make()); return this.#kept.get(key); }
        get price() { return this.memo('price', () => 100); }
      }
      class Offer extends Product {
        get price() { return this.memo('${key}', () => 80); } ${isWrong ? '// REPORT sharedSlot' : ''}
        get listPrice() { return super.price; }
      }
      const offer = new Offer();
      assert.deepEqual([offer.listPrice, offer.price], [100, 80]);`,
      { name: 'main.js' },
    ),
  );

  test.for([
    ["this._tags = [...super.tags, 'b'];", false],
    ["this._tags = []; this._tags.push(...super.tags, 'b');", true],
  ])('filled with %s', ([fill, isWrong]) =>
    checkProgram(
      `class Post { get tags() { return (this._tags ??= ['a']); } }
      class Reply extends Post {
        get tags() { if (!this._tags) { ${fill} } return this._tags; } ${isWrong ? '// REPORT sharedSlot' : ''}
      }
      assert.deepEqual(new Reply().tags, ['a', 'b']);`,
      { name: 'main.js' },
    ),
  );
});

test.for([
  ['name', true],
  ['this.constructor.name + name', false],
  ['target.constructor.name + name', false],
])('siblings in one store that is keyed by %s', ([key, isWrong]) =>
  checkProgram(`const store = new Map();
    function cached(target, name, descriptor) {
      const original = descriptor.value;
      descriptor.value = function () { const key = ${key}; if (!store.has(key)) store.set(key, original.call(this)); return store.get(key); };
    }
    class Animal {}
    class Cat extends Animal { @cached sound() { return 'meow'; } }
    class Dog extends Animal {
      @cached sound() { return 'woof'; } ${isWrong ? '// REPORT sharedSlot' : ''}
    }
    assert.deepEqual([new Cat().sound(), new Dog().sound()], ['meow', 'woof']);`),
);
