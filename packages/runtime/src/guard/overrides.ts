import type { Declaration } from '../declaration.js';
import { refuse } from '../errors.js';
import { chainOf, classOf, declarationsAt, mayBeWrapper, settle } from '../placement.js';
import { registry } from '../registry.js';
import type { Class, MemberName, OverridePolicy, OverrideReport } from '../types.js';
import { isObject, ownDescriptor, type Descriptor } from '../values.js';
import { describeOverride } from './messages.js';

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

function isSpy(member: unknown): boolean {
  return typeof member === 'function' && '_isMockFunction' in member;
}

/** Whether a subclass wrote this member, rather than a test or a `bind` leaving it there. */
function isWritten({ descriptor: { value, get, set }, declarations }: Definition): boolean {
  if (declarations.length > 0) return true;
  const member = get ?? set ?? value;
  return typeof member === 'function' && !/^bound /.test(member.name) && ![value, get, set].some(isSpy);
}

/** Whether an override certainly has neither decorator. A lone setter cannot take one, so it is let off. */
function isPlain(
  { holder, descriptor: { value, get }, declarations }: Definition,
  name: MemberName,
): boolean {
  if (declarations.length > 0 || !(get ?? value)) return false;
  // A wrapper may be hiding any declaration of this name that has not found its class yet.
  return !registry.unplaced[name] || !mayBeWrapper(holder, name);
}

/** The definitions of a name, the base's first, without those that only repeat the inherited one. */
function definitionsOf(chain: object[], name: MemberName): Definition[] {
  settle(chain, name);
  const definitions: Definition[] = [];
  for (const holder of chain.toReversed()) {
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
    definitions.push({ holder, owner: classOf(holder), descriptor, declarations });
  }
  return definitions;
}

function findingsFor(chain: object[], member: MemberName): Finding[] {
  const findings: Finding[] = [];
  let nearest: Definition | undefined;
  let final: Definition | undefined;
  for (const definition of definitionsOf(chain, member)) {
    const overridden = final ?? (isPlain(definition, member) ? nearest : undefined);
    const options = overridden?.declarations.find((declaration) => declaration.options)?.options;
    if (options && overridden.owner && definition.owner && isWritten(definition)) {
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
function examine(start: object): Finding[] {
  const chain = chainOf(start);
  const seen = new Set<MemberName>();
  const overridden = new Set<MemberName>();
  for (const name of chain.toReversed().flatMap((holder) => Reflect.ownKeys(holder))) {
    (seen.has(name) ? overridden : seen).add(name);
  }
  return [...overridden].flatMap((name) => findingsFor(chain, name));
}

/** Examines both sides of a class: instance members, then static ones. */
export function examineClass(subject: Class): Finding[] {
  const prototype: unknown = subject.prototype;
  return [...(isObject(prototype) ? examine(prototype) : []), ...examine(subject)];
}

/**
 * Returns the guard's reports for a class and its ancestors, static members included. It needs no
 * instance, ignores every policy, and works in production too.
 *
 * @example
 * expect(findOverrides(Square)).toEqual([]);
 */
export function findOverrides(subject: Class): OverrideReport[] {
  if (typeof subject !== 'function') refuse('findOverrides', 'needs a class');
  return examineClass(subject).map(({ report }) => report);
}
