import { registry } from '../registry.js';
import type { AuditLevel, AuditPolicy, MemberUsage } from '../types.js';

/** Each level includes those before it. */
export const LEVELS: readonly AuditLevel[] = ['usage', 'snapshot', 'recompute'];

export interface UsageSource {
  /** Gives nothing while the member's class is unknown. */
  usage(): MemberUsage | undefined;
}

/** The audit's part of the shared registry. It is added on first need. */
interface AuditState {
  level?: AuditLevel | undefined;
  policy?: AuditPolicy | undefined;
  /** The audited members, in the order of their definition. */
  readonly members: Set<WeakRef<UsageSource>>;
  /** Every `CacheAuditError`, whichever copy made it. */
  readonly errors: WeakSet<object>;
}

export function auditState(): AuditState {
  return ((registry as { audit?: AuditState }).audit ??= { members: new Set(), errors: new WeakSet() });
}
