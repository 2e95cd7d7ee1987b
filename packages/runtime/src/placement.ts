import { isNamed, type Declaration } from './declaration.js';
import { list, place, registry } from './registry.js';
import { isWrittenAs, sourceOf } from './source-text.js';
import type { Class, MemberName } from './types.js';
import { isFunction, isObject, ownDescriptor, ownMember, prototypeOf, unique } from './values.js';

/** `start` and its prototypes, the most derived first. */
export function chainOf(start: object | null): object[] {
  const chain = [];
  for (let holder = start; holder; holder = prototypeOf(holder)) chain.push(holder);
  return chain;
}

export const baseFirst = (chain: object[]): object[] => [...chain].reverse();

/** The class whose prototype or static side this is. An object spliced into a chain has none. */
export function classOf(holder: object): Class | undefined {
  const owner = isFunction(holder) ? holder : ownDescriptor(holder, 'constructor')?.value;
  return isFunction(owner) ? (owner as unknown as Class) : undefined;
}

/** Whether `constructor` names another class, as it does after the TypeScript handbook's `applyMixins`. */
export function hasCopiedConstructor(holder: object): boolean {
  const named = classOf(holder);
  return named !== undefined && named !== holder && named.prototype !== holder;
}

/**
 * Whether `holder`'s own member could be a wrapper or a patch, with one of our decorators hidden beneath.
 * It cannot if it is a method or getter whose source is part of its class's.
 */
export function mayBeWrapper(holder: object, name: MemberName): boolean {
  const member = ownMember(holder, name);
  if (!isFunction(member)) return false;
  if (hasCopiedConstructor(holder)) return !isWrittenAs(member, name);
  const owner = classOf(holder);
  const isMethod = !/^(async\s*)?function\b/.test(sourceOf(member));
  return !(owner && isMethod && sourceOf(owner).includes(sourceOf(member)));
}

function listedUnder(key: object, name: MemberName): Declaration[] {
  return Array.from(registry.declarations.get(key) ?? []).filter((declaration) => isNamed(declaration, name));
}

/** The declarations that a function carries: its own, and those of the function that it caches. */
function carriedBy(member: unknown, name: MemberName): Declaration[] {
  if (!isFunction(member)) return [];
  return listedUnder(member, name).flatMap((declaration) => [
    declaration,
    ...(declaration.body === member ? [] : carriedBy(declaration.body, name)),
  ]);
}

/** The static declarations that `holder` shares with a proxy or a copy, such as a class decorator returns. */
function sharedStatics(holder: object, name: MemberName): Declaration[] {
  const prototype = isFunction(holder) ? ownDescriptor(holder, 'prototype')?.value : undefined;
  if (!isObject(prototype)) return [];
  return listedUnder(prototype, name).filter(
    ({ static: isStatic, owner }) => isStatic && owner && ownMember(owner, name) === ownMember(holder, name),
  );
}

/** The declarations known to be on `holder`'s own member, the outermost first. */
export function declarationsAt(holder: object, name: MemberName): Declaration[] {
  const owned = listedUnder(holder, name).filter(({ owner }) => owner === holder);
  return unique([
    ...carriedBy(ownMember(holder, name), name),
    ...owned.reverse(),
    ...sharedStatics(holder, name),
  ]);
}

/** The holders in a chain whose member may be hiding a declaration that has no owner yet. */
export function possibleOwners(chain: object[], name: MemberName): object[] {
  return chain.filter((holder) => mayBeWrapper(holder, name) && declarationsAt(holder, name).length === 0);
}

/**
 * A standard decorator on a static member sees its class only after class decorators have replaced it.
 * Hands such declarations back from the replacement to the class that has the member.
 */
function returnStatics(holder: object, name: MemberName): void {
  for (const declaration of listedUnder(holder, name)) {
    if (!declaration.static || declaration.owner !== holder) continue;
    const owner = chainOf(holder).find(
      (above) => carriedBy(ownMember(above, name), name).includes(declaration) || mayBeWrapper(above, name),
    );
    if (owner && owner !== holder) {
      declaration.owner = owner;
      list(declaration, owner);
    }
  }
}

/**
 * Works out the owners of the declarations of `name` in a chain, as far as is certain. Returns those
 * that are somewhere in the chain but still have no owner, the most derived first.
 */
export function settle(chain: object[], name: MemberName): Declaration[] {
  for (const holder of baseFirst(chain)) {
    for (const declaration of carriedBy(ownMember(holder, name), name)) place(declaration, holder);
    returnStatics(holder, name);
  }
  const adriftAt = (holder: object) => listedUnder(holder, name).filter(({ owner }) => !owner);
  for (const holder of baseFirst(chain)) {
    // Initializers run from the base down, so as many wrapped members as declarations pair off in order.
    const adrift = adriftAt(holder).reverse();
    if (adrift.length === 0) continue;
    const wrapped = possibleOwners(chainOf(holder), name);
    if (wrapped.length !== adrift.length) continue;
    adrift.forEach((declaration, index) => {
      place(declaration, wrapped[index] as object);
    });
  }
  return unique(chain.flatMap((holder) => adriftAt(holder).reverse()));
}
