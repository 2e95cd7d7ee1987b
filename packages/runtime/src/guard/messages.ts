import type { Class, MemberName, OverrideReport } from '../types.js';

function label(owner: Class, member: MemberName): string {
  const className = owner.name || '(anonymous class)';
  return typeof member === 'symbol' ? `${className}[${member.description ?? ''}]` : `${className}.${member}`;
}

export function describeOverride(
  { code, member, subclass, base }: Omit<OverrideReport, 'message'>,
  isStatic: boolean,
): string {
  const override = `${isStatic ? 'static ' : ''}${label(subclass, member)}`;
  const cached = label(base, member);
  const hook = `have ${cached} call a plain method and override that`;
  return code === 'final'
    ? `${override} overrides ${cached}, which is cached and marked final. ` +
        'Its class relies on every caller getting that one cached value, so no override is allowed, cached or not. ' +
        `Remove the override, or ${hook}.`
    : `${override} overrides the cached ${cached} but is not cached itself. ` +
        'It runs on every call, so callers no longer get the same value each time, ' +
        'and if it edits what super returned it corrupts the cache. ' +
        `Cache the override with @methodCache, mark it @uncached if that is intended, or ${hook}.`;
}
