import { LRUCache } from 'lru-cache';
import QuickLRU from 'quick-lru';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, methodCache } from '../../src/index.js';
import { MANY, times } from '../support/suite.js';

/** A class whose method logs the calls that reach its body. */
function loggingClass(options) {
  class Subject {
    computed = [];
    @methodCache(options) load(...args) {
      this.computed.push(args.join('+'));
      return args[0];
    }
    loadEach(keys) {
      return [...keys].map((key) => this.load(key));
    }
  }
  return Subject;
}

const logging = (options) => new (loggingClass(options))();

describe('maxSize', () => {
  it('evicts the least recently used', () => {
    const subject = logging({ maxSize: 2 });
    subject.loadEach('abacab');
    expect(subject.computed).toEqual(['a', 'b', 'c', 'b']);
  });

  it('bounds each receiver on its own', () => {
    const Subject = loggingClass({ maxSize: 1 });
    const [first, second] = [new Subject(), new Subject()];
    times(MANY, () => [first.load('a'), second.load('b')]);
    expect([first.computed, second.computed]).toEqual([['a'], ['b']]);
  });

  it('keeps the neighbours of an evicted list of arguments', () => {
    const subject = logging({ maxSize: 3 });
    for (const args of [[1, 2], [1], [1, 3], [], [1], [1, 3], []]) subject.load(...args);
    expect(subject.computed).toEqual(['1+2', '1', '1+3', '']);
  });

  it('may be Infinity', () => {
    const subject = logging({ maxSize: Infinity, ttl: Infinity });
    subject.loadEach('abab');
    expect(subject.computed).toEqual(['a', 'b']);
  });
});

describe('ttl', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it('counts from the write, whatever hits follow, and sets no timer', () => {
    const subject = logging({ ttl: 100 });
    subject.load('a');
    vi.advanceTimersByTime(99);
    times(MANY, () => subject.load('a'));
    expect(subject.computed).toEqual(['a']);
    expect(vi.getTimerCount()).toBe(0);
    vi.advanceTimersByTime(1);
    subject.load('a');
    expect(subject.computed).toEqual(['a', 'a']);
  });

  it('starts when the body returns', () => {
    class Slow {
      @methodCache({ ttl: 100 }) get value() {
        vi.advanceTimersByTime(500);
        return {};
      }
    }
    const slow = new Slow();
    expect(slow.value).toBe(slow.value);
  });

  it('caches nothing when it is 0', () => {
    const subject = logging({ ttl: 0 });
    expect(subject.loadEach('aa')).toEqual(['a', 'a']);
    expect(cacheInfo(subject, 'load')).toEqual({ hits: 0, misses: 2, size: 0 });
  });

  it('makes room from what has expired before it evicts what has not', () => {
    const subject = logging({ ttl: 100, maxSize: 2 });
    subject.load('a');
    vi.advanceTimersByTime(50);
    subject.loadEach('ba');
    vi.advanceTimersByTime(50);
    subject.loadEach('cb');
    expect(subject.computed).toEqual(['a', 'b', 'c']);
  });
});

describe.each([
  ['Map', () => new Map()],
  ['lru-cache', () => new LRUCache({ max: 10 })],
  ['quick-lru', () => new QuickLRU({ maxSize: 10 })],
])('store: %s', (_, create) => {
  it('is made once for each receiver, on first use, and gets raw keys and values', () => {
    const store = vi.fn(create);
    const Subject = loggingClass({ store });
    const [first, second] = [new Subject(), new Subject()];
    expect(store).not.toHaveBeenCalled();
    const key = {};
    first.load(key);
    clearCache(first);
    times(MANY, () => [first.load('a'), second.load(key)]);
    const contents = store.mock.results.map(({ value }) => [...value.entries()]);
    expect(contents).toEqual([[['a', 'a']], [[key, key]]]);
    expect(cacheInfo(first, 'load')).toEqual({ hits: MANY - 1, misses: 1, size: 1 });
  });

  it('caches undefined and null, and tells no argument from undefined', () => {
    const subject = logging({ store: create });
    times(2, () =>
      expect([subject.load(), subject.load(undefined), subject.load(null)]).toEqual([
        undefined,
        undefined,
        null,
      ]),
    );
    expect(cacheInfo(subject, 'load')).toEqual({ hits: 3, misses: 3, size: 3 });
  });

  it('decides for itself what to forget', () => {
    const store = create();
    const subject = logging({ store: () => store, key: (a, b) => `${a}:${b}` });
    times(MANY, () => subject.load(1, 2));
    store.delete('1:2');
    subject.load(1, 2);
    clearCache(subject, 'load', [1, 2]);
    expect([subject.computed, store.size]).toEqual([['1+2', '1+2'], 0]);
  });

  it('refuses several arguments without a key, before the body runs', () => {
    const subject = logging({ store: create });
    expect(() => subject.load(1, 2)).toThrow(
      'method-cache: load has a store, so several arguments need a key.',
    );
    expect(subject.computed).toEqual([]);
  });
});

it("takes a store whose factory uses another of the receiver's cached members", () => {
  class Registry {
    @methodCache static get settings() {
      return { max: 2 };
    }
    @methodCache({ store: () => new LRUCache(Registry.settings) }) static find(id) {
      return { id };
    }
  }
  expect(Registry.find(1)).toBe(Registry.find(1));
  expect(cacheInfo(Registry, 'settings').size).toBe(1);
});

it('is not affected by later changes to the options', () => {
  const options = { maxSize: 2 };
  const subject = logging(options);
  options.maxSize = 1;
  subject.loadEach('aba');
  expect(subject.computed).toEqual(['a', 'b']);
});
