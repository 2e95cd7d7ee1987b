// Warns about a clear that cannot do what was meant.
import { isNamed, type Declaration } from '../declaration.js';
import { declarationsFor, declarationsFrom } from '../inventory.js';
import { classOf } from '../placement.js';
import { nameOf } from '../reporting/labels.js';
import type { MemberName } from '../types.js';
import { isFunction, isGetter, isObject, prototypeOf } from '../values.js';

/** The warnings already given about each class, or other object. */
const given = new WeakMap<object, Set<string>>();

function warnOnce(subject: object, message: string): void {
  const messages = given.get(subject) ?? new Set<string>();
  if (messages.has(message)) return;
  given.set(subject, messages.add(message));
  console.warn(`method-cache: ${message}`);
}

function instanceDeclarations(owner: object): Declaration[] {
  const { prototype } = owner as { prototype?: unknown };
  return isObject(prototype) ? declarationsFrom(prototype) : [];
}

/** Says what is wrong if the members to clear are not the target's, but those of its class's other side. */
function describeWrongTarget(target: object, isMeant: (declaration: Declaration) => boolean) {
  const cure = (owner: { name: string }) =>
    `but each instance has its own cache. Nothing is cleared. Call clearAllCaches(${nameOf(owner)}) instead.`;
  const hasOwnMembers = declarationsFor(target).some(isMeant);
  if (isFunction(target)) {
    if (hasOwnMembers || !instanceDeclarations(target).some(isMeant)) return undefined;
    return `the class ${nameOf(target)}, ${cure(target)}`;
  }
  const declaring = classOf(target);
  if (declaring?.prototype === target) {
    if (!declarationsFrom(target).some(isMeant)) return undefined;
    return `${nameOf(declaring)}.prototype, ${cure(declaring)}`;
  }
  const owner = classOf(prototypeOf(target) ?? target);
  if (hasOwnMembers || !owner || !declarationsFrom(owner).some(isMeant)) return undefined;
  return `an instance of ${nameOf(owner)}, but the cached member is static. Nothing is cleared. Pass the class instead.`;
}

export function checkClear(target: object, name?: MemberName, args?: readonly unknown[]): void {
  const isMeant = (declaration: Declaration) => name === undefined || isNamed(declaration, name);
  const subject = isFunction(target) || classOf(target) ? target : (prototypeOf(target) ?? target);
  const wrongTarget = describeWrongTarget(target, isMeant);
  if (wrongTarget) warnOnce(subject, `clearCache was given ${wrongTarget}`);

  const members = declarationsFor(target).filter(isMeant);
  if (args?.length && members.length > 0 && members.every(({ body }) => isGetter(body))) {
    warnOnce(
      subject,
      `clearCache was given arguments for the getter ${String(name)}. Nothing is cleared. Leave them out.`,
    );
  }
}

export function checkClearAll(subject: object): void {
  const declarations = [...declarationsFrom(subject), ...instanceDeclarations(subject)];
  for (const { name, openCache } of declarations) {
    if (openCache) continue;
    const cause = 'which an older copy of the package caches. Its values stay cached. Update that copy.';
    warnOnce(subject, `clearAllCaches cannot reach ${String(name)}, ${cause}`);
  }
}
