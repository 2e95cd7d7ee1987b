/** Follows the value that an override gets from `super`. */
import { builtInCall } from '../../../semantic/built-in-calls';
import type { Definition } from '../../../semantic/classes/class-chain';
import { alternativesOf, copiedInto } from '../../../semantic/effects/values';
import { superResult } from '../../../semantic/super-use';
import { literalKey } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';

/** How many properties below the inherited value `expr` lies: 0 for `super.all`, 2 for `super.all[0].tags`. */
export function depthBelowSuper(override: Definition, expr: Expr): number | undefined {
  // Values form a graph, so this is a breadth-first search. The loop also visits what it adds.
  const depths = new Map(alternativesOf(expr).map((value) => [value, 0]));
  for (const [value, depth] of depths) {
    if (superResult(override, value)) return depth;
    for (const holder of holdersOf(value)) if (!depths.has(holder)) depths.set(holder, depth + 1);
  }
  return undefined;
}

/** The objects that a value may be a property or an item of. The items of a shallow copy are still the original's. */
function holdersOf(value: Expr): Expr[] {
  const builtIn = value.kind === 'call' ? builtInCall(value) : undefined;
  const object = value.kind === 'access' ? value.object : builtIn?.returns === 'item' && builtIn.subject;
  const name = value.kind === 'access' ? literalKey(value.key) : undefined;
  const hasOwn = (holder: Expr) =>
    holder.kind === 'object' && holder.entries.some(({ key }) => key && literalKey(key) === name);
  return (object ? alternativesOf(object) : [])
    .filter((holder) => !hasOwn(holder))
    .flatMap((holder) => [holder, ...copiedInto(holder).flatMap(alternativesOf)]);
}
