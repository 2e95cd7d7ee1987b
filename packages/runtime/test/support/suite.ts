import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { beforeEach, describe, expect, inject, onTestFinished, vi } from 'vitest';
import { configure } from '../../src/index.js';

export const isLegacy = inject('convention') === 'legacy';

/** Enough calls for a receiver to move to the fast path. */
export const MANY = 100;

export function times(count, action) {
  return Array.from({ length: count }, (_, index) => action(index));
}

/** Runs tests in development and in production. The mode counts for classes that are defined in a test. */
export function inEachMode(defineTests) {
  describe.each(['development', 'production'])('in %s', (mode) => {
    beforeEach(() => void vi.stubEnv('NODE_ENV', mode));
    defineTests(mode);
  });
}

/** Options that lead to each kind of store, for a member with at most one argument. */
export const STORAGES = [
  {},
  { key: (first) => first },
  { keyParts: (...args) => args },
  { maxSize: 5 },
  { ttl: 1e9 },
  { ttl: () => 1e9 },
  { store: () => new Map() },
];

/** Silences `console.warn` for this test, and returns the list that its messages go to. */
export function captureWarnings() {
  const warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message));
  return warnings;
}

/** Audits the classes that this test goes on to define, and returns the list that their reports go to. */
export function startAudit(audit) {
  const reports = [];
  configure({ audit, onAudit: (report) => reports.push(report) });
  onTestFinished(() => configure({ audit: undefined, onAudit: undefined }));
  return reports;
}

/** Reports in a few words each, such as `stale Cart.total`. */
export const brief = (reports) =>
  reports.map(({ code, owner, member }) => `${code} ${owner.name}.${String(member)}`);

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

/**
 * Expects that, of the objects that `make` returns, only these outlive collection. It may take several:
 * the optimising compiler holds on to a closure for as long as it works on it in the background.
 */
export async function expectSurvivors(make, names) {
  const references = Object.entries(make()).map(([name, object]) => [name, new WeakRef(object)]);
  const survivors = async () => {
    await collectGarbage();
    return references.filter(([, reference]) => reference.deref()).map(([name]) => name);
  };
  let alive = await survivors();
  for (let tries = 0; tries < 50 && alive.length > names.length; tries++) alive = await survivors();
  expect(alive).toEqual(names);
}
