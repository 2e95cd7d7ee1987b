import type { Policy } from '../types.js';
import { environmentChoice, type Variable } from './environment.js';

export const POLICIES = ['warn', 'throw', 'ignore'] as const;

export const environmentPolicy = (variable: Variable) => environmentChoice(variable, POLICIES);

/**
 * Hands a report to a policy. `'throw'` throws every time, so that a caught error hides nothing. The others
 * hear of it once: `told` has those that already have.
 */
export function applyPolicy<Report extends { message: string }>(
  policy: Policy<Report>,
  report: Report,
  told: Set<Policy<Report>>,
  ReportError: new (report: Report) => Error,
): void {
  if (policy === 'throw') throw new ReportError(report);
  if (policy === 'ignore' || told.has(policy)) return;
  told.add(policy);
  if (policy === 'warn') console.warn(`method-cache: ${report.message}`);
  else policy(report);
}
