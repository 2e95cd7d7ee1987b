/** lodash's way to a store that compares keys by their contents is `memoized.cache = store`, or `memoize.Cache = Store`. */
import type { Finding } from '../../libraries/facts';
import type { SourceFile } from '../../project/source-file';
import { isAccessOf } from '../../syntax/build';
import { type Code, codeAbout } from '../../syntax/walk';

function replacesStore(code: Code): boolean {
  if (code.kind !== 'assign') return false;
  const { target } = code;
  return (isAccessOf(target, 'cache') && target.object.kind !== 'this') || isAccessOf(target, 'Cache');
}

export function replacesAnyStore({ summary }: SourceFile): boolean {
  return codeAbout(/\.cache\b/i, summary).some(({ code }) => replacesStore(code));
}

/** A memoizer is not said to miss in a file that replaces a store. */
export function allowingForReplacedStore(finding: Finding, file: SourceFile): Finding {
  if (finding.kind !== 'cache' || finding.holds !== 'misses') return finding;
  return replacesAnyStore(file) ? { ...finding, holds: 'other' } : finding;
}
