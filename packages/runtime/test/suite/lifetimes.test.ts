import { beforeEach, describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, isCached, methodCache } from '../../src/index.js';
import { inEachMode, MANY, times } from '../support/suite.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));

/** An object whose method returns its first argument, or calls it if that is a function. */
function echo(options) {
  class Echo {
    @methodCache(options) give(value, ..._rest) {
      return typeof value === 'function' ? value() : value;
    }
    kept(...values) {
      return values.filter((value) => isCached(this, 'give', [value]));
    }
  }
  return new Echo();
}

/** A body for `give`, with the means to settle its latest promise. */
function request(Kind = Promise) {
  const send = () => new Kind((resolve, reject) => Object.assign(send, { resolve, reject }));
  return send;
}

const byValue = (value) => value;
const stepBack = (milliseconds) => vi.setSystemTime(Date.now() - milliseconds);

inEachMode(() => {
  describe('ttl as a function', () => {
    it('gets the value, the arguments and the receiver, on a miss only', () => {
      const ttl = vi.fn(() => 10);
      const subject = echo({ ttl, key: () => 0 });
      const body = () => undefined;
      times(MANY, () => subject.give(body, 'more'));
      expect([ttl.mock.calls, ttl.mock.contexts]).toEqual([[[undefined, body, 'more']], [subject]]);
    });

    it('gives each entry its own lifetime', () => {
      const subject = echo({ ttl: byValue });
      const lifetimes = [Infinity, 30, 10, 20, 0, -5];
      expect(lifetimes.map((lifetime) => subject.give(lifetime))).toEqual(lifetimes);
      for (const kept of [[30, 10, 20], [30, 20], [30], []]) {
        expect(subject.kept(...lifetimes)).toEqual([Infinity, ...kept]);
        vi.advanceTimersByTime(10);
      }
    });

    it('expires a thousand mixed lifetimes one by one', () => {
      const subject = echo({ ttl: byValue });
      times(1000, (index) => subject.give(((index * 387) % 1000) + 1));
      const sizes = times(1000, () => (vi.advanceTimersByTime(1), cacheInfo(subject, 'give').size));
      expect(sizes).toEqual(times(1000, (index) => 999 - index));
    });

    it('evicts nothing for a value that it does not keep, or while another has expired', () => {
      const subject = echo({ ttl: byValue, maxSize: 2 });
      [100, 10, 0].forEach((lifetime) => subject.give(lifetime));
      expect(subject.kept(100, 10)).toEqual([100, 10]);
      vi.advanceTimersByTime(10);
      subject.give(50);
      expect(subject.kept(100, 10, 50)).toEqual([100, 50]);
    });

    it('keeps nothing if it throws, and the caller gets the error', async () => {
      const subject = echo({ ttl: (value) => value.missing.lifetime });
      expect(() => subject.give(1)).toThrow(TypeError);
      await expect(subject.give(async () => 1)).rejects.toThrow(TypeError);
      expect(cacheInfo(subject, 'give').size).toBe(0);
    });

    it('gets a thenable that is no promise as it is, not started', () => {
      const [query, ttl] = [{ then: vi.fn() }, vi.fn(() => 10)];
      echo({ ttl }).give(query);
      expect([ttl.mock.calls[0][0], query.then.mock.calls]).toEqual([query, []]);
    });
  });

  describe.each([Promise, class Subclassed extends Promise {}])('ttl as a function, on a %o', (Kind) => {
    it('shares it while it is pending, and counts from its fulfilment', async () => {
      const [subject, send] = [echo({ ttl: byValue }), request(Kind)];
      const promise = subject.give(send);
      vi.advanceTimersByTime(1000);
      expect(subject.give(send)).toBe(promise);
      send.resolve(10);
      expect(await promise).toBe(10);
      vi.advanceTimersByTime(9);
      expect(subject.give(send)).toBe(promise);
      vi.advanceTimersByTime(1);
      expect(subject.give(send)).not.toBe(promise);
    });

    it("has dropped it, for 0, by the time a caller's handler runs", async () => {
      const [subject, send] = [echo({ ttl: () => 0 }), request(Kind)];
      const kept = subject.give(send).then(() => subject.kept(send));
      send.resolve();
      expect(await kept).toEqual([]);
    });

    it('does not touch its successor, nor come back after a clear', async () => {
      const [subject, send] = [echo({ ttl: byValue }), request(Kind)];
      const stale = subject.give(send);
      const { resolve } = send;
      clearCache(subject);
      const fresh = subject.give(send);
      resolve(10);
      await stale;
      vi.advanceTimersByTime(10);
      expect(subject.give(send)).toBe(fresh);
      clearCache(subject);
      send.resolve(10);
      await fresh;
      expect(subject.kept(send)).toEqual([]);
    });

    it.each([false, true])(
      'is not asked about a rejection, with keepRejections %s',
      async (keepRejections) => {
        const [ttl, send] = [vi.fn(), request(Kind)];
        const subject = echo({ ttl, keepRejections });
        const promise = subject.give(send);
        send.reject('failure');
        await expect(promise).rejects.toBe('failure');
        expect([ttl.mock.calls, isCached(subject, 'give', [send])]).toEqual([[], keepRejections]);
      },
    );
  });

  it('counts a numeric ttl from the return of the body, though the promise is pending', () => {
    const [subject, send] = [echo({ ttl: 10 }), request()];
    const promise = subject.give(send);
    vi.advanceTimersByTime(10);
    expect(subject.give(send)).not.toBe(promise);
  });

  describe.each([100, () => 100])('when the clock steps back, with the ttl %o', (ttl) => {
    it('no entry outlives its ttl', () => {
      const subject = echo({ ttl });
      const body = () => ({});
      const before = times(MANY, () => subject.give(body))[0];
      stepBack(3_600_000);
      vi.advanceTimersByTime(100);
      expect(subject.give(body)).not.toBe(before);
    });

    it('later entries live as long as they should, and are released', () => {
      const subject = echo({ ttl });
      subject.give('old');
      stepBack(3_600_000);
      subject.give('new');
      vi.advanceTimersByTime(99);
      expect(subject.kept('old', 'new')).toEqual(['new']);
      vi.advanceTimersByTime(1);
      expect(cacheInfo(subject, 'give').size).toBe(0);
    });
  });

  it('keeps what lives for ever when the clock steps back', () => {
    for (const options of [{ ttl: Infinity }, { ttl: () => Infinity }, { maxSize: 5 }]) {
      const subject = echo(options);
      subject.give('lasting');
      stepBack(1000);
      expect(subject.kept('lasting')).toEqual(['lasting']);
    }
  });
});

describe.each([
  ['with a property of its own', (promise) => Object.assign(promise, { cancel: byValue })],
  ['of a subclass', (promise) => class extends Promise {}.resolve(promise)],
])('a promise %s, with a ttl function', (_, enrich) => {
  it.each(['then', 'catch', 'finally'])(
    'fails through %s if that throws, and is not kept',
    async (method) => {
      const subject = echo({ ttl: (value) => value.missing.lifetime });
      const promise = subject.give(() => enrich(Promise.resolve(1)));
      await expect(promise[method]()).rejects.toThrow(TypeError);
      expect(cacheInfo(subject, 'give').size).toBe(0);
    },
  );
});

it("keeps a promise's class, properties and private state, with a ttl function", async () => {
  class Request extends Promise {
    #aborts = 0;
    abort() {
      return ++this.#aborts;
    }
    get aborts() {
      return this.#aborts;
    }
  }
  const original = Object.assign(Request.resolve(10), { cancel: byValue });
  const promise = echo({ ttl: byValue }).give(() => original);
  original.status = 'sent';
  expect([promise instanceof Request, promise.constructor, promise.cancel]).toEqual([true, Request, byValue]);
  expect([promise.status, promise.abort(), promise.aborts, await promise]).toEqual(['sent', 1, 1, 10]);
});
