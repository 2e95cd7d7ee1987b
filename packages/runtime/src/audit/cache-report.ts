import type { MemberUsage } from '../types.js';
import { auditState, type UsageSource } from './state.js';

let sweeper: FinalizationRegistry<WeakRef<UsageSource>> | undefined;

/** Lists a member in the report for as long as its class lives. */
export function addToReport(member: UsageSource): void {
  const reference = new WeakRef(member);
  auditState().members.add(reference);
  sweeper ??= new FinalizationRegistry(forget);
  sweeper.register(member, reference);
}

function forget(reference: WeakRef<UsageSource>): void {
  auditState().members.delete(reference);
}

/**
 * Returns the hits and misses of each audited member, over all its receivers. Clearing a cache does not reset
 * them. The list is empty unless the audit is on.
 *
 * @example
 * const useless = cacheReport().filter(({ hits, misses }) => hits === 0 && misses > 0);
 */
export function cacheReport(): MemberUsage[] {
  return Array.from(auditState().members).flatMap((reference) => reference.deref()?.usage() ?? []);
}
