import { label } from '../reporting/labels.js';
import type { OverrideReport } from '../types.js';

export function describeOverride(
  { code, member, subclass, base }: Omit<OverrideReport, 'message'>,
  isStatic: boolean,
): string {
  const override = `${isStatic ? 'static ' : ''}${label(subclass, member)}`;
  const cached = label(base, member);
  return code === 'final'
    ? `${override} overrides ${cached}, which is cached and marked final. ` +
        `Code that relies on that one cached value may get another. ` +
        `Override a plain method that ${cached} calls instead.`
    : `${override} overrides the cached ${cached} but is not cached itself. ` +
        'It runs on every call, so callers may get a different value each time. ' +
        'Add @methodCache to it, or @uncached if that is intended.';
}
