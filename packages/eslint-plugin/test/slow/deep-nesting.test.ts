/** The scanner's limit on nesting against the real parser. `FUZZ_RUNS` and `FUZZ_SEED` give a longer search. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { acceptedOutline, countSurvived } from '../support/outlines';
import { DISGUISES, gaps, LANGUAGES, LAYERS, nested, nesting, statementIn } from '../support/tricky-syntax';

const seed = Number(process.env.FUZZ_SEED ?? 20_261_221);
const numRuns = Number(process.env.FUZZ_RUNS ?? 300);

describe('the parser survives the deepest file that is let through', { timeout: 0 }, () => {
  /** Far past what ends the process, for every kind of nesting. */
  const FATAL = 60_000;

  function deepestOutline(textOf, language) {
    let accepted = acceptedOutline(textOf(FATAL), language);
    for (let low = 0, high = FATAL; accepted === undefined || (low > 0 && high > low * 1.05 + 1);) {
      const middle = Math.ceil(Math.sqrt((low + 1) * high)) - 1;
      const outlined = acceptedOutline(textOf(middle), language);
      if (outlined === undefined) high = middle;
      else [low, accepted] = [middle, outlined];
    }
    return accepted;
  }

  function expectSurvival(cases) {
    for (let first = 0; first < cases.length; first += 100) {
      const batch = cases.slice(first, first + 100);
      const survived = countSurvived(
        batch.map(([textOf, language]) => [deepestOutline(textOf, language), language]),
      );
      const [textOf, language] = batch[survived] ?? [];
      expect(survived, `${language}: ${JSON.stringify(textOf?.(2))}`).toBe(batch.length);
    }
  }

  test('but not a deeper one', () => {
    expect(
      countSurvived([
        ['[]', 'ts'],
        ['['.repeat(FATAL), 'ts'],
      ]),
    ).toBe(1);
  });

  test.each([
    ['tsx', ' '],
    ['ts', '\n'],
    ['jsx', '\n'],
  ])('of each kind of nesting, in %s with gaps of %j', (language, gap) => {
    expectSurvival(LAYERS.map((layer) => [(times) => nested(layer, times, [gap]), language]));
  });

  test.each(LANGUAGES)('behind each disguise, in %s', (language) => {
    expectSurvival(
      DISGUISES.map((disguise) => [(times) => disguise.replace('…', '('.repeat(times)), language]),
    );
  });

  test('of any mixture', () => {
    const mixture = fc
      .constantFrom(...LANGUAGES)
      .chain((language) =>
        fc.tuple(
          fc.constant(language),
          statementIn(language),
          fc.constantFrom('…', '…', ...DISGUISES),
          nesting,
          gaps,
        ),
      )
      .map(([language, statement, disguise, layers, between]) => [
        (times) => `${statement} ${disguise.replace('…', () => nested(layers, times, between))}`,
        language,
      ]);
    expectSurvival(fc.sample(mixture, { seed, numRuns }));
  });
});
