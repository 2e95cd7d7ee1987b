import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { CachedOverrideError, configure, methodCache } from '../../src/index.js';

let Square;

beforeEach(() => {
  configure({ onOverride: 'throw' });
  class Base {
    @methodCache area() {
      return 1;
    }
  }
  Square = class extends Base {
    area() {
      return super.area() * 4;
    }
  };
});
afterEach(() => configure({ onOverride: undefined }));

it('reports an override once the spy that covered it is gone', () => {
  const spy = vi.spyOn(Square.prototype, 'area');
  expect(new Square().area()).toBe(4);
  spy.mockRestore();
  expect(() => new Square().area()).toThrow(CachedOverrideError);
});

it('finds the class of an instance that has data named constructor', () => {
  expect(() => Object.assign(new Square(), { constructor: 'Ferrari' }).area()).toThrow(CachedOverrideError);
});
