import type { Declaration } from './declaration.js';
import { place, registry } from './registry.js';
import type { MemberName } from './types.js';
import { isObject, ownDescriptor, ownMember, prototypeOf } from './values.js';

/** `start` and its prototypes, the most derived first. */
export function chainOf(start: object | null): object[] {
  const chain = [];
  for (let holder = start; holder; holder = prototypeOf(holder)) chain.push(holder);
  return chain;
}

/**
 * Whether a function's source is a method or accessor of this very name. Such a function stands as it
 * was written in its class: a decorator's wrapper serves any name, so it cannot spell out this one.
 */
export function isAsWritten(member: unknown, name: MemberName): boolean {
  if (typeof member !== 'function') return false;
  const source = Function.prototype.toString.call(member);
  return /^(?:(?:async|get|set)\b\s*)?\*?\s*["']?([^\s"'(]+)["']?\s*\(/.exec(source)?.[1] === name;
}

function listedUnder(key: object, name: MemberName): Declaration[] {
  return [...(registry.declarations.get(key) ?? [])].filter((declaration) => declaration.name === name);
}

/** The declarations that a function carries: its own, and those of the function that it caches. */
function carriedBy(member: unknown, name: MemberName): Declaration[] {
  if (!isObject(member)) return [];
  return listedUnder(member, name).flatMap((declaration) => [
    declaration,
    ...(declaration.body === member ? [] : carriedBy(declaration.body, name)),
  ]);
}

/** The declarations known to be on `holder`'s own member, the outermost first. */
export function declarationsAt(holder: object, name: MemberName): Declaration[] {
  const owned = listedUnder(holder, name).filter(({ owner }) => owner === holder);
  return [...new Set([...carriedBy(ownMember(holder, name), name), ...owned.reverse()])];
}

/**
 * Works out the owners of the declarations of `name` in a chain, as far as is certain. Returns those
 * that are somewhere in the chain but still have no owner, the most derived first.
 */
export function settle(chain: object[], name: MemberName): Declaration[] {
  for (const holder of chain.toReversed()) {
    for (const declaration of carriedBy(ownMember(holder, name), name)) place(declaration, holder);
  }
  const adriftAt = (holder: object) => listedUnder(holder, name).filter(({ owner }) => !owner);
  for (const holder of chain.toReversed()) {
    // Initializers run from the base down, so as many wrapped members as declarations pair off in order.
    const adrift = adriftAt(holder).reverse();
    const wrapped = chainOf(holder).filter(
      (candidate) =>
        ownDescriptor(candidate, name) &&
        !isAsWritten(ownMember(candidate, name), name) &&
        declarationsAt(candidate, name).length === 0,
    );
    if (wrapped.length !== adrift.length) continue;
    adrift.forEach((declaration, index) => {
      place(declaration, wrapped[index] as object);
    });
  }
  return [...new Set(chain.flatMap((holder) => adriftAt(holder).reverse()))];
}
