// Finds the declarations that a target and a name stand for.
import { hasCache, type CachedDeclaration } from '../declaration.js';
import { refuse } from '../errors.js';
import { chainOf, declarationsAt, possibleOwners, settle } from '../placement.js';
import type { MemberName } from '../types.js';
import { isObject } from '../values.js';

export function requireTarget(caller: string, target: unknown): void {
  if (!isObject(target))
    refuse(
      caller,
      `needs an instance or a class as its target, not ${String(target)}. Pass the instance, or the class for a static member`,
    );
}

export function requireArguments(name: MemberName, args: unknown): void {
  if (args !== undefined && !Array.isArray(args))
    refuse(name, 'needs its arguments in an array. Write [argument], even for one');
}

function refuseUncached(name: MemberName): never {
  refuse(
    name,
    'is not a cached member of this target. Check the name, and pass the class if the member is static',
  );
}

export function requireCachedMember(target: object, name: MemberName): void {
  const chain = chainOf(target);
  const declarations = [...settle(chain, name), ...chain.flatMap((holder) => declarationsAt(holder, name))];
  if (!declarations.some(hasCache)) refuseUncached(name);
}

/**
 * The most derived cached declaration of `name` that `target` has, at `top` or above. Throws if there is
 * none, or if a declaration with no known owner may or may not be the one.
 */
export function nearestDeclaration(
  target: object,
  name: MemberName,
  top: object = target,
): CachedDeclaration {
  const chain = chainOf(target);
  const [adrift] = settle(chain, name).filter(hasCache);
  const start = chain.indexOf(top);
  const index = chain.findIndex((holder, at) => at >= start && declarationsAt(holder, name).some(hasCache));
  const placed = index < 0 ? undefined : declarationsAt(chain[index] as object, name).find(hasCache);
  if (!adrift) return placed ?? refuseUncached(name);
  // The owner of `adrift` is one of these. It wins if that lies between `top` and the owner of `placed`.
  const outcomes = possibleOwners(chain.slice(1), name)
    .map((holder) => chain.indexOf(holder))
    .map((at) => at >= start && (!placed || at < index));
  if ((!placed && start === 0) || (outcomes.length > 0 && outcomes.every(Boolean))) return adrift;
  if (placed && !outcomes.includes(true)) return placed;
  refuse(
    name,
    'cannot be traced to its class, because it is private or another function has wrapped it. ' +
      'Put @methodCache above any other decorator, and give a private member a name of its own',
  );
}
