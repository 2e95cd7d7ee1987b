import { literalKey, valuePart } from './build';
import type { Binding, Call, FileSummary, ObjectLiteral, Slot } from './code';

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

/** A property of an object literal at the top of a file, whose value is the result of a call. */
export interface TopLevelMethod {
  holder: Binding;
  object: ObjectLiteral;
  name: string;
  call: Call;
}

/** As in `const queries = { size: memoize(f) }` and `queries.size = memoize(f)`. */
export function topLevelMethods({ scope }: FileSummary): TopLevelMethod[] {
  return [...(scope.bindings?.values() ?? [])].flatMap((holder) => {
    const [written, other] = holder.writes;
    const object = written && valuePart(written);
    if (object?.kind !== 'object' || other) return [];
    const properties = [
      ...object.entries.map(({ key, value }) => [literalKey(key), value] as const),
      ...[...(holder.properties ?? [])].flatMap(([name, { writes }]) =>
        writes.map((it) => [name, it] as const),
      ),
    ];
    return properties.flatMap(([name, value]) => {
      const call = valuePart(value);
      return name !== undefined && call.kind === 'call' ? [{ holder, object, name, call }] : [];
    });
  });
}
