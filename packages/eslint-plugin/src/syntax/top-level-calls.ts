import { valuePart } from './build';
import type { Call, FileSummary, Slot } from './code';

/** The calls whose results a file puts in its variables or exports, as in `export const format = memoize(f)`. */
export function topLevelCalls({ scope, exports }: FileSummary): Call[] {
  const calls = new Set<Call>();
  const addCallsOf = ({ writes }: Slot): void => {
    for (const write of writes) {
      const value = valuePart(write);
      if (value.kind === 'call') calls.add(value);
    }
  };
  scope.bindings?.forEach(addCallsOf);
  exports.properties?.forEach(addCallsOf);
  addCallsOf(exports);
  return [...calls];
}
