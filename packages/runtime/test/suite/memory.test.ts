import { describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearAllCaches, clearCache, methodCache } from '../../src/index.js';
import { captureWarnings, expectSurvivors, inEachMode, MANY, times, traced } from '../support/suite.js';

/** The results point back at the receiver and the arguments, as results often do. */
function classWith(options) {
  class Subject {
    @methodCache(options) wrap(...args) {
      return { receiver: this, args };
    }
  }
  return Subject;
}

describe.each([{}, { maxSize: 5 }, { ttl: 1e9 }, { store: () => new Map() }])('with %o', (options) => {
  const Subject = classWith(options);

  it.each([1, MANY])('a cache dies with its instance after %i calls', async (calls) => {
    const argument = {};
    const make = () => {
      const instance = new Subject();
      return { instance, value: times(calls, () => instance.wrap(argument))[0] };
    };
    await expectSurvivors(make, []);
  });

  it('a value lives as long as its instance, until it is cleared', async () => {
    const instance = new Subject();
    const make = () => {
      const values = { kept: instance.wrap(1), cleared: instance.wrap(2) };
      clearCache(instance, 'wrap', [2]);
      return values;
    };
    await expectSurvivors(make, ['kept']);
    expect(cacheInfo(instance, 'wrap').size).toBe(1);
  });
});

it.each([
  ['the only argument', {}, (object) => [object]],
  ['the first of two', {}, (object) => [object, 1]],
  ['the last of five', {}, (object) => [1, Math, 3, 4, object]],
  ["`key`'s result", { key: (_, object) => object }, (object) => [1, object]],
  ['one of the keyParts', { keyParts: (...args) => args.slice(1) }, (object) => [1, 2, object]],
])('an entry dies with an object that is %s', async (_, options, listWith) => {
  const instance = new (classWith(options))();
  const held = {};
  const make = () => {
    const [object, callback] = [{}, () => 1];
    return {
      object,
      callback,
      objectValue: times(MANY, () => instance.wrap(...listWith(object)))[0],
      callbackValue: instance.wrap(...listWith(callback)),
      heldValue: instance.wrap(...listWith(held)),
    };
  };
  await expectSurvivors(make, ['heldValue']);
  expect(instance.wrap(...listWith(held)).args).toContain(held);
});

inEachMode(() => {
  // A symbol is a primitive key that a WeakRef can watch.
  it.each([
    ['before it', (key, object) => [key, object]],
    ['between it and a lasting one', (key, object) => [Math, key, object]],
    ['around it', (key, object) => [1, key, object, key, Math]],
  ])('an entry that dies with an object takes along the primitive keys %s', async (_, listWith) => {
    const instance = new (classWith({}))();
    const make = () => {
      const key = Symbol('primitive');
      return { key, value: instance.wrap(...listWith(key, {})) };
    };
    await expectSurvivors(make, []);
    expect(cacheInfo(instance, 'wrap').misses).toBe(1);
  });

  it('no clear keeps anything alive, and clearAllCaches lets go of values at the next use', async () => {
    const Lasting = classWith({});
    const lasting = new Lasting();
    const make = () => {
      const Class = classWith({ store: () => new Map() });
      const [instance, argument, value] = [new Class(), {}, lasting.wrap(1)];
      times(MANY, () => instance.wrap());
      [Class, Lasting, undefined].forEach((subject) => clearAllCaches(subject));
      lasting.wrap(2);
      clearCache(instance, 'wrap', [argument]);
      return { Class, instance, argument, value };
    };
    await expectSurvivors(make, []);
    expect(cacheInfo(lasting, 'wrap').size).toBe(1);
  });

  it('a write releases a short-lived entry behind a lasting one, and all after a step back', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const Subject = classWith({ ttl: (_, lifetime) => lifetime });
    const [steady, stepped] = [new Subject(), new Subject()];
    const make = () => {
      const values = { lasting: steady.wrap(1000), brief: steady.wrap(10), old: stepped.wrap(1000) };
      vi.advanceTimersByTime(10);
      steady.wrap(1);
      vi.setSystemTime(Date.now() - 500);
      stepped.wrap(1);
      return values;
    };
    await expectSurvivors(make, ['lasting']);
    expect(cacheInfo(stepped, 'wrap').size).toBe(1);
  });
});

it('a pending promise does not outlive its object argument', async () => {
  class Loader {
    @methodCache load(_request) {
      return new Promise(() => undefined);
    }
  }
  const loader = new Loader();
  const make = () => {
    const request = {};
    return { request, promise: loader.load(request) };
  };
  await expectSurvivors(make, []);
  expect(cacheInfo(loader, 'load').misses).toBe(1);
});

it('a write releases what has expired, even if it was just used', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const instance = new (classWith({ ttl: 100 }))();
  const make = () => {
    const expired = instance.wrap('old');
    vi.advanceTimersByTime(50);
    const live = instance.wrap('new');
    instance.wrap('old');
    vi.advanceTimersByTime(50);
    return { expired, live, written: instance.wrap('newest') };
  };
  await expectSurvivors(make, ['live', 'written']);
  expect(cacheInfo(instance, 'wrap').size).toBe(2);
});

it('classes die too, used or not, and reported or not', async () => {
  const warnings = captureWarnings();
  const Lasting = classWith({});
  const make = () => {
    class Reported extends Lasting {
      wrap() {
        return super.wrap();
      }
    }
    class Wrapped extends Lasting {
      @traced @methodCache wrap() {}
    }
    // Under standard decorators, the guard cannot tell which of these two has the declaration.
    class Unplaced extends Wrapped {
      @traced wrap() {}
    }
    const Used = classWith({});
    [Reported, Used, Unplaced].forEach((Class) => new Class().wrap());
    return { Reported, Wrapped, Used, Unused: classWith({}) };
  };
  await expectSurvivors(make, []);
  expect([warnings.length, new Lasting().wrap().args]).toEqual([1, []]);
});
