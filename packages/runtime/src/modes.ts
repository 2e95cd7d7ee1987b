// The only way to the guard, the audit and the checks for misuse, so that a bundler can drop them.
import { auditMember } from './audit/audit.js';
import type { Guard } from './declaration.js';
import { checkReceiver } from './guard/check.js';
import { trackOwner } from './guard/unplaced.js';
import { checkClear, checkClearAll } from './guard/vain-clears.js';
import { checkCachedMember } from './misuse.js';

interface Checks {
  checkMisuse?: typeof checkCachedMember;
  trackOwner?: typeof trackOwner;
  checkOverrides?: Guard;
  checkClear?: typeof checkClear;
  checkClearAll?: typeof checkClearAll;
  auditMember?: typeof auditMember;
}

const inProduction: Checks = {};

function keepUnlessBundled() {
  inProduction.checkMisuse = checkCachedMember;
  // For `findOverrides`, which works in every mode.
  inProduction.trackOwner = trackOwner;
}

// Marked as removable on purpose. Unbundled code refuses misuse in every mode; a production bundle, whose
// classes have passed the same checks in development, does without them.
/* @__PURE__ */ keepUnlessBundled();

export const activeChecks = (): Checks => {
  try {
    // Bundlers fold this exact expression, and only where it stands.
    if (process.env.NODE_ENV !== 'production') {
      return {
        checkMisuse: checkCachedMember,
        trackOwner,
        checkOverrides: checkReceiver,
        checkClear,
        checkClearAll,
        auditMember,
      };
    }
  } catch {
    // Unbundled in a browser, there is no `process`.
  }
  return inProduction;
};
