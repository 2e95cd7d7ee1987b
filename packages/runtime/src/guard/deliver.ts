import { applyPolicy, environmentPolicy } from '../reporting/policy.js';
import type { MemberName, OverridePolicy } from '../types.js';
import { CachedOverrideError } from './error.js';
import type { Finding } from './overrides.js';
import { guardState } from './state.js';

export const forcedPolicy = (): OverridePolicy | undefined => environmentPolicy('METHOD_CACHE_ON_OVERRIDE');

/** The policies that have already had this report. */
function toldOf({ holder, report }: Finding): Set<OverridePolicy> {
  const { told } = guardState();
  const members = told.get(holder) ?? new Map<MemberName, Set<OverridePolicy>>();
  const policies = members.get(report.member) ?? new Set();
  told.set(holder, members.set(report.member, policies));
  return policies;
}

export function deliver(finding: Finding): void {
  const policy = forcedPolicy() ?? finding.policy ?? guardState().policy ?? 'warn';
  applyPolicy(policy, finding.report, toldOf(finding), CachedOverrideError);
}
