import { recognizeAcrossCopies } from '../reporting/shared-errors.js';
import type { AuditReport, Class } from '../types.js';
import { auditState } from './state.js';

/**
 * What the audit throws under the policy `'throw'`. It carries the fields of the report, and `instanceof`
 * holds whichever loaded copy of the package threw it.
 *
 * @example
 * expect(() => cart.total).toThrow(CacheAuditError);
 */
export class CacheAuditError extends Error implements AuditReport {
  override readonly name = 'CacheAuditError';
  readonly code: AuditReport['code'];
  readonly owner: Class;
  readonly member: string | symbol;

  constructor(report: AuditReport) {
    super(report.message);
    this.code = report.code;
    this.owner = report.owner;
    this.member = report.member;
    auditState().errors.add(this);
  }
}

recognizeAcrossCopies(CacheAuditError, () => auditState().errors);
