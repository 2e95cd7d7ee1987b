import { checkOptions } from '../misuse.js';
import type { OverridePolicy } from '../types.js';
import { guardState } from './state.js';

/**
 * Sets the guard's policy for the process; `onOverride: undefined` goes back to `'warn'`. A member's own
 * option wins over it, and the environment variable `METHOD_CACHE_ON_OVERRIDE` over both.
 *
 * @example
 * configure({ onOverride: 'throw' });
 */
export function configure(settings: { onOverride?: OverridePolicy | undefined }): void {
  checkOptions('configure', settings, ['onOverride']);
  guardState().policy = settings.onOverride;
}
