import { beforeEach, expect, it } from 'vitest';
import { findOverrides, methodCache } from '../../src/index.js';
import { brief, captureWarnings, isLegacy, startAudit } from '../support/suite.js';

let warnings;
beforeEach(() => void (warnings = captureWarnings()));

/** Copies every member, `constructor` included, as the TypeScript handbook's `applyMixins` does. */
function mixIn(Class, Mixin) {
  Object.defineProperties(Class.prototype, Object.getOwnPropertyDescriptors(Mixin.prototype));
  return Class;
}

function shapeClass() {
  class Shape {
    @methodCache area() {
      return 1;
    }
    @methodCache get label() {
      return 'shape';
    }
  }
  return Shape;
}

class Movable {
  move() {}
}

class Flat {
  area() {
    return 0;
  }
}

const overriding = {
  'the class': (Shape) =>
    mixIn(
      class Sprite extends Shape {
        area() {
          return 2;
        }
      },
      Movable,
    ),
  'the mixin': (Shape) => mixIn(class Sprite extends Shape {}, Flat),
};

it.each(Object.entries(overriding))('findOverrides names the class, for an override from %s', (_, extend) => {
  const Shape = shapeClass();
  const Sprite = extend(Shape);
  expect(findOverrides(Sprite)).toMatchObject([{ subclass: Sprite, base: Shape, member: 'area' }]);
});

it.each(Object.entries(overriding))('the guard reports an override from %s', (_, extend) => {
  expect(new (extend(shapeClass()))().label).toBe('shape');
  // Nothing leads from an instance to its class.
  expect(warnings).toEqual([
    expect.stringMatching(/\(class that mixes in \w+\)\.area overrides the cached Shape/),
  ]);
});

it('the guard finds the class through a subclass', () => {
  class Hero extends overriding['the mixin'](shapeClass()) {}
  expect(new Hero().label).toBe('shape');
  expect(warnings).toEqual([expect.stringContaining('Sprite.area overrides the cached Shape.area')]);
});

it('names a base that has a mixin', () => {
  const Shape = mixIn(shapeClass(), Movable);
  class Square extends Shape {
    area() {
      return 4;
    }
  }
  expect(new Square().label).toBe('shape');
  expect(warnings).toEqual([expect.stringContaining('Square.area overrides the cached Shape.area')]);
});

it('tells apart two classes with one mixin, and is silent on the sound one', () => {
  const Shape = shapeClass();
  expect(new (mixIn(class extends Shape {}, Movable))().label).toBe('shape');
  expect(warnings).toEqual([]);
  expect(new (overriding['the class'](Shape))().label).toBe('shape');
  expect(warnings).toHaveLength(1);
});

it('the audit does not take the mixin for the owner', () => {
  const reports = startAudit('recompute');
  class Cart {
    count = 1;
    @methodCache get total() {
      return this.count;
    }
  }
  const cart = new (mixIn(Cart, Movable))();
  cart.count += cart.total;
  expect(cart.total).toBe(1);
  expect(brief(reports)).toEqual([`stale ${isLegacy ? 'Cart' : '(class that mixes in Movable)'}.total`]);
});
