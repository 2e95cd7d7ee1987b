/** A slot is a property of a class, or an entry of its `Reflect` metadata. A subclass inherits either. */
import { builtInCall } from '../../semantic/built-in-calls';
import { type Effect, type EffectOf, only } from '../../semantic/effects/effect';
import { lazyWrites } from '../../semantic/effects/lazy-writes';
import { isLookUp, isOwnTest, isSamePlace, type Place, placeOf } from '../../semantic/effects/places';
import { partsOf, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, parameterIndex } from '../../semantic/effects/values';
import { isAccessOf, isMethodOf } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import type { Subject } from './subject';

/** The arguments of `Reflect.getMetadata` or `Reflect.hasMetadata`, which look through the prototype chain. */
export function metadataLookUp(expr: Expr): { holder: Expr; member: Expr | undefined } | undefined {
  if (expr.kind !== 'call') return undefined;
  const [, holder, member] = expr.args;
  const isInherited = ['getMetadata', 'hasMetadata'].some((name) => isMethodOf(expr.callee, 'Reflect', name));
  return isInherited && holder ? { holder, member } : undefined;
}

/** Whether an expression looks at a place in a way that finds an inherited value. */
export function looksAt(expr: Expr, place: Place): boolean {
  return isLookUp(expr) && !isOwnTest(expr) && isSamePlace(placeOf(expr), place);
}

/** The reads and the calls by which a function looks at a place. */
export function lookUpsOf({ effects }: Subject, place: Place): { expr: Expr; effect: Effect }[] {
  return effects.flatMap((effect) => {
    const expr = effect.kind === 'read' ? effect.target : effect.kind === 'call' ? effect.call : undefined;
    return expr && looksAt(expr, place) ? [{ expr, effect }] : [];
  });
}

export function writesTo({ effects }: Subject, place: Place): EffectOf<'write'>[] {
  return only('write', effects).filter(({ target }) => isSamePlace(placeOf(target), place));
}

/** What a write may store. `Object.assign(options, more)` is `options` itself. */
export function valuesStoredBy({ value }: EffectOf<'write'>): Expr[] {
  return alternativesOf(value).flatMap((it) => {
    const builtIn = it.kind === 'call' ? builtInCall(it) : undefined;
    const subject = builtIn?.returns === 'subject' ? builtIn.subject : undefined;
    // `Object.assign({}, options)` is a copy.
    return subject && subject.kind !== 'object' ? alternativesOf(subject) : [it];
  });
}

/** Whether a write gives the class a value of its own. A lazy one does not, since the inherited value stops it. */
export function givesOwnValue(subject: Subject, write: EffectOf<'write'>): boolean {
  const place = placeOf(write.target);
  const lazy = lazyWrites(subject.effects).find((it) => it.write === write && isSamePlace(it.tested, place));
  if (lazy) return tellsClassesApart(subject, [lazy.guard.test]);
  const writesBack = valuesStoredBy(write).some((value) => looksAt(value, place));
  return !writesBack || tellsClassesApart(subject, [...testsOf(write), write.value]);
}

/** Whether a test asks about this very class: `Object.hasOwn(this, 'all')`, `this.owner !== this`, `this.all === super.all`. */
export function tellsClassesApart(subject: Subject, tests: Expr[]): boolean {
  const { isClass } = subject;
  const isIdentity = (expr: Expr) =>
    isClass(expr) || alternativesOf(expr).some((value) => isAccessOf(value, 'name') && isClass(value.object));
  const isStatic = (expr: Expr) =>
    isLookUp(expr) && !isClass(expr) && subject.keysOnClass(placeOf(expr)) !== undefined;
  const isComparedToOwn = (side: Expr, other: Expr): boolean => {
    if (other.kind === 'literal') return false;
    // `this.all === Base.all` finds an inherited value, and `this._source !== this.template` a stale one.
    if (isStatic(side) && other.kind === 'access') return true;
    // So does `klass.all === parentTable`, where the caller has looked that up.
    const isSlot = subject.keysOnClass(placeOf(side))?.length === 1;
    if (isSlot && parameterIndex(other, subject.code) !== undefined) return true;
    return isIdentity(side) && !isClass(other);
  };
  return [...partsOf(tests)].some((part) => {
    if (part.kind === 'binary') {
      const { operator, left, right } = part;
      if (operator === 'instanceof') return isClass(right);
      return EQUALITY.has(operator) && (isComparedToOwn(left, right) || isComparedToOwn(right, left));
    }
    if (part.kind === 'access')
      return (
        (isAccessOf(part, 'hasOwnProperty') && isClass(part.object)) ||
        [...partsOf([part.key])].some(isIdentity)
      );
    // Any other function that is given the class may check for an own property.
    if (part.kind !== 'call' || metadataLookUp(part) || isMethodOf(part.callee, 'Reflect', 'has'))
      return false;
    return part.args.some(isClass);
  });
}

export const EQUALITY: ReadonlySet<string> = new Set(['==', '===', '!=', '!==']);
