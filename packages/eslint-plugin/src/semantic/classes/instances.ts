/** How many receivers a class may have, which decides whether sharing a cache can show. */
import { isNamed } from '../../knowledge/naming';
import { localClass, localKey, valueBehind } from '../../syntax/aliases';
import { calleeName, literalKey, UNDEFINED, withoutCall } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { walk } from '../../syntax/walk';
import { effectsOf } from '../effects/effects-of';
import { placeOf } from '../effects/places';
import { returnsIn } from '../effects/sources';
import { valueUses } from '../uses';
import type { ChainedClass } from './class-chain';
import { exportedValues, usesOf } from './class-uses';

function asksForSeveral(decorator: Expr): boolean {
  const words: string[] = [];
  walk(decorator, (code) =>
    words.push(code.kind === 'name' ? code.name : code.kind === 'literal' ? (literalKey(code) ?? '') : ''),
  );
  return words.some((word) => isNamed('transient', word));
}

/** A variable of the module, or a property of the class. */
function isOneForAll(value: Expr): boolean {
  const { root, keys } = placeOf(value);
  const isOutside = root.kind === 'name' && bindingOf(root)?.role !== 'parameter';
  return isOutside && keys.every((key) => localKey(key) !== undefined);
}

/** Whether the class's own file makes one instance, whatever other files do. */
export function isMadeOnceHere({ summary, file }: ChainedClass): boolean {
  const { constructions, subclasses } = usesOf(summary, file.summary);
  return subclasses.length === 0 && constructions.length === 1 && !constructions[0]?.mayRepeat;
}

export function isSingleton(owner: ChainedClass): boolean {
  const { summary, file } = owner;
  const { constructions, subclasses, escapes } = usesOf(summary, file.summary);
  const [first, second] = constructions;
  if (summary.isAbstract || subclasses.length > 0 || second) return false;
  const isInjected = summary.decorators?.some(
    (decorator) => isNamed('injected', calleeName(withoutCall(decorator))) && !asksForSeveral(decorator),
  );
  // As in `constructor() { if (instance) return instance; ... }`.
  const returnsExisting = returnsIn(effectsOf(summary.constructorCode ?? UNDEFINED)).some(({ value }) =>
    isOneForAll(value),
  );
  if (isInjected || returnsExisting) return true;
  if (summary.hasPrivateConstructor) return !first?.mayRepeat;
  return isMadeOnceHere(owner) && !escapes;
}

/** Whether a base class may have instances other than those of one subclass. */
export function hasOtherInstances(base: ChainedClass, subclass: ChainedClass): boolean {
  const { constructions, subclasses, escapes } = usesOf(base.summary, base.file.summary);
  const hasSibling = subclasses.some((other) => other !== subclass.summary && !subclass.descendsFrom(other));
  return escapes || constructions.length > 0 || hasSibling;
}

/** Whether no other file gets hold of a class or of an instance: each is used at once, or by way of a variable. */
export function staysInItsFile({ summary, file }: ChainedClass): boolean {
  const { constructions, subclasses, escapes } = usesOf(summary, file.summary);
  if (escapes || subclasses.length > 0 || summary.decorators?.length) return false;
  const isInstance = (expr: Expr) => {
    const value = valueBehind(expr);
    return value.kind === 'new' && localClass(value.callee) === summary;
  };
  if (exportedValues(file.summary).some(isInstance)) return false;
  return constructions
    .flatMap(({ at }) => valueUses(file.summary, at))
    .every(({ parent }) => {
      const holder = parent?.code;
      if (holder?.kind === 'assign') return holder.target.kind === 'name' && isInstance(holder.target);
      return holder?.kind === 'access' || holder?.kind === 'effect';
    });
}
