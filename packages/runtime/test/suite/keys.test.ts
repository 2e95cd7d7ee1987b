import { describe, expect, it } from 'vitest';
import { cacheInfo, methodCache } from '../../src/index.js';
import { MANY, times } from '../support/suite.js';

describe.each([
  ['no options', {}],
  ['maxSize', { maxSize: 1000 }],
  ['ttl', { ttl: 1e9 }],
])('with %s', (_, options) => {
  class Echo {
    runs = 0;
    @methodCache(options) list(...args) {
      return args;
    }
    @methodCache(options) withDefault(first = 1, second = 2) {
      return [first, second];
    }
    @methodCache(options) same(value) {
      this.runs++;
      return value;
    }
    @methodCache(options) fibonacci(n) {
      this.runs++;
      return n < 2 ? n : this.fibonacci(n - 1) + this.fibonacci(n - 2);
    }
    @methodCache(options) reentrant() {
      return this.runs++ === 0 ? `outer(${this.reentrant()})` : 'inner';
    }
    @methodCache(options) failsOnce(value) {
      if (this.runs++ === 0) throw new RangeError('first');
      return value;
    }
  }

  it('tells apart every list of arguments, on the first call and on the hundredth', () => {
    const singles = [
      undefined,
      null,
      1,
      '1',
      1n,
      true,
      '',
      0,
      NaN,
      'NaN',
      '__proto__',
      'constructor',
      'weak',
    ];
    const objects = [
      {},
      {},
      [],
      [1],
      () => 1,
      Symbol('a'),
      Symbol('a'),
      Symbol.for('a'),
      Object.create(null),
    ];
    const lists = [
      [],
      ...[...singles, ...objects].flatMap((key) => [[key], [1, key], [key, 2, 3], [4, 5, 6, key]]),
      [undefined, undefined],
      ['1,2'],
      [2, 1],
      [1, 2, 3, 4, 5],
    ];
    const echo = new Echo();
    const results = lists.map((list) => echo.list(...list));
    expect(results).toStrictEqual(lists);
    times(2, () => lists.forEach((list, index) => expect(echo.list(...list)).toBe(results[index])));
    expect(cacheInfo(echo, 'list')).toEqual({
      hits: 2 * lists.length,
      misses: lists.length,
      size: lists.length,
    });
  });

  it('takes 0 and -0 for one key', () => {
    const echo = new Echo();
    expect(echo.list(-0)).toBe(echo.list(0));
  });

  it('counts parameters that `length` leaves out', () => {
    const echo = new Echo();
    expect([echo.withDefault(), echo.withDefault(3), echo.withDefault(3, 4)]).toEqual([
      [1, 2],
      [3, 2],
      [3, 4],
    ]);
  });

  it('takes tens of thousands of arguments', () => {
    const echo = new Echo();
    const list = times(20_000, (index) => index);
    expect(echo.list(...list)).toBe(echo.list(...list));
  });

  it.each([undefined, null, false, 0, -0, '', NaN, 0n])('caches the result %s', (value) => {
    const echo = new Echo();
    times(MANY, () => expect(echo.same(value)).toBe(value));
    expect(echo.runs).toBe(1);
  });

  it('caches the inner calls of a recursion', () => {
    const echo = new Echo();
    expect(echo.fibonacci(70)).toBe(190392490709135);
    expect(echo.runs).toBe(71);
  });

  it('keeps the outer result when a call re-enters with the same key', () => {
    const echo = new Echo();
    expect([echo.reentrant(), echo.reentrant()]).toEqual(['outer(inner)', 'outer(inner)']);
    expect(cacheInfo(echo, 'reentrant').size).toBe(1);
  });

  it('does not cache a throw', () => {
    const echo = new Echo();
    expect(() => echo.failsOnce('a')).toThrow(RangeError);
    expect(cacheInfo(echo, 'failsOnce')).toEqual({ hits: 0, misses: 1, size: 0 });
    expect(echo.failsOnce('a')).toBe('a');
  });
});

describe('key', () => {
  class Users {
    version = 1;
    @methodCache({ key: (user, _logger) => user.id }) load(user, logger) {
      return { user, logger };
    }
    @methodCache({
      key() {
        return this.version;
      },
    })
    get snapshot() {
      return { version: this.version };
    }
  }

  it('alone decides which calls are the same', () => {
    const users = new Users();
    const first = users.load({ id: 1 }, 'a');
    times(MANY, (logger) => expect(users.load({ id: 1 }, logger)).toBe(first));
    expect(users.load({ id: '1' }, 'a')).not.toBe(first);
  });

  it('is compared by identity, and may be undefined', () => {
    const users = new Users();
    const id = [1];
    expect(users.load({ id })).toBe(users.load({ id }));
    expect(users.load({ id })).not.toBe(users.load({ id: [1] }));
    expect(users.load({})).toBe(users.load({}));
  });

  it('has the receiver as `this`, so that a getter can follow a version', () => {
    const users = new Users();
    const first = users.snapshot;
    times(MANY, () => expect(users.snapshot).toBe(first));
    users.version++;
    expect(users.snapshot).toEqual({ version: 2 });
  });

  it('runs once a call, before the body can change the arguments', () => {
    let keyRuns = 0;
    class Queue {
      @methodCache({ key: (items) => (keyRuns++, items.length) }) take(items) {
        return items.pop();
      }
    }
    const queue = new Queue();
    expect([queue.take(['a', 'b']), queue.take(['c', 'd']), queue.take(['e'])]).toEqual(['b', 'b', 'e']);
    expect(keyRuns).toBe(3);
  });
});
