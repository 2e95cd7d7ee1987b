/** A cached iterator is right where its callers are meant to go on from where the last one stopped. */
import type { Cache } from '../../caches/cache';
import { isNamed } from '../../knowledge/naming';
import { typeNames } from '../../semantic/annotations';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { returnsIn } from '../../semantic/effects/sources';
import { alternativesOf, isThis } from '../../semantic/effects/values';
import { allInputs } from '../../semantic/inputs';
import { type Occurrence, propertyUses, valueUses } from '../../semantic/uses';
import { calledFunction, isIteratorSymbol } from '../../semantic/value-kind';
import { localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf, withoutCall } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { codeBelow } from '../../syntax/walk';
import type { Exemptions } from '../support/exemptions';

/** For a generator function with a cache around it. */
export const GENERATOR_EXEMPTIONS: Exemptions<Cache> = {
  // It keeps its values in a field and yields them, so each call makes a new iterator.
  cachesItsValues: ({ store }) => store !== undefined,
  // A decorator below the cache, such as `@flow` or `@task`, runs the generator and gives its result.
  runAsTask: ({ site }) => {
    const decorators = site?.definition.member.decorators ?? [];
    const position = site?.applied.form === 'decorator' ? decorators.indexOf(site.applied.use) : -1;
    return decorators.slice(position + 1).some(({ expr }) => isNamed('task', calleeName(withoutCall(expr))));
  },
};

/** For any other member whose value is an iterator. */
export const ITERATOR_EXEMPTIONS: Exemptions<{ cache: Cache; definition: Definition }> = {
  givesCopies: ({ cache }) => cache.facts.givesCopies === true,
  // What `[Symbol.iterator]()` keeps makes the instance itself the cursor.
  instanceIsCursor: ({ definition }) => typeof definition.key !== 'string' || servesIteration(definition),
  steppedWithNext: ({ definition }) =>
    usesOfValue(definition).some((use) => isStepped(use, definition.owner)),
  // With all its callers in other files, there is only the declaration to go by.
  declaredAsCursor: ({ cache, definition }) =>
    usesOfValue(definition).every(
      ({ parent }) => parent?.code.kind === 'access' && isAccessOf(parent.code, 'return'),
    ) &&
    (isNamed('cursor', String(definition.key)) ||
      hasOnlyNext(cache.code) ||
      isEndless(cache, definition.owner)),
};

/** Where the file reads or calls the member, and uses a variable that holds the result. */
function usesOfValue({ key, owner: { file } }: Definition): Occurrence[] {
  return propertyUses(file.summary, String(key))
    .filter(({ role }) => role === 'read')
    .flatMap((read) => {
      const { code, parent } = read;
      let value = parent?.code.kind === 'call' && parent.code.callee === code ? parent : read;
      if (value.parent?.code.kind === 'unary' && value.parent.code.operator === 'await') value = value.parent;
      return valueUses(file.summary, value);
    });
}

/** As in `[Symbol.asyncIterator]() { return this.messages(); }`. */
function servesIteration({ owner, key }: Definition): boolean {
  const isOwnResult = (value: Expr) => {
    const member = withoutCall(value);
    return member.kind === 'access' && isThis(member.object) && localKey(member.key) === key;
  };
  return owner.summary.members.some(
    ({ key: name, value }) =>
      isIteratorSymbol(name) && returnsIn(effectsOf(value)).some((result) => isOwnResult(result.value)),
  );
}

/** `this.tokens.next`, or `take(this.tokens)` where `take` asks its parameter for that. */
function isStepped({ code, parent }: Occurrence, owner: ChainedClass): boolean {
  const user = parent?.code;
  if (user?.kind === 'access') return user.object === code && isAccessOf(user, 'next');
  const position = user?.kind === 'call' ? user.args.findIndex((arg) => arg === code) : -1;
  const helper = user?.kind === 'call' && position >= 0 ? calledFunction(user.callee, owner) : undefined;
  if (!helper) return false;
  return allInputs({ code: helper, effects: effectsOf(helper) }).some(
    (input) => input.index === position && input.uses().some(({ path }) => path[0] === 'next'),
  );
}

/** An `Iterator<T>` is not iterable, so the compiler lets no caller loop over it. */
function hasOnlyNext({ returnType }: FunctionCode): boolean {
  return typeNames(returnType).some((name) => name === 'Iterator' || name === 'AsyncIterator');
}

/** A source of ids or the like, whose values no array could hold. */
function isEndless({ code }: Cache, owner: ChainedClass): boolean {
  const effects = effectsOf(code);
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
