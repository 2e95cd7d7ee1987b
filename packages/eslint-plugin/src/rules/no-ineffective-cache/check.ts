/** Memoizers that start empty on each use, or that are only asked for keys that they cannot have. */
import {
  examineFreeMemoizer,
  examineMemoizer,
  SOUNDS_LIKE_MEMOIZER,
  soundsLikeMemoizer,
} from '../../caches/finders/assignment';
import { replacesAnyStore } from '../../caches/finders/replaced-store';
import { type FinderContext, functionOf } from '../../caches/finders/site';
import { Closure } from '../../interpreter/values';
import type { Finding } from '../../libraries/facts';
import { ChainedClass } from '../../semantic/classes/class-chain';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { placeOf } from '../../semantic/effects/places';
import { operandsOf, returnsIn } from '../../semantic/effects/sources';
import { isThis, parameterIndex } from '../../semantic/effects/values';
import { mayMention } from '../../shortcuts';
import { importBehind, valueBehind } from '../../syntax/aliases';
import {
  calleeName,
  entryOf,
  isAccessOf,
  literal,
  literalKey,
  UNDEFINED,
  withoutCall,
} from '../../syntax/build';
import type { Call, Expr, FunctionCode } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { childrenOf } from '../../syntax/walk';

/**
 * `candidates` are the calls whose result has at most one use in the source, declared functions included.
 * `isGetter` says that what the function returns is made anew on each read too.
 */
export function makesMemoizerPerUse(
  context: FinderContext,
  code: FunctionCode,
  candidates: Set<Expr>,
  isGetter: boolean,
): boolean {
  const effects = effectsOf(code);
  const calls = only('call', effects);
  const returned = isGetter ? returnsIn(effects).map(({ value }) => value) : [];
  const callees = new Set(calls.map(({ call }) => call.callee));
  return calls.some((made) => {
    const { call, source, callback } = made;
    if (callback || source.kind !== 'call' || !candidates.has(source)) return false;
    if (!(callees.has(call) || returned.includes(call))) return false;
    const [wrapped] = call.args;
    const memoized = functionOf(wrapped && valueBehind(wrapped));
    const finding = examineWithSameOptions(source, (it) => examineFreeMemoizer(context, it, memoized));
    if (!startsEmpty(finding, call, memoized) && !returnsNewMemoizer(context, source.callee)) return false;

    const [use, secondUse] = calls.filter((other) => other.call.callee === call);
    const holders = holdersOf(call, effects).filter((holder) => holder !== use?.call);
    if (!use) return holders.length === 1;
    const isRepeated = use.isInLoop && (!made.isInLoop || use.conditions.length > made.conditions.length);
    return !secondUse && !use.callback && !isRepeated && holders.length === 0;
  });
}

function startsEmpty(finding: Finding, { args }: Call, memoized: FunctionCode | undefined): boolean {
  if (finding.kind !== 'cache' || finding.holds !== 'results') return false;
  // In `once(onReady)(listener)` it is the listener that is to run once.
  if (finding.runsOnce && !memoized) return false;
  // In `fix((self, n) => self(n - 1))(9)` the function is handed its own memoizer.
  if (memoized && callsParameter(memoized)) return false;
  // One that is given a store, or that keeps one for each function, may find there what an earlier one left.
  const isGivenStore = args
    .slice(1)
    .some((option) => ['cache', 'store'].some((name) => entryOf(valueBehind(option), name)));
  return !isGivenStore && !finding.outlivesMemoizer;
}

/** A trace takes an unknown `name` in `cached(load, name)` for another each time, so it gets a second try with a string. */
function examineWithSameOptions(call: Call, examine: (call: Call) => Finding): Finding {
  const finding = examine(call);
  // Only a trace says that the memoizer is not outlived. The table leaves it out.
  if (finding.kind !== 'cache' || finding.outlivesMemoizer !== false) return finding;
  return examine({ ...call, args: call.args.map((arg, index) => (index > 0 ? withFixedValue(arg) : arg)) });
}

function withFixedValue(option: Expr): Expr {
  if (option.kind === 'object')
    return { ...option, entries: option.entries.map((it) => ({ ...it, value: withFixedValue(it.value) })) };
  return ['literal', 'function', 'object'].includes(valueBehind(option).kind) ? option : literal('name');
}

function callsParameter(code: FunctionCode): boolean {
  return only('call', effectsOf(code)).some(({ call }) => parameterIndex(call.callee, code) !== undefined);
}

/** As `(key) => memoize(load, () => key)` does, which may itself come from a call such as `memoizeUnder(load)`. */
function returnsNewMemoizer(context: FinderContext, callee: Expr): boolean {
  const { current } = context.project;
  if (callee.kind !== 'name' || bindingOf(callee)?.scope !== current.summary.scope) return false;
  const behind = valueBehind(callee);
  const isWorthReading =
    behind.kind === 'function'
      ? mayMention(behind, SOUNDS_LIKE_MEMOIZER)
      : [callee, withoutCall(behind)].some(soundsLikeMemoizer);
  const factory = isWorthReading ? context.evaluate(callee) : undefined;
  if (!(factory instanceof Closure)) return false;

  const { code, frame } = factory;
  const effects = effectsOf(code);
  const [result, second] = returnsIn(effects);
  const made = only('call', effects).find(({ call }) => call === result?.value);
  if (!made || second || made.source.kind !== 'call' || holdersOf(made.call, effects).length > 1)
    return false;
  // As in `made.cache = shared`.
  if (only('write', effects).some(({ target }) => placeOf(target).root === made.call)) return false;
  const [wrapped, ...options] = made.call.args;
  // Any other option may be a store that outlives the call.
  const choosesKey = (option: Expr) =>
    option.kind === 'function' || option.kind === 'literal' || isKeyParameter(option, code);
  if (!options.every(choosesKey)) return false;
  const memoized = functionOf(wrapped && valueBehind(wrapped));
  const finding = examineWithSameOptions(made.source, (it) =>
    examineMemoizer(context, frame.file, it, memoized),
  );
  return startsEmpty(finding, made.call, memoized);
}

function isKeyParameter(expr: Expr, code: FunctionCode): boolean {
  return parameterIndex(expr, code) !== undefined && /key|resolver|hash/i.test(calleeName(expr));
}

/** Whether `call` makes a memoizer to which two objects are two keys, however alike they are. */
export function comparesByIdentity(context: FinderContext, call: Call): boolean {
  const [wrapped, option] = call.args;
  if (!wrapped || option) return false;
  const finding = examineFreeMemoizer(context, call, functionOf(valueBehind(wrapped)));
  return (
    finding.kind === 'cache' &&
    finding.comparesByIdentity === true &&
    !replacesAnyStore(context.project.current)
  );
}

/** The effects and expressions that have a value as an operand. */
function holdersOf(value: Call, effects: Effect[]): (Effect | Expr)[] {
  const holders: (Effect | Expr)[] = [];
  const seen = new Set<Expr>();
  const pending: { holder: Effect | Expr; part: Expr }[] = effects.flatMap((holder) =>
    (holder.kind === 'read' ? [holder.target] : operandsOf(holder)).flatMap((part) =>
      holder.kind === 'call' && part === value ? [] : [{ holder, part }],
    ),
  );
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { holder, part } = next;
    if (part === value) holders.push(holder);
    if (part === value || seen.has(part) || part.kind === 'function') continue;
    seen.add(part);
    for (const child of childrenOf(part)) if (child) pending.push({ holder: part, part: child as Expr });
  }
  return holders;
}

/** Whether a class takes the value of its getter for more than one call, as `items.map(this.format)` does. */
export function isKeptByItsClass(getter: FunctionCode, classes: ChainedClass[]): boolean {
  return classes.some(({ summary: { members, constructorCode, decorators = [] } }) => {
    const name = literalKey(members.find(({ value }) => value === getter)?.key);
    if (name === undefined) return false;
    if (decorators.some(makesVueComponent)) return true;
    return [constructorCode ?? UNDEFINED, ...members.map(({ value }) => value)].some((code) => {
      const effects = mayMention(code, name) ? effectsOf(code) : [];
      const callsOf = (value: Expr) => only('call', effects).filter(({ call }) => call.callee === value);
      return only('read', effects).some(({ target, isInLoop }) => {
        if (!isThis(target.object) || !isAccessOf(target, name)) return false;
        const [call, second] = callsOf(target);
        return !call || second !== undefined || call.callback !== undefined || call.isInLoop !== isInLoop;
      });
    });
  });
}

/** Vue turns each getter of such a class into a computed value. */
function makesVueComponent(decorator: Expr): boolean {
  return /\b(?:vue|nuxt)\b/.test(importBehind(withoutCall(decorator))?.specifier ?? '');
}
