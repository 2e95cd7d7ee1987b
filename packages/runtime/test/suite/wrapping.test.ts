import 'reflect-metadata';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, decorate, methodCache, uncached, withoutCache } from '../../src/index.js';
import { captureWarnings, isLegacy, traced } from '../support/suite.js';

beforeEach(() => void captureWarnings());

describe('the cached member', () => {
  class Gauge {
    reads = 0;
    raw = 1;
    @methodCache scale(factor, offset) {
      return this.raw * factor + offset;
    }
    @methodCache get level() {
      this.reads++;
      return this.raw;
    }
    set level(value) {
      this.raw = value;
    }
  }

  it('is an ordinary method, with its name and length', () => {
    const { value, ...flags } = Object.getOwnPropertyDescriptor(Gauge.prototype, 'scale');
    expect([value.name, value.length]).toEqual(['scale', 2]);
    expect(flags).toEqual({ configurable: true, enumerable: false, writable: true });
  });

  it('is an ordinary getter, run only when read, whose setter stays and clears nothing', () => {
    const gauge = new Gauge();
    expect([gauge.reads, gauge.level]).toEqual([0, 1]);
    gauge.level = 2;
    expect([gauge.raw, gauge.level, gauge.reads]).toEqual([2, 1, 1]);
    expect(Object.getOwnPropertyDescriptor(Gauge.prototype, 'level').get.name).toBe('get level');
  });

  it.each(['instance', 'prototype'])(
    'can be spied on at the %s, cleared meanwhile, and restored',
    (where) => {
      const gauge = new Gauge();
      const spy = vi.spyOn(where === 'instance' ? gauge : Gauge.prototype, 'scale');
      expect([gauge.scale(2, 0), gauge.scale(2, 0)]).toEqual([2, 2]);
      expect(spy).toHaveBeenCalledTimes(2);
      expect(cacheInfo(gauge, 'scale')).toEqual({ hits: 1, misses: 1, size: 1 });
      clearCache(gauge, 'scale');
      spy.mockReturnValue(-1);
      expect(gauge.scale(2, 0)).toBe(-1);
      spy.mockRestore();
      gauge.raw = 5;
      expect(gauge.scale(2, 0)).toBe(10);
    },
  );
});

it('keeps the metadata and properties that decorators below it attach', () => {
  function route(target, name, descriptor) {
    const member = descriptor?.value ?? target;
    Reflect.defineMetadata('path', '/users', member);
    member.verb = 'GET';
    if (descriptor) Reflect.defineMetadata('role', 'admin', target, name);
  }
  class Controller {
    @methodCache @route list() {
      return [];
    }
  }
  const { list } = Controller.prototype;
  expect([Reflect.getOwnMetadata('path', list), list.verb]).toEqual(['/users', 'GET']);
  expect(Reflect.getMetadata('role', new Controller(), 'list')).toBe(isLegacy ? 'admin' : undefined);
});

describe('under another decorator', () => {
  function defineBase() {
    class Subject {
      @traced @methodCache list(item) {
        return ['base', item];
      }
      @traced @methodCache static get all() {
        return [];
      }
    }
    return Subject;
  }

  it('can be controlled, from before the first call', () => {
    const base = new (defineBase())();
    clearCache(base, 'list');
    expect(withoutCache(base, 'list')(1)).toEqual(['base', 1]);
    const first = base.list(1);
    expect(base.list(1)).toBe(first);
    expect(cacheInfo(base, 'list')).toEqual({ hits: 1, misses: 1, size: 1 });
    clearCache(base, 'list', [1]);
    expect(base.list(1)).not.toBe(first);
  });

  it('can be controlled when it is static', () => {
    class Sub extends defineBase() {}
    expect(withoutCache(Sub, 'all')()).not.toBe(Sub.all);
    expect(cacheInfo(Sub, 'all').size).toBe(1);
  });

  it('gives each class its own body when every layer is wrapped, or plainly is not', () => {
    const Base = defineBase();
    class Middle extends Base {
      @traced @methodCache list(item) {
        return ['middle', item];
      }
    }
    class Leaf extends Middle {
      list(item) {
        return super.list(item);
      }
    }
    const leaf = new Leaf();
    const layers = [undefined, Leaf, Middle, Base].map((Class) => withoutCache(leaf, 'list', Class)(1)[0]);
    expect(layers).toEqual(['middle', 'middle', 'middle', 'base']);
  });

  it('throws rather than guess which of two wrapped members is the cached one', () => {
    const Base = defineBase();
    class Sub extends Base {
      @traced list(item) {
        return ['sub', item];
      }
    }
    const sub = new Sub();
    const fromBase = () => withoutCache(sub, 'list', Base)(1);
    expect(withoutCache(sub, 'list')(1)).toEqual(['base', 1]);
    if (!isLegacy) expect(fromBase).toThrow('list cannot be traced to its class');
    new Base();
    expect(fromBase()).toEqual(['base', 1]);
  });

  it('needs no guess when every candidate lies on one side of a known declaration', () => {
    class Root {
      @methodCache list() {
        return 'root';
      }
    }
    class Middle extends Root {
      @traced @methodCache list() {
        return 'middle';
      }
    }
    class Leaf extends Middle {
      @traced list() {
        return 'leaf';
      }
    }
    const leaf = new Leaf();
    expect([withoutCache(leaf, 'list')(), withoutCache(leaf, 'list', Root)()]).toEqual(['middle', 'root']);
  });
});

describe('decorate', () => {
  it('does what the decorators do', () => {
    class Shape {
      get corners() {
        return [];
      }
      static unit(size) {
        return { size };
      }
    }
    decorate(Shape.prototype, 'corners', methodCache);
    decorate(Shape, 'unit', methodCache({ maxSize: 1 }));
    const shape = new Shape();
    expect(shape.corners).toBe(shape.corners);
    [1, 1, 2].forEach((size) => Shape.unit(size));
    expect(cacheInfo(Shape, 'unit')).toEqual({ hits: 1, misses: 2, size: 1 });
  });

  it('leaves the very function in place for uncached', () => {
    const owner = { list: () => [] };
    const { list } = owner;
    decorate(owner, 'list', uncached);
    expect(owner.list).toBe(list);
  });

  it('stacks on a member that is cached already, and both layers are cleared', () => {
    class Twice {
      @methodCache list() {
        return [];
      }
    }
    decorate(Twice.prototype, 'list', methodCache);
    const twice = new Twice();
    const before = twice.list();
    expect(cacheInfo(twice, 'list').size).toBe(1);
    clearCache(twice, 'list');
    expect(twice.list()).not.toBe(before);
  });
});
