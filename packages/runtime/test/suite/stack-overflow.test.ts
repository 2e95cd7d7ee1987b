import { expect, it, vi } from 'vitest';
import { cacheInfo, isCached, methodCache } from '../../src/index.js';
import { times } from '../support/suite.js';

/** Fills the stack, and tries `action` at every depth on the way back until it has had room many times. */
function atStackLimit(action) {
  let [overflows, successes] = [0, 0];
  const descend = () => {
    try {
      descend();
    } catch {
      // The stack is full.
    }
    if (successes > 20) return;
    try {
      action();
      successes++;
    } catch {
      overflows++;
    }
  };
  descend();
  return overflows;
}

it.each([{ maxSize: 50 }, { ttl: 50 }, { maxSize: 50, ttl: () => 1000 }])(
  'keeps to %o after a stack overflow at any point of a write',
  (options) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    class Squares {
      @methodCache(options) of(number) {
        return number * number;
      }
    }
    const squares = new Squares();
    let next = 0;
    const fill = () => times(200, () => (vi.advanceTimersByTime(1), squares.of(next++)));
    for (let round = 0; round < 10; round++) {
      fill();
      // Each further argument moves the limit by one word.
      expect(atStackLimit.call(null, () => squares.of(next++), ...Array(round))).toBeGreaterThan(0);
    }
    fill();
    expect(cacheInfo(squares, 'of').size).toBe(50);
    const kept = times(next, (number) => number).filter((number) => isCached(squares, 'of', [number]));
    expect(kept).toEqual(times(50, (index) => next - 50 + index));
  },
);
