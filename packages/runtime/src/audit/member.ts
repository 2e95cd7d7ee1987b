import type { Declaration, Options } from '../declaration.js';
import { applyPolicy, environmentPolicy } from '../reporting/policy.js';
import type { AuditPolicy, Class, MemberUsage } from '../types.js';
import { toMemberName } from '../values.js';
import { CacheAuditError } from './error.js';
import { describeFinding, type Finding } from './messages.js';
import { guessOwner, knownOwner } from './owner.js';
import { auditState, type UsageSource } from './state.js';

export const forcedPolicy = (): AuditPolicy | undefined => environmentPolicy('METHOD_CACHE_ON_AUDIT');

/** The totals of one declaration over all its receivers, and what has been reported about it. */
export class AuditedMember implements UsageSource {
  hits = 0;
  misses = 0;
  private readonly told = new Map<Finding['code'], Set<AuditPolicy>>();
  /** Weak, since a guess may be a subclass, which its base must not keep alive. */
  private guess: WeakRef<Class> | undefined;

  constructor(
    private readonly declaration: Declaration,
    private readonly options: Options,
  ) {}

  /** Learns the member's class from a receiver, unless it is known. */
  meet(receiver: object): Class {
    let owner = this.owner();
    if (!owner) {
      owner = guessOwner(this.declaration, receiver);
      this.guess = new WeakRef(owner);
    }
    return owner;
  }

  usage(): MemberUsage | undefined {
    const owner = this.owner();
    return (
      owner && { owner, member: toMemberName(this.declaration.name), hits: this.hits, misses: this.misses }
    );
  }

  report(finding: Finding, receiver: object): void {
    const { declaration, options } = this;
    const { code } = finding;
    const owner = this.meet(receiver);
    const member = toMemberName(declaration.name);
    const message = describeFinding(finding, { owner, member, isStatic: declaration.static, options });
    const told = this.told.get(code) ?? new Set();
    this.told.set(code, told);
    const policy = forcedPolicy() ?? options.onAudit ?? auditState().policy ?? 'warn';
    applyPolicy(policy, { code, owner, member, message }, told, CacheAuditError);
  }

  private owner(): Class | undefined {
    return knownOwner(this.declaration) ?? this.guess?.deref();
  }
}
