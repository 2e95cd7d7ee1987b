import { registry } from '../registry.js';
import type { MemberName, OverridePolicy } from '../types.js';

/** The guard's part of the shared registry. It is added on first need, so production never has it. */
interface GuardState {
  policy?: OverridePolicy | undefined;
  /** The policies that have had the report about a member of a prototype or class. */
  readonly told: WeakMap<object, Map<MemberName, Set<OverridePolicy>>>;
  /** Every `CachedOverrideError`, whichever copy made it. */
  readonly errors: WeakSet<object>;
}

export function guardState(): GuardState {
  return ((registry as { guard?: GuardState }).guard ??= { told: new WeakMap(), errors: new WeakSet() });
}
