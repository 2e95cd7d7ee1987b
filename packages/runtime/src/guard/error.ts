import { recognizeAcrossCopies } from '../reporting/shared-errors.js';
import type { Class, OverrideReport } from '../types.js';
import { guardState } from './state.js';

/**
 * What the guard throws under the policy `'throw'`. It carries the fields of the report, and `instanceof`
 * holds whichever loaded copy of the package threw it.
 *
 * @example
 * try {
 *   new Square();
 * } catch (error) {
 *   if (error instanceof CachedOverrideError) console.log(error.code, error.member);
 * }
 */
export class CachedOverrideError extends Error implements OverrideReport {
  override readonly name = 'CachedOverrideError';
  readonly code: OverrideReport['code'];
  readonly member: string | symbol;
  readonly subclass: Class;
  readonly base: Class;

  constructor(report: OverrideReport) {
    super(report.message);
    this.code = report.code;
    this.member = report.member;
    this.subclass = report.subclass;
    this.base = report.base;
    guardState().errors.add(this);
  }
}

recognizeAcrossCopies(CachedOverrideError, () => guardState().errors);
