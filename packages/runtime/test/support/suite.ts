import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { inject, vi } from 'vitest';

export const isLegacy = inject('convention') === 'legacy';

/** Enough calls for a receiver to move to the fast path. */
export const MANY = 100;

export function times(count, action) {
  return Array.from({ length: count }, (_, index) => action(index));
}

/** Silences `console.warn` for this test, and returns the list that its messages go to. */
export function captureWarnings() {
  const warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message));
  return warnings;
}

/** Somebody else's decorator, in either convention: it hides the member behind a function of its own. */
export function traced(target, _context, descriptor) {
  const wrap = (inner) =>
    function (...args) {
      return inner.apply(this, args);
    };
  if (!descriptor) return wrap(target);
  const slot = descriptor.get ? 'get' : 'value';
  return { ...descriptor, [slot]: wrap(descriptor[slot]) };
}

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

export async function collectGarbage() {
  // A WeakRef keeps its target alive until the job that touched it ends.
  await setImmediate();
  gc();
}
