import { AsyncLocalStorage } from 'node:async_hooks';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, methodCache } from '../../src/index.js';

/** An object whose cached method returns whatever `produce` does. */
function caching(produce, options = {}) {
  class Loader {
    @methodCache(options) load(_id) {
      return produce();
    }
  }
  return new Loader();
}

/** An object whose cached method returns a new promise, which the test settles. */
function pending(create, options) {
  const calls = [];
  const loader = caching(() => {
    const call = {};
    call.promise = create((resolve, reject) => Object.assign(call, { resolve, reject }));
    calls.push(call);
    return call.promise;
  }, options);
  return { loader, calls };
}

class Subclassed extends Promise {}
const ForeignPromise = runInNewContext('Promise');

const native = (executor) => new Promise(executor);
const plainKinds = { native, 'from another realm': (executor) => new ForeignPromise(executor) };
const richKinds = {
  subclassed: (executor) => new Subclassed(executor),
  'subclassed in another realm': runInNewContext('(executor) => new (class extends Promise {})(executor)'),
  augmented: (executor) => Object.assign(native(executor), { cancel: vi.fn() }),
  'augmented with a symbol': (executor) => Object.assign(native(executor), { [Symbol('abort')]: vi.fn() }),
};

describe.each([{}, { maxSize: 2 }, { ttl: 1e9 }, { store: () => new Map() }, { key: String }])(
  'with %o',
  (options) => {
    describe.each(Object.entries({ ...plainKinds, ...richKinds }))('a promise, %s', (_, create) => {
      it('is shared by concurrent callers, and kept once fulfilled', async () => {
        const { loader, calls } = pending(create, options);
        const promise = loader.load(1);
        expect(loader.load(1)).toBe(promise);
        calls[0].resolve('value');
        expect(await promise).toBe('value');
        expect(loader.load(1)).toBe(promise);
      });

      it("is gone by the time the caller's handler sees its rejection", async () => {
        const { loader, calls } = pending(create, options);
        const retried = loader
          .load(1)
          .catch((reason) => [reason, cacheInfo(loader, 'load').size, loader.load(1)]);
        calls[0].reject('failure');
        const [reason, size, retry] = await retried;
        calls[1].resolve('value');
        expect([reason, size, await retry]).toEqual(['failure', 0, 'value']);
      });

      it('does not evict its successor by rejecting late', async () => {
        const { loader, calls } = pending(create, options);
        const stale = loader.load(1);
        clearCache(loader);
        const fresh = loader.load(1);
        calls[0].reject('late');
        await expect(stale).rejects.toBe('late');
        expect(loader.load(1)).toBe(fresh);
      });
    });
  },
);

it.each(Object.entries(richKinds))('returns a promise as it is when it is %s', (_, create) => {
  const { loader, calls } = pending(create);
  expect(loader.load(1)).toBe(calls[0].promise);
});

it.each(Object.entries(plainKinds))('derives a promise of the same realm when it is %s', (_, create) => {
  const { loader, calls } = pending(create);
  const promise = new AsyncLocalStorage().run('context', () => loader.load(1));
  expect(promise).not.toBe(calls[0].promise);
  expect(Object.getPrototypeOf(promise)).toBe(Object.getPrototypeOf(calls[0].promise));
});

it('evicts a subclass that has a constructor and a `then` of its own', async () => {
  class Request extends Promise {
    constructor(response) {
      super((resolve) => resolve());
      this.response = response;
    }
    then(...handlers) {
      return this.response.then(...handlers);
    }
  }
  const loader = caching(() => new Request(Promise.reject('failure')));
  await expect(loader.load(1)).rejects.toBe('failure');
  expect(cacheInfo(loader, 'load').size).toBe(0);
});

it("retries an async getter's failure", async () => {
  class Flaky {
    attempts = 0;
    @methodCache get ready() {
      return this.connect();
    }
    async connect() {
      if (++this.attempts === 1) throw new Error('refused');
      return this.attempts;
    }
  }
  const flaky = new Flaky();
  expect([await flaky.ready.catch(() => flaky.ready), await flaky.ready]).toEqual([2, 2]);
});

it('keeps the very promise, rejected or not, with keepRejections', async () => {
  const { loader, calls } = pending(native, { keepRejections: true });
  const promise = loader.load(1);
  calls[0].reject('failure');
  await expect(promise).rejects.toBe('failure');
  expect(loader.load(1)).toBe(calls[0].promise);
});

it.each([undefined, 'Promise'])('does not start a thenable whose tag is %s', async (tag) => {
  const query = { then: vi.fn(), [Symbol.toStringTag]: tag };
  const loader = caching(() => query);
  expect([loader.load(1) === query, loader.load(1) === query]).toEqual([true, true]);
  await Promise.resolve();
  expect(query.then).not.toHaveBeenCalled();
});

it('caches a value that throws when it is looked at', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const loader = caching(() => proxy);
  expect([loader.load(1) === proxy, loader.load(1) === proxy]).toEqual([true, true]);
  expect(cacheInfo(loader, 'load').hits).toBe(1);
});
