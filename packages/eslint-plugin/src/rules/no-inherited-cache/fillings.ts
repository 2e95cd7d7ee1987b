/** What adds to a list or a table, and whether that is one for all classes. */
import type { Effect } from '../../semantic/effects/effect';
import { partsOf, sourcesOf } from '../../semantic/effects/sources';
import { localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { isTheClass, type Subject } from './subject';

export interface Filling {
  effect: Effect;
  /** The name of the table on the class. */
  key: Expr;
  /** The keys within the table, and what is put there. */
  keys: Expr[];
  items: Expr[];
}

/** What such a name says is that all classes are meant to meet there. */
export const COMMON_TO_ALL = /registr|instances|subclasses|pool|queue|^_*free|cache|^_*all|global|shared/i;

export function addsItems(callee: Expr): boolean {
  return /^(?:add|push|unshift)$/.test(calleeName(callee));
}

/** `all[name]` in `all[name] = item`, and `all.push` in `all.push(item)`. */
export function targetOf(effect: Effect): Expr | undefined {
  if (effect.callback) return undefined;
  if (effect.kind === 'write') return effect.target;
  return effect.kind === 'call' && addsItems(effect.call.callee) ? effect.call.callee : undefined;
}

/** `path` has the keys that lead from the class to the effect's target. */
export function fillingAt(effect: Effect, [key, ...keys]: Expr[]): Filling | undefined {
  if (!key || keys.length === 0) return undefined;
  if (effect.kind === 'call') {
    const { callee, args } = effect.call;
    // The items of a set are its keys.
    return { effect, key, keys: calleeName(callee) === 'add' ? [...keys, ...args] : keys, items: args };
  }
  // `this.cells[name].unit = unit` changes an entry, and adds none.
  const changesEntry = keys.length > 1 && keys.slice(-1).every((last) => localKey(last) !== undefined);
  return effect.kind === 'write' && !changesEntry ? { effect, key, keys, items: [effect.value] } : undefined;
}

/** Whether what is added comes from the caller. */
export function isGiven({ effects }: Subject, { keys, items }: Filling): boolean {
  return [...sourcesOf([...keys, ...items], effects)].some(
    (part) => part.kind === 'name' && bindingOf(part)?.role === 'parameter',
  );
}

/** Whether a key differs from class to class, as `${klass.name}:rules` and `keyFor(klass)` do. */
export function isMadeFromClass(subject: Subject, key: Expr): boolean {
  return (
    (key.kind === 'call' && key.args.some((arg) => isTheClass(subject, arg))) ||
    [...partsOf([key])].some((part) => isAccessOf(part, 'name') && isTheClass(subject, part.object))
  );
}

/** A table that is keyed by class, or by an id, or that lists classes or instances, is one for all of them. */
export function isRegistry(subject: Subject, { effect, key: name, keys, items }: Filling): boolean {
  if ([name, ...keys].some((key) => isMadeFromClass(subject, key))) return true;
  if (keys.some((key) => key.kind !== 'literal' && /^(?:id|u?uid|guid)$/i.test(calleeName(key)))) return true;
  const isReceiver = (expr: Expr) => expr.kind === 'this' || isTheClass(subject, expr);
  const namesClass = (part: Expr) =>
    isReceiver(part) || (part.kind === 'access' && isTheClass(subject, part.object));
  const isOwner = (expr: Expr) => isReceiver(expr) || (isAccessOf(expr, 'name') && namesClass(expr));
  const recordsOwner = (item: Expr) =>
    isOwner(item) ||
    (item.kind === 'object' && item.entries.some(({ value }) => isOwner(value))) ||
    (item.kind === 'new' && effect.kind === 'call' && !subject.owner && item.args.some(isOwner)) ||
    (item.kind === 'array' && item.items.some(isOwner));
  return (
    [...partsOf(keys)].some((part) =>
      subject.owner ? namesClass(part) : keys.includes(part) && namesClass(part),
    ) || items.some(recordsOwner)
  );
}
