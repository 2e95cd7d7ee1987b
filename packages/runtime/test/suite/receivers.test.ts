import assert from 'node:assert';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { computed, reactive, readonly, toRaw } from 'vue';
import { cacheInfo, clearCache, decorate, methodCache } from '../../src/index.js';
import { MANY, times } from '../support/suite.js';

const tag = Symbol('tag');

class Box {
  constructor(label) {
    this.label = label;
  }
  @methodCache get first() {
    return [this.label];
  }
  @methodCache() second() {
    return [this?.label];
  }
  @methodCache [tag]() {
    return [this.label];
  }
  @methodCache 7() {
    return [this.label];
  }
  @methodCache static get made() {
    return [this.name];
  }
  @methodCache static second() {
    return [this.name];
  }
}

function used(box) {
  times(MANY, () => [box.first, box.second()]);
  return box;
}

describe('never share a cache', () => {
  it('two instances', () => {
    expect([used(new Box('a')).first, used(new Box('b')).first]).toEqual([['a'], ['b']]);
  });

  it('two members', () => {
    const box = new Box('a');
    const read = () => [box.first, box.second(), box[tag](), box[7]()];
    expect(new Set([...read(), ...read()]).size).toBe(4);
  });

  it('a class and its subclass', () => {
    class Crate extends Box {}
    times(MANY, () =>
      expect([Box.made, Crate.made, Crate.second()]).toEqual([['Box'], ['Crate'], ['Crate']]),
    );
    expect(Crate.made).toBe(Crate.made);
  });

  it('an object and one made from it', () => {
    const box = used(new Box('a'));
    expect(Object.assign(Object.create(box), { label: 'b' }).first).toEqual(['b']);
    expect(box.first).toEqual(['a']);
  });

  it('a prototype that was read, and its instances', () => {
    expect(used(Box.prototype).first).toEqual([undefined]);
    expect(new Box('a').first).toEqual(['a']);
  });

  it.each([
    ['Object.assign', (box) => Object.assign(new Box(), box)],
    ['descriptors', (box) => Object.create(Box.prototype, Object.getOwnPropertyDescriptors(box))],
    ['structuredClone', (box) => Object.setPrototypeOf(structuredClone(box), Box.prototype)],
  ])('an object and its copy by %s', (_, copy) => {
    const clone = copy(used(new Box('a')));
    clone.label = 'b';
    expect(clone.first).toEqual(['b']);
  });

  it('a proxy and its target', () => {
    const box = used(new Box('a'));
    const proxy = used(new Proxy(box, {}));
    expect(proxy.first).toBe(proxy.first);
    expect(proxy.first).not.toBe(box.first);
  });
});

it('leaves no trace on the receiver', () => {
  const box = used(new Box('a'));
  expect(Reflect.ownKeys(box)).toEqual(['label']);
  expect(JSON.stringify(box)).toBe('{"label":"a"}');
  expect(inspect(box, { showHidden: true })).toBe(inspect(new Box('a'), { showHidden: true }));
  assert.deepStrictEqual(box, new Box('a'));
});

it.each([Object.freeze, Object.seal, Object.preventExtensions])('caches and clears after %o', (lock) => {
  const box = used(lock(new Box('a')));
  const before = box.first;
  expect(cacheInfo(box, 'first')).toEqual({ hits: MANY, misses: 1, size: 1 });
  clearCache(box);
  expect(box.first).not.toBe(before);
});

it("springs none of a proxy's traps, except that the guard asks for the prototype", () => {
  const sprung = new Set();
  const spy =
    (_, trap) =>
    (target, key, ...rest) => {
      sprung.add(`${trap} ${String(key)}`);
      return Reflect[trap](target, key, ...rest);
    };
  used(new Proxy(new Box('a'), new Proxy({}, { get: spy })));
  expect([...sprung].sort()).toEqual(['get first', 'get label', 'get second', 'getPrototypeOf undefined']);
});

it("works on Vue's reactive and readonly objects", () => {
  const box = used(reactive(new Box('a')));
  expect(box.first).toBe(box.first);
  expect(used(readonly(box)).second()).toEqual(['a']);

  const view = computed(() => `${box.label}:${box.second()}`);
  expect(view.value).toBe('a:a');
  box.label = 'b';
  clearCache(box, 'second');
  expect(view.value).toBe('b:b');
  expect(Reflect.ownKeys(toRaw(box))).toEqual(['label']);
});

it.each([undefined, null, 'text', 1])('runs the body on every call when the receiver is %s', (receiver) => {
  const { second } = new Box('a');
  expect(second.call(receiver)).toEqual([undefined]);
  expect(second.call(receiver)).not.toBe(second.call(receiver));
});

it('caches for an object that borrows the method, or has no prototype', () => {
  const bare = Object.assign(Object.create(null), { label: 'bare', second: Box.prototype.second });
  expect(bare.second()).toBe(bare.second());
  expect(cacheInfo(bare, 'second')).toEqual({ hits: 1, misses: 1, size: 1 });
});

it('caches a member of an object literal', () => {
  const literal = { list: () => [] };
  decorate(literal, 'list', methodCache);
  expect(literal.list()).toBe(literal.list());
});

it('caches during construction', () => {
  class Eager extends Box {
    early = this.first;
  }
  const eager = new Eager('a');
  expect(eager.first).toBe(eager.early);
});
