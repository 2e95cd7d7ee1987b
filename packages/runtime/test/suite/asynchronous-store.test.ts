import { describe, expect, it, vi } from 'vitest';
import { isCached, methodCache } from '../../src/index.js';
import { inEachMode } from '../support/suite.js';

function loaderClass(store) {
  class Loader {
    runs = 0;
    @methodCache({ store: () => store }) async load(id) {
      this.runs++;
      return id;
    }
  }
  return Loader;
}

/** A Map whose `get` passes its answer through `deliver`. */
function answering(deliver) {
  const store = new Map();
  return Object.assign(store, { get: (key) => deliver(Map.prototype.get.call(store, key)), has: undefined });
}

inEachMode(() => {
  describe.each([
    ['an async function', () => Object.assign(new Map(), { get: async () => undefined })],
    ['a promise', () => answering((held) => Promise.resolve(held))],
    ['a thenable', () => answering((held) => ({ then: (resolve) => resolve(held) }))],
  ])('a store that answers with %s', (_, create) => {
    it('is refused on every call, before the body runs', () => {
      const loader = new (loaderClass(create()))();
      for (const use of [() => loader.load(1), () => loader.load(1), () => isCached(loader, 'load', [1])]) {
        expect(use).toThrow(
          new TypeError('method-cache: load has an asynchronous store. Use a synchronous one.'),
        );
      }
      expect(loader.runs).toBe(0);
    });
  });

  it.each([
    ['holds promises', () => new Map()],
    ['makes a new promise of each hit', () => answering((held) => held && Promise.resolve(held).then())],
  ])('a shared store that %s is not taken for one', async (_, create) => {
    const Loader = loaderClass(create());
    const [first, second] = [new Loader(), new Loader()];
    expect([await first.load(1), await second.load(1), second.runs]).toEqual([1, 1, 0]);
  });

  it('a store that starts empty is given nothing but its keys and values', () => {
    const store = new Map();
    const [get, set] = [vi.spyOn(store, 'get'), vi.spyOn(store, 'set')];
    const loader = new (loaderClass(store))();
    const [promise] = [loader.load(1), loader.load(1)];
    expect([get.mock.calls, set.mock.calls]).toStrictEqual([[[1], [1]], [[1, promise]]]);
  });
});
