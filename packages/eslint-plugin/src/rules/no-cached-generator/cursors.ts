/** A kept iterator is right where its callers are meant to go on from where the last one stopped. */
import type { CacheSite } from '../../caches/finders/site';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { returnsIn } from '../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../semantic/effects/values';
import { calledFunction } from '../../semantic/value-kind';
import { localKey, valueBehind } from '../../syntax/aliases';
import { isAccessOf, isMethodOf, withoutCall } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { type Code, codeAbout, codeBelow } from '../../syntax/walk';

/** `effects` are those of `code`, which gives the iterator. */
export function isCursor({ definition }: CacheSite, code: FunctionCode, effects: Effect[]): boolean {
  const { key, owner } = definition;
  // What `[Symbol.iterator]()` keeps makes the instance itself the cursor.
  if (typeof key !== 'string' || servesIteration(definition)) return true;

  const isMember = (expr: Code) => expr.kind === 'access' && localKey(expr.key) === key;
  const isValue = (expr: Expr) => isMember(withoutCall(valueBehind(expr)));
  const mentions = codeAbout(key, owner.file.summary).map((mention) => mention.code);
  if (mentions.some((use) => steppedBy(use, owner, isValue))) return true;

  // With all its callers in other files, there is only the declaration to go by.
  const closed = mentions.flatMap((use) =>
    use.kind === 'access' && isAccessOf(use, 'return') ? [withoutCall(use.object)] : [],
  );
  const isUsedHere = mentions.some((use) => isMember(use) && !closed.some((it) => it === use));
  return !isUsedHere && (/cursor$/i.test(key) || hasOnlyNext(code) || comesFromEndless(effects, owner));
}

/** As in `[Symbol.asyncIterator]() { return this.messages(); }`. */
function servesIteration({ owner, key }: Definition): boolean {
  const isOwnResult = (value: Expr) => {
    const member = withoutCall(value);
    return member.kind === 'access' && isThis(member.object) && localKey(member.key) === key;
  };
  return owner.summary.members.some(
    ({ key: name, value }) =>
      ['iterator', 'asyncIterator'].some((symbol) => isMethodOf(name, 'Symbol', symbol)) &&
      returnsIn(effectsOf(value)).some((result) => isOwnResult(result.value)),
  );
}

/** `this.tokens.next`, or `take(this.tokens)` where `take` asks its parameter for that. */
function steppedBy(use: Code, owner: ChainedClass, isValue: (expr: Expr) => boolean): boolean {
  if (use.kind === 'access') return isAccessOf(use, 'next') && isValue(use.object);
  const position = use.kind === 'call' ? use.args.findIndex(isValue) : -1;
  const helper = use.kind === 'call' && position >= 0 ? calledFunction(use.callee, owner) : undefined;
  if (!helper) return false;
  const parameter = helper.parameters[position]?.name;
  return only('read', effectsOf(helper)).some(
    ({ target }) => target.object === parameter && isAccessOf(target, 'next'),
  );
}

/** An `Iterator<T>` is not iterable, so the compiler lets no caller loop over it. */
function hasOnlyNext({ returnType = '' }: FunctionCode): boolean {
  return /^(?:Async)?Iterator</.test(returnType);
}

/** A source of ids or the like, whose values no array could hold. */
function comesFromEndless(effects: Effect[], owner: ChainedClass): boolean {
  return [...returnsIn(effects), ...only('write', effects)]
    .flatMap(({ value }) => alternativesOf(value))
    .some((value) => value.kind === 'call' && neverEnds(calledFunction(value.callee, owner)));
}

function neverEnds(code: FunctionCode | undefined): boolean {
  if (!code?.isGenerator) return false;
  const parts = codeBelow(code);
  return (
    parts.some((part) => part.kind === 'loop' && part.test.kind === 'literal' && Boolean(part.test.value)) &&
    !parts.some(({ kind }) => kind === 'break' || kind === 'return' || kind === 'unsupported')
  );
}
