import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { cacheInfo, clearAllCaches, clearCache, isCached, methodCache } from '../../src/index.js';
import { brief, inEachMode, startAudit } from '../support/suite.js';

const isSameList = (one, other) =>
  one.length === other.length && one.every((key, at) => [other[at]].includes(key));

/** The documented behaviour for one receiver, as plainly as it can be written. */
class Model {
  /** The least recently used first. */
  entries = [];
  /** The calls whose body has not returned. */
  running = [];
  hits = 0;
  misses = 0;

  constructor(options) {
    this.options = options;
  }
  keysOf(args) {
    const { key, keyParts } = this.options;
    return key ? [key(...args)] : (keyParts?.(...args) ?? args);
  }
  find(keys) {
    this.entries = this.entries.filter(({ expires }) => Date.now() < expires);
    return this.entries.find((entry) => isSameList(entry.keys, keys));
  }
  drop(entry) {
    this.entries = this.entries.filter((other) => other !== entry);
  }
  write(keys, value, lifetime) {
    this.drop(this.find(keys));
    if (lifetime > 0) this.entries.push({ keys, value, expires: Date.now() + lifetime });
    this.entries = this.entries.slice(-(this.options.maxSize ?? Infinity));
  }
  /** Returns the entry if it is a hit. */
  beginCall(args) {
    const entry = this.find(this.keysOf(args));
    this[entry ? 'hits' : 'misses']++;
    if (!entry) this.running.push({ keys: this.keysOf(args), isCleared: false });
    this.drop(entry);
    if (entry) this.entries.push(entry);
    return entry;
  }
  endCall(args, value) {
    const { ttl = Infinity } = this.options;
    const { keys, isCleared } = this.running.pop();
    if (isCleared || value === 'thrown') return;
    if (typeof ttl === 'number') this.write(keys, value, ttl);
    else this.write(keys, value, value instanceof Promise ? Infinity : ttl(value, ...args));
  }
  settle(promise, args, result) {
    const { ttl, keepRejections } = this.options;
    const entry = this.find(this.keysOf(args));
    if (entry?.value !== promise) return;
    if (result === 'rejected' && !keepRejections) this.drop(entry);
    if (result !== 'rejected' && typeof ttl === 'function')
      this.write(entry.keys, promise, ttl(result, ...args));
  }
  clearEntry(args) {
    this.drop(this.find(this.keysOf(args)));
    for (const call of this.running) call.isCleared ||= isSameList(call.keys, this.keysOf(args));
  }
  clear() {
    Object.assign(this, { entries: [], hits: 0, misses: 0 });
    for (const call of this.running) call.isCleared = true;
  }
  stepBack() {
    this.entries = this.entries.filter(({ expires }) => expires === Infinity);
  }
  info() {
    this.find([]);
    return { hits: this.hits, misses: this.misses, size: this.entries.length };
  }
}

const key = fc.constantFrom(0, -0, '0', NaN, undefined, null, {}, () => 1);
const argumentLists = fc.array(fc.array(key, { maxLength: 5 }), { minLength: 1, maxLength: 6 });

const lifetimeOf = (value, ...args) => [3, 0, Infinity, 1, 6][((value ?? 0) + args.length) % 5];

const limits = fc.record(
  {
    maxSize: fc.integer({ min: 1, max: 4 }),
    ttl: fc.oneof(fc.nat(6), fc.constant(lifetimeOf)),
    keepRejections: fc.boolean(),
  },
  { requiredKeys: [] },
);
const keyings = fc.constantFrom(
  {},
  {},
  { key: (_, second) => second },
  { keyParts: (_, ...rest) => rest.reverse() },
);

const options = fc.oneof(
  { weight: 2, arbitrary: keyings },
  { weight: 6, arbitrary: fc.tuple(keyings, limits).map((parts) => Object.assign({}, ...parts)) },
  { weight: 1, arbitrary: fc.constant({ key: (first) => first, store: () => new Map() }) },
);

const ACTIONS = [
  ...Array(8).fill('call'),
  'wait',
  'wait',
  'stepBack',
  'ask',
  'clearEntry',
  'clear',
  'clearAll',
];

/** A step, with the steps that its body takes if it is a call that misses. */
const stepOf = (actions, depth) =>
  fc.record({
    action: fc.constantFrom(...actions),
    receiver: fc.nat(1),
    pick: fc.nat(20),
    outcome: fc.constantFrom('number', 'number', 'undefined', 'throw', 'promise', 'promise'),
    during: depth ? fc.array(stepOf(ACTIONS, depth - 1), { maxLength: 2 }) : fc.constant([]),
  });

const steps = fc.array(stepOf([...ACTIONS, 'repeat', 'settle', 'settle'], 2), { maxLength: 40, size: 'max' });

async function compare(settings, lists, script) {
  let body;
  class Base {
    @methodCache(settings) run(..._args) {
      return body();
    }
  }
  class Sub extends Base {}
  const subjects = [new Base(), new Sub()];
  const models = subjects.map(() => new Model(settings));
  const pending = [];
  let serial = 0;

  function call(subject, model, args, { outcome, during }) {
    const hit = model.beginCall(args);
    let [made, settlers] = ['the body did not run', undefined];
    body = () => {
      during.forEach(take);
      made = { number: serial++, throw: 'thrown' }[outcome];
      if (outcome === 'throw') throw made;
      return outcome === 'promise' ? new Promise((...functions) => (settlers = functions)) : made;
    };
    let actual;
    try {
      actual = subject.run(...args);
    } catch (error) {
      if (error !== 'thrown') throw error;
      actual = error;
    }
    // A new promise is the one result that the model cannot know beforehand.
    if (settlers) pending.push({ promise: actual, settlers, model, args });
    expect([Boolean(hit), Object.is(actual, hit ? hit.value : made) || Boolean(settlers)]).toEqual([
      made === 'the body did not run',
      true,
    ]);
    if (!hit) model.endCall(args, actual);
  }

  async function settleOne(pick) {
    const [{ promise, settlers, model, args }] = pending.splice(pick % pending.length, 1);
    const result = pick % 3 ? pick : 'rejected';
    settlers[result === 'rejected' ? 1 : 0](result);
    expect(await promise.catch((reason) => reason)).toBe(result);
    model.settle(promise, args, result);
  }

  const expectSameInfo = () =>
    expect(subjects.map((subject) => cacheInfo(subject, 'run'))).toEqual(models.map((model) => model.info()));

  function take(step) {
    const { action, receiver, pick } = step;
    const [subject, model, args] = [subjects[receiver], models[receiver], lists[pick % lists.length]];
    const actions = {
      call: () => call(subject, model, args, step),
      repeat() {
        for (let count = 0; count < 40; count++)
          call(subject, model, args, { outcome: 'number', during: [] });
      },
      wait: () => vi.advanceTimersByTime(pick % 4),
      stepBack() {
        // A cache notices the step only if it reads the clock on both sides of it.
        expectSameInfo();
        vi.setSystemTime(Date.now() - pick - 1);
        models.forEach((other) => other.stepBack());
        expectSameInfo();
      },
      ask: () => expect(isCached(subject, 'run', args)).toBe(model.find(model.keysOf(args)) !== undefined),
      clearEntry() {
        clearCache(subject, 'run', args);
        model.clearEntry(args);
      },
      clear() {
        clearCache(subject, pick % 2 ? 'run' : undefined);
        model.clear();
      },
      clearAll() {
        const Class = [undefined, Base, Sub][pick % 3];
        clearAllCaches(Class);
        models.slice(Class === Sub ? 1 : 0).forEach((other) => other.clear());
      },
    };
    actions[action]();
  }

  for (const step of script) {
    if (step.action !== 'settle') take(step);
    else if (pending.length > 0) await settleOne(step.pick);
  }
  expectSameInfo();
}

inEachMode((mode) => {
  it('behaves like a naive model over random calls, promises, clock steps, and clears at any moment', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const seed = mode === 'development' ? 20261221 : 20261222;
    await fc.assert(fc.asyncProperty(options, argumentLists, steps, compare), { seed, numRuns: 200 });
  });
});

// These bodies are not pure, so the level 'recompute' has a property test of its own.
it.each(['usage', 'snapshot'])('behaves the same under the audit level %s', async (level) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const reports = startAudit(level);
  await fc.assert(fc.asyncProperty(options, argumentLists, steps, compare), { seed: 20261224, numRuns: 100 });
  expect(brief(reports)).toEqual([]);
});
