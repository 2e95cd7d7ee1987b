import { expect, it } from 'vitest';
import { cacheInfo, cacheReport, clearCache, configure, methodCache } from '../../src/index.js';
import { brief, expectSurvivors, startAudit, STORAGES, times, traced } from '../support/suite.js';

class Part {}

function classWith(options) {
  class Subject {
    @traced @methodCache(options) wrap(argument) {
      return { receiver: this, argument, parts: [new Part()] };
    }
    @methodCache async load() {
      return [new Part()];
    }
  }
  return Subject;
}

it.each(STORAGES)('keeps no class, receiver, argument or value alive, with %o', async (options) => {
  startAudit('recompute');
  const codes = [];
  configure({ onAudit: ({ code }) => codes.push(code) });
  const make = () => {
    const Class = classWith(options);
    const [instance, argument] = [new Class(), {}];
    const value = instance.wrap(argument);
    value.parts.pop();
    times(5, () => instance.wrap(argument));
    expect(cacheReport().some(({ owner }) => owner === Class)).toBe(true);
    return { Class, instance, argument, value };
  };
  await expectSurvivors(make, []);
  expect(codes).toEqual(['mutated']);
});

it.each(STORAGES)('keeps nothing that the cache has let go, with %o', async (options) => {
  const reports = startAudit('recompute');
  const instance = new (classWith(options))();
  const make = () => {
    const argument = {};
    const [cleared, kept] = [argument, 1].map((key) => times(3, () => instance.wrap(key))[0]);
    clearCache(instance, 'wrap', [argument]);
    return { argument, cleared, kept, removedPart: kept.parts.pop() };
  };
  await expectSurvivors(make, ['kept']);
  instance.wrap(1);
  instance.wrap(1);
  expect(brief(reports)).toEqual(['mutated Subject.wrap']);
});

it('keeps neither the value of a cleared promise nor a subclass', async () => {
  startAudit('recompute');
  const Lasting = classWith({});
  const instance = new (class extends Lasting {})();
  const loaded = [await instance.load()];
  const make = () => {
    class Sub extends classWith({}) {}
    class Brief extends Lasting {}
    [Sub, Brief].forEach((Class) => new Class().wrap());
    clearCache(instance, 'load', []);
    return { Sub, Brief, part: loaded.pop()[0] };
  };
  await expectSurvivors(make, []);
  expect(cacheInfo(instance, 'load').misses).toBe(1);
});
