/** What the rule's query finds: the class is among the inputs of something whose location is inherited. */
import type { Cache } from '../../caches/cache';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import type { Effect, EffectOf } from '../../semantic/effects/effect';
import type { LazyWrite } from '../../semantic/effects/lazy-writes';
import type { Place } from '../../semantic/effects/places';
import { leadsToInstance } from '../../semantic/effects/values';
import type { Input } from '../../semantic/inputs';
import type { Expr } from '../../syntax/code';
import type { Subject } from './subject';

interface OnClass {
  subject: Subject;
  /** The slot, as in `this._table` or `target.constructor.columns`, and its last key. */
  slot: Place;
  key: Expr;
}

/** A lazily initialized `value`, an `entry` of a table of results, or a `flag` that says that some work is done. */
export interface LazySuspect extends OnClass {
  kind: 'value' | 'entry' | 'flag';
  lazy: LazyWrite;
  /** What makes the value or the work differ between classes. */
  input: Input;
}

/** A list or a table that gets something added for one class, or that is handed out for that. */
export interface TableSuspect extends OnClass {
  kind: 'table';
  /** The mutation, or the `return`. */
  effect: Effect;
  /** The way from the class to the mutated object: `this.hooks`, and then `this.hooks[event]`. */
  path: Expr[];
  /** The keys below the slot, and what is put there. */
  keys: Expr[];
  items: Expr[];
  /** The writes by which the function itself puts a table in the slot. Without one, it counts on a declaration. */
  stores: EffectOf<'write'>[];
  /** Set if the class has copied its parent's table, but not the lists in that. */
  isShallowCopy: boolean;
  /** What is added. It is missing for a table that is handed out. */
  input: Input | undefined;
  /** Whether that differs between classes by itself, and not only by what callers pass. */
  isFromClass: boolean;
}

/** A static member with a cache that is not in a slot: a decorator's, a variable, or the member's own place. */
export interface MemberSuspect {
  kind: 'member';
  subject: Subject;
  cache: Cache;
  input: Input;
}

export type SlotSuspect = LazySuspect | TableSuspect;
export type Suspect = SlotSuspect | MemberSuspect;

/** The class that has the slot, if the code is one of its members. A class that is given as a parameter is unknown. */
export function ownerOf({ subject, slot }: Pick<OnClass, 'subject' | 'slot'>): ChainedClass | undefined {
  return leadsToInstance(slot.root) ? subject.member?.owner : undefined;
}

/** The write or the mutation that is to blame. */
export function effectOf(suspect: SlotSuspect): Effect {
  return suspect.kind === 'table' ? suspect.effect : suspect.lazy.write;
}
