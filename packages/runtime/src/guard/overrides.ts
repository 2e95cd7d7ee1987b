import type { Declaration } from '../declaration.js';
import { refuse } from '../errors.js';
import { baseFirst, chainOf, declarationsAt, mayBeWrapper, settle } from '../placement.js';
import { declaringClass, rememberClass } from '../reporting/classes.js';
import { seemsToDeclare } from '../source-text.js';
import type { Class, MemberName, OverridePolicy, OverrideReport } from '../types.js';
import { isObject, ownDescriptor, type Descriptor } from '../values.js';
import { describeOverride } from './messages.js';
import { mayHaveUnplaced } from './unplaced.js';

/** A report, with what the guard needs to deliver it. */
export interface Finding {
  readonly report: OverrideReport;
  /** The prototype or class that has the override. */
  readonly holder: object;
  /** The policy of the overridden member, if it has its own. */
  readonly policy: OverridePolicy | undefined;
}

/** What one class in a chain has under one name. */
interface Definition {
  readonly holder: object;
  readonly owner: Class | undefined;
  readonly descriptor: Descriptor;
  readonly declarations: Declaration[];
}

/** The reports about a class. They are provisional while a spy may be covering an override. */
export interface Examination {
  readonly findings: Finding[];
  readonly isProvisional: boolean;
}

/** What the spies of Jest and Vitest, `node:test` and Sinon have. A proxy may answer only to a read. */
const SPY_MARKS = ['_isMockFunction', 'mock', 'isSinonProxy'];

function isSpy(member: unknown): boolean {
  return typeof member === 'function' && SPY_MARKS.some((mark) => Reflect.get(member, mark));
}

function hasSpy({ descriptor: { value, get, set } }: Definition): boolean {
  return [value, get, set].some(isSpy);
}

/**
 * Sinon's `stub(B.prototype, 'g').get(() => 1)` leaves no mark, only that function as the getter. An accessor
 * that was written as one is named `get g` or, in a descriptor, `get`; a wrapped one is in its class's source.
 */
function isAccessorStub({ owner, descriptor: { get, set } }: Definition, name: MemberName): boolean {
  const accessor = get ?? set;
  return (
    accessor !== undefined && !/^[gs]et\b/.test(accessor.name) && !(owner && seemsToDeclare(owner, name))
  );
}

/** Whether a test may be covering one of these definitions for now. */
function isUnderTest(definitions: Definition[], name: MemberName): boolean {
  if (definitions.some(hasSpy)) return true;
  const undecorated = definitions.filter(({ declarations }) => declarations.length === 0);
  return undecorated.length < definitions.length && undecorated.some((other) => isAccessorStub(other, name));
}

/** Whether a subclass wrote this member, rather than a test or a `bind` leaving it there. */
function isWritten(definition: Definition, name: MemberName): boolean {
  if (definition.declarations.length > 0) return true;
  const { value, get, set } = definition.descriptor;
  const member = get ?? set ?? value;
  if (typeof member !== 'function' || /^bound /.test(member.name)) return false;
  return !hasSpy(definition) && !isAccessorStub(definition, name);
}

/** Whether an override certainly has neither decorator. A lone setter cannot take one, so it is let off. */
function isPlain(
  { holder, descriptor: { value, get }, declarations }: Definition,
  name: MemberName,
): boolean {
  if (declarations.length > 0 || !(get ?? value)) return false;
  // A wrapper may be hiding a declaration that has not found its class yet.
  return !mayHaveUnplaced(holder, name) || !mayBeWrapper(holder, name);
}

/** The definitions of a name, the base's first, without those that only repeat the inherited one. */
function definitionsOf(chain: object[], name: MemberName): Definition[] {
  settle(chain, name);
  const definitions: Definition[] = [];
  for (const holder of baseFirst(chain)) {
    const descriptor = ownDescriptor(holder, name);
    if (!descriptor) continue;
    const inherited = definitions.at(-1)?.descriptor;
    if (
      inherited &&
      (['value', 'get', 'set'] as const).every((slot) => inherited[slot] === descriptor[slot])
    ) {
      continue;
    }
    const declarations = declarationsAt(holder, name);
    definitions.push({ holder, owner: declaringClass(holder), descriptor, declarations });
  }
  return definitions;
}

function findingsFor(definitions: Definition[], member: MemberName): Finding[] {
  const findings: Finding[] = [];
  let nearest: Definition | undefined;
  let final: Definition | undefined;
  for (const definition of definitions) {
    const overridden = final ?? (isPlain(definition, member) ? nearest : undefined);
    const options = overridden?.declarations.find((declaration) => declaration.options)?.options;
    if (options && overridden.owner && definition.owner && isWritten(definition, member)) {
      const code = final ? 'final' : 'uncached';
      const facts = { code, member, subclass: definition.owner, base: overridden.owner } as const;
      const report = { ...facts, message: describeOverride(facts, definition.holder === definition.owner) };
      findings.push({ report, holder: definition.holder, policy: options.onOverride });
    }
    nearest = definition;
    if (definition.declarations.some((declaration) => declaration.options?.final)) final = definition;
  }
  return findings;
}

/** Examines a prototype or a class, and all that it inherits from. */
function examine(start: object): Examination[] {
  const chain = chainOf(start);
  const seen = new Set<MemberName>();
  const overridden = new Set<MemberName>();
  for (const name of baseFirst(chain).flatMap((holder) => Reflect.ownKeys(holder))) {
    (seen.has(name) ? overridden : seen).add(name);
  }
  return Array.from(overridden, (name) => {
    const definitions = definitionsOf(chain, name);
    return { findings: findingsFor(definitions, name), isProvisional: isUnderTest(definitions, name) };
  });
}

/** Examines both sides of a class: instance members, then static ones. */
export function examineClass(subject: Class): Examination {
  rememberClass(subject);
  const prototype: unknown = subject.prototype;
  const members = [...(isObject(prototype) ? examine(prototype) : []), ...examine(subject)];
  return {
    findings: members.flatMap(({ findings }) => findings),
    isProvisional: members.some(({ isProvisional }) => isProvisional),
  };
}

/**
 * Returns the guard's reports for a class and its ancestors, static members included. It needs no
 * instance, ignores every policy, and works in production too.
 *
 * @example
 * expect(findOverrides(Square)).toEqual([]);
 */
export function findOverrides(subject: Class): OverrideReport[] {
  if (typeof subject !== 'function')
    refuse('findOverrides', 'needs a class. Pass the class itself, not an instance');
  return examineClass(subject).findings.map(({ report }) => report);
}
