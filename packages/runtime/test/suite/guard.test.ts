import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  CachedOverrideError,
  configure,
  decorate,
  findOverrides,
  methodCache,
  uncached,
} from '../../src/index.js';
import { captureWarnings, isLegacy, times, traced } from '../support/suite.js';

let warnings;
beforeEach(() => void (warnings = captureWarnings()));
afterEach(() => configure({ onOverride: undefined }));

function shapeClass(options = {}) {
  class Shape {
    @methodCache(options) area() {
      return 1;
    }
    @methodCache get label() {
      return 'shape';
    }
  }
  return Shape;
}

function squareClass(Shape = shapeClass()) {
  return class Square extends Shape {
    area() {
      return 4;
    }
  };
}

const use = (Class) => new Class().label;

const summarise = ({ code, member, subclass, base }) =>
  `${code} ${subclass.name}.${String(member)} < ${base.name}`;

describe('a report', () => {
  it('names both classes, the consequence and the cure', () => {
    const Shape = shapeClass();
    const Square = squareClass(Shape);
    const message =
      'Square.area overrides the cached Shape.area but is not cached itself. It runs on every call, so callers ' +
      'may get a different value each time. Add @methodCache to it, or @uncached if that is intended.';
    expect(findOverrides(Square)).toEqual([
      { code: 'uncached', member: 'area', subclass: Square, base: Shape, message },
    ]);
    use(Square);
    expect(warnings).toEqual([`method-cache: ${message}`]);
  });

  it('offers the cure that a final member leaves', () => {
    expect(findOverrides(squareClass(shapeClass({ final: true })))[0].message).toBe(
      'Square.area overrides Shape.area, which is cached and marked final. Code that relies on that one ' +
        'cached value may get another. Override a plain method that Shape.area calls instead.',
    );
  });

  it('describes static members, symbols and anonymous classes', () => {
    const unit = Symbol('unit');
    class Shape {
      @methodCache static [unit]() {
        return 1;
      }
    }
    const [report] = findOverrides(
      class extends Shape {
        static [unit]() {
          return 2;
        }
      },
    );
    expect(report.member).toBe(unit);
    expect(report.message).toMatch(/^static \(anonymous class\)\[unit] overrides the cached Shape\[unit] /);
  });
});

describe('which overrides are reported', () => {
  const decorators = {
    cached: methodCache,
    final: methodCache({ final: true }),
    marked: uncached,
    plain: () => undefined,
  };

  function extend(Base, word) {
    if (word === 'lacks') return class extends Base {};
    const decorator = decorators[word];
    class Sub extends Base {
      @decorator area() {
        return word;
      }
    }
    return Sub;
  }

  /** Builds the classes A, B, C… with `area` as each word says. */
  function hierarchy(words) {
    class Root {
      @methodCache get label() {
        return 'root';
      }
    }
    const named = (Class, index) => Object.defineProperty(Class, 'name', { value: 'ABCD'[index] });
    return words.split(' ').reduce((Base, word, index) => named(extend(Base, word), index), Root);
  }

  it.each([
    ['cached cached', []],
    ['cached marked', []],
    ['cached marked plain', []],
    ['plain cached lacks', []],
    ['plain final lacks', []],
    ['cached plain plain', ['uncached B.area < A']],
    ['cached lacks plain lacks', ['uncached C.area < A']],
    ['cached cached plain', ['uncached C.area < B']],
    ['cached plain cached plain', ['uncached B.area < A', 'uncached D.area < C']],
    ['final cached marked plain', ['final B.area < A', 'final C.area < A', 'final D.area < A']],
    ['final cached plain', ['final B.area < A', 'final C.area < A']],
    ['final final lacks plain', ['final B.area < A', 'final D.area < B']],
  ])('%s', (words, expected) => {
    const Leaf = hierarchy(words);
    expect(findOverrides(Leaf).map(summarise)).toEqual(expected);
    const reports = [];
    configure({ onOverride: (report) => reports.push(summarise(report)) });
    use(Leaf);
    expect(reports).toEqual(expected);
  });

  it('a getter over a method, and a method over a getter', () => {
    class Square extends shapeClass() {
      get area() {
        return 4;
      }
      label() {
        return 'square';
      }
    }
    expect(findOverrides(Square).map(summarise)).toEqual([
      'uncached Square.area < Shape',
      'uncached Square.label < Shape',
    ]);
  });

  it.each([
    [false, []],
    [true, ['final Square.area < Shape']],
  ])('a lone setter, when final is %s', (final, expected) => {
    class Square extends shapeClass({ final }) {
      set area(value) {
        this.side = Math.sqrt(value);
      }
    }
    expect(findOverrides(Square).map(summarise)).toEqual(expected);
  });

  it('not a static member of the same name', () => {
    class Square extends shapeClass({ final: true }) {
      static area() {
        return 4;
      }
    }
    expect(findOverrides(Square)).toEqual([]);
  });

  it('one in a mixin, and one assigned to the prototype', () => {
    const area = Symbol('area');
    class Shape {
      @methodCache [area]() {
        return 1;
      }
    }
    const mixin = (Base) =>
      class Mixed extends Base {
        [area]() {
          return 2;
        }
      };
    class Assigned extends Shape {}
    Assigned.prototype[area] = () => 3;
    expect([mixin(Shape), Assigned].flatMap((Class) => findOverrides(Class)).map(summarise)).toEqual([
      'uncached Mixed.Symbol(area) < Shape',
      'uncached Assigned.Symbol(area) < Shape',
    ]);
  });

  it('one whose base is wrapped by another decorator', () => {
    class Shape {
      @traced @methodCache area() {
        return 1;
      }
      @methodCache get label() {
        return 'shape';
      }
    }
    use(squareClass(Shape));
    expect(warnings).toEqual([expect.stringContaining('Square.area overrides the cached Shape.area')]);
  });
});

describe('when it fires', () => {
  it('at construction with standard decorators, and at the first use of any cached member with legacy ones', () => {
    const square = new (squareClass())();
    square.area();
    expect(warnings).toHaveLength(isLegacy ? 0 : 1);
    expect([square.label, warnings.length]).toEqual(['shape', 1]);
  });

  it('for a static member, at the first use through the subclass', () => {
    class Shape {
      @methodCache static unit() {
        return 1;
      }
    }
    class Square extends Shape {
      static unit() {
        return super.unit();
      }
    }
    Shape.unit();
    expect(warnings).toEqual([]);
    Square.unit();
    expect(warnings).toEqual([expect.stringContaining('static Square.unit overrides')]);
  });

  it('never in production, where findOverrides still works', () => {
    vi.stubEnv('NODE_ENV', 'production').stubEnv('METHOD_CACHE_ON_OVERRIDE', 'throw');
    const Square = squareClass(shapeClass({ onOverride: 'throw' }));
    expect(use(Square)).toBe('shape');
    expect(findOverrides(Square).map(summarise)).toEqual(['uncached Square.area < Shape']);
  });

  it('with NODE_ENV unset', () => {
    vi.stubEnv('NODE_ENV', undefined);
    use(squareClass());
    expect(warnings).toHaveLength(1);
  });

  it('no longer, once the override is marked', () => {
    const Square = squareClass(shapeClass({ onOverride: 'throw' }));
    expect(() => use(Square)).toThrow(CachedOverrideError);
    decorate(Square.prototype, 'area', uncached);
    expect(use(Square)).toBe('shape');
  });
});

describe('policies', () => {
  it("'warn' speaks once for each class and member, whichever subclass is used", () => {
    const Shape = shapeClass();
    const Square = squareClass(Shape);
    times(3, () => [Square, class extends Square {}].forEach(use));
    expect(warnings).toHaveLength(1);
    use(squareClass(Shape));
    expect(warnings).toHaveLength(2);
  });

  it("'throw' throws every time, even after a warning, and the error carries the report", () => {
    const Square = squareClass();
    use(Square);
    configure({ onOverride: 'throw' });
    times(3, () => expect(() => use(Square)).toThrow(CachedOverrideError));
    expect(() => use(Square)).toThrow(
      expect.objectContaining({ name: 'CachedOverrideError', ...findOverrides(Square)[0] }),
    );
  });

  it("'throw' throws on every use of one receiver", () => {
    const square = Object.create(squareClass(shapeClass({ onOverride: 'throw' })).prototype);
    times(3, () => expect(() => square.label).toThrow(CachedOverrideError));
  });

  it("'ignore' says nothing, and uses up no warning", () => {
    const Square = squareClass();
    configure({ onOverride: 'ignore' });
    use(Square);
    expect(warnings).toEqual([]);
    configure({ onOverride: undefined });
    use(Square);
    expect(warnings).toHaveLength(1);
  });

  it('a function gets each report once, even if it uses the class', () => {
    const Square = squareClass();
    const onOverride = vi.fn(() => use(Square));
    configure({ onOverride });
    times(3, () => use(Square));
    expect(onOverride.mock.calls).toEqual([findOverrides(Square)]);
    expect(warnings).toEqual([]);
  });

  it("the member's option wins over configure, and the environment over both", () => {
    configure({ onOverride: 'throw' });
    const Square = squareClass(shapeClass({ onOverride: 'ignore' }));
    expect([use(Square), warnings.length]).toEqual(['shape', 0]);
    vi.stubEnv('METHOD_CACHE_ON_OVERRIDE', 'warn');
    expect([use(Square), warnings.length]).toEqual(['shape', 1]);
  });

  it('a misspelt environment variable is an error, even with nothing to report', () => {
    vi.stubEnv('METHOD_CACHE_ON_OVERRIDE', 'trow');
    expect(() => use(shapeClass())).toThrow(
      "METHOD_CACHE_ON_OVERRIDE has the unknown value 'trow'. Set it to 'warn', 'throw' or 'ignore'.",
    );
  });

  it('instanceof CachedOverrideError is false for anything else, and works for a subclass', () => {
    class Special extends CachedOverrideError {}
    const [report] = findOverrides(squareClass());
    const values = [new Special(report), new CachedOverrideError(report), new Error(), report, null];
    expect(values.map((value) => value instanceof CachedOverrideError)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(values.map((value) => value instanceof Special)).toEqual([true, false, false, false, false]);
  });
});
