/** Memoizers that a function makes, uses once and drops. */
import type { Analysis } from '../../analysis';
import { examineFreeMemoizer, examineMemoizer, soundsLikeMemoizer } from '../../caches/finders/assignment';
import { type FinderContext, functionOf } from '../../caches/finders/site';
import { Closure } from '../../interpreter/values';
import { isNamed } from '../../knowledge/naming';
import type { CacheFacts, Finding } from '../../libraries/facts';
import { type Effect, type EffectOf, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { placeOf } from '../../semantic/effects/places';
import { operandsOf, partsOf, returnsIn } from '../../semantic/effects/sources';
import { parameterIndex } from '../../semantic/effects/values';
import { valueBehind } from '../../syntax/aliases';
import { unwrap } from '../../syntax/ast';
import { access, calleeName, literal, withoutCall } from '../../syntax/build';
import type { Call, Expr, FunctionCode, Scope } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { childrenOf } from '../../syntax/walk';
import type { TSESTree } from '@typescript-eslint/utils';
import type { SingleUse } from './candidates';

export interface Memoizer {
  facts: CacheFacts;
  /** With its local variables replaced. It may stand in a factory. */
  call: Call;
  memoized: FunctionCode | undefined;
}

export interface ShortLived extends Memoizer {
  analysis: Analysis;
  candidate: SingleUse;
  /** The function that makes it, and the call by which it does. */
  code: FunctionCode;
  made: EffectOf<'call'>;
}

export function shortLivedMemoizer(analysis: Analysis, candidate: SingleUse): ShortLived | undefined {
  const { context } = analysis.catalog;
  const code = isWorthReading(candidate.node, analysis) ? analysis.codeOf(candidate.enclosing) : undefined;
  const made =
    code &&
    only('call', effectsOf(code)).find(
      ({ source, callback }) => !callback && analysis.nodes.get(source) === candidate.node,
    );
  if (!code || !made) return undefined;
  const memoizer =
    memoizerMadeBy(made, (call, memoized) => examineFreeMemoizer(context, call, memoized)) ??
    memoizerFromFactory(context, withoutCall(made.source));
  return memoizer && { ...memoizer, analysis, candidate, code, made };
}

/** In `wrap(this.rows)` no function can be seen, so only a telling name makes that a memoizer. */
function isWorthReading(
  { callee, arguments: [first] }: TSESTree.CallExpression,
  { project }: Analysis,
): boolean {
  if (!first || !['MemberExpression', 'CallExpression'].includes(unwrap(first).type)) return true;
  const name = nameAt(callee, project.current.summary.scope);
  return !name || soundsLikeMemoizer(name);
}

/** The summary of `memoize` or `_.memoize`. */
function nameAt(written: TSESTree.Node, scope: Scope): Expr | undefined {
  const node = unwrap(written);
  if (node.type === 'Identifier') return { kind: 'name', name: node.name, scope };
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const object = nameAt(node.object, scope);
  return object && access(object, node.property.name);
}

function memoizerMadeBy(
  { call, source }: EffectOf<'call'>,
  examine: (call: Call, memoized: FunctionCode | undefined) => Finding,
): Memoizer | undefined {
  if (source.kind !== 'call') return undefined;
  const memoized = functionOf(call.args[0] && valueBehind(call.args[0]));
  let facts = examine(source, memoized);
  // A trace takes an unknown `name` in `cached(load, name)` for another each time, so it gets a second try with a
  // string. Only a trace says that the memoizer is not outlived: the table leaves it out.
  if (facts.kind === 'cache' && facts.outlivesMemoizer === false) {
    const args = source.args.map((arg, index) => (index > 0 ? withFixedValue(arg) : arg));
    facts = examine({ ...source, args }, memoized);
  }
  return facts.kind === 'cache' && facts.holds === 'results' ? { facts, call, memoized } : undefined;
}

function withFixedValue(option: Expr): Expr {
  if (option.kind === 'object')
    return { ...option, entries: option.entries.map((it) => ({ ...it, value: withFixedValue(it.value) })) };
  return ['literal', 'function', 'object'].includes(valueBehind(option).kind) ? option : literal('name');
}

/** What `(key) => memoize(load, () => key)` returns. The factory may itself come from a call such as `memoizeUnder(load)`. */
function memoizerFromFactory(context: FinderContext, callee: Expr): Memoizer | undefined {
  const { current } = context.project;
  if (callee.kind !== 'name' || bindingOf(callee)?.scope !== current.summary.scope) return undefined;
  const behind = valueBehind(callee);
  const isRead = behind.kind === 'function' || [callee, withoutCall(behind)].some(soundsLikeMemoizer);
  const factory = isRead ? context.evaluate(callee) : undefined;
  if (!(factory instanceof Closure)) return undefined;

  const { code, frame } = factory;
  const effects = effectsOf(code);
  const [result, second] = returnsIn(effects);
  const made = only('call', effects).find(({ call }) => call === result?.value);
  if (!made || second || holdersOf(made.call, effects).length > 1) return undefined;
  // As in `made.cache = shared`.
  if (only('write', effects).some(({ target }) => placeOf(target).root === made.call)) return undefined;
  // Any other option may be a store that outlives the call.
  const choosesKey = (option: Expr) =>
    option.kind === 'function' ||
    option.kind === 'literal' ||
    (parameterIndex(option, code) !== undefined && isNamed('key', calleeName(option)));
  if (!made.call.args.slice(1).every(choosesKey)) return undefined;
  return memoizerMadeBy(made, (call, memoized) =>
    frame.file === current
      ? examineFreeMemoizer(context, call, memoized)
      : examineMemoizer(context, frame.file, call, memoized),
  );
}

/** The effects and expressions that have a value as an operand. */
export function holdersOf(value: Call, effects: Effect[]): (Effect | Expr)[] {
  const operands = (effect: Effect) => (effect.kind === 'read' ? [effect.target] : operandsOf(effect));
  const parts = [...partsOf(effects.flatMap(operands))];
  return [
    ...effects.filter((effect) => effect.kind !== 'call' && operands(effect).includes(value)),
    ...parts.filter((part) => part.kind !== 'function' && childrenOf(part).includes(value)),
  ];
}
