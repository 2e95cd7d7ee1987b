import { describe, expect, it } from 'vitest';
import { cacheReport, clearAllCaches, clearCache, methodCache } from '../../src/index.js';
import { brief, isLegacy, startAudit, times, traced } from '../support/suite.js';

function finder(options = {}) {
  class Finder {
    @methodCache(options) find(...args) {
      return args.length;
    }
  }
  return new Finder();
}

/** Makes entries, with a hit after each so that no run of misses is long. */
const fill = (subject, count, argsOf) =>
  times(count, (index) => {
    const args = argsOf(index);
    return subject.find(...args) + subject.find(...args);
  });

describe.each(['usage', 'snapshot', 'recompute'])('at the level %s', (level) => {
  it('reports neverHits at the thousandth miss in a row, once', () => {
    const reports = startAudit(level);
    const subject = finder();
    times(999, () => subject.find({}));
    expect(reports).toEqual([]);
    subject.find({});
    const message =
      'Finder.find had 1,000 misses in a row on one instance, so its cache only costs time and memory. ' +
      'Objects are compared by identity, so use keyParts to key on their fields.';
    expect(reports).toEqual([{ code: 'neverHits', owner: subject.constructor, member: 'find', message }]);
    const other = new subject.constructor();
    times(1000, () => subject.find({}) + other.find({}));
    expect(reports).toHaveLength(1);
  });

  it('reports unbounded at the thousandth entry under primitive keys', () => {
    const reports = startAudit(level);
    const subject = finder();
    fill(subject, 999, (index) => [index, 'a', 'b'].slice(0, (index % 3) + 1));
    fill(subject, 10, (index) => [index, {}]);
    expect(reports).toEqual([]);
    subject.find();
    expect(reports.map(({ message }) => message)).toEqual([
      'Finder.find holds 1,000 entries under primitive keys on one instance. ' +
        'Nothing evicts them, so memory grows with every new key. Set maxSize.',
    ]);
  });
});

describe('neverHits', () => {
  it.each([
    ['a hit', (subject) => subject.find('same')],
    ['clearCache', (subject) => clearCache(subject)],
    ['clearAllCaches', () => clearAllCaches()],
  ])('counts anew after %s', (_, interrupt) => {
    const reports = startAudit('usage');
    const subject = finder();
    subject.find('same');
    times(3, () => (times(900, () => subject.find({})), interrupt(subject)));
    expect(reports).toEqual([]);
  });

  it('counts each receiver apart', () => {
    const reports = startAudit('usage');
    const Finder = finder().constructor;
    times(2000, () => new Finder().find(1));
    expect(reports).toEqual([]);
  });

  it('is not raised by a deep recursion that hits on its way back', () => {
    const reports = startAudit('usage');
    class Stairs {
      @methodCache({ maxSize: 10 }) ways(steps) {
        return steps < 2 ? 1 : this.ways(steps - 1) + this.ways(steps - 2);
      }
    }
    expect([new Stairs().ways(1100) > 0, reports]).toEqual([true, []]);
  });

  it.each([
    [{ keyParts: (id) => [id] }, 'leave it out with keyParts; otherwise remove the cache.'],
    [{ store: () => new Map() }, 'leave it out with key; otherwise remove the cache.'],
    [{ maxSize: 5 }, 'raise maxSize; otherwise remove the cache.'],
    [{ ttl: 0 }, 'raise ttl; otherwise remove the cache.'],
    [{ audit: false }, 'leave it out with keyParts; otherwise remove the cache.'],
  ])('gives a cure that suits %o', (options, cure) => {
    const reports = startAudit('usage');
    const subject = finder(options);
    times(1000, (index) => subject.find(index));
    expect(reports[0]).toMatchObject({ code: 'neverHits', message: expect.stringContaining(cure) });
  });
});

describe('unbounded', () => {
  it.each([
    { maxSize: Infinity },
    { ttl: 1e9 },
    { store: () => new Map() },
    { key: (id) => [Math, JSON][id % 2] },
  ])('is not raised with %o', (options) => {
    const reports = startAudit('usage');
    fill(finder(options), 1500, (index) => [index]);
    expect(reports).toEqual([]);
  });

  it('goes by the key, not by the arguments', () => {
    const reports = startAudit('usage');
    fill(finder({ key: ({ id }) => id }), 1000, (id) => [{ id }]);
    expect(brief(reports)).toEqual(['unbounded Finder.find']);
  });

  it('does not count entries that were cleared one by one', () => {
    const reports = startAudit('usage');
    const subject = finder();
    times(2500, (index) => (fill(subject, 1, () => [index]), clearCache(subject, 'find', [index - 500])));
    expect(reports).toEqual([]);
  });
});

describe('cacheReport', () => {
  const rowsOf = (...classes) => cacheReport().filter(({ owner }) => classes.includes(owner));

  it('totals each audited member over its receivers, through clears and throws', () => {
    const Unaudited = finder().constructor;
    startAudit('recompute');
    class Shape {
      @methodCache static unit() {
        return 1;
      }
      @methodCache area(side) {
        if (side < 0) throw new RangeError('negative');
        return side * side;
      }
      @methodCache get unused() {
        return 0;
      }
    }
    class Square extends Shape {
      @traced @methodCache({ audit: false }) area(side) {
        return super.area(side);
      }
    }
    for (const shape of [new Shape(), new Square()]) {
      times(50, () => shape.area(2));
      expect(() => shape.area(-1)).toThrow(RangeError);
      clearCache(shape);
    }
    [Shape, Square, Square].forEach((Class) => Class.unit());
    new Unaudited().find();

    const instanceRows = [
      { owner: Shape, member: 'area', hits: 49, misses: 4 },
      { owner: Shape, member: 'unused', hits: 0, misses: 0 },
    ];
    const staticRows = [{ owner: Shape, member: 'unit', hits: 1, misses: 2 }];
    expect(rowsOf(Shape, Square, Unaudited)).toEqual([
      // The conventions decorate the two sides in opposite orders.
      ...(isLegacy ? [...instanceRows, ...staticRows] : [...staticRows, ...instanceRows]),
      { owner: Square, member: 'area', hits: 49, misses: 2 },
    ]);
  });
});
