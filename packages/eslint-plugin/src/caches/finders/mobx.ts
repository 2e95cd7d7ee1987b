/**
 * Getters that a call makes computed: `makeObservable(this, { total: computed })`, `makeAutoObservable(this)`,
 * and `decorate(Cart, { total: computed })` in MobX 4 and 5.
 */
import { type Finding, PLAIN } from '../../libraries/facts';
import { Known, NO_CACHE } from '../../libraries/known';
import { MADE_OBSERVABLE, MOBX_SLOT } from '../../libraries/tables/reactive';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isThis } from '../../semantic/effects/values';
import { exportedName, importsOf, valueBehind } from '../../syntax/aliases';
import { entryOf, literalKey } from '../../syntax/build';
import type { Call, Expr } from '../../syntax/code';
import { mentions } from '../../syntax/features';
import { shapeOf } from '../probe/shape';
import { type Finder, functionOf } from './site';

function isCallOf(name: string, owner: ChainedClass, { callee }: Call): boolean {
  const value = exportedName(callee) === name && owner.evaluate(callee);
  return value instanceof Known && value.knowledge === NO_CACHE;
}

/** The calls of `name(this, ...)` that the constructor always makes. */
function constructorCalls(name: string, owner: ChainedClass): Call[] {
  const { constructorCode } = owner.summary;
  if (!constructorCode) return [];
  const aliases = importsOf(owner.file.summary).flatMap((it) => (it.name === name ? [it.binding.name] : []));
  if (![name, ...aliases].some((word) => mentions(constructorCode, word))) return [];
  return only('call', effectsOf(constructorCode))
    .filter(({ conditions, callback }) => conditions.length === 0 && !callback)
    .map(({ call }) => call)
    .filter((call) => call.args.slice(0, 1).some(isThis) && isCallOf(name, owner, call));
}

/** What `annotations` says of a member. It is `unsure` if an entry without a plain name may be about it. */
function annotationIn(annotations: Expr | undefined, key: string): Expr | 'unsure' | undefined {
  if (!annotations) return undefined;
  const object = valueBehind(annotations);
  const isPlain =
    object.kind === 'object' && object.entries.every((entry) => literalKey(entry.key) !== undefined);
  return isPlain ? entryOf(object, key) : 'unsure';
}

function annotatedBy({ args }: Call, { owner, member, key }: Definition): Finding {
  const annotation = typeof key === 'string' ? annotationIn(args[1], key) : undefined;
  const value = annotation === undefined || annotation === 'unsure' ? undefined : owner.evaluate(annotation);
  // `true` leaves the choice to MobX, which makes a getter computed.
  if (value === true) return MADE_OBSERVABLE;
  return value instanceof Known ? value.describe(shapeOf(member)) : PLAIN;
}

function examine(definition: Definition): Finding {
  const { owner, key } = definition;
  const isCache = ({ kind }: Finding) => kind === 'cache';
  const isComputedBy = (call: Call) => isCache(annotatedBy(call, definition));
  if (constructorCalls('makeObservable', owner).some(isComputedBy)) return MADE_OBSERVABLE;

  const isLeftToMobx = ({ args }: Call) => annotationIn(args[1], String(key)) === undefined;
  if (constructorCalls('makeAutoObservable', owner).some((call) => isLeftToMobx(call) || isComputedBy(call)))
    return MADE_OBSERVABLE;

  const decorations = (owner.summary.handedTo ?? []).filter((call) => isCallOf('decorate', owner, call));
  return decorations.map((call) => annotatedBy(call, definition)).find(isCache) ?? PLAIN;
}

export const mobxFinder: Finder = {
  reach: 'around',
  find(definition) {
    const { member } = definition;
    const finding = member.kind === 'getter' && !member.isStatic ? examine(definition) : PLAIN;
    return finding.kind === 'cache'
      ? [{ applied: { form: 'class-helper' }, finding, code: functionOf(member.value) }]
      : [];
  },
};

/**
 * `@computed` of MobX 6 looks the same under both conventions, and does different things. The class shows which it
 * is: only standard decorators have `@observable accessor`, and only legacy ones need `makeObservable(this)`.
 */
export function underConventionOf(owner: ChainedClass, finding: Finding): Finding {
  const isOfMobx6 =
    finding.kind === 'cache' && finding.slot === MOBX_SLOT && finding.storage !== 'replaces-member';
  if (!isOfMobx6) return finding;
  const chain: ChainedClass[] = [];
  for (let next: ChainedClass | undefined = owner; next; next = next.parent) chain.push(next);

  const hasDecoratedAccessor = ({ summary }: ChainedClass) =>
    summary.members.some(({ isAutoAccessor, decorators }) => isAutoAccessor && decorators.length > 0);
  if (chain.some(hasDecoratedAccessor)) return finding;
  const appliesDecorators = (it: ChainedClass) =>
    constructorCalls('makeObservable', it).some(
      ({ args: [, annotations] }) => !annotations || isUndefined(annotations),
    );
  if (chain.some(appliesDecorators)) return MADE_OBSERVABLE;
  // A class out of sight may make the call, and then an override is cached too, and `super` is not.
  return { ...finding, storage: 'wraps-most-derived' };
}

function isUndefined(expr: Expr): boolean {
  return expr.kind === 'literal' && expr.value === undefined;
}
