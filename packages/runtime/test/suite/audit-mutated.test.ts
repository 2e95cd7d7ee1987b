import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { reactive } from 'vue';
import { clearCache, methodCache } from '../../src/index.js';
import { brief, startAudit, STORAGES, times } from '../support/suite.js';

function boxOf(make, options = {}) {
  class Box {
    @methodCache(options) value(_id) {
      return make();
    }
  }
  return new Box();
}

/** The difference that is reported, if any, when a cached value is changed. */
function differenceAfter(value, change) {
  const reports = startAudit('snapshot');
  const box = boxOf(() => value);
  change(box.value());
  expect(box.value() === value).toBe(true);
  return reports[0]?.message.match(/mutated \((.*)\)\. /)[1];
}

class Point {
  x = 1;
}

const nest = (levels) => (levels ? { a: nest(levels - 1) } : 1);
const setInnermost = (value) => (value.a === 1 ? (value.a = 2) : setInnermost(value.a));
const cyclic = { count: 1 };
cyclic.self = cyclic;

it.each([
  ["value.items[2]: cached undefined, now 'tea'", { items: [1, 2] }, (it) => it.items.push('tea')],
  ['value[0]: cached 2, now 1', [2, 1], (it) => it.sort()],
  ['value.length: cached 0, now 1', [], (it) => it.push(undefined)],
  ['value.a: cached 1, now undefined', { a: 1 }, (it) => delete it.a],
  ["value['a b']: cached undefined, now 1n", Object.create(null), (it) => (it['a b'] = 1n)],
  ['value[Symbol(s)]: cached undefined, now null', {}, (it) => (it[Symbol('s')] = null)],
  ['value.a: cached an array of 0, now an object', { a: [] }, (it) => (it.a = {})],
  ["value.get('a').b: cached 1, now 2", new Map([['a', { b: 1 }]]), (it) => it.get('a').b++],
  ["value.keys()[1]: cached undefined, now 'b'", new Map([['a', 1]]), (it) => it.set('b', 2)],
  ['value.values()[0]: cached 1, now 2', new Set([1, 2]), (it) => it.delete(1)],
  ['value.tags.values()[0]: cached undefined, now 1', { tags: new Set() }, (it) => it.tags.add(1)],
  ['value: cached 1970-01-01T00:00:00.000Z, now an invalid Date', new Date(0), (it) => it.setTime(NaN)],
  ['value[0]: cached an instance of Point, now another', [new Point()], (it) => (it[0] = new Point())],
  ['value[0]: cached a function, now another', [() => 1], (it) => (it[0] = () => 1)],
  ['value.count: cached 1, now 2', cyclic, (it) => it.count++],
  ['value.a.get(1): cached 1, now 2', runInNewContext('({ a: new Map([[1, 1]]) })'), (it) => it.a.set(1, 2)],
  ['value.a.a.a.a.a.a: cached 1, now 2', nest(6), setInnermost],
  ['value[999]: cached 0, now 1', Array(5000).fill(0), (it) => it[999]++],
  ['value.length: cached 5000, now 5001', Array(5000).fill(0), (it) => it.push(0)],
  ['value.small: cached 1, now 2', { large: Array(5000).fill(0), small: 1 }, (it) => it.small++],
  [
    "value[0]: cached '…----------a\\n', now '…----------b'",
    [`${'-'.repeat(90)}a\n`],
    (it) => (it[0] = `${'-'.repeat(90)}b`),
  ],
])('shows the first difference: %s', (expected, value, change) => {
  expect(differenceAfter(value, change)).toBe(expected);
});

const lazy = {
  get size() {
    return Object.defineProperty(this, 'size', { value: 1 }).size;
  },
};

it.each([
  ['the fields of an instance', [new Point()], ([point]) => point.x++],
  ['a Map that was empty', new Map(), (it) => it.set(1, 1)],
  ['a Set that was empty', new Set(), (it) => it.add(1)],
  ['an equal copy in the place of a part', { a: [NaN] }, (it) => (it.a = [NaN])],
  ['the order of properties', { a: 1, b: 2 }, (it) => delete it.a && (it.a = 1)],
  ['a lazy property that replaces itself', lazy, (it) => it.size],
  ['a property that is not enumerable', {}, (it) => Object.defineProperty(it, 'mark', { value: 1 })],
  ['the seventh level', nest(7), setInnermost],
  ['the items beyond a thousand', Array(5000).fill(0), (it) => it[1000]++],
  ['a proxy of a Map, which is opaque', reactive(new Map([[1, 1]])), (it) => it.set(1, 2)],
  ['a class that is only named Map', new (class Map {})(), (it) => (it.zoom = 2)],
])('says nothing of %s', (_, value, change) => {
  expect(differenceAfter(value, change)).toBeUndefined();
});

it.each(['snapshot', 'recompute'])('runs no accessor and no iterator at the level %s', (level) => {
  const reports = startAudit(level);
  const get = vi.fn();
  const trap = (object, ...keys) =>
    keys.reduce((it, key) => Object.defineProperty(it, key, { get, enumerable: true }), object);
  const Trapped = trap(class {}, 'name');
  trap(Trapped.prototype, Symbol.toStringTag);
  const box = boxOf(() => [
    trap({}, 'a'),
    trap([], 0, Symbol.iterator),
    trap(new Map([[1, 1]]), 'size', 'entries', Symbol.iterator),
    trap(new Date(0), 'getTime'),
    trap(new Trapped(), 'a'),
  ]);
  times(3, () => box.value());
  expect([get.mock.calls.length, reports]).toEqual([0, []]);
});

it('lets be a value that throws when it is looked at', () => {
  const reports = startAudit('recompute');
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const sealed = new Proxy({}, { ownKeys: () => proxy.keys });
  for (const value of [proxy, [proxy], sealed]) {
    const box = boxOf(() => value);
    expect(times(3, () => box.value() === value)).toEqual([true, true, true]);
  }
  expect(reports).toEqual([]);
});

describe.each(STORAGES)('with %o', (options) => {
  it('checks each entry against its own snapshot', () => {
    const reports = startAudit('snapshot');
    const box = boxOf(() => [], options);
    const [first] = [box.value(1), box.value(2)];
    first.push(1);
    box.value(2);
    expect(reports).toEqual([]);
    box.value(1);
    expect(brief(reports)).toEqual(['mutated Box.value']);
  });

  it('takes a new snapshot after a clear', () => {
    const reports = startAudit('snapshot');
    const shared = [];
    const box = boxOf(() => shared, options);
    for (const args of [undefined, [1]]) {
      box.value(1).push(1);
      clearCache(box, 'value', args);
      times(2, () => box.value(1));
    }
    expect(reports).toEqual([]);
  });

  it('checks the value of a promise, from before any caller gets it', async () => {
    const reports = startAudit('snapshot');
    const box = boxOf(async () => [2, 1], options);
    const [list] = await Promise.all([box.value(1).then((it) => it.sort()), box.value(1)]);
    expect(reports).toEqual([]);
    expect(await box.value(1)).toBe(list);
    expect(brief(reports)).toEqual(['mutated Box.value']);
  });
});

it('remembers a busy entry while thousands of others are evicted', () => {
  const reports = startAudit('snapshot');
  const box = boxOf(() => [], { maxSize: 3 });
  const busy = box.value('busy');
  times(2047, (id) => box.value(id) && box.value('busy'));
  busy.push(1);
  box.value('busy');
  expect(brief(reports)).toEqual(['mutated Box.value']);
});

describe("in a user's store", () => {
  it('sees a mutation through another receiver that shares it', () => {
    const reports = startAudit('snapshot');
    const store = new Map();
    const box = boxOf(() => [], { store: () => store });
    box.value(1).push(1);
    new box.constructor().value(1);
    expect(brief(reports)).toEqual(['mutated Box.value']);
  });

  it('takes what somebody else has put there as it is', () => {
    const reports = startAudit('snapshot');
    const store = new Map();
    const box = boxOf(() => [], { store: () => store });
    box.value(2);
    store.set(1, ['seeded']).set(2, ['replaced']);
    expect([box.value(1), box.value(2), reports]).toEqual([['seeded'], ['replaced'], []]);
  });
});
