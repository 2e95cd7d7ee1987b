import { expect, it, vi } from 'vitest';
import { methodCache } from '../../src/index.js';
import { times } from '../support/suite.js';

// V8's WeakMap slows to a crawl beyond two million keys.
it('puts only a few of many briefly used receivers in a WeakMap, and still takes a busy one', () => {
  class Point {
    @methodCache get length() {
      return 5;
    }
  }
  const read = (point, count) => times(count, () => point.length);
  const points = times(20_000, () => new Point());
  const set = vi.spyOn(WeakMap.prototype, 'set');
  const admitted = () => set.mock.calls.filter(([key]) => key instanceof Point).length;

  points.forEach((point) => read(point, 36));
  const before = admitted();
  expect(before).toBeLessThan(3000);
  read(new Point(), 100);
  expect(admitted()).toBe(before + 1);
});
