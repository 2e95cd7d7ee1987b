// Random programs of pure members that call each other, run with and without the audit.
import fc from 'fast-check';
import { LRUCache } from 'lru-cache';
import { expect, it } from 'vitest';
import { cacheInfo, clearAllCaches, clearCache, configure, isCached, methodCache } from '../../src/index.js';
import { brief, startAudit } from '../support/suite.js';

const NAMES = ['a', 'b', 'c'];
const KEYS = [0, 1, 2, 3];

class Wrapper {
  constructor(number) {
    this.number = number;
  }
}

/** The forms of a result, each with a way to get its number back. */
const FORMS = {
  number: [(number) => number, (value) => value],
  array: [(number) => [number, NaN, () => number], (value) => value[0]],
  object: [(number) => ({ deep: { number }, date: new Date(number) }), (value) => value.deep.number],
  map: [(number) => new Map([['set', new Set([number])]]), (value) => [...value.get('set')][0]],
  instance: [(number) => new Wrapper(number), (value) => value.number],
};

const member = fc.record({
  form: fc.constantFrom(...Object.keys(FORMS)),
  options: fc.constantFrom(
    {},
    { maxSize: 2 },
    { keyParts: (key) => [key, Math], maxSize: 3 },
    { key: (key) => `${key}` },
    { store: () => new LRUCache({ max: 2 }) },
    { store: () => new Map() },
    { ttl: 1e9, maxSize: 2 },
    { audit: false },
  ),
  /** Each calls a member for a smaller key, so that the recursion ends. */
  callees: fc.array(fc.constantFrom(...NAMES), { maxLength: 2 }),
});

const step = fc.record({
  action: fc.constantFrom(...Array(12).fill('call'), 'repeat', 'clearEntry', 'clear', 'clearAll'),
  receiver: fc.nat(1),
  name: fc.constantFrom(...NAMES),
  key: fc.constantFrom(...KEYS),
});

const program = fc.record({
  members: fc.record({ a: member, b: member, c: member }),
  steps: fc.array(step, { maxLength: 30, size: 'max' }),
});

/** Runs a program. Returns its receivers, and all that it could see after each step. */
function run({ members, steps }) {
  const numberOf = (receiver, name, key) => FORMS[members[name].form][1](receiver[name](key));
  function compute(receiver, name, key) {
    const { form, callees } = members[name];
    const parts = key > 0 ? callees.map((callee) => numberOf(receiver, callee, key - 1)) : [];
    return FORMS[form][0](parts.reduce((sum, part) => sum + part, receiver.inputs[name] + key));
  }
  class Base {
    inputs = { a: 1, b: 10, c: 100 };
    @methodCache(members.a.options) a(key) {
      return compute(this, 'a', key);
    }
    @methodCache(members.b.options) b(key) {
      return compute(this, 'b', key);
    }
    @methodCache(members.c.options) c(key) {
      return compute(this, 'c', key);
    }
  }
  class Sub extends Base {
    @methodCache(members.a.options) a(key) {
      return super.a(key);
    }
  }
  const receivers = [new Base(), new Sub()];
  /** Numbers the values, so that a different object is a different result. */
  const seen = new Map();

  const trace = steps.map(({ action, receiver: index, name, key }) => {
    const receiver = receivers[index];
    const call = () => {
      const value = receiver[name](key);
      if (!seen.has(value)) seen.set(value, seen.size);
      return [seen.get(value), FORMS[members[name].form][1](value)];
    };
    const result = {
      call,
      repeat: () => Array.from({ length: 40 }, call),
      clearEntry: () => clearCache(receiver, name, [key]),
      clear: () => clearCache(receiver, name),
      clearAll: () => clearAllCaches(receiver.constructor),
    }[action]();
    const stateOf = (it) => [
      cacheInfo(receiver, it),
      KEYS.filter((other) => isCached(receiver, it, [other])),
    ];
    return [result, NAMES.map(stateOf)];
  });
  return { receivers, trace };
}

const SETTINGS = { seed: 20261224, numRuns: 100 };

it.each(['usage', 'snapshot', 'recompute'])(
  'at the level %s, pure members give the same values, counters and evictions, and no report',
  (audit) => {
    const reports = startAudit(undefined);
    const property = fc.property(program, (sample) => {
      configure({ audit: undefined });
      const { trace } = run(sample);
      configure({ audit });
      expect([run(sample).trace, brief(reports)]).toEqual([trace, []]);
    });
    fc.assert(property, SETTINGS);
  },
);

const FAULTS = {
  stale: {
    canHave: ({ options }) => options.audit !== false && !options.ttl,
    plant: (receiver, name) => receiver.inputs[name]++,
  },
  mutated: {
    canHave: ({ options, form }) => options.audit !== false && !['number', 'instance'].includes(form),
    plant: (_receiver, _name, value) => (value instanceof Map ? value.get('set').add(-1) : (value[3] = 1)),
  },
};

it.each(Object.keys(FAULTS))('a planted fault is reported as %s, wherever the program has got to', (code) => {
  const { canHave, plant } = FAULTS[code];
  const reports = startAudit('recompute');
  const property = fc.property(program, step, (sample, { receiver: index, name, key }) => {
    fc.pre(canHave(sample.members[name]));
    const receiver = run(sample).receivers[index];
    clearCache(receiver, name, [key]);
    plant(receiver, name, receiver[name](key));
    reports.length = 0;
    receiver[name](key);
    expect(reports).toMatchObject([{ code, member: name }]);
  });
  fc.assert(property, SETTINGS);
});
