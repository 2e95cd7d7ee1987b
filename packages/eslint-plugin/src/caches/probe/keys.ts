/** Finds the arguments that a cache's key covers, by changing them one at a time. */
import { dataProperty, type Machine, objectPrototype, record, type Value } from '../../interpreter/values';
import { orUnknown } from '../../interpreter/variables';
import type { CacheFacts, MemberShape } from '../../libraries/facts';
import type { Body } from './specimen';

type Use = (args: Value[]) => unknown;
/** Makes an argument that differs from that of any other number. */
type NewArgument = (number: number) => Value;

const newText: NewArgument = (number) => `text${number}`;

/** A key may take in only numbers, or only a property such as an id, of which a text has none. */
const OTHER_ARGUMENTS: NewArgument[] = [
  (number) => number,
  (number) =>
    record({ ownField: number }).addLazy((key) =>
      objectPrototype.properties.has(key) ? undefined : dataProperty(newText(number)),
    ),
];

/** For each position, whether a change there makes the body run again. */
function coverage(body: Body, use: Use, count: number, newArgument: NewArgument): boolean[] {
  const args = Array.from({ length: count }, (_, index) => newArgument(index + 1));
  return args.map((_, index) => {
    use(args);
    const { runs } = body;
    use(args.with(index, newArgument(count + index + 1)));
    return body.runs > runs;
  });
}

/** A throttled method also repeats its last result for a while, whatever the arguments. */
export function observeKey(
  machine: Machine,
  body: Body,
  use: Use,
  { kind, parameterCount }: MemberShape,
): CacheFacts['key'] | 'throttled' {
  const mayBeThrottled = (machine.usesClock || machine.usesTimer) && kind !== 'getter';
  const count = Math.max(parameterCount, Number(mayBeThrottled));
  let covered = coverage(body, use, count, newText);
  for (const newArgument of OTHER_ARGUMENTS) {
    if (covered.every(Boolean)) return 'all';
    // An argument that the cache refuses, or that cannot be traced, adds nothing.
    orUnknown(() => {
      covered = coverage(body, use, count, newArgument).map(
        (isCovered, index) => isCovered || covered[index] === true,
      );
      return undefined;
    });
  }
  if (covered.every(Boolean)) return 'all';
  if (covered.slice(1).some(Boolean)) return 'unknown';
  if (covered[0]) return 'first';
  if (!mayBeThrottled) return 'none';
  // One that looks at the clock, but never lets go, is no throttle.
  const { runs } = body;
  machine.time *= 2;
  use([newText(1)]);
  return machine.usesTimer || body.runs > runs ? 'throttled' : 'none';
}
