import { refuse } from '../errors.js';
import { POLICY } from '../options.js';
import type { OverridePolicy } from '../types.js';
import { isObject } from '../values.js';
import { guardState } from './state.js';

/**
 * Sets the guard's policy for the process; `onOverride: undefined` goes back to `'warn'`. A member's own
 * option wins over it, and the environment variable `METHOD_CACHE_ON_OVERRIDE` over both.
 *
 * @example
 * configure({ onOverride: 'throw' });
 */
export function configure(settings: { onOverride?: OverridePolicy | undefined }): void {
  if (!isObject(settings)) refuse('configure', 'needs an object');
  const { onOverride, ...rest } = settings;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) refuse('configure', `has an unknown option, ${unknown}`);
  const [isPolicy, expected] = POLICY;
  if (onOverride !== undefined && !isPolicy(onOverride))
    refuse('configure', `needs onOverride to be ${expected}`);
  guardState().policy = onOverride;
}
