// Words for the parts of a snapshot. They are short, since a message goes to a log.
import { isObject } from '../values.js';
import type { Shape, Snapshot } from './snapshot.js';

const MAX_CHARACTERS = 40;

function quote(text: string, start: number): string {
  const end = start + MAX_CHARACTERS;
  const excerpt = JSON.stringify(text.slice(start, end)).slice(1, -1).replaceAll('\\"', '"');
  return `'${start > 0 ? '…' : ''}${excerpt}${end < text.length ? '…' : ''}'`;
}

function describeShape({ kind, type, size = 0 }: Shape): string {
  switch (kind) {
    case 'array':
      return `an array of ${size}`;
    case 'Map':
    case 'Set':
      return `a ${kind} of ${size}`;
    case 'Date':
      return Number.isNaN(size) ? 'an invalid Date' : new Date(size).toISOString();
    case 'instance':
      return `an instance of ${type?.name ? type.name : 'an anonymous class'}`;
    case 'function':
      return 'a function';
    default:
      return 'an object';
  }
}

export function describeValue(value: Snapshot): string {
  if (isObject(value)) return describeShape(value);
  if (typeof value === 'string') return quote(value, 0);
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

export function describeProperty(key: PropertyKey): string {
  return typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${describeValue(key)}]`;
}

/** Such as `cached undefined, now 'tea'`. Long strings are shown from just before they part. */
export function describeChange(before: Snapshot, after: Snapshot): string {
  if (typeof before === 'string' && typeof after === 'string') {
    let common = 0;
    while (common < before.length && before[common] === after[common]) common++;
    const start = common < MAX_CHARACTERS ? 0 : common - MAX_CHARACTERS / 4;
    return `cached ${quote(before, start)}, now ${quote(after, start)}`;
  }
  const [was, is] = [describeValue(before), describeValue(after)];
  return `cached ${was}, now ${was === is ? 'another' : is}`;
}
