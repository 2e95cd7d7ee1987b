/** Where a value is kept. */
import { identityOf } from '../../attachment';
import { isNamed } from '../../knowledge/naming';
import { localKey, valueBehind } from '../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { spell } from '../../syntax/spelling';
import { alternativesOf, isEmptyContainer, leadsToInstance } from './values';

/** `this.cache.get(id)`, `this.cache.has(id)` and `this.cache[id]` are all the keys `'cache'` and `id` below `this`. */
export interface Place {
  /** `this`, `this.constructor`, a variable from outside the function, or whatever else the path starts at. */
  root: Expr;
  keys: Expr[];
}

const MAX_KEYS = 8;

/** One step of a place: the object and the key in `box.size`, `'size' in box`, `box.get('size')` and their like. */
export function lookUpAt(expr: Expr): { object: Expr; key: Expr } | undefined {
  if (expr.kind === 'access') return leadsToInstance(expr) ? undefined : expr;
  if (expr.kind === 'binary' && expr.operator === 'in') return { object: expr.right, key: expr.left };
  if (expr.kind !== 'call') return undefined;
  const {
    callee,
    args: [key, second],
  } = expr;
  if (!key || callee.kind !== 'access') return undefined;
  if (isOwnTest(expr)) return second ? { object: key, key: second } : { object: callee.object, key };
  // Metadata is inherited as a property is. Which member it is about makes no difference here.
  if (second && ['getMetadata', 'hasMetadata'].some((name) => isMethodOf(callee, 'Reflect', name)))
    return { object: second, key };
  return ['get', 'has'].some((name) => isAccessOf(callee, name)) ? { object: callee.object, key } : undefined;
}

/** `Object.hasOwn(box, key)`, `box.hasOwnProperty(key)` or `hasOwnProperty.call(box, key)`. */
export function isOwnTest(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  const { callee, args } = expr;
  if (callee.kind !== 'access') return false;
  const name = calleeName(callee);
  if (name === 'hasOwnProperty') return true;
  if (args.length < 2 || (name !== 'hasOwn' && name !== 'call')) return false;
  const test = name === 'call' ? callee.object : callee;
  return [test, valueBehind(test)].some((it) => isNamed('own test', calleeName(it)));
}

/** Of a value that is either kept somewhere or new, as in `this.cache ?? new Map()`, the place counts. */
export function placeOf(expr: Expr): Place {
  const keys: Expr[] = [];
  for (let current = expr; ;) {
    const alternatives = alternativesOf(current);
    const root =
      alternatives.find(
        (it) => it.kind === 'this' || it.kind === 'name' || it.kind === 'access' || lookUpAt(it),
      ) ??
      alternatives[0] ??
      current;
    const next = keys.length < MAX_KEYS ? lookUpAt(root) : undefined;
    if (!next) return { root, keys };
    keys.unshift(next.key);
    current = next.object;
  }
}

export function isSame(a: Expr, b: Expr): boolean {
  if (a === b) return true;
  const name = localKey(a);
  if (name !== undefined) return name === localKey(b);
  // Two empty objects are two, however alike they look.
  return a.kind === b.kind && !isEmptyContainer(a) && a.kind !== 'new' && spell(a) === spell(b);
}

/** A text that equal places share, to look one up among many. */
export function placeId({ root, keys }: Place): string {
  const idOf = (expr: Expr) =>
    localKey(expr) ??
    (isEmptyContainer(expr) || expr.kind === 'new' ? `#${identityOf(expr)}` : `(${spell(expr)})`);
  return [root, ...keys].map(idOf).join('\0');
}

/** Whether `inner` is `outer`, or lies below it. */
export function isWithin(inner: Place, outer: Place): boolean {
  return (
    inner.keys.length >= outer.keys.length &&
    isSame(inner.root, outer.root) &&
    outer.keys.every((key, index) => isSame(key, inner.keys[index] ?? key))
  );
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.keys.length === b.keys.length && isWithin(a, b);
}

/** Whether an expression is no more than a look at a place. */
export function isLookUp(expr: Expr): boolean {
  return expr.kind === 'name' || lookUpAt(expr) !== undefined;
}
