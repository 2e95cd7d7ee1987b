/** What kind of value an expression gives, as far as its source and its annotations show. */
import { Attachment } from '../attachment';
import { groupBy } from '../group-by';
import { Closure } from '../interpreter/values';
import { builtInFunction, type Method } from '../knowledge/built-ins';
import { isNamed } from '../knowledge/naming';
import { localKey, valueBehind } from '../syntax/aliases';
import { calleeName, isMethodOf, isName, literalKey } from '../syntax/build';
import type { Access, Call, Expr, FunctionCode } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import { annotatedKind, isPrimitive, type ValueKind } from './annotations';
import { builtInCall, builtInName, methodCalled } from './built-in-calls';
import type { ChainedClass, Definition } from './classes/class-chain';
import { helpersOf } from './classes/helpers';
import { type Effect, isOnEveryPath, only } from './effects/effect';
import { effectsOf } from './effects/effects-of';
import { isLookUp, placeId, placeOf } from './effects/places';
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
  const stored = groupBy(only('write', effects), ({ target }) => [placeId(placeOf(target))]);
  const returned = returns.flatMap(({ value }) => alternativesOf(value));
  const values = [
    ...new Set(returned.map((it) => (isLookUp(it) && stored.get(placeId(placeOf(it)))) || it)),
  ].flatMap((found) =>
    Array.isArray(found) ? found.flatMap(({ value }) => alternativesOf(value)) : [found],
  );
  const mayRunOff = !isOnEveryPath(
    [...returns, ...only('throw', effects)].map(({ conditions }) =>
      conditions.filter(({ test }) => test.kind !== 'unknown'),
    ),
  );
  const written = agreed(values.map((value) => kindOf(value, owner)));
  if (written === 'unknown') return annotatedKind(code.returnType) ?? (mayRunOff ? 'optional' : 'unknown');
  return mayRunOff || annotatedKind(code.returnType) === 'optional' ? 'optional' : written;
}

/** Whether an expression makes an object that nobody else has. */
export function isNewValue(expr: Expr): boolean {
  if (expr.kind !== 'call') return expr.kind === 'array' || expr.kind === 'object' || expr.kind === 'new';
  if (builtInName(expr.callee) === 'Promise.resolve')
    return expr.args.flatMap(alternativesOf).every(isNewValue);
  return ['copy', 'array', 'object', 'iterator'].includes(builtInCall(expr)?.returns ?? '');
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
      if (expr.object.kind === 'super') return inheritedPrimitive(expr, 'getter', owner);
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
      return kindOfCall(expr, owner);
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

function kindOfCall(call: Call, owner: ChainedClass): ValueKind {
  const { callee, args } = call;
  const name = builtInName(callee);
  if (name === 'Promise.resolve' && args[0]) return kindOf(args[0], owner);
  if (name === 'String') return 'string';
  if (name === 'Number' || name?.startsWith('Math.')) return 'number';
  const returns = builtInFunction(name)?.returns;
  if (returns === 'array' || returns === 'copy') return 'array';
  if (returns === 'iterator') return 'iterator';

  const called = calledFunction(callee, owner);
  if (called) return called.isGenerator ? 'iterator' : (annotatedKind(called.returnType) ?? 'unknown');
  if (callee.kind !== 'access') return 'unknown';
  if (callee.object.kind === 'super') return inheritedPrimitive(callee, 'method', owner);
  if (isIteratorSymbol(callee.key)) return 'iterator';
  const method = methodCalled(call);
  return method ? kindOfMethodResult(method, callee, args, owner) : 'unknown';
}

/** The kind of `super.size` or `super.size()`, if that is a primitive. */
function inheritedPrimitive({ key }: Access, use: 'getter' | 'method', owner: ChainedClass): ValueKind {
  const inherited = owner.inherited(localKey(key) ?? '', false);
  const code = inherited?.member.kind === use ? inherited.member.value : undefined;
  const kind = inherited && code?.kind === 'function' ? returnedKind(inherited, code) : 'unknown';
  return isPrimitive(kind) ? kind : 'unknown';
}

export function isIteratorSymbol(key: Expr): boolean {
  return isMethodOf(key, 'Symbol', 'iterator') || isMethodOf(key, 'Symbol', 'asyncIterator');
}

function kindOfMethodResult(
  { of, returns, returnsString }: Method,
  { object }: Access,
  args: Expr[],
  owner: ChainedClass,
): ValueKind {
  // What has `split` or `matchAll` is a string, but for the Cache API, whose `matchAll` gives a promise.
  if (of.every((type) => type === 'string')) {
    if (returns === 'array') return 'array';
    if (returnsString) return kindOf(object, owner) === 'string' ? 'string' : 'unknown';
    const holder = calleeName(object);
    const isCacheApi = args.length !== 1 || holder === 'clients' || isNamed('cache', holder);
    return returns === 'iterator' && !isCacheApi ? 'iterator' : 'unknown';
  }
  const receiver = kindOf(object, owner);
  if (!of.some((type) => type === receiver)) return 'unknown';
  if (returns === 'iterator') return 'iterator';
  // `map` on an iterator gives an iterator.
  return returns === 'copy' || returns === 'array' || returns === 'subject' ? receiver : 'unknown';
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
