import { mock } from 'node:test';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { configure, findOverrides, methodCache, uncached, withoutCache } from '../../src/index.js';
import { traced } from '../support/suite.js';

let reports, Base, name;

// A name of its own for each test. Declarations left over from another would silence the guard by themselves.
beforeEach(() => {
  name = Symbol('area');
  reports = [];
  configure({ onOverride: (report) => reports.push(report) });
  class Shape {
    @methodCache [name]() {
      return 1;
    }
    @methodCache get label() {
      return 'label';
    }
    @methodCache static [name]() {
      return 1;
    }
  }
  Base = Shape;
});
afterEach(() => configure({ onOverride: undefined }));

function defineCached() {
  class Cached extends Base {
    @methodCache [name]() {
      return 2;
    }
  }
  return Cached;
}

/** Everything that the guard has to say about a class: before any instance, in use, and afterwards. */
function alarms(Class, prepare = () => undefined) {
  const before = findOverrides(Class);
  const instance = new Class();
  prepare(instance);
  expect([instance.label, instance[name](), Class[name]()]).not.toContain(undefined);
  return [...before, ...reports, ...findOverrides(Class)];
}

it('would hear a true alarm', () => {
  class Sub extends Base {
    [name]() {
      return 2;
    }
  }
  expect(alarms(Sub)).toHaveLength(3);
});

describe.each([
  ['@methodCache', methodCache],
  ['@uncached', uncached],
])('an override with %s', (_, ours) => {
  it.each([
    ['above', traced, ours],
    ['below', ours, traced],
  ])('and another decorator %s', (_where, outer, inner) => {
    class Sub extends Base {
      @outer @inner [name]() {
        return 2;
      }
      @outer @inner static [name]() {
        return 2;
      }
    }
    expect(alarms(Sub)).toEqual([]);
  });

  it("and another decorator above, used by the base's constructor", () => {
    class Eager extends Base {
      early = this.label;
    }
    class Sub extends Eager {
      @traced @ours [name]() {
        return 2;
      }
    }
    expect(alarms(Sub)).toEqual([]);
  });

  it('in a mixin that is applied twice', () => {
    const mixin = (Parent) => {
      class Sub extends Parent {
        @ours [name]() {
          return super[name]() + 1;
        }
      }
      return Sub;
    };
    expect(alarms(mixin(mixin(Base)))).toEqual([]);
  });

  it('in a mixin that is copied', () => {
    class Trait {
      @ours [name]() {
        return 2;
      }
    }
    class Sub extends Base {}
    Object.defineProperty(Sub.prototype, name, Object.getOwnPropertyDescriptor(Trait.prototype, name));
    expect(alarms(Sub)).toEqual([]);
  });
});

describe('a patch', () => {
  it('on the instance', () => {
    expect(alarms(Base, (instance) => (instance[name] = () => 2))).toEqual([]);
  });

  it.each(['base', 'override'])('on the prototype that declares the %s', (which) => {
    const Cached = defineCached();
    Object.assign((which === 'base' ? Base : Cached).prototype, {
      [name]() {
        return 3;
      },
    });
    expect(alarms(Cached)).toEqual([]);
  });

  it('that binds, in a constructor or on a class', () => {
    class Sub extends Base {
      constructor() {
        super();
        this[name] = this[name].bind(this);
      }
    }
    Sub[name] = Sub[name].bind(Sub);
    expect(alarms(Sub)).toEqual([]);
  });

  it('that puts the inherited method back', () => {
    class Sub extends Base {}
    Sub.prototype[name] = Base.prototype[name];
    expect(alarms(Sub)).toEqual([]);
  });

  it('on an instance that serves as a prototype', () => {
    const patched = Object.assign(new Base(), { [name]: () => 2 });
    expect([Object.create(patched).label, reports]).toEqual(['label', []]);
  });
});

describe('a spy', () => {
  it.each(['Base', 'Cached', 'Leaf'])('on %s and its prototype, in place and restored', (where) => {
    const Cached = defineCached();
    class Leaf extends Cached {}
    const Class = { Base, Cached, Leaf }[where];
    vi.spyOn(Class.prototype, name);
    vi.spyOn(Class.prototype, 'label', 'get');
    vi.spyOn(Class, name);
    expect(alarms(Leaf)).toEqual([]);
    vi.restoreAllMocks();
    expect(alarms(class extends Leaf {})).toEqual([]);
  });

  it('on the instance', () => {
    expect(alarms(Base, (instance) => vi.spyOn(instance, name))).toEqual([]);
  });

  it('below a final member', () => {
    class Final extends Base {
      @methodCache({ final: true }) [name]() {
        return 2;
      }
    }
    class Leaf extends Final {}
    vi.spyOn(Leaf.prototype, name);
    expect(alarms(Leaf)).toEqual([]);
  });

  it('that hides an @uncached between the base and a plain override', () => {
    class Marked extends Base {
      @uncached [name]() {
        return 2;
      }
    }
    class Leaf extends Marked {
      [name]() {
        return 3;
      }
    }
    vi.spyOn(Marked.prototype, name);
    expect(alarms(Leaf)).toEqual([]);
  });
});

it('gives no alarm for a mock of node:test on an inherited member', () => {
  class Leaf extends Base {}
  mock.getter(Leaf.prototype, 'label');
  try {
    expect(alarms(Leaf)).toEqual([]);
  } finally {
    mock.reset();
  }
});

describe.each([
  ['a subclass', (Class) => class extends Class {}],
  ['a proxy', (Class) => new Proxy(Class, {})],
])('a class that a decorator replaces with %s', (_, replace) => {
  it('keeps the declaration of a wrapped static member', () => {
    @replace
    class Leaf extends Base {
      @traced @methodCache static [name]() {
        return 2;
      }
    }
    expect(alarms(Leaf)).toEqual([]);
    expect(withoutCache(Leaf, name)()).toBe(2);
  });
});
