import type { Check } from '../cached-function.js';
import { checkReceiver } from './check.js';

/** The guard, or nothing in production. This is the only way to it, so a bundler can leave it out. */
export function activeGuard(): Check | undefined {
  try {
    // Bundlers fold this exact expression, and only where it stands.
    if (process.env.NODE_ENV !== 'production') return checkReceiver;
  } catch {
    // Unbundled in a browser, there is no `process`.
  }
  return undefined;
}
