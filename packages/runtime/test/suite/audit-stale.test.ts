import { LRUCache } from 'lru-cache';
import { describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearAllCaches, clearCache, decorate, isCached, methodCache } from '../../src/index.js';
import { brief, MANY, startAudit, STORAGES, times, traced } from '../support/suite.js';

function boxOf(body, options = {}) {
  class Box {
    @methodCache(options) value(...args) {
      return body.apply(this, args);
    }
  }
  return new Box();
}

/** The messages for a member whose input changes from 1 to 2 between a miss and a hit. */
function messagesFor(resultOf, options) {
  const reports = startAudit('recompute');
  let input = 1;
  const box = boxOf(() => resultOf(input), options);
  const cached = box.value(0);
  input = 2;
  expect(box.value(0)).toBe(cached);
  return reports.map(({ message }) => message);
}

const differenceFor = (resultOf) => messagesFor(resultOf)[0]?.match(/stale \((.*)\)\. /)[1];

class Point {
  constructor(fields) {
    Object.assign(this, fields);
  }
}
class Pixel extends Point {}

describe('the comparison', () => {
  it.each([
    ['value: cached 1, now 2', (input) => input],
    ['value: cached undefined, now null', (input) => (input === 1 ? undefined : null)],
    ['value.list[1]: cached undefined, now 0', (input) => ({ list: Array(input).fill(0) })],
    ['value[0].x: cached 1, now 2', (x) => [new Point({ x })]],
    [
      'value: cached an instance of Point, now an instance of Pixel',
      (input) => new [Point, Pixel][input - 1](),
    ],
    ['value[0]: cached 1, now 2', (input) => Uint8Array.of(input)],
    ['value.values()[0]: cached undefined, now 0', (input) => new Set(Array(input - 1).fill(0))],
  ])('finds %s', (expected, resultOf) => {
    expect(differenceFor(resultOf)).toBe(expected);
  });

  const lasting = new Point();
  let serial = 0;

  it.each([
    ['equal structures', () => ({ list: [new Map([[{}, new Date(5)]])], nan: NaN })],
    ['new instances with equal fields', () => new Point({ x: 1 })],
    ['fields that are objects', (input) => new Point({ parent: { input } })],
    ['fields that are null in either', (input) => new Point(input === 1 ? { a: null, b: 1 } : { a: 1 })],
    ['one instance whose fields change', (x) => Object.assign(lasting, { x })],
    ['new functions', (input) => () => input],
    ['an id', () => ++serial],
    ['a symbol', () => Symbol()],
    ['an object with an id', (input) => ({ input, id: ++serial })],
  ])('says nothing of %s', (_, resultOf) => {
    expect(differenceFor(resultOf)).toBeUndefined();
  });

  it.each([() => Date.now(), () => ({ at: new Date() }), () => new Date().toISOString()])(
    'says nothing of the clock, even if it stands still between two runs: %s',
    (read) => {
      vi.useFakeTimers({ toFake: ['Date'] });
      expect(differenceFor((input) => (vi.setSystemTime(1e12 * input), read()))).toBeUndefined();
    },
  );

  it('says nothing of a collection that the receiver keeps up to date', () => {
    const reports = startAudit('recompute');
    const [handlers, names] = [new Map(), []];
    const boxes = [boxOf(() => handlers), boxOf(() => new Map()), boxOf(() => names)];
    boxes[0].value().set(1, 1);
    boxes[1].value().set(1, 1);
    boxes[2].value().push(1);
    boxes.forEach((box) => box.value());
    expect(brief(reports)).toEqual(['mutated Box.value']);
  });
});

describe('the cure', () => {
  it.each([
    [{}, "Call clearCache(this, 'value') when its inputs change."],
    [{ maxSize: 1 }, "Call clearCache(this, 'value') when its inputs change."],
    [{ store: () => new Map() }, "Call clearCache(this, 'value') when its inputs change."],
    [{ key: () => 0 }, 'Replace key with keyParts, and list every input.'],
    [{ keyParts: () => [] }, 'Add the missing input to keyParts.'],
    [{ key: () => 0, store: () => new Map() }, 'Add the missing input to key.'],
  ])('suits %o', (options, cure) => {
    expect(messagesFor((input) => input, options)).toEqual([expect.stringContaining(cure)]);
  });

  it.each([
    ['clearCache', {}, (box) => clearCache(box, 'value')],
    ['keyParts', { keyParts: (list) => [list.length] }, () => undefined],
  ])('%s works', (_, options, onChange) => {
    const reports = startAudit('recompute');
    const [box, list] = [boxOf((items) => items.length, options), []];
    const lengths = times(3, () => (list.push(0), onChange(box), box.value(list), box.value(list)));
    expect([lengths, reports]).toEqual([[1, 2, 3], []]);
  });
});

it('finds a key that leaves out an argument', () => {
  const reports = startAudit('recompute');
  const box = boxOf((a, b) => a + b, { key: (a) => a });
  expect([box.value(1, 1), box.value(1, 2), brief(reports)]).toEqual([2, 2, ['stale Box.value']]);
});

it('names the declaring class of static, inherited, wrapped and symbol members, and works through decorate', () => {
  const reports = startAudit('recompute');
  const rate = Symbol('rate');
  let input = 1;
  class Shop {
    @methodCache static get tax() {
      return input;
    }
    @traced @methodCache @traced price() {
      return input;
    }
    @methodCache [rate]() {
      return input;
    }
    stock() {
      return input;
    }
  }
  decorate(Shop.prototype, 'stock', methodCache);
  class Kiosk extends Shop {}
  const kiosk = new Kiosk();
  const read = () => [Kiosk.tax, kiosk.price(), kiosk[rate](), kiosk.stock()];
  read();
  input++;
  expect(read()).toEqual([1, 1, 1, 1]);
  expect(reports.map(({ owner, member }) => [owner, member])).toEqual(
    ['tax', 'price', rate, 'stock'].map((member) => [Shop, member]),
  );
  expect(reports[0].message).toMatch(/^static Shop\.tax is stale .* clearCache\(Shop, 'tax'\)/);
  expect(reports[2].message).toMatch(/^Shop\[rate] is stale .* clearCache\(this, rate\)/);
});

it('finds a stale base through its cached override, which takes all the hits', () => {
  const reports = startAudit('recompute');
  class Cart {
    count = 1;
    @methodCache get total() {
      return this.count;
    }
  }
  class TaxedCart extends Cart {
    @methodCache get total() {
      return super.total * 2;
    }
  }
  const cart = new TaxedCart();
  cart.count += cart.total;
  expect([cart.total, Reflect.get(Cart.prototype, 'total', cart)]).toEqual([2, 1]);
  expect(brief(reports)).toEqual(['stale TaxedCart.total', 'stale Cart.total']);
});

describe('a rerun', () => {
  it('happens on hits 1, 2, 4, 8 and so on of each entry', () => {
    startAudit('recompute');
    const runs = [];
    let hit;
    const box = boxOf((id) => void runs.push(`${id}${hit}`));
    for (hit = 0; hit <= 40; hit++) ['a', 'b'].forEach((id) => box.value(id));
    expect(runs.join(' ')).toBe('a0 b0 a1 b1 a2 b2 a4 b4 a8 b8 a16 b16 a32 b32');
  });

  it.each([
    ['at the level snapshot', 'snapshot', {}, 1],
    ['with audit: false', 'recompute', { audit: false }, 1],
    ['with a ttl', 'recompute', { ttl: 1e9 }, 1],
    ['with a ttl function', 'recompute', { ttl: () => 1e9 }, 1],
    ['of a promise', 'recompute', {}, Promise.resolve()],
    ['of a promise, with keepRejections', 'recompute', { keepRejections: true }, Promise.resolve()],
    ['of a thenable', 'recompute', {}, { then() {} }],
  ])('never happens %s', (_, level, options, result) => {
    startAudit(level);
    const body = vi.fn(() => result);
    const box = boxOf(body, options);
    times(5, () => box.value());
    expect(body).toHaveBeenCalledOnce();
  });

  it('that gives a promise is the last, and its rejection is handled', () => {
    const body = vi.fn((input) => (input === 1 ? 1 : Promise.reject('late')));
    expect([messagesFor((input) => body(input)), body.mock.calls.length]).toEqual([[], 2]);
  });

  it('that throws is reported, and the caller gets the cached value', () => {
    const open = (input) => {
      if (input === 2) throw new Error('closed\nsecond line');
      return input;
    };
    expect(messagesFor(open)).toEqual([
      'Box.value threw when the audit ran it again (Error: closed). Callers get an old value instead of that ' +
        "error. Call clearCache(this, 'value') when its inputs change.",
    ]);
  });

  it('that overflows the stack is not reported', () => {
    const descend = (input) => (input === 1 ? 1 : descend(input) + 1);
    expect(messagesFor(descend)).toEqual([]);
  });

  it('clears nothing', () => {
    const reports = startAudit('recompute');
    const other = boxOf(() => ({}));
    const box = boxOf(() => void (clearCache(other), clearAllCaches(other.constructor)));
    box.value();
    const kept = other.value();
    box.value();
    expect([other.value() === kept, reports]).toEqual([true, []]);
  });

  it('runs each evicted call of a recursion once', () => {
    startAudit('recompute');
    let runs = 0;
    const box = boxOf((n) => (runs++, n < 2 ? n : box.value(n - 1) + box.value(n - 2)), { maxSize: 3 });
    box.value(25);
    runs = 0;
    box.value(25);
    expect(runs).toBeLessThan(26);
  });

  it('audits nothing', () => {
    const reports = startAudit('recompute');
    const inner = boxOf(() => []);
    const outer = boxOf(() => void inner.value());
    outer.value();
    const list = inner.value();
    list.push(1);
    times(5, () => outer.value());
    expect(reports).toEqual([]);
  });
});

/** A store with no `peek`, in which `get` is a use. */
class Recent extends Map {
  get(key) {
    const value = super.get(key);
    if (this.delete(key)) super.set(key, value);
    return value;
  }
}

describe.each(['before', 'after'])(
  'a member that is defined %s the audit starts, and that a rerun calls',
  (when) => {
    function pair(options) {
      if (when === 'after') startAudit('recompute');
      const inner = boxOf((id) => (id === 'none' ? undefined : [id]), options);
      const reports = startAudit('recompute');
      return { inner, reports, outer: boxOf((id) => inner.value(id)) };
    }

    it.each(STORAGES)('keeps its counters and entries, with %o', (options) => {
      const { inner, outer, reports } = pair(options);
      ['kept', 'none', 'gone'].forEach((id) => outer.value(id));
      times(MANY, () => inner.value('kept'));
      clearCache(inner, 'value', ['gone']);
      ['kept', 'none', 'gone'].forEach((id) => outer.value(id));
      expect([cacheInfo(inner, 'value'), reports]).toEqual([{ hits: MANY, misses: 3, size: 2 }, []]);
    });

    it.each([{ maxSize: 2 }, { store: () => new LRUCache({ max: 2 }) }])(
      'keeps its order of eviction, with %o',
      (options) => {
        const { inner, outer } = pair(options);
        outer.value('old');
        inner.value('new');
        outer.value('old');
        inner.value('newest');
        expect(['old', 'new'].map((id) => isCached(inner, 'value', [id]))).toEqual([false, true]);
      },
    );

    it('keeps the counters of a getter', () => {
      if (when === 'after') startAudit('recompute');
      class Inner {
        @methodCache get one() {
          return 1;
        }
      }
      startAudit('recompute');
      const inner = new Inner();
      const outer = boxOf(() => inner.one);
      times(MANY, () => outer.value() + inner.one);
      expect(cacheInfo(inner, 'one').hits).toBe(MANY);
    });
  },
);

it('a rerun does not ask a store that may count that as a use', () => {
  const reports = startAudit('recompute');
  const store = new Recent();
  const inner = boxOf((id) => [id], { store: () => store });
  const outer = boxOf((id) => inner.value(id));
  ['old', 'new', 'old'].forEach((id) => outer.value(id));
  expect([[...store.keys()], reports]).toEqual([['old', 'new'], []]);
});
