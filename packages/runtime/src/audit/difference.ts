// Finds the first difference between two snapshots. What either of them did not read is no difference.
import { isObject } from '../values.js';
import { describeProperty, describeValue } from './describe.js';
import type { Shape, Snapshot } from './snapshot.js';

export interface Difference {
  /** The way from the value to the difference, such as `.items[2]`. */
  readonly path: string;
  readonly before: Snapshot;
  readonly after: Snapshot;
}

/**
 * How class instances and functions are compared. A second run of a body makes new ones, so by `'likeness'`
 * two instances match if they have one class and equal primitive fields, and two functions always do.
 */
export type Matching = 'identity' | 'likeness';

const isUnread = (snapshot: Snapshot) => isObject(snapshot) && snapshot.kind === 'unread';

const below = (step: string, difference: Difference): Difference => ({
  ...difference,
  path: step + difference.path,
});

function describeItem({ kind, items }: Shape, index: number): string {
  if (kind === 'array') return `[${index}]`;
  if (kind === 'Set') return `.values()[${index}]`;
  return index % 2 ? `.get(${describeValue(items[index - 1])})` : `.keys()[${index / 2}]`;
}

function compareItems(before: Shape, after: Shape, matching: Matching): Difference | undefined {
  const isKnown = ({ items, isComplete }: Shape, index: number) => isComplete || index < items.length;
  const count = Math.max(before.items.length, after.items.length);
  for (let index = 0; index < count && isKnown(before, index) && isKnown(after, index); index++) {
    const difference = findDifference(before.items[index], after.items[index], matching);
    if (difference) return below(describeItem(before, index), difference);
  }
  if (before.size === after.size) return undefined;
  return { path: before.kind === 'array' ? '.length' : '.size', before: before.size, after: after.size };
}

function compareProperties(before: Shape, after: Shape, matching: Matching): Difference | undefined {
  const [earlier, later] = [before, after].map(
    ({ keys, items }) => new Map(keys.map((key, index) => [key, items[index]])),
  ) as [Map<PropertyKey, Snapshot>, Map<PropertyKey, Snapshot>];
  // A property that an object lacks is undefined. A field that an instance lacks may be lazy.
  const isKnown = (shape: Shape, properties: typeof earlier, key: PropertyKey) =>
    properties.has(key) || (shape.isComplete && shape.kind === 'object');
  for (const key of before.keys.concat(after.keys.filter((added) => !earlier.has(added)))) {
    if (!isKnown(before, earlier, key) || !isKnown(after, later, key)) continue;
    const difference = findDifference(earlier.get(key), later.get(key), matching);
    if (difference) return below(describeProperty(key), difference);
  }
  return undefined;
}

export function findDifference(
  before: Snapshot,
  after: Snapshot,
  matching: Matching,
): Difference | undefined {
  if (before === after || Object.is(before, after) || isUnread(before) || isUnread(after)) return undefined;
  const whole = { path: '', before, after };
  if (!isObject(before) || !isObject(after) || before.kind !== after.kind) return whole;
  switch (before.kind) {
    case 'function':
      return matching === 'likeness' || before.id === after.id ? undefined : whole;
    case 'instance':
      if (before.id === after.id) return undefined;
      if (matching === 'identity' || before.type !== after.type) return whole;
      return compareProperties(before, after, matching);
    case 'object':
      return compareProperties(before, after, matching);
    case 'Date':
      return Object.is(before.size, after.size) ? undefined : whole;
    default:
      return compareItems(before, after, matching);
  }
}
