// The checks of the level 'usage', which only count.
import type { Cache } from '../storage/cache.js';
import type { Branch } from '../storage/tree.js';
import { isObject } from '../values.js';
import { stateOf } from './cache-state.js';
import { keysOf, type Call } from './call.js';
import type { AuditedMember } from './member.js';

/** How many misses in a row, or entries, one receiver may have before they are reported. */
const LIMIT = 1000;

/** Iterating a branch gives its primitive keys alone, since objects are in its WeakMaps. */
function countBelow(node: unknown, levels: number): number {
  if (node === undefined) return 0;
  if (levels === 0) return 1;
  let count = 0;
  (node as Branch).forEach((child) => (count += countBelow(child, levels - 1)));
  return count;
}

/** The number of entries that have no object in their key, and so are never collected. */
function countPrimitiveEntries({ value, single, longer = [] }: Cache): number {
  const ofShortLists = countBelow(value, 0) + countBelow(single, 1);
  return longer.reduce((count: number, root, length) => count + countBelow(root, length), ofShortLists);
}

/** Takes a miss once its value is stored. Counted any earlier, a deep recursion would be one long run of misses. */
export function checkUsage(member: AuditedMember, call: Call): void {
  const { receiver, cache } = call;
  const { store, maxSize, ttl } = cache.declaration.options;
  const state = stateOf(cache);
  const hasObjectKey = keysOf(call).some(isObject);
  if (!hasObjectKey && (store ?? maxSize ?? ttl) === undefined) state.primitiveEntries++;

  if (++state.missesInARow === LIMIT)
    member.report({ code: 'neverHits', count: LIMIT, hasObjectKey }, receiver);
  if (state.primitiveEntries < LIMIT || state.isUnbounded) return;
  // Some may have been cleared one by one.
  state.primitiveEntries = countPrimitiveEntries(cache);
  state.isUnbounded = state.primitiveEntries >= LIMIT;
  if (state.isUnbounded) member.report({ code: 'unbounded', count: state.primitiveEntries }, receiver);
}
