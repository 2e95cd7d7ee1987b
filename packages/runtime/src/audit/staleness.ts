import { isObject } from '../values.js';
import type { Call } from './call.js';
import { findDifference, type Difference } from './difference.js';
import { rerun } from './rerun.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';

/** How a second run of the body showed that a cached value is out of date. */
export type Staleness = { difference: Difference } | { error: unknown };

/** A rerun can need more stack than the call did, which is no fault of the value. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

/** Two runs within a millisecond read the same time, so they cannot show that a value comes from the clock. */
function isCurrentTime(value: Snapshot): boolean {
  if (isObject(value)) return value.kind === 'Date' && value.size === Date.now();
  return value === Date.now() || value === new Date().toISOString();
}

/** Runs the body of a call that was a hit, and compares its result with the snapshot from the miss. */
export function findStaleness(call: Call, stored: Snapshot, cached: unknown): Staleness | undefined {
  const first = rerun(call);
  if ('error' in first) return isStackOverflow(first.error) ? undefined : first;
  if (!call.cache.declaration.mayRerun) return undefined;

  const fresh = takeSnapshot(first.value, true);
  const difference = findDifference(stored, fresh, 'likeness');
  if (!difference || isCurrentTime(difference.after)) return undefined;
  // The cached value has kept up, as it does if the body returns an array that its receiver updates.
  if (!findDifference(takeSnapshot(cached, true), fresh, 'likeness')) return undefined;

  const second = rerun(call);
  if ('error' in second) return isStackOverflow(second.error) ? undefined : second;
  // A body that gives another result each time, such as an id, is cached in order to fix one.
  return findDifference(fresh, takeSnapshot(second.value, true), 'likeness') ? undefined : { difference };
}
