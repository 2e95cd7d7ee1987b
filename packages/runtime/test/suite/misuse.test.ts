import { describe, expect, it } from 'vitest';
import {
  clearAllCaches,
  configure,
  decorate,
  findOverrides,
  methodCache,
  uncached,
} from '../../src/index.js';
import { inEachMode } from '../support/suite.js';

const refusal = (text) => new TypeError(`method-cache: ${text}.`);
const NO_LIFETIME = 'Nothing is cached. Return Infinity for a value that never expires';
const ONLY = 'and only a method or a getter can be decorated';

inEachMode(() => {
  describe.each([
    ['@methodCache', methodCache],
    ['@methodCache(options)', methodCache({ ttl: 1 })],
    ['@uncached', uncached],
  ])('%s', (_, decorator) => {
    it('refuses a field, even one that holds a function', () => {
      expect(() => {
        class Subject {
          @decorator area = () => 1;
        }
        return Subject;
      }).toThrow(refusal(`area is a field, ${ONLY}. Rewrite it as one of those`));
    });

    it('refuses a lone setter', () => {
      expect(() => {
        class Subject {
          @decorator set area(value) {
            this.value = value;
          }
        }
        return Subject;
      }).toThrow(refusal(`area is a setter, ${ONLY}. Move the decorator to one of those`));
    });

    it('refuses a class', () => {
      expect(() => {
        @decorator
        class Shape {}
        return Shape;
      }).toThrow(refusal(`Shape is a class, ${ONLY}. Move the decorator to one of those`));
    });
  });

  it('refuses generators, unless they are only marked @uncached', () => {
    const sync = (decorator) => {
      class Subject {
        @decorator *items() {
          yield 1;
        }
      }
      return Subject;
    };
    const async = (decorator) => {
      class Subject {
        @decorator async *items() {
          yield 1;
        }
      }
      return Subject;
    };
    for (const define of [sync, async]) {
      expect(() => define(methodCache)).toThrow(
        refusal(
          'items is a generator, so its second caller would get an exhausted iterator. Return an array instead',
        ),
      );
      expect(() => define(uncached)).not.toThrow();
    }
  });

  const known =
    'Use one of key, keyParts, maxSize, ttl, store, keepRejections, final, onOverride, audit, onAudit';
  const define = (options) => {
    class Subject {
      @methodCache(options) area() {
        return 1;
      }
    }
    return Subject;
  };

  it.each([
    [{ max: 1 }, `has the unknown option max. ${known}`],
    [{ toString: undefined }, `has the unknown option toString. ${known}`],
    ...[0, -1, 1.5, NaN, '1', null].map((maxSize) => [
      { maxSize },
      'has an invalid maxSize. Set it to a whole number, 1 or more',
    ]),
    ...[-1, NaN, '1', null].map((ttl) => [
      { ttl },
      'has an invalid ttl. Set it to a number of milliseconds, 0 or more, or a function that returns one',
    ]),
    [{ key: 'id' }, 'has an invalid key. Set it to a function'],
    ...[new Map(), Map, class {}].map((store) => [
      { store },
      'has an invalid store. Set it to a function that makes a store, such as () => new Map()',
    ]),
    ...[{ maxSize: 1 }, { ttl: 0 }, { ttl: () => 1 }].map((limit) => [
      { store: () => new Map(), ...limit },
      'cannot have maxSize or ttl as well as a store, which does its own eviction. Set the limit on the store',
    ]),
    [{ keyParts: ['id'] }, 'has an invalid keyParts. Set it to a function'],
    [
      { keyParts: () => [], key: () => 1 },
      'cannot have both key and keyParts. Remove key, and list its value in keyParts',
    ],
    [
      { keyParts: () => [], store: () => new Map() },
      'cannot have keyParts as well as a store, which takes one key. Use key',
    ],
    [{ keepRejections: 1 }, 'has an invalid keepRejections. Set it to true or false'],
    [{ final: 'yes' }, 'has an invalid final. Set it to true or false'],
    [{ onOverride: 'error' }, "has an invalid onOverride. Set it to 'warn', 'throw', 'ignore' or a function"],
    [{ audit: 'recompute' }, 'has an invalid audit. Set it to true or false'],
    [{ onAudit: 'error' }, "has an invalid onAudit. Set it to 'warn', 'throw', 'ignore' or a function"],
    ...Object.entries({ null: null, 100: 100, 'a string': 'id', 'an array': [] }).map(([given, options]) => [
      options,
      `needs its options to be an object, not ${given}. Write { option: value }`,
    ]),
  ])('refuses the options %o', (options, cause) => {
    expect(() => define(options)).toThrow(refusal(`area ${cause}`));
  });

  it('takes an option that is undefined as absent', () => {
    const Shape = define({ key: undefined, maxSize: undefined, ttl: undefined, store: () => new Map() });
    expect(new Shape().area()).toBe(1);
  });

  it.each([undefined, {}, new WeakMap()])('refuses a factory that returns %o, on every call', (store) => {
    const shape = new (define({ store: () => store }))();
    const expected = refusal(
      'area needs a store with get, set, delete and clear. Return one, such as new Map(), from the store function',
    );
    expect(() => shape.area()).toThrow(expected);
    expect(() => shape.area()).toThrow(expected);
  });

  it.each([
    [
      { store: async () => new Map() },
      'needs its store at once, not a promise of one. Make the store function synchronous',
    ],
    [{ keyParts: () => 'ab' }, 'needs keyParts to return an array, not a string. Write [part], even for one'],
    [
      { keyParts: () => new Set() },
      'needs keyParts to return an array, not an object. Write [part], even for one',
    ],
    [
      { keyParts: () => undefined },
      'needs keyParts to return an array, not undefined. Write [part], even for one',
    ],
    [{ ttl: () => undefined }, `needs ttl to return a number of milliseconds, not undefined. ${NO_LIFETIME}`],
    [{ ttl: () => NaN }, `needs ttl to return a number of milliseconds, not NaN. ${NO_LIFETIME}`],
    [{ ttl: () => '5' }, `needs ttl to return a number of milliseconds, not a string. ${NO_LIFETIME}`],
    [{ ttl: async () => 5 }, `needs ttl to return a number of milliseconds, not a promise. ${NO_LIFETIME}`],
  ])('refuses what %o returns, on every call', (options, cause) => {
    const shape = new (define(options))();
    expect(() => shape.area()).toThrow(refusal(`area ${cause}`));
    expect(() => shape.area()).toThrow(refusal(`area ${cause}`));
  });
});

class Shape {
  area() {
    return 1;
  }
}

it.each([
  [() => uncached(function area() {}), 'area is a function, and only a method or a getter'],
  [() => uncached(), 'uncached takes no options'],
  [() => methodCache(() => 1), 'methodCache caches class members only, but was given a function'],
  [() => methodCache(function area() {}), 'methodCache caches class members only'],
  [() => methodCache(async () => 1), 'methodCache caches class members only'],
  [() => methodCache(() => 1, { maxSize: 5 }), 'methodCache caches class members only'],
  [() => methodCache(Math.abs, String), 'methodCache caches class members only'],
  [() => methodCache(Math.abs, 1000), 'methodCache caches class members only'],
  [() => methodCache(Math.abs, undefined), 'methodCache caches class members only'],
  [() => methodCache({ maxSize: 5 })(Math.abs), 'methodCache caches class members only'],
  [() => configure({ audit: true }), "configure has an invalid audit. Set it to 'usage', 'snapshot' or"],
  [() => decorate(Shape, 'area', methodCache), 'area is not declared on this owner'],
  [
    () => decorate(class extends Shape {}.prototype, 'area', methodCache),
    'area is not declared on this owner',
  ],
  [() => decorate(undefined, 'area', methodCache), 'area needs a prototype or a class'],
  [() => decorate(Shape.prototype, 'area', { ttl: 1 }), 'area needs a decorator'],
  [() => decorate({ area: 1 }, 'area', methodCache), 'area is a field'],
  [() => decorate(Object.freeze({ area: () => 1 }), 'area', methodCache), 'area cannot be redefined'],
  [() => configure({ onOverride: 'loud' }), "configure has an invalid onOverride. Set it to 'warn', 'throw'"],
  [
    () => configure({ policy: 'warn' }),
    'configure has the unknown option policy. Use one of onOverride, audit, onAudit',
  ],
  [() => configure('throw'), 'configure needs its options to be an object'],
  [
    () => clearAllCaches(new Shape()),
    'clearAllCaches takes a class or nothing. For one instance, use clearCache',
  ],
  [() => clearAllCaches(null), 'clearAllCaches takes a class or nothing'],
  [() => findOverrides(new Shape()), 'findOverrides needs a class'],
])('refuses %s', (misuse, message) => {
  expect(misuse).toThrow(TypeError);
  expect(misuse).toThrow(message);
});
