/** Is this a mutation? Of an effect, of a piece of syntax, and of a whole file. */
import { Attachment } from '../attachment';
import { builtInFunction, builtInMethod, type Signature } from '../knowledge/built-ins';
import { literalKey } from '../syntax/build';
import type { Call, Expr, FileSummary } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import type { Code } from '../syntax/walk';
import { builtInName, methodCalled } from './built-in-calls';
import type { Effect, EffectOf } from './effects/effect';
import { impliedBy } from './effects/implied';
import { isLookUp, isSamePlace, placeOf } from './effects/places';
import { partsOf } from './effects/sources';
import { alternativesOf, copiedInto } from './effects/values';
import { type Occurrence, type PropertyName, propertyUses, variableUses } from './uses';
import type { ValueKind } from './value-kind';

export interface Change {
  effect: Effect;
  /** The object that is mutated. */
  container: Expr;
  /** `all.push(item)` and `count++` accumulate; `all.sort()` and `options.mode = 'fast'` are idempotent. */
  accumulates: boolean;
  /** Whether the function has made the object itself. */
  isFresh: boolean;
}

/** The mutations among some effects. `kindOf` is asked only about a call whose result is used. */
export function changesIn(effects: Effect[], kindOf: (container: Expr) => ValueKind): Change[] {
  return effects.flatMap((effect) => {
    const change = effect.kind === 'call' ? changeByCall(effect, kindOf) : changeByWrite(effect);
    if (!change) return [];
    const isFresh = ['array', 'object', 'new'].includes(placeOf(change.container).root.kind);
    return [{ effect, ...change, isFresh }];
  });
}

/** The object that a piece of syntax mutates: `box` in `box.size = 1`, `box.clear()` and `Object.assign(box, more)`. */
export function mutatedBy(code: Code): Expr | undefined {
  if (code.kind === 'call') return mutatingCall(code)?.container;
  const isDeletion = code.kind === 'unary' && code.operator === 'delete';
  const target = code.kind === 'assign' ? code.target : isDeletion ? code.value : undefined;
  return target?.kind === 'access' ? target.object : undefined;
}

/**
 * Where a file mutates what a property or a variable holds, at any depth and through local variables.
 * For `roles`, that is `user.roles.push(role)`, `user.roles().sort()` or `const { roles } = user; roles[0].name = ''`.
 * To assign to `roles` itself is no mutation of its value, and what comes from `super` is left out.
 */
function mutationsOf(file: FileSummary, holder: PropertyName): Occurrence[] {
  const reads: Occurrence[] =
    typeof holder === 'string'
      ? propertyUses(file, holder).filter(({ role, object }) => role === 'read' && object.kind !== 'super')
      : variableUses(file, holder).filter(({ role }) => role === 'read');
  const found: Occurrence[] = [];
  const followed = new Set<PropertyName>([holder]);
  // The loop also visits what it adds.
  for (const read of reads) {
    let value = read;
    if (value.parent?.code.kind === 'call' && value.parent.code.callee === value.code) value = value.parent;
    for (; value.parent; value = value.parent) {
      const { code, parent } = value;
      const mutation = [parent, parent.parent].find((it) => it && mutatedBy(it.code) === code);
      if (mutation) found.push(mutation);
      const outer = parent.code;
      const isCopied = outer.kind === 'assign' && outer.value === code && outer.target.kind === 'name';
      const alias = isCopied && outer.target.kind === 'name' ? bindingOf(outer.target) : undefined;
      if (alias && !followed.has(alias) && alias.writes.length === 1 && !alias.laterWrites) {
        followed.add(alias);
        reads.push(...variableUses(file, alias).filter(({ role }) => role === 'read'));
      }
      if (mutation || outer.kind !== 'access' || outer.object !== code) break;
    }
  }
  return found;
}

const mutated = new Attachment<FileSummary, Map<PropertyName, boolean>>();

export function isMutated(file: FileSummary, holder: PropertyName): boolean {
  const answers = mutated.obtain(file, () => new Map());
  const answer = answers.get(holder) ?? mutationsOf(file, holder).length > 0;
  answers.set(holder, answer);
  return answer;
}

function mutatingCall(call: Call): { container: Expr; signature: Signature; isMethod: boolean } | undefined {
  const { callee, args } = call;
  const [first] = args;
  const name = builtInName(callee);
  const signature = builtInFunction(name);
  if (signature) return signature.mutates && first && { container: first, signature, isMethod: false };
  const method = name?.startsWith('lodash.') ? undefined : methodCalled(call);
  return method?.mutates && callee.kind === 'access'
    ? { container: callee.object, signature: method, isMethod: true }
    : undefined;
}

type Found = Pick<Change, 'container' | 'accumulates'> & Partial<Change>;

function changeByWrite(effect: Effect): Found | undefined {
  if (effect.kind === 'delete') return { container: effect.target.object, accumulates: false };
  // A call of `set` is looked at as a call, since an immutable map has that method too.
  if (effect.kind !== 'write' || effect.how === 'set') return undefined;
  const { target, value } = effect;
  const place = placeOf(target);
  const accumulates = buildsOn(value, (part) => isLookUp(part) && isSamePlace(placeOf(part), place));
  return { container: target.kind === 'access' ? target.object : target, accumulates };
}

const ARITHMETIC = new Set('+ - * / ^ ** << >> ! ~'.split(' '));

/** Whether a value is the old one and something more, as `old + 1`, `!old` and `[...old, item]` are. */
function buildsOn(value: Expr, isOld: (part: Expr) => boolean): boolean {
  return alternativesOf(value).some((expr) => {
    if (expr.kind === 'binary' || expr.kind === 'unary') {
      const isConversion = expr.kind === 'unary' && expr.operator === '+';
      return ARITHMETIC.has(expr.operator) && !isConversion && [...partsOf([expr])].some(isOld);
    }
    const isConcatenation = expr.kind === 'call' && methodName(expr) === 'concat';
    const isLonger = expr.kind === 'array' ? expr.items.length > 1 : isConcatenation;
    return isLonger && copiedInto(expr).flatMap(alternativesOf).some(isOld);
  });
}

function methodName({ callee }: Call): string | undefined {
  return callee.kind === 'access' ? literalKey(callee.key) : undefined;
}

function changeByCall(
  { call, isDropped }: EffectOf<'call'>,
  kindOf: (container: Expr) => ValueKind,
): Found | undefined {
  const mutating = mutatingCall(call);
  if (!mutating) return undefined;
  const { container, signature, isMethod } = mutating;
  if (!isMethod) {
    // The writes of `Object.assign` are effects of their own.
    return impliedBy(call).length > 0
      ? undefined
      : { container, accumulates: signature.mutates === 'accumulates' };
  }
  const receivers = builtInMethod(methodName(call))?.of ?? [];
  // Immutable collections and query builders have these methods too. Nobody drops what those return.
  if (!isDropped && !receivers.includes('date') && !['array', 'map', 'set'].includes(kindOf(container)))
    return undefined;
  const accumulates =
    signature.mutates === 'accumulates' ? !isIdempotentHere(call) : accumulatesHere(call, container);
  return { container, accumulates };
}

/** `splice(10)` caps a list, `splice(0, 1, item)` replaces an item, and `append(node)` moves a node that is there already. */
function isIdempotentHere(call: Call): boolean {
  const { args } = call;
  const [first, second] = args;
  if (methodName(call) === 'append') return args.length === 1;
  if (methodName(call) !== 'splice' || args.some(({ kind }) => kind === 'spread')) return false;
  return second ? second.kind === 'literal' && second.value === args.length - 2 : first?.kind === 'literal';
}

/** `all.add({})` has a new key each time. `counts.set(key, counts.get(key) + 1)` and `day.setDate(day.getDate() + 1)` count. */
function accumulatesHere(call: Call, container: Expr): boolean {
  const isOfContainer = (part: Expr) =>
    part.kind === 'access' && isSamePlace(placeOf(part.object), placeOf(container));
  const method = methodCalled(call);
  const [key] = method?.items === 'adds' ? call.args : [];
  if (!key && !method?.of.includes('date')) return false;
  const isNewKey =
    key !== undefined &&
    (alternativesOf(key).some(({ kind }) => ['object', 'array', 'function', 'new'].includes(kind)) ||
      [...partsOf([key])].some(isOfContainer));
  return isNewKey || call.args.some((arg) => buildsOn(arg, isOfContainer));
}
