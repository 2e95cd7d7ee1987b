import { expect, test } from 'vitest';
import { annotatedKind, annotatedKinds } from '../../src/semantic/annotations';

test.for([
  ['string', 'string'],
  ["'a|b' | 'c'", 'string'],
  ['\n  | 1\n  | -2 // or less\n', 'number'],
  ['true | false', 'boolean'],
  ['Row[]', 'array'],
  ['readonly (Row | null)[]', 'array'],
  ['Map<string, Row>[]', 'array'],
  ['Array<() => void>', 'array'],
  ['Promise<ReadonlyMap<string, Row | undefined>>', 'map'],
  ['Generator<Row[], void>', 'iterator'],
  ['Promise<Row[]> | undefined', 'optional'],
  ['Row | null | Cell', 'optional'],
  ['[Row, Row]', undefined],
  ["Row['cells']", undefined],
  ['Row[] | Set<Row>', undefined],
  ['Set<Row> & Tagged', undefined],
  ['() => Row | undefined', undefined],
  ['IteratorResult<Row>', undefined],
  ['', undefined],
])('%j is %s', ([annotation, kind]) => {
  expect(annotatedKind(annotation)).toBe(kind);
});

test('each member of a union has a kind, and a promise is not its result', () => {
  expect(annotatedKinds("'a' | (number | undefined) | Promise<string>")).toEqual([
    'string',
    'number',
    'optional',
    'unknown',
  ]);
});
