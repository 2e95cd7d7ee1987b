// A standard decorator is not told its class, so the registry counts, by name, the declarations that have
// not found theirs. Any of them might be hidden under a wrapped override. This file rules out those of
// unrelated classes, by either of two clues:
//
// - The text of the decorated member, `area() { return 1; }`, is not in the overriding class's source.
// - An instance has shown which chain the declaration is in, and the overriding class is not part of it.
//
// It counts declarations and does not list them, which would keep their classes alive.
import type { Declaration } from '../declaration.js';
import { chainOf, classOf } from '../placement.js';
import { registry } from '../registry.js';
import { rememberOwner } from '../reporting/classes.js';
import { isWrittenAs, seemsToDeclare, sourceOf } from '../source-text.js';
import type { MemberName } from '../types.js';
import { prototypeOf, toMemberName } from '../values.js';

/** The numbers of unplaced declarations of one name. */
interface Tally {
  /** Those that have had no instance, by their text. */
  readonly byText: Map<string, number>;
  /** Those that have, by each prototype in its chain. */
  readonly byHolder: WeakMap<object, number>;
  sighted: number;
}

interface Clue {
  readonly text?: string;
  /** The prototypes of an instance that have a member of this name. */
  readonly chain?: object[];
}

interface Tracked extends Declaration {
  knownOwner?: object;
  clue?: Clue;
}

/** Loaded copies share these. */
function tallies(): Map<MemberName, Tally> {
  return ((registry as { tallies?: Map<MemberName, Tally> }).tallies ??= new Map());
}

function count({ name, clue: { text, chain } = {} }: Tracked, change: number): void {
  if (text === undefined && !chain) return;
  const member = toMemberName(name);
  const tally = tallies().get(member) ?? {
    byText: new Map<string, number>(),
    byHolder: new WeakMap(),
    sighted: 0,
  };
  tallies().set(member, tally);
  if (text !== undefined) {
    const total = (tally.byText.get(text) ?? 0) + change;
    if (total > 0) tally.byText.set(text, total);
    else tally.byText.delete(text);
  }
  if (chain) {
    tally.sighted += change;
    for (const holder of chain) tally.byHolder.set(holder, (tally.byHolder.get(holder) ?? 0) + change);
  }
}

function replaceClue(declaration: Tracked, clue: Clue): void {
  count(declaration, -1);
  declaration.clue = clue;
  count(declaration, 1);
}

/** It takes a setter to notice when another loaded copy finds the owner. */
const OWNER = {
  get(this: Tracked) {
    return this.knownOwner;
  },
  set(this: Tracked, owner: object) {
    this.knownOwner = owner;
    rememberOwner(owner);
    replaceClue(this, {});
  },
};

/** Follows a new declaration until it has an owner. */
export function trackOwner(declaration: Declaration): void {
  Object.defineProperty(declaration, 'owner', OWNER);
  const { body, name } = declaration;
  replaceClue(declaration, isWrittenAs(body, toMemberName(name)) ? { text: sourceOf(body) } : {});
}

/** Takes a receiver of a declaration. The first that is known to inherit it shows its chain. */
export function noteSighting(declaration: Tracked, receiver: object): void {
  if (declaration.owner || declaration.clue?.chain) return;
  const prototype = prototypeOf(receiver);
  if (prototype && registry.declarations.get(prototype)?.has(declaration)) {
    const chain = chainOf(prototype).filter((holder) => Object.hasOwn(holder, declaration.name));
    replaceClue(declaration, { chain });
  }
}

function countRuledOut(holder: object, name: MemberName): number {
  const tally = tallies().get(name);
  if (!tally) return 0;
  let total = tally.sighted - (tally.byHolder.get(holder) ?? 0);
  const owner = classOf(holder);
  // The source says nothing about a member that was copied from a mixin.
  if (owner && seemsToDeclare(owner, name)) {
    tally.byText.forEach((number, text) => {
      if (!sourceOf(owner).includes(text)) total += number;
    });
  }
  return total;
}

/** Whether a declaration that has no owner yet could be on this prototype's or class's own member. */
export function mayHaveUnplaced(holder: object, name: MemberName): boolean {
  const unplaced = registry.unplaced[name] ?? 0;
  return unplaced > 0 && unplaced > countRuledOut(holder, name);
}
