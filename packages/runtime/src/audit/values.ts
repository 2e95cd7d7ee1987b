// The checks of the levels 'snapshot' and 'recompute', which look at the cached values.
import { isPlain } from '../promises.js';
import { isObject } from '../values.js';
import { recordsOf } from './cache-state.js';
import { keysOf, type Call } from './call.js';
import { findDifference } from './difference.js';
import type { AuditedMember } from './member.js';
import type { EntryRecord } from './records.js';
import { noteResult } from './rerun.js';
import { idOf, takeSnapshot, type Snapshot } from './snapshot.js';
import { findStaleness } from './staleness.js';

/** Checking every hit can make a program ten times slower. */
const isPowerOfTwo = (count: number) => (count & (count - 1)) === 0;

/** A member that returns an empty Map or Set does so in order to have it filled. */
const isState = (snapshot: Snapshot) =>
  isObject(snapshot) && (snapshot.kind === 'Map' || snapshot.kind === 'Set') && snapshot.size === 0;

function valueIdOf({ cache }: Call, value: unknown): unknown {
  return cache.declaration.options.store && (isObject(value) ? idOf(value) : value);
}

export function recordValue(call: Call, value: unknown): EntryRecord {
  const { cache } = call;
  const { declaration } = cache;
  noteResult(declaration, value);
  const snapshot = takeSnapshot(value, declaration.mayRerun === true);
  const record = { hits: 0, snapshot, valueId: valueIdOf(call, value) };
  // A user's store may have no size.
  const size = (declaration.options.store ? cache.store.size : cache.size) as number | undefined;
  recordsOf(cache).set(keysOf(call), record, size ?? 0);
  return record;
}

/** Takes the snapshot of a promise's value before any caller gets it. */
export function recordFulfilment(record: EntryRecord, promise: Promise<unknown>): void {
  // The `then` of any other promise may do work.
  if (!isPlain(promise)) return;
  promise.then(
    (value) => {
      if (!isObject(value)) return;
      record.snapshot = takeSnapshot(value, false);
      record.fulfilment = new WeakRef(value);
    },
    () => undefined,
  );
}

/** The record of an entry. One that somebody else put in a user's store is taken as it is now. */
function recordFor(call: Call, value: unknown): EntryRecord {
  const known = recordsOf(call.cache).get(keysOf(call));
  if (known && Object.is(known.valueId, valueIdOf(call, value))) return known;
  // A store that gives a new copy each time still has its hits counted.
  return Object.assign(recordValue(call, value), { hits: known?.hits ?? 0 });
}

export function checkValue(member: AuditedMember, call: Call, value: unknown): void {
  const record = recordFor(call, value);
  if (!isPowerOfTwo(++record.hits)) return;
  const { snapshot, fulfilment } = record;

  if (!isState(snapshot)) {
    const present = takeSnapshot(fulfilment ? fulfilment.deref() : value, false);
    const difference = findDifference(snapshot, present, 'identity');
    if (difference) member.report({ code: 'mutated', difference }, call.receiver);
  }
  const staleness = call.cache.declaration.mayRerun && findStaleness(call, snapshot, value);
  if (staleness) member.report({ code: 'stale', ...staleness }, call.receiver);
}
