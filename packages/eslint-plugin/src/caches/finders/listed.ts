/** A helper that is given a class and names some of its members, as in `cacheGetters(Parcel, ['postage'])`. */
import { type Key, ModelArray, record, type Value } from '../../interpreter/values';
import type { Finding } from '../../libraries/facts';
import { Known, PROBED_NAME } from '../../libraries/known';
import type { Definition } from '../../semantic/classes/class-chain';
import { localClass, localKey, prototypeOwner, valueBehind } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import type { Call, ClassSummary, Expr } from '../../syntax/code';
import { probe } from '../probe/probe';
import { shapeOf } from '../probe/shape';
import type { Specimen } from '../probe/specimen';
import { type Finder, type FinderContext, functionOf } from './site';

export const listedFinder: Finder = {
  reach: 'around',
  find(definition, context) {
    const { owner, member, key } = definition;
    if (member.kind === 'field') return [];
    return callsNaming(owner.summary, key).flatMap((call) => {
      // Our own `decorate` is the decorator finder's.
      const finding =
        owner.evaluate(call.callee) instanceof Known ? undefined : examine(definition, call, context);
      return finding?.kind === 'cache'
        ? [{ applied: { form: 'class-helper' } as const, finding, code: functionOf(member.value) }]
        : [];
    });
  },
};

/** The calls that are given a class and the name of one of its members. */
export function callsNaming({ handedTo = [] }: ClassSummary, key: Key): Call[] {
  return handedTo.filter(({ args }) => args.some((arg) => namesIn(arg).includes(key)));
}

/** A name, a list of names, or an object with names as its keys. */
function namesIn(argument: Expr): unknown[] {
  const value = valueBehind(argument);
  if (value.kind === 'array') return value.items.map(localKey);
  return value.kind === 'object' ? value.entries.map(({ key }) => literalKey(key)) : [literalKey(value)];
}

/** Makes the call with the specimen for the class, and its member as the only name. */
function examine(
  { owner, member, key }: Definition,
  { callee, args }: Call,
  context: FinderContext,
): Finding {
  const isMemberName = (expr: Expr) =>
    owner.summary.members.some((other) => literalKey(other.key) === localKey(expr));
  const apply = (specimen: Specimen): void => {
    const { tracer } = specimen;
    const evaluate = (expr: Expr): Value => tracer.evaluate(expr, tracer.moduleFrame(owner.file));
    const standIns = args.flatMap((argument): Value[] => {
      const value = valueBehind(argument);
      const ofPrototype = prototypeOwner(argument);
      if (localClass(ofPrototype ?? argument) === owner.summary)
        return [ofPrototype ? specimen.prototype : specimen.class];
      if (!namesIn(argument).includes(key)) return isMemberName(argument) ? [] : [evaluate(argument)];
      const entry =
        value.kind === 'object' ? value.entries.find((it) => literalKey(it.key) === key) : undefined;
      if (entry) return [record({ [PROBED_NAME]: evaluate(entry.value) })];
      return [value.kind === 'array' ? new ModelArray([PROBED_NAME]) : PROBED_NAME];
    });
    specimen.maker = evaluate(callee);
    tracer.call(specimen.maker, undefined, standIns);
  };
  return probe(context, [apply], shapeOf(member));
}
