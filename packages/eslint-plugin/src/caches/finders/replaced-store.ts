/** With lodash, `memoized.cache = store` or `memoize.Cache = Store` installs a store that may compare keys by value. */
import type { Finding } from '../../libraries/facts';
import type { SourceFile } from '../../project/source-file';
import { propertyUses } from '../../semantic/uses';

export function replacesAnyStore({ summary }: SourceFile): boolean {
  return (
    propertyUses(summary, 'cache').some(({ role, object }) => role === 'write' && object.kind !== 'this') ||
    propertyUses(summary, 'Cache').some(({ role }) => role === 'write')
  );
}

/** In a file that replaces a store, a key that is a new object each time may hit after all. */
export function allowingForReplacedStore(finding: Finding, file: SourceFile): Finding {
  if (finding.kind !== 'cache' || finding.holds !== 'misses') return finding;
  return replacesAnyStore(file) ? { ...finding, holds: 'other' } : finding;
}
