import { beforeEach, describe, expect, it } from 'vitest';
import { cacheInfo, clearCache, isCached, methodCache, uncached, withoutCache } from '../../src/index.js';
import { captureWarnings, MANY, times } from '../support/suite.js';

beforeEach(() => void captureWarnings());

class Base {
  @methodCache get whole() {
    return {};
  }
  @methodCache({ key: (a) => a }) part(a, b) {
    return { a, b };
  }
  @methodCache 1() {
    return {};
  }
  @uncached live() {
    return {};
  }
  @methodCache static shared() {
    return {};
  }
}

class Sub extends Base {
  @methodCache part(a, b) {
    return { inner: super.part(a, b) };
  }
}

describe('clearCache', () => {
  it('is fine before the first call, and on an object with no cached member', () => {
    const sub = new Sub();
    for (const args of [[], ['whole'], ['part', [1, 2]]]) clearCache(sub, ...args);
    clearCache({});
    expect(cacheInfo(sub, 'part')).toEqual({ hits: 0, misses: 0, size: 0 });
  });

  it('clears one receiver, and neither its siblings nor its class', () => {
    const [sub, sibling] = [new Sub(), new Sub()];
    const read = () => [sub.whole, sub.part(1), sibling.whole, Sub.shared()];
    const before = times(MANY, read)[0];
    clearCache(sub);
    expect(read().map((value, index) => value === before[index])).toEqual([false, false, true, true]);
  });

  it('clears one member, with its counters', () => {
    const sub = new Sub();
    const { whole } = sub;
    times(MANY, () => sub.part(1, 2));
    clearCache(sub, 'part');
    expect(cacheInfo(sub, 'part')).toEqual({ hits: 0, misses: 0, size: 0 });
    expect(sub.whole).toBe(whole);
  });

  it('clears one entry in every layer, by the key of each, and keeps the counters', () => {
    const sub = new Sub();
    const [gone, kept] = [sub.part(1, 2), sub.part(3, 4)];
    clearCache(sub, 'part', [1, 2]);
    clearCache(sub, 'part', ['absent', {}]);
    expect(cacheInfo(sub, 'part')).toEqual({ hits: 0, misses: 2, size: 1 });
    expect(sub.part(1, 2).inner).not.toBe(gone.inner);
    expect(sub.part(3, 4)).toBe(kept);
  });

  it.each([1, '1'])('finds a numeric name given as %j', (name) => {
    const base = new Base();
    const before = base[1]();
    expect(cacheInfo(base, name).size).toBe(1);
    clearCache(base, name);
    expect(base[1]()).not.toBe(before);
  });

  it('refuses arguments that are not an array, or that come with no name', () => {
    expect(() => clearCache(new Sub(), 'part', 'a')).toThrow('part needs its arguments in an array');
    expect(() => clearCache(new Sub(), 'part', null)).toThrow('part needs its arguments in an array');
    expect(() => clearCache(new Sub(), undefined, [1])).toThrow('needs a member name');
  });
});

describe('withoutCache', () => {
  it('neither reads nor fills the cache', () => {
    const base = new Base();
    const fresh = withoutCache(base, 'whole');
    expect(new Set([fresh(), base.whole, fresh(), base.whole]).size).toBe(3);
    expect(cacheInfo(base, 'whole')).toEqual({ hits: 1, misses: 1, size: 1 });
  });

  it.each([Sub, Map, {}, null])('refuses to take the member from %o', (Class) => {
    expect(() => withoutCache(new Base(), 'part', Class)).toThrow(
      'a class that the target does not inherit from',
    );
  });

  it('refuses a class that has no cached version', () => {
    expect(() => withoutCache(new Base(), 'part', Object)).toThrow('part is not a cached member');
  });
});

describe.each([clearCache, cacheInfo, isCached, withoutCache])('%o', (control) => {
  it.each([
    ['a misspelt name', new Sub(), 'hole'],
    ['a member marked @uncached', new Sub(), 'live'],
    ['an inherited plain member', new Sub(), 'toString'],
    ['a static member, on an instance', new Sub(), 'shared'],
    ['an instance member, on the class', Sub, 'whole'],
    ['an unknown symbol', new Sub(), Symbol('other')],
  ])('refuses %s', (_, target, name) => {
    expect(() => control(target, name)).toThrow(
      new TypeError(
        `method-cache: ${String(name)} is not a cached member of this target. Check the name, and pass the class if the member is static.`,
      ),
    );
  });

  it.each([undefined, null, 'text'])('refuses the target %s', (target) => {
    expect(() => control(target, 'whole')).toThrow(
      `${control.name} needs an instance or a class as its target`,
    );
  });
});
