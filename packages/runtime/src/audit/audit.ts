// The audit of one member. `cached-function.ts` tells it of every look-up, and of every value that it stores.
//
//   usage.ts      counts misses and entries                     neverHits, unbounded
//   values.ts     compares a value with its snapshot on a hit   mutated
//   staleness.ts  compares the snapshot with a rerun's result   stale
import type { Audit, Declaration, Options } from '../declaration.js';
import { environmentChoice } from '../reporting/environment.js';
import { valueIn } from '../storage/cache.js';
import { addToReport } from './cache-report.js';
import { resetState, stateOf } from './cache-state.js';
import { AuditedMember, forcedPolicy } from './member.js';
import { auditState, LEVELS } from './state.js';
import { checkUsage } from './usage.js';
import { checkValue, recordFulfilment, recordValue } from './values.js';

/** Gives nothing while the audit is off. */
export function auditMember(declaration: Declaration, givenOptions: Options): Audit | undefined {
  const level = environmentChoice('METHOD_CACHE_AUDIT', LEVELS) ?? auditState().level;
  if (!level) return undefined;
  // A misspelt policy should fail now, not on the day that it is needed.
  forcedPolicy();

  // A copy, since the declaration's `key` is about to be replaced.
  const options = { ...givenOptions };
  const checksValues = level !== 'usage' && options.audit !== false;
  declaration.mayRerun = checksValues && level === 'recompute' && options.ttl === undefined;
  const member = new AuditedMember(declaration, options);
  addToReport(member);

  return (receiver, cache, key, held, ...args) => {
    const call = { receiver, cache, key, args };
    // The counters start at 0, and go back to it when the cache is cleared.
    if (cache.hits + cache.misses === 1) {
      resetState(cache);
      if (!declaration.owner) member.meet(receiver);
    }

    if (held !== undefined) {
      member.hits++;
      stateOf(cache).missesInARow = 0;
      if (checksValues) checkValue(member, call, valueIn(held));
      return undefined;
    }

    member.misses++;
    return (stored, returned) => {
      if (checksValues) {
        const record = recordValue(call, stored);
        // A promise that was replaced is marked as handled already, so watching it hides no rejection.
        if (!Object.is(stored, returned)) recordFulfilment(record, returned as Promise<unknown>);
      }
      checkUsage(member, call);
    };
  };
}
