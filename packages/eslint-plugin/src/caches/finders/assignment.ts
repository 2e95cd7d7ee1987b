/**
 * A memoizer whose result becomes the member: `rows = memoize(() => ...)`, `this.rows = memoize(this.rows)` or
 * `Table.prototype.rows = memoize(Table.prototype.rows)`.
 */
import { Closure } from '../../interpreter/values';
import { isNamed } from '../../knowledge/naming';
import { argumentsOfMemoizer } from '../../libraries/argument-order';
import { type CacheFacts, type Finding, PLAIN } from '../../libraries/facts';
import { Known } from '../../libraries/known';
import type { SourceFile } from '../../project/source-file';
import type { Definition } from '../../semantic/classes/class-chain';
import { isThis, withoutBind } from '../../semantic/effects/values';
import { exportedName, importBehind, localClass, prototypeOwner, valueBehind } from '../../syntax/aliases';
import { calleeName, literalKey, valuePart } from '../../syntax/build';
import type { Call, Expr, FunctionCode } from '../../syntax/code';
import { probe, type Surroundings } from '../probe/probe';
import { shapeOfWrapped } from '../probe/shape';
import type { Specimen } from '../probe/specimen';
import { type Examiner, identify, linkerFor } from './identify';
import { allowingForReplacedStore } from './replaced-store';
import { type Finder, functionOf } from './site';

const examiner: Examiner = {
  lookUp({ callee, options = [], shape }, evaluate) {
    const memoizer = evaluate(callee);
    // `debounce` and `throttle` are common, and tracing their timers is slow and settles nothing.
    const isTimer = isNamed('timer', exportedName(callee)) && !soundsLikeMemoizer(callee);
    if (memoizer instanceof Closure && isTimer) return PLAIN;
    if (!(memoizer instanceof Known)) return undefined;
    const { use } = memoizer.knowledge;
    return use === 'memoizer' || use === 'declared' ? memoizer.describe(shape, options.map(evaluate)) : PLAIN;
  },
  probe({ callee, options = [], shape }, evaluate, surroundings) {
    const wrap = (specimen: Specimen): void => {
      const { tracer, body } = specimen;
      const [memoizer, ...rest] = [callee, ...options].map((expr) => evaluate(tracer, expr));
      specimen.replace(tracer.call(memoizer, undefined, [body, ...rest]));
    };
    return probe(surroundings, [wrap], { ...shape, kind: 'method', isWrapped: true });
  },
};

/** What a call such as `memoize(code, options)` makes of its function. Here `shared` says that the key leaves out `this`. */
export function examineMemoizer(
  surroundings: Surroundings,
  file: SourceFile,
  call: Call,
  code: FunctionCode | undefined,
): Finding {
  const { callee } = call;
  const [wrapped, ...options] = argumentsOfMemoizer(call, linkerFor(surroundings, file));
  const mayBeFunction = wrapped && ['function', 'name', 'access', 'call'].includes(valuePart(wrapped).kind);
  // What an instance's own method returns cannot be told.
  if (!mayBeFunction || (callee.kind === 'access' && isThis(callee.object))) return PLAIN;
  if (!code && !soundsLikeMemoizer(callee)) return PLAIN;
  const finding = identify(
    surroundings,
    { role: 'memoizer', file, callee, options, shape: shapeOfWrapped(code) },
    examiner,
  );
  return allowingForReplacedStore(finding, file);
}

/**
 * Tracing every call that is given a function would mean reading every package. So the callee must be named like a
 * memoizer if the function cannot be seen, or if it is outside a class and the callee comes from a package.
 */
export function soundsLikeMemoizer(callee: Expr): boolean {
  const imported = importBehind(callee);
  return [calleeName(callee), imported?.specifier ?? '', ...(imported?.path ?? [])].some((word) =>
    isNamed('memoizer', word),
  );
}

/** `examineMemoizer` for a call in the linted file whose result is no class member. */
export function examineFreeMemoizer(
  surroundings: Surroundings,
  call: Call,
  code: FunctionCode | undefined,
): Finding {
  const { project, host } = surroundings;
  const specifier = importBehind(call.callee)?.specifier ?? '.';
  const isRead = soundsLikeMemoizer(call.callee) || host.settingsKey !== '' || project.isOwn(specifier);
  return isRead ? examineMemoizer(surroundings, project.current, call, code) : PLAIN;
}

/** The function in `memoize(() => ...)`, or the method in `memoize(this.load)` and `memoize(this.load.bind(this))`. */
export function memoizedBy({ owner, isStatic }: Definition, value: Expr): FunctionCode | undefined {
  const [argument] = value.kind === 'call' ? argumentsOfMemoizer(value, (expr) => owner.evaluate(expr)) : [];
  const wrapped = argument && valueBehind(withoutBind(argument));
  if (wrapped?.kind !== 'access') return functionOf(wrapped);
  const name = literalKey(wrapped.key);
  const isOwn =
    isThis(wrapped.object) || localClass(prototypeOwner(wrapped.object) ?? wrapped.object) === owner.summary;
  const method =
    isOwn && name !== undefined ? owner.definition(name, isStatic, name.startsWith('#'))?.member : undefined;
  return method?.kind === 'method' ? functionOf(method.value) : undefined;
}

function placed({ install, isStatic }: Definition, facts: CacheFacts): CacheFacts {
  const inOwnSlot = { ...facts, storage: 'slot-per-declaration', secondWrite: 'wins' } as const;
  if (!install) return { ...inOwnSlot, shared: facts.shared && !isStatic, spansClasses: facts.shared };
  return {
    ...inOwnSlot,
    storage: install.wrapsExisting ? 'wraps-most-derived' : 'installed-at-construction',
    shared: false,
    spansClasses: false,
  };
}

export const assignmentFinder: Finder = {
  reach: 'around',
  find(definition, context) {
    const { owner, member, all } = definition;
    return all.flatMap(({ value }) => {
      const call = valuePart(value);
      if (call.kind !== 'call') return [];
      const code = memoizedBy(definition, call) ?? functionOf(member.value);
      const finding = examineMemoizer(context, owner.file, call, code);
      return finding.kind === 'cache'
        ? [{ applied: { form: 'memoizer', call } as const, finding: placed(definition, finding), code }]
        : [];
    });
  },
};
