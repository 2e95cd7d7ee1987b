import { refuse } from '../errors.js';
import type { MemberName, OverridePolicy } from '../types.js';
import { CachedOverrideError } from './error.js';
import type { Finding } from './overrides.js';
import { guardState } from './state.js';

export function environmentPolicy(): OverridePolicy | undefined {
  let policy;
  try {
    policy = process.env.METHOD_CACHE_ON_OVERRIDE;
  } catch {
    // A development bundle in a browser has no `process`.
  }
  if (!policy) return undefined;
  if (policy === 'warn' || policy === 'throw' || policy === 'ignore') return policy;
  refuse('METHOD_CACHE_ON_OVERRIDE', `must be 'warn', 'throw' or 'ignore', not '${policy}'`);
}

/** Notes that a policy is getting this report, and returns whether that is news to it. */
function isNews({ holder, report }: Finding, policy: OverridePolicy): boolean {
  const { told } = guardState();
  const members = told.get(holder) ?? new Map<MemberName, Set<OverridePolicy>>();
  const policies = members.get(report.member) ?? new Set();
  if (policies.has(policy)) return false;
  told.set(holder, members.set(report.member, policies.add(policy)));
  return true;
}

export function deliver(finding: Finding): void {
  const policy = environmentPolicy() ?? finding.policy ?? guardState().policy ?? 'warn';
  if (policy === 'throw') throw new CachedOverrideError(finding.report);
  if (policy === 'ignore' || !isNews(finding, policy)) return;
  if (policy === 'warn') console.warn(`method-cache: ${finding.report.message}`);
  else policy(finding.report);
}
