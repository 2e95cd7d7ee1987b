/**
 * Tells what a cache does by tracing its source through the scenarios that the libraries in the table were
 * measured with. A fact counts only if every path through the source that caches agrees on it.
 */
import { identityOf } from '../../attachment';
import { findProperty, ownKeys, ownProperty } from '../../interpreter/properties';
import { explore, type Tracer } from '../../interpreter/tracer';
import {
  Closure,
  ModelArray,
  type ModelObject,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from '../../interpreter/values';
import { orUnknown } from '../../interpreter/variables';
import {
  type CacheFacts,
  type Finding,
  HARMLESS,
  type MemberShape,
  NOT_UNDERSTOOD,
  PLAIN,
  UNTRACEABLE,
} from '../../libraries/facts';
import type { CacheHost } from '../../libraries/host';
import { HandedOn, PROBED_NAME } from '../../libraries/known';
import type { Project } from '../../project/project';
import { observeKey } from './keys';
import { Specimen } from './specimen';

export interface Surroundings {
  project: Project;
  host: CacheHost;
}

/** Puts the cache on the member of a specimen. It is called for each specimen, just as `@cached()` runs for each member. */
export type Apply = (specimen: Specimen) => void;

/** `ways` has one entry for each convention that the cache may be written for. The wrong one throws, or does nothing. */
export function probe({ project, host }: Surroundings, ways: Apply[], shape: MemberShape): Finding {
  const findings = ways.flatMap((apply) => {
    const paths = explore(project, host, (tracer) => {
      try {
        return observe(tracer, apply, shape);
      } catch (error) {
        if (error instanceof HandedOn) return error.known.describe(shape);
        if (error instanceof Unsure && tracer.missingImports.has(error.message)) return UNTRACEABLE;
        throw error;
      }
    });
    return paths.map((path) => (path instanceof Unknown ? NOT_UNDERSTOOD : path));
  });
  if (findings.every((finding) => finding === UNTRACEABLE)) return UNTRACEABLE;
  // A cache that can be switched off, or that has a path which cannot be followed, is a cache all the same.
  const telling = findings.filter(({ kind }) => kind === 'cache' || kind === 'marked-uncached');
  return agreed(telling) ?? (findings.every((finding) => finding === PLAIN) ? PLAIN : NOT_UNDERSTOOD);
}

function agreed([first, ...others]: Finding[]): Finding | undefined {
  return first && others.reduce(common, first);
}

function common(a: Finding, b: Finding): Finding {
  if (a.kind !== 'cache' || b.kind !== 'cache') return a.kind === b.kind ? a : NOT_UNDERSTOOD;
  const isSameKind =
    a.storage === b.storage &&
    a.isBypassedBySuper === b.isBypassedBySuper &&
    a.holds === b.holds &&
    a.guard?.isFinal === b.guard?.isFinal;
  if (!isSameKind) return NOT_UNDERSTOOD;
  return {
    ...a,
    secondWrite: a.secondWrite === b.secondWrite ? a.secondWrite : 'wins',
    key: a.key === b.key ? a.key : 'unknown',
    shared: a.shared && b.shared,
    spansClasses: Boolean(a.spansClasses) && Boolean(b.spansClasses),
    givesCopies: Boolean(a.givesCopies) || Boolean(b.givesCopies),
  };
}

function argumentsFor({ parameterCount }: MemberShape): Value[] {
  return ['a', 'b', 'c'].slice(0, parameterCount);
}

function observe(machine: Tracer, apply: Apply, shape: MemberShape): Finding {
  const cached = (specimen: Specimen): Specimen => {
    apply(specimen);
    return specimen;
  };
  const newBase = () => cached(new Specimen(machine, shape, 'Base'));
  const base = newBase();
  if (!base.isChanged) return PLAIN;

  const args = argumentsFor(shape);
  const receiver = base.receiver();
  const before = new Map(receiver.properties);
  const results = [base.use(receiver, args), base.use(receiver, args)];
  if (base.body.runs === 0 && machine.usesTimer) return PLAIN;
  if (!results.every((result) => base.body.results.has(result))) {
    if (base.body.runs === 2 && !isOnInstance(receiver, shape)) return PLAIN;
    throw new Unsure('the member does not give what its body returns');
  }
  const holds = base.body.runs === 1 ? 'results' : 'function';
  if (holds === 'function' && machine.hasTwinKeys) return { ...HARMLESS, holds: 'misses', key: 'unknown' };
  if (holds === 'function' && !isOnInstance(receiver, shape)) return PLAIN;

  const added = ownKeys(receiver).filter((key) => !before.has(key));
  const { writable = false, configurable = false } = ownProperty(receiver, PROBED_NAME) ?? {};
  const findsSameValue = (other: ModelObject): boolean => {
    const { runs } = base.body;
    // Real receivers differ, which shows in a key such as `JSON.stringify(this)`.
    orUnknown(() => base.use(other.put('ownField', `other ${runs}`), args));
    return holds === 'results' && base.body.runs === runs;
  };
  // A key may take in a property that the model lacks, such as an id.
  const hasAllOfKey = (other: ModelObject) =>
    [...base.missed].every((key) => findProperty(machine, other, key));
  const [other, heir] = [base.receiver(), base.heir()];
  const isCommon = findsSameValue(other);
  const shared = isCommon && !shape.isStatic && hasAllOfKey(other);
  const spansClasses = isCommon && findsSameValue(heir) && hasAllOfKey(heir);
  const key =
    holds === 'results' ? observeKey(machine, base.body, (given) => base.use(receiver, given), shape) : 'all';
  if (key === 'throttled') return PLAIN;

  const freshBase = () => {
    // A store that outlives instances would answer one scenario with the values of another.
    if (isCommon) machine.restart();
    return newBase();
  };
  const override = (name: string) => new Specimen(machine, shape, name, freshBase());
  const cachedOverride = (name: string) => cached(override(name));
  const plain = override('Plain');
  const storage = observeStorage(plain, () => cachedOverride('SuperFirst'), args);
  if (holds === 'function' && storage !== 'replaces-member' && storage !== 'installed-at-construction')
    return PLAIN;

  const secondWrite = observeSecondWrite(cachedOverride('Cached'), args);
  const facts: CacheFacts = { ...HARMLESS, storage, holds, secondWrite };
  if (storage === 'replaces-member')
    facts.ownProperty = { isWritable: writable, isConfigurable: configurable };
  if (storage === 'slot-by-name') facts.slot = slotName(added, base.maker);
  if (holds === 'function') return facts;
  const arrays = observeArrays(freshBase(), args);
  const outlivesMemoizer = shape.isWrapped === true && findsEarlierValue(freshBase(), apply, args);
  return {
    ...facts,
    key,
    shared,
    spansClasses,
    outlivesMemoizer,
    isBypassedBySuper: isBypassed(plain),
    ...arrays,
  };
}

/** Whether a function that is memoized a second time is still not run again. */
function findsEarlierValue(specimen: Specimen, apply: Apply, args: Value[]): boolean {
  const receiver = specimen.receiver();
  specimen.use(receiver, args);
  apply(specimen);
  specimen.use(receiver, args);
  return specimen.body.runs < 2;
}

/** The other scenarios return promises, and a cache may treat other results differently. */
function observeArrays(specimen: Specimen, args: Value[]): Partial<CacheFacts> {
  specimen.body.newResult = () => new ModelArray(['item']);
  const receiver = specimen.receiver();
  const [first, second] = [0, 1].map(() => orUnknown(() => specimen.use(receiver, args)));
  // One that fails on an array is only ever used with promises.
  if (!(first instanceof ModelArray) || first === second) return {};
  return specimen.body.runs === 1 ? { givesCopies: true } : { holds: 'other' };
}

function isOnInstance(receiver: ModelObject, { isStatic }: MemberShape): boolean {
  return isStatic || ownProperty(receiver, PROBED_NAME) !== undefined;
}

/** Whether two uses of a plain override ran its base's body twice. */
function isBypassed(plain: Specimen): boolean {
  return plain.base?.body.runs === 2;
}

function observeStorage(plain: Specimen, newCached: () => Specimen, args: Value[]): CacheFacts['storage'] {
  const receiver = plain.receiver();
  const [first, second] = [plain.use(receiver, args), plain.use(receiver, args)].map((result) =>
    plain.body.results.has(result),
  );
  if (!first) return 'installed-at-construction';
  if (!second) return 'replaces-member';
  if (plain.body.runs === 1) return 'wraps-most-derived';
  if (isBypassed(plain)) return 'slot-per-declaration';

  const cached = newCached();
  const other = cached.receiver();
  cached.useSuper(other, args);
  return cached.body.results.has(cached.use(other, args)) ? 'slot-per-declaration' : 'slot-by-name';
}

function observeSecondWrite(cached: Specimen, args: Value[]): CacheFacts['secondWrite'] {
  try {
    const receiver = cached.receiver();
    const results = [cached.use(receiver, args), cached.use(receiver, args)];
    if (cached.body.runs > 0 && cached.base?.body.runs === 0) return 'comes-first';
    return results.every((result) => cached.body.results.has(result)) ? 'wins' : 'lost';
  } catch (error) {
    if (error instanceof Thrown) return 'throws';
    throw error;
  }
}

/** Two copies of a decorator share a slot that is named with a string; any other slot is the function's own. */
function slotName(added: (string | symbol)[], maker: Value): string {
  const [key] = added;
  if (typeof key === 'string') return `property ${key}`;
  return `function ${identityOf(maker instanceof Closure ? maker.code : {})}`;
}
