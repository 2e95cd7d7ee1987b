import { expect, test } from 'vitest';
import { CONVENTIONS, isNamed } from '../../src/knowledge/naming';

test.for(Object.entries(CONVENTIONS))('the names for %s', ([intent, { is, isNot }]) => {
  expect([is.length, isNot.length]).not.toContain(0);
  expect([...is, ...isNot].filter((name) => isNamed(intent, name))).toEqual(is);
});

test.for(['maxAge', 'MaxAge', 'MAX_AGE', '_maxAge', '#max_age', 'max-age'])('%s has two words', (name) => {
  expect(isNamed('infrastructure', name)).toBe(true);
});
