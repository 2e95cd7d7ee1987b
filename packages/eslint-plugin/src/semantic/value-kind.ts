/** What kind of value an expression gives, as far as its source and its annotations show. */
import { Attachment } from '../attachment';
import { Closure } from '../interpreter/values';
import { localKey, valueBehind } from '../syntax/aliases';
import { calleeName, isMethodOf, isName, literalKey } from '../syntax/build';
import type { Expr, FunctionCode } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import { annotatedKind, type ValueKind } from './annotations';
import type { ChainedClass, Definition } from './classes/class-chain';
import { helpersOf } from './classes/helpers';
import { type Effect, isOnEveryPath, only } from './effects/effect';
import { effectsOf } from './effects/effects-of';
import { isLookUp, isSamePlace, placeOf } from './effects/places';
import { returnsIn } from './effects/sources';
import { alternativesOf, isThis } from './effects/values';

export { annotatedKind, type ValueKind };

function agreed(kinds: ValueKind[]): ValueKind {
  if (kinds.includes('optional')) return 'optional';
  return kinds.length > 0 && new Set(kinds).size === 1 ? (kinds[0] ?? 'unknown') : 'unknown';
}

/** What a function of a member returns. Unless its effects are `given`, all its helpers are looked into. */
export function returnedKind(
  { owner, isStatic }: Definition,
  code: FunctionCode | undefined,
  given?: Effect[],
): ValueKind {
  if (!code) return 'unknown';
  if (code.isGenerator) return 'iterator';
  const effects = given ?? effectsOf(code, helpersOf(owner, isStatic, 'all'));
  const returns = returnsIn(effects);
  // `this._all` holds what the member has stored there.
  const stored = only('write', effects);
  const values = returns
    .flatMap(({ value }) => alternativesOf(value))
    .flatMap((value) => {
      const writes = stored.filter(
        ({ target }) => isLookUp(value) && isSamePlace(placeOf(target), placeOf(value)),
      );
      return writes.length > 0 ? writes.flatMap((write) => alternativesOf(write.value)) : [value];
    });
  const mayRunOff = !isOnEveryPath(
    [...returns, ...only('throw', effects)].map(({ conditions }) =>
      conditions.filter(({ test }) => test.kind !== 'unknown'),
    ),
  );
  const written = agreed(values.map((value) => kindOf(value, owner)));
  if (written === 'unknown') return annotatedKind(code.returnType) ?? (mayRunOff ? 'optional' : 'unknown');
  return mayRunOff || annotatedKind(code.returnType) === 'optional' ? 'optional' : written;
}

const GIVES_ARRAY = /^(?:concat|filter|flat|flatMap|map|slice|sort|reverse|toReversed|toSorted|toSpliced)$/;
const MAKES_NEW =
  /^(?:concat|entries|filter|flat|flatMap|from|fromEntries|keys|map|parse|slice|split|structuredClone|toReversed|toSorted|toSpliced|values)$/;
const ITERATOR_HELPER = /^(?:drop|filter|flatMap|map|take)$/;

/** Whether an expression makes an object that nobody else has. */
export function isNewValue(expr: Expr): boolean {
  if (expr.kind !== 'call') return expr.kind === 'array' || expr.kind === 'object' || expr.kind === 'new';
  if (isMethodOf(expr.callee, 'Promise', 'resolve'))
    return expr.args.flatMap(alternativesOf).every(isNewValue);
  return MAKES_NEW.test(calleeName(expr.callee));
}

const known = new Attachment<ChainedClass, Map<Expr, ValueKind>>();

/** Values form a graph, so the kind of each part is worked out once. */
export function kindOf(expr: Expr, owner: ChainedClass): ValueKind {
  const kinds = known.obtain(owner, () => new Map());
  if (!kinds.has(expr)) {
    // For fields that are made from each other.
    kinds.set(expr, 'unknown');
    kinds.set(expr, examine(expr, owner));
  }
  return kinds.get(expr) ?? 'unknown';
}

const COMPARISONS = new Set('== != === !== < > <= >= in instanceof'.split(' '));
const OF_UNARY: Record<string, ValueKind> = {
  '!': 'boolean',
  typeof: 'string',
  '+': 'number',
  void: 'optional',
};

function kindOfBinary(operator: string, sides: ValueKind[]): ValueKind {
  if (COMPARISONS.has(operator)) return 'boolean';
  // Arithmetic cannot mix a number with a bigint.
  if (operator !== '+') return sides.includes('number') ? 'number' : 'unknown';
  if (sides.includes('string')) return 'string';
  return sides.every((side) => side === 'number') ? 'number' : 'unknown';
}

function examine(whole: Expr, owner: ChainedClass): ValueKind {
  const inner = (part: Expr) => kindOf(part, owner);
  const expr = valueBehind(whole);
  switch (expr.kind) {
    case 'conditional':
      return agreed([expr.whenTrue, expr.whenFalse].map(inner));
    case 'logical':
      return expr.operator === '&&' ? inner(expr.right) : agreed([expr.left, expr.right].map(inner));
    case 'literal':
      return (expr.value ?? null) === null ? 'optional' : (typeof expr.value as ValueKind);
    case 'binary':
      return kindOfBinary(expr.operator, [expr.left, expr.right].map(inner));
    case 'unary':
      return OF_UNARY[expr.operator] ?? 'unknown';
    case 'array':
      return 'array';
    case 'object':
      return expr.entries.every(({ role, value }) => role === 'init' && value.kind !== 'function')
        ? 'object'
        : 'instance';
    case 'new':
      if (isName(expr.callee, 'Map')) return 'map';
      if (isName(expr.callee, 'Set')) return 'set';
      if (isName(expr.callee, 'Array')) return 'array';
      return isName(expr.callee, 'Promise') ? 'unknown' : 'instance';
    case 'access': {
      const name = isThis(expr.object) ? localKey(expr.key) : undefined;
      const fields =
        name === undefined ? [] : owner.installs(name, name.startsWith('#')).map(({ member }) => member);
      const kinds = fields.map(
        ({ annotation, value }) =>
          // A field that starts out empty is set later.
          annotatedKind(annotation) ?? (value.kind === 'literal' && !value.value ? 'unknown' : inner(value)),
      );
      return kinds.find((kind) => kind !== 'unknown') ?? 'unknown';
    }
    case 'name':
      return annotatedKind(parameterAnnotation(expr, owner)) ?? 'unknown';
    case 'call':
      return kindOfCall(expr.callee, expr.args, owner, inner);
    default:
      return 'unknown';
  }
}

function parameterAnnotation(name: Expr & { kind: 'name' }, { summary }: ChainedClass): string | undefined {
  const scope = bindingOf(name)?.scope;
  const code = [summary.constructorCode, ...summary.members.map(({ value }) => value)].find(
    (it) => it?.kind === 'function' && it.scope === scope,
  );
  return code?.kind === 'function'
    ? code.parameters.find((parameter) => parameter.name.name === name.name)?.annotation
    : undefined;
}

function kindOfCall(
  callee: Expr,
  args: Expr[],
  owner: ChainedClass,
  kindOfPart: (expr: Expr) => ValueKind,
): ValueKind {
  const name = calleeName(callee);
  if (isMethodOf(callee, 'Array', 'from') || isMethodOf(callee, 'Array', 'of')) return 'array';
  if (['keys', 'values', 'entries'].some((method) => isMethodOf(callee, 'Object', method))) return 'array';
  if (isMethodOf(callee, 'Promise', 'resolve') && args[0]) return kindOfPart(args[0]);
  // The Cache API has a `matchAll` too, which gives a promise.
  const isOfText =
    args.length === 1 && callee.kind === 'access' && !/cache|clients/i.test(calleeName(callee.object));
  if (isMethodOf(callee, 'Iterator', 'from') || (name === 'matchAll' && isOfText)) return 'iterator';

  const called = calledFunction(callee, owner);
  if (called) return called.isGenerator ? 'iterator' : (annotatedKind(called.returnType) ?? 'unknown');
  if (callee.kind !== 'access') return 'unknown';
  if (isMethodOf(callee.key, 'Symbol', 'iterator') || isMethodOf(callee.key, 'Symbol', 'asyncIterator'))
    return 'iterator';
  if (name === 'split') return 'array';
  const receiver = kindOfPart(callee.object);
  if (receiver === 'iterator' && ITERATOR_HELPER.test(name)) return 'iterator';
  if (receiver === 'array' && GIVES_ARRAY.test(name)) return 'array';
  return ['array', 'map', 'set'].includes(receiver) && /^(?:keys|values|entries)$/.test(name)
    ? 'iterator'
    : 'unknown';
}

export function calledFunction(callee: Expr, owner: ChainedClass): FunctionCode | undefined {
  if (callee.kind === 'function') return callee;
  if (callee.kind === 'name') {
    const value = owner.isFromPackage(callee, owner.value.frame) ? undefined : owner.evaluate(callee);
    return value instanceof Closure ? value.code : undefined;
  }
  const name = callee.kind === 'access' && isThis(callee.object) ? literalKey(callee.key) : undefined;
  const member = name === undefined ? undefined : (owner.find(name, false) ?? owner.find(name, true))?.member;
  return member?.kind === 'method' && member.value.kind === 'function' ? member.value : undefined;
}
