/**
 * Tells what an unknown decorator or memoizer is by tracing its source through the scenarios that the
 * libraries in the table were measured with. A fact counts only if every path through the source agrees.
 */
import { ownKeys, ownProperty } from '../model/properties';
import { explore, type Tracer } from '../model/tracer';
import {
  Closure,
  type Host,
  type Machine,
  ModelFunction,
  type ModelObject,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from '../model/values';
import type { Project } from '../project/project';
import { type CacheFacts, type Finding, HARMLESS, type MemberShape } from './facts';
import { HandedOn, PROBED_NAME } from './known';
import { Body, type Convention, settle, Specimen } from './specimen';

export interface Surroundings {
  project: Project;
  host: Host;
}

/** Combines the findings of several paths, or says that they differ. */
export function agreed(findings: Finding[] | Unknown): Finding | undefined {
  if (findings instanceof Unknown) return 'opaque';
  return findings.reduce<Finding | undefined>((a, b) => {
    if (a === undefined || a === b) return b;
    if (typeof a === 'string' || typeof b === 'string') return 'opaque';
    const isSameKind =
      a.storage === b.storage && a.holds === b.holds && a.guard?.isFinal === b.guard?.isFinal;
    if (!isSameKind || a.secondWrite !== b.secondWrite) return 'opaque';
    return { ...a, key: a.key === b.key ? a.key : 'unknown', shared: a.shared && b.shared };
  }, undefined);
}

/** `decorator` is evaluated anew for each member, as the expression after `@` is. */
export function inferDecorator(
  { project, host }: Surroundings,
  decorator: (tracer: Tracer) => Value,
  shape: MemberShape,
): Finding {
  // The source does not say which convention it is compiled under; the wrong one throws or does nothing.
  const findings = (['legacy', 'standard'] as const).map((convention) =>
    agreed(
      explore(project, host, (tracer) => {
        try {
          return observeDecorator(tracer, () => decorator(tracer), convention, shape);
        } catch (error) {
          if (error instanceof HandedOn) return error.known.describe(shape);
          throw error;
        }
      }),
    ),
  );
  const telling = findings.filter((finding) => typeof finding === 'object' || finding === 'marks-uncached');
  return agreed(telling) ?? (findings.includes('plain') && !findings.includes('opaque') ? 'plain' : 'opaque');
}

function argumentsFor({ parameterCount }: MemberShape): Value[] {
  return ['a', 'b', 'c'].slice(0, parameterCount);
}

function observeDecorator(
  machine: Machine,
  decorator: () => Value,
  convention: Convention,
  shape: MemberShape,
): Finding {
  const newBase = () => new Specimen(machine, shape, 'Base').decorate(decorator(), convention);
  const base = newBase();
  if (!base.isChanged) return 'plain';

  const args = argumentsFor(shape);
  const receiver = base.receiver();
  const before = new Map(receiver.properties);
  const results = [base.use(receiver, args), base.use(receiver, args)];
  if (base.body.runs === 0 && machine.usesTimer) return 'plain';
  if (!results.every((result) => base.body.results.has(result))) {
    if (base.body.runs === 2 && !isOnInstance(receiver, shape)) return 'plain';
    throw new Unsure('the member does not give what its body returns');
  }
  const holds = base.body.runs === 1 ? 'results' : 'function';
  if (holds === 'function' && !isOnInstance(receiver, shape)) return 'plain';

  const override = (name: string) => new Specimen(machine, shape, name, newBase());
  const cachedOverride = (name: string) => override(name).decorate(decorator(), convention);
  const storage = observeStorage(override('Plain'), () => cachedOverride('SuperFirst'), args);
  if (holds === 'function' && storage !== 'replaces-member' && storage !== 'installed-at-construction')
    return 'plain';

  const facts: CacheFacts = {
    ...HARMLESS,
    storage,
    holds,
    secondWrite: observeSecondWrite(cachedOverride('Cached'), args),
  };
  if (storage === 'slot-by-name')
    facts.slot = slotName(
      ownKeys(receiver).filter((key) => !before.has(key)),
      decorator(),
    );
  if (holds === 'function') return facts;

  const other = base.receiver();
  base.use(other, args);
  // A key may take in a property that the model instance lacks, such as an id.
  facts.shared =
    !shape.isStatic && base.body.runs === 1 && [...base.missed].every((key) => ownProperty(other, key));
  facts.key = observeKey(base.body, (changed) => base.use(receiver, changed), args);
  return isThrottle(machine, facts.key, shape) ? 'plain' : facts;
}

function isOnInstance(receiver: ModelObject, { isStatic }: MemberShape): boolean {
  return isStatic || ownProperty(receiver, PROBED_NAME) !== undefined;
}

/** A throttled method also repeats its last result for a while, whatever the arguments. */
function isThrottle(
  { usesClock, usesTimer }: Machine,
  key: CacheFacts['key'],
  { kind, parameterCount }: MemberShape,
): boolean {
  return (usesClock || usesTimer) && kind !== 'getter' && parameterCount > 0 && key === 'none';
}

function observeStorage(plain: Specimen, newCached: () => Specimen, args: Value[]): CacheFacts['storage'] {
  const receiver = plain.receiver();
  const [first, second] = [plain.use(receiver, args), plain.use(receiver, args)].map((result) =>
    plain.body.results.has(result),
  );
  if (!first) return 'installed-at-construction';
  if (!second) return 'replaces-member';
  if (plain.body.runs === 1 || plain.base?.body.runs === 2) return 'wraps-most-derived';

  const cached = newCached();
  const other = cached.receiver();
  cached.useSuper(other, args);
  return cached.body.results.has(cached.use(other, args)) ? 'slot-per-declaration' : 'slot-by-name';
}

function observeSecondWrite(cached: Specimen, args: Value[]): CacheFacts['secondWrite'] {
  try {
    const receiver = cached.receiver();
    const results = [cached.use(receiver, args), cached.use(receiver, args)];
    return results.every((result) => cached.body.results.has(result)) ? 'wins' : 'lost';
  } catch (error) {
    if (error instanceof Thrown) return 'throws';
    throw error;
  }
}

/** `body` has run with `args`. Changes them one at a time, and sees which changes make it run again. */
function observeKey(body: Body, use: (args: Value[]) => void, args: Value[]): CacheFacts['key'] {
  const covered = args.map((_, index) => {
    const { runs } = body;
    use(args);
    const settled = body.runs;
    use(args.with(index, `other${runs}`));
    return body.runs > settled;
  });
  if (covered.every(Boolean)) return 'all';
  if (covered.slice(1).some(Boolean)) return 'unknown';
  return covered[0] ? 'first' : 'none';
}

const functionIds = new WeakMap<object, number>();
let functionCount = 0;

/** Two copies of a decorator share a slot that is named with a string; any other slot is the function's own. */
function slotName(added: (string | symbol)[], decorator: Value): string {
  const [key] = added;
  if (typeof key === 'string') return `property ${key}`;
  const identity = decorator instanceof Closure ? decorator.code : {};
  if (!functionIds.has(identity)) functionIds.set(identity, ++functionCount);
  return `function ${functionIds.get(identity) ?? 0}`;
}

/** `memoize` is given a model function, and returns what the memoizer makes of it. */
export function inferMemoizer(
  { project, host }: Surroundings,
  memoize: (tracer: Tracer, body: Value) => Value,
  shape: MemberShape,
): Finding {
  const findings = explore(project, host, (tracer): Finding => {
    const body = new Body(shape.parameterCount);
    const memoized = memoize(tracer, body);
    if (!(memoized instanceof ModelFunction)) return 'plain';
    const receiver = new Specimen(tracer, shape, 'Base').receiver();
    const args = argumentsFor(shape);
    const use = (given: Value[]) => settle(tracer, tracer.call(memoized, receiver, given));
    const results = [use(args), use(args)];
    if (body.runs !== 1 || !results.every((result) => body.results.has(result))) return 'plain';
    const key = observeKey(body, use, args);
    return isThrottle(tracer, key, shape) ? 'plain' : { ...HARMLESS, key };
  });
  return agreed(findings) ?? 'opaque';
}
