import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { configure, findOverrides, methodCache, uncached, withoutCache } from '../../src/index.js';
import { isLegacy, traced } from '../support/suite.js';

afterEach(() => configure({ onOverride: undefined }));

const nothing = () => undefined;
const decorators = {
  cached: methodCache,
  final: methodCache({ final: true }),
  marked: uncached,
  plain: nothing,
};

const levels = fc.array(
  fc.record({
    word: fc.constantFrom('lacks', ...Object.keys(decorators)),
    isWrapped: fc.boolean(),
    isUsed: fc.boolean(),
  }),
  { minLength: 1, maxLength: 5 },
);

const isCached = (level) => level?.word === 'cached' || level?.word === 'final';

/** One class for each level, whose member returns its index. */
function build(plan, name) {
  const classes = [];
  for (const [index, { word, isWrapped }] of plan.entries()) {
    const Base = classes.at(-1) ?? class {};
    const [outer, inner] = [isWrapped ? traced : nothing, decorators[word] ?? nothing];
    class Sub extends Base {
      @outer @inner [name]() {
        return index;
      }
    }
    classes.push(word === 'lacks' ? class extends Base {} : Sub);
  }
  return classes;
}

function deservesReport(plan, index) {
  const above = plan.slice(0, index).filter(({ word }) => word !== 'lacks');
  const { word } = plan[index];
  return (
    word !== 'lacks' &&
    (above.some((level) => level.word === 'final') || (word === 'plain' && isCached(above.at(-1))))
  );
}

it('is right or says nothing, however other decorators hide ours, and always right when they do not', () => {
  const property = fc.property(levels, (plan) => {
    const name = Symbol('member');
    const classes = build(plan, name);
    const reports = [];
    configure({ onOverride: (report) => reports.push(report) });
    reports.push(...findOverrides(classes.at(-1)));
    for (const [index, { isUsed }] of plan.entries()) if (isUsed) new classes[index]();
    const leaf = new (classes.at(-1))();
    reports.push(...findOverrides(classes.at(-1)));

    const isCertain = isLegacy || !plan.some(({ isWrapped }) => isWrapped);
    const reported = classes.filter((Class) => reports.some(({ subclass }) => subclass === Class));
    const deserving = classes.filter((_, index) => deservesReport(plan, index));
    expect(reported).toEqual(isCertain ? deserving : deserving.filter((Class) => reported.includes(Class)));

    for (const [index, Class] of classes.entries()) {
      const expected = plan.slice(0, index + 1).findLastIndex(isCached);
      let actual;
      try {
        actual = withoutCache(leaf, name, Class)();
      } catch ({ message }) {
        if (!isCertain && message.includes('cannot be traced')) continue;
        actual = message.includes('is not a cached member') ? -1 : message;
      }
      expect(actual).toBe(expected);
    }
  });
  fc.assert(property, { seed: 20261221, numRuns: 1000 });
});
