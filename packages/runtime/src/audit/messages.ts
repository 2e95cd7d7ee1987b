// Each message gives the cause, what will happen, and the cure that suits the member's options.
import type { Options } from '../declaration.js';
import { label, nameOf } from '../reporting/labels.js';
import type { Class, MemberName } from '../types.js';
import { describeChange } from './describe.js';
import type { Difference } from './difference.js';
import type { Staleness } from './staleness.js';

export type Finding =
  | { code: 'neverHits'; count: number; hasObjectKey: boolean }
  | { code: 'unbounded'; count: number }
  | { code: 'mutated'; difference: Difference }
  | ({ code: 'stale' } & Staleness);

interface Subject {
  readonly owner: Class;
  readonly member: MemberName;
  readonly isStatic: boolean;
  /** As the user gave them. */
  readonly options: Options;
}

const textOf = (member: MemberName) => (typeof member === 'symbol' ? (member.description ?? '') : member);

const describeCount = (count: number) => count.toLocaleString('en');

function describeDifference({ path, before, after }: Difference, member: MemberName): string {
  return `${textOf(member)}${path}: ${describeChange(before, after)}`;
}

function describeError(error: unknown): string {
  try {
    return String(error).split('\n', 1).join();
  } catch {
    return 'an object';
  }
}

function cureStale({ owner, member, isStatic, options: { key, keyParts, store } }: Subject): string {
  if (keyParts) return 'Add the missing input to keyParts.';
  if (key)
    return store ? 'Add the missing input to key.' : 'Replace key with keyParts, and list every input.';
  const name = typeof member === 'symbol' ? textOf(member) : `'${member}'`;
  return `Call clearCache(${isStatic ? nameOf(owner) : 'this'}, ${name}) when its inputs change.`;
}

function cureNeverHits({ store, maxSize, ttl }: Options, hasObjectKey: boolean): string {
  const option = store ? 'key' : 'keyParts';
  if (hasObjectKey) return `Objects are compared by identity, so use ${option} to key on their fields.`;
  if (maxSize !== undefined) return 'If its keys do repeat, raise maxSize; otherwise remove the cache.';
  if (ttl !== undefined) return 'If its keys do repeat, raise ttl; otherwise remove the cache.';
  return `If an argument does not affect the result, leave it out with ${option}; otherwise remove the cache.`;
}

export function describeFinding(finding: Finding, subject: Subject): string {
  const { owner, member, isStatic, options } = subject;
  const name = `${isStatic ? 'static ' : ''}${label(owner, member)}`;
  const receiver = isStatic ? 'one class' : 'one instance';
  switch (finding.code) {
    case 'neverHits':
      return (
        `${name} had ${describeCount(finding.count)} misses in a row on ${receiver}, so its cache only costs time and memory. ` +
        cureNeverHits(options, finding.hasObjectKey)
      );
    case 'unbounded':
      return (
        `${name} holds ${describeCount(finding.count)} entries under primitive keys on ${receiver}. ` +
        'Nothing evicts them, so memory grows with every new key. Set maxSize.'
      );
    case 'mutated':
      return (
        `The cached value of ${name} was mutated (${describeDifference(finding.difference, member)}). ` +
        'Every later caller gets the changed value. Change a copy instead.'
      );
    case 'stale':
      return 'error' in finding
        ? `${name} threw when the audit ran it again (${describeError(finding.error)}). ` +
            `Callers get an old value instead of that error. ${cureStale(subject)}`
        : `${name} is stale (${describeDifference(finding.difference, member)}). ` +
            `Callers get an old value, since an input that is not in the cache key has changed. ${cureStale(subject)}`;
  }
}
