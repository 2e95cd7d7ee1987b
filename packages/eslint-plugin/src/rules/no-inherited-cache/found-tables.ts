/**
 * A function that fills whatever table it finds on a class, so that it fills the parent's if there is one:
 *
 *     const labels = Reflect.getMetadata(LABELS, target, key) ?? [];
 *     labels.push(label);
 */
import type { Effect } from '../../semantic/effects/effect';
import { lazyWrites } from '../../semantic/effects/lazy-writes';
import { isSame } from '../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, copiedInto } from '../../semantic/effects/values';
import { localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf, isMethodOf, isName, UNDEFINED } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import {
  COMMON_TO_ALL,
  type Filling,
  fillingAt,
  isGiven,
  isMadeFromClass,
  isRegistry,
  targetOf,
} from './fillings';
import { tellsClassesApart } from './own-copies';
import { earlierCallsWithClass, isTheClass, receiverOf, type Subject } from './subject';

/** A property of a class, or an entry of its metadata. Either is inherited. */
interface Slot {
  holder: Expr;
  key: Expr;
  isMetadata: boolean;
  /** The member that the metadata is about, if it is not about the class. */
  member: Expr;
}

export interface FoundTable extends Filling, Slot {
  /** The effects by which the function itself puts a table in the slot. */
  stores: Effect[];
}

export function tablesFilledAsFound(subject: Subject): FoundTable[] {
  const { effects } = subject;
  // An entry that is looked up first and then computed is a cache of results, which is judged by its value.
  const memos: Effect[] = returnsIn(effects).length > 0 ? lazyWrites(effects).map(({ write }) => write) : [];
  return effects.flatMap((effect) => {
    const target = effect.helpers.length === 0 && !memos.includes(effect) ? targetOf(effect) : undefined;
    if (!target) return [];
    return pathsTo(subject, target, []).flatMap(({ slot, keys }) => {
      const filling = fillingAt(effect, [slot.key, ...keys]);
      if (!filling || !isForOneClass(subject, filling) || isMadeFromClass(subject, slot.member)) return [];
      const stores = effects.filter((it) => isSameSlot(storeBy(subject, it)?.slot, slot));
      const earlier = stores.filter((it) => effects.indexOf(it) < effects.indexOf(effect));
      const isHandled =
        mayBePrepared(subject, effect) ||
        tellsClassesApart(subject, [target, ...[effect, ...stores].flatMap(testsOf)]) ||
        earlier.some((store) => !keepsInherited(subject, store, slot));
      return isHandled ? [] : [{ ...filling, ...slot, stores }];
    });
  });
}

function isForOneClass(subject: Subject, filling: Filling): boolean {
  const name = localKey(filling.key) ?? calleeName(filling.key);
  // The compiler gives each decorated member its own `design:paramtypes`.
  if (/^(?:#|design:)/.test(name) || COMMON_TO_ALL.test(name)) return false;
  return isGiven(subject, filling) && !isRegistry(subject, filling);
}

/** `model.boot();` or `storage.prepare(model);`, which could not be read, may give the class its own. */
function mayBePrepared(subject: Subject, effect: Effect): boolean {
  const isBuiltIn = (receiver: Expr) =>
    ['Reflect', 'Object', 'console'].some((name) => isName(receiver, name));
  return earlierCallsWithClass(subject, effect).some(
    ({ call, isDropped }) => isDropped && !isBuiltIn(receiverOf(call)),
  );
}

/** The slot that an expression looks at through the prototype chain. */
function slotAt(subject: Subject, expr: Expr): Slot | undefined {
  if (expr.kind === 'access')
    return isTheClass(subject, expr.object) && !isTheClass(subject, expr)
      ? { holder: expr.object, key: expr.key, isMetadata: false, member: UNDEFINED }
      : undefined;
  if (expr.kind !== 'call') return undefined;
  const isLookUp = ['getMetadata', 'hasMetadata'].some((name) => isMethodOf(expr.callee, 'Reflect', name));
  return isLookUp ? metadataSlot(subject, expr.args) : undefined;
}

function metadataSlot(subject: Subject, [key, holder, member = UNDEFINED]: Expr[]): Slot | undefined {
  return key && holder && isTheClass(subject, holder) ? { holder, key, isMetadata: true, member } : undefined;
}

function isSameSlot(a: Slot | undefined, b: Slot): boolean {
  return a?.isMetadata === b.isMetadata && isSame(a.key, b.key) && isSame(a.member, b.member);
}

const MAX_KEYS = 4;

/** The slots that an expression may lie in, with the keys that lead on from each. */
function pathsTo(subject: Subject, expr: Expr, keys: Expr[]): { slot: Slot; keys: Expr[] }[] {
  const values = alternativesOf(expr);
  // After `if (Array.isArray(all)) all = [...all]`, what was found is left only where it is no table.
  const copied = values.flatMap(copiedInto).flatMap(alternativesOf);
  return values.flatMap((value) => {
    if (copied.includes(value)) return [];
    const slot = slotAt(subject, value);
    if (slot) return [{ slot, keys }];
    if (keys.length >= MAX_KEYS) return [];
    if (value.kind === 'access') return pathsTo(subject, value.object, [value.key, ...keys]);
    return value.kind === 'call' && isAccessOf(value.callee, 'get')
      ? pathsTo(subject, value.callee.object, [...value.args, ...keys])
      : [];
  });
}

function storeBy(subject: Subject, effect: Effect): { slot: Slot | undefined; value: Expr } | undefined {
  if (effect.kind === 'write') return { slot: slotAt(subject, effect.target), value: effect.value };
  if (effect.kind !== 'call' || !isMethodOf(effect.call.callee, 'Reflect', 'defineMetadata'))
    return undefined;
  const [key = UNDEFINED, value = UNDEFINED, ...place] = effect.call.args;
  return { slot: metadataSlot(subject, [key, ...place]), value };
}

/** Whether a store leaves a class with its parent's table: it stores that very one, or waits until there is none. */
function keepsInherited(subject: Subject, store: Effect, slot: Slot): boolean {
  const isLookUp = (expr: Expr) => isSameSlot(slotAt(subject, expr), slot);
  const value = storeBy(subject, store)?.value ?? UNDEFINED;
  if (alternativesOf(value).some(isLookUp)) return !tellsClassesApart(subject, [value]);
  const tested = [...partsOf(testsOf(store))];
  // As in `klass.rules === Base.rules` or `table.owner !== owner`.
  const isCompared = tested.some(
    (part) =>
      part.kind === 'binary' &&
      [part.left, part.right].every(({ kind }) => kind !== 'literal') &&
      [...partsOf([part])].some(isLookUp),
  );
  const isCopy = [...partsOf([value])].some(isLookUp);
  return tested.some(isLookUp) && !isCompared && !isCopy;
}
