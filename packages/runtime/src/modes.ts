// The decorator's only way to the guard and to the checks for misuse, so that a bundler can drop both.
import type { Guard } from './declaration.js';
import { checkReceiver } from './guard/check.js';
import { checkCachedMember } from './misuse.js';

interface Checks {
  misuse?: typeof checkCachedMember;
  guard?: Guard;
}

const inProduction: Checks = {};

function keepMisuseChecks() {
  inProduction.misuse = checkCachedMember;
}

// Marked as removable on purpose. Unbundled code refuses misuse in every mode; a production bundle, whose
// classes have passed the same checks in development, does without them.
/* @__PURE__ */ keepMisuseChecks();

export const activeChecks = (): Checks => {
  try {
    // Bundlers fold this exact expression, and only where it stands.
    if (process.env.NODE_ENV !== 'production') return { misuse: checkCachedMember, guard: checkReceiver };
  } catch {
    // Unbundled in a browser, there is no `process`.
  }
  return inProduction;
};
