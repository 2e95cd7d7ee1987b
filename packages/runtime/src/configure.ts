import { auditState } from './audit/state.js';
import { guardState } from './guard/state.js';
import { checkSettings } from './misuse.js';
import type { Settings } from './types.js';

/**
 * Sets up the development checks for the process. Each option leaves the others as they are, and `undefined`
 * resets it. An environment variable wins over the option that it is named after.
 *
 * @example
 * configure({ onOverride: 'throw' });
 * configure({ audit: 'recompute', onAudit: 'throw' });
 */
export function configure(settings: Settings): void {
  checkSettings(settings);
  if ('onOverride' in settings) guardState().policy = settings.onOverride;
  if ('audit' in settings) auditState().level = settings.audit;
  if ('onAudit' in settings) auditState().policy = settings.onAudit;
}
