import { describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearAllCaches, clearCache, decorate, isCached, methodCache } from '../../src/index.js';
import { captureWarnings, inEachMode, MANY, STORAGES, times, traced } from '../support/suite.js';

/** A class whose method counts its runs, and does what `during` says on the way. */
function counterClass(options) {
  class Counter {
    runs = 0;
    during = () => undefined;
    @methodCache(options) count(_id) {
      const run = ++this.runs;
      this.during();
      return run;
    }
    @methodCache(options) async load(_id) {
      try {
        return ++this.runs;
      } finally {
        this.during();
      }
    }
  }
  return Counter;
}

inEachMode((mode) => {
  describe.each(STORAGES)('a clear during the body, with %o', (options) => {
    const clears = {
      'the entry': (counter, name) => clearCache(counter, name, [NaN]),
      'the member': (counter, name) => clearCache(counter, name),
      'the receiver': (counter) => clearCache(counter),
      'the class': (counter) => clearAllCaches(counter.constructor),
      everything: () => clearAllCaches(),
    };

    it.each(Object.entries(clears))('of %s gives the caller the result, and keeps none', async (_, clear) => {
      for (const name of ['count', 'load']) {
        const counter = new (counterClass(options))();
        counter.during = () => clear(counter, name);
        expect([await counter[name](NaN), await counter[name](NaN)]).toEqual([1, 2]);
        expect(cacheInfo(counter, name).size).toBe(0);
        counter.during = () => undefined;
        expect([await counter[name](NaN), await counter[name](NaN)]).toEqual([3, 3]);
      }
    });

    it('of anything else leaves the result to be kept', () => {
      const Counter = counterClass(options);
      const [counter, sibling] = [new Counter(), new Counter()];
      sibling.count(1);
      counter.during = () => {
        clearCache(counter, 'count', [2]);
        clearCache(counter, 'count', []);
        clearCache(counter, 'load');
        clearCache(sibling);
        clearAllCaches(class extends Counter {});
      };
      expect([counter.count(1), counter.count(1)]).toEqual([1, 1]);
    });

    it('reaches every call that is running, and none that starts afterwards', () => {
      const counter = new (counterClass(options))();
      const script = [() => counter.count('inner'), () => (clearCache(counter), counter.count('later'))];
      counter.during = () => script.shift()?.();
      counter.count('outer');
      const kept = ['outer', 'inner', 'later'].map((id) => isCached(counter, 'count', [id]));
      expect(kept).toEqual([false, false, true]);
    });
  });

  it('finds the one clear that counts among a great many', () => {
    const counter = new (counterClass())();
    counter.during = () => times(20_000, (id) => clearCache(counter, 'count', [id]));
    expect([counter.count(19_999), isCached(counter, 'count', [19_999])]).toEqual([1, false]);
  });

  it('heeds a clear by the ttl function too', async () => {
    const Counter = counterClass({
      ttl() {
        clearCache(this);
        return Infinity;
      },
    });
    const counter = new Counter();
    expect([counter.count(), counter.count(), await counter.load(), await counter.load()]).toEqual([
      1, 2, 3, 4,
    ]);
  });

  describe('a shared store', () => {
    function sharing() {
      const store = new Map();
      const Counter = counterClass({ store: () => store });
      const user = new Counter();
      user.count('a');
      user.count('b');
      return { store, user, newcomer: new Counter() };
    }

    it.each([
      [[], []],
      [['count'], []],
      [['count', ['a']], ['b']],
    ])('is cleared with %j by a receiver that has not used it', (rest, left) => {
      const { store, newcomer } = sharing();
      clearCache(newcomer, ...rest);
      expect([...store.keys()]).toEqual(left);
    });

    it('is seen by such a receiver', () => {
      const { newcomer } = sharing();
      expect([isCached(newcomer, 'count', ['a']), cacheInfo(newcomer, 'count').size]).toEqual([true, 2]);
    });

    it('keeps no result that was cleared through another receiver during the body', () => {
      const { store, user, newcomer } = sharing();
      user.during = () => clearCache(newcomer, 'count', ['c']);
      user.count('c');
      expect([...store.keys()]).toEqual(['a', 'b']);
    });

    it('is cleared in every layer, wrapped or static, and by the right side only', () => {
      const stores = times(3, () => new Map([['key', 'stale']]));
      class Base {
        @traced @methodCache({ store: () => stores[0] }) find() {}
        @methodCache({ store: () => stores[2] }) static find() {}
      }
      class Sub extends Base {
        @methodCache({ store: () => stores[1] }) find() {}
      }
      clearCache(new Sub());
      expect(stores.map(({ size }) => size)).toEqual([0, 0, 1]);
      clearCache(Sub);
      expect(stores[2].size).toBe(0);
    });

    it('is cleared through an object literal, or an object that no constructor made', () => {
      const store = new Map();
      const literal = { count: () => 1 };
      decorate(literal, 'count', methodCache({ store: () => store }));
      for (const target of [literal, Object.create(counterClass({ store: () => store }).prototype)]) {
        store.set('key', 'stale');
        clearCache(target);
        expect(store.size).toBe(0);
      }
    });

    it('is still made once for each receiver', () => {
      const store = vi.fn(() => new Map());
      const counter = new (counterClass({ store }))();
      clearCache(counter, 'count');
      counter.count();
      expect(store).toHaveBeenCalledOnce();
    });
  });

  describe('a clear that cannot do what was meant', () => {
    function defineClasses() {
      class Shape {
        @methodCache get area() {
          return 1;
        }
        @methodCache scale(factor) {
          return factor;
        }
      }
      class Units {
        @methodCache static all() {
          return [];
        }
      }
      class Both extends Shape {
        @methodCache static all() {
          return [];
        }
      }
      return { Shape, Units, Both };
    }
    const cure =
      'but each instance has its own cache. Nothing is cleared. Call clearAllCaches(Shape) instead.';

    it.each([
      [({ Shape }) => clearCache(Shape), `the class Shape, ${cure}`],
      [({ Shape }) => expect(() => clearCache(Shape, 'area')).toThrow(TypeError), `the class Shape, ${cure}`],
      [({ Shape }) => clearCache(Shape.prototype), `Shape.prototype, ${cure}`],
      [({ Shape }) => clearCache(Shape.prototype, 'area'), `Shape.prototype, ${cure}`],
      [
        ({ Units }) => clearCache(new Units()),
        'an instance of Units, but the cached member is static. Nothing is cleared. Pass the class instead.',
      ],
      [
        ({ Shape }) => clearCache(new Shape(), 'area', [1]),
        'arguments for the getter area. Nothing is cleared. Leave them out.',
      ],
    ])('gets one warning, in development only: %s', (clear, message) => {
      const [warnings, classes] = [captureWarnings(), defineClasses()];
      times(MANY, () => clear(classes));
      expect(warnings).toEqual(
        mode === 'development' ? [`method-cache: clearCache was given ${message}`] : [],
      );
    });

    it('is not one that merely comes early, or finds no cached member', () => {
      const [warnings, { Shape, Units, Both }] = [captureWarnings(), defineClasses()];
      for (const target of [new Shape(), new Both(), Units, Both, {}, class {}, Object.create(null)]) {
        clearCache(target);
      }
      clearCache(new Shape(), 'area', []);
      clearCache(new Shape(), 'scale', [2]);
      clearAllCaches(Both);
      expect(warnings).toEqual([]);
    });
  });
});
