import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { cacheInfo, clearCache, methodCache } from '../../src/index.js';

afterEach(() => void vi.useRealTimers());

/** The documented behaviour, as plainly as it can be written: a list, least recently used first. */
class Model {
  entries = [];
  hits = 0;
  misses = 0;

  constructor(options) {
    this.options = options;
  }
  find(args) {
    const keys = this.options.key ? [this.options.key(...args)] : args;
    this.entries = this.entries.filter(({ expires }) => Date.now() < expires);
    const entry = this.entries.find(
      (other) => other.keys.length === keys.length && keys.every((key, at) => [other.keys[at]].includes(key)),
    );
    return { keys, entry };
  }
  drop(entry) {
    this.entries = this.entries.filter((other) => other !== entry);
  }
  call(args, compute) {
    const { ttl = Infinity, maxSize = Infinity } = this.options;
    const { keys, entry } = this.find(args);
    this[entry ? 'hits' : 'misses']++;
    const used = entry ?? { keys, value: compute(), expires: Date.now() + ttl };
    this.drop(entry);
    this.entries = [...this.entries, used].slice(-maxSize);
    return used.value;
  }
  info() {
    this.find([]);
    return { hits: this.hits, misses: this.misses, size: this.entries.length };
  }
}

const key = fc.constantFrom(0, -0, '0', NaN, undefined, null, {}, () => 1);
const argumentLists = fc.array(fc.array(key, { maxLength: 5 }), { minLength: 1, maxLength: 6 });

const options = fc.oneof(
  { weight: 2, arbitrary: fc.constant({}) },
  {
    weight: 5,
    arbitrary: fc.record(
      { key: fc.constant((_, second) => second), maxSize: fc.integer({ min: 1, max: 4 }), ttl: fc.nat(6) },
      { requiredKeys: [] },
    ),
  },
  { weight: 1, arbitrary: fc.constant({ key: (first) => first, store: () => new Map() }) },
);

const step = fc.record({
  action: fc.constantFrom(
    ...Array(8).fill('call'),
    'repeat',
    'wait',
    'info',
    'reject',
    'clearEntry',
    'clear',
  ),
  receiver: fc.nat(1),
  pick: fc.nat(20),
  outcome: fc.constantFrom('number', 'number', 'undefined', 'throw', 'promise'),
});

it('behaves like a naive model over random calls, clears, evictions, rejections and clock steps', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const property = fc.asyncProperty(
    options,
    argumentLists,
    fc.array(step, { maxLength: 60, size: 'max' }),
    async (settings, lists, steps) => {
      let produce;
      class Subject {
        @methodCache(settings) run(..._args) {
          return produce();
        }
      }
      const subjects = [new Subject(), new Subject()];
      const models = subjects.map(() => new Model(settings));
      const pending = [];
      let serial = 0;

      function call(receiver, args, outcome) {
        let rejectOriginal;
        produce = () => {
          if (outcome === 'throw') throw 'thrown';
          if (outcome === 'promise') return new Promise((_, reject) => (rejectOriginal = reject));
          return outcome === 'number' ? serial : undefined;
        };
        serial++;
        const attempt = (action) => {
          try {
            return action();
          } catch (error) {
            return error;
          }
        };
        const actual = attempt(() => subjects[receiver].run(...args));
        // A new promise is the one result that the model cannot make for itself.
        const expected = attempt(() => models[receiver].call(args, rejectOriginal ? () => actual : produce));
        expect(actual).toBe(expected);
        if (rejectOriginal) pending.push({ promise: actual, reject: rejectOriginal });
      }

      async function rejectOne(pick) {
        const [{ promise, reject }] = pending.splice(pick % pending.length, 1);
        reject('rejected');
        await expect(promise).rejects.toBe('rejected');
        for (const model of models) model.drop(model.entries.find(({ value }) => value === promise));
      }

      for (const { action, receiver, pick, outcome } of steps) {
        const [subject, model, args] = [subjects[receiver], models[receiver], lists[pick % lists.length]];
        if (action === 'call') call(receiver, args, outcome);
        else if (action === 'repeat') for (let count = 0; count < 40; count++) call(receiver, args, 'number');
        else if (action === 'wait') vi.advanceTimersByTime(pick % 4);
        else if (action === 'info') expect(cacheInfo(subject, 'run')).toEqual(model.info());
        else if (action === 'reject' && pending.length > 0) await rejectOne(pick);
        else if (action === 'clearEntry') {
          clearCache(subject, 'run', args);
          model.drop(model.find(args).entry);
        } else if (action === 'clear') {
          clearCache(subject, pick % 2 ? 'run' : undefined);
          models[receiver] = new Model(settings);
        }
      }
      expect(subjects.map((subject) => cacheInfo(subject, 'run'))).toEqual(
        models.map((model) => model.info()),
      );
    },
  );
  await fc.assert(property, { seed: 20261221, numRuns: 300 });
});
