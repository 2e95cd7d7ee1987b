/** Lets the effects of a member take in those of the members and functions that it calls. */
import { Attachment } from '../../attachment';
import { Closure, type Frame } from '../../interpreter/values';
import { isInstalled } from '../../project/packages';
import { localClass, localKey } from '../../syntax/aliases';
import { isAccessOf } from '../../syntax/build';
import type { Expr, Scope } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import type { Effect, Helpers } from '../effects/effect';
import { effectsOf } from '../effects/effects-of';
import { placeOf } from '../effects/places';
import { isThis, leadsToInstance } from '../effects/values';
import { superKeyOf } from '../super-use';
import type { ChainedClass, Definition } from './class-chain';

/** Which functions from outside the class to look into: all, or those that are given a callback or something of the receiver's. */
export type Functions = 'all' | 'involved';

function involvesReceiver(argument: Expr): boolean {
  const { root } = placeOf(argument);
  const isFromSuper = (root.kind === 'call' ? placeOf(root.callee).root : root).kind === 'super';
  return argument.kind === 'function' || leadsToInstance(root) || isFromSuper;
}

/** `receiver` is the class of `this`, whose overrides win. */
export function helpersOf(
  receiver: ChainedClass,
  isStatic: boolean,
  functions: Functions = 'involved',
): Helpers {
  /** Where the names in each function that has been entered get their values. */
  const frames = new Map<Scope, Frame>([[receiver.summary.scope, receiver.value.frame]]);
  return {
    member(object, key, kind) {
      const isOwnClass = isAccessOf(object, 'constructor')
        ? isThis(object.object)
        : object.kind !== 'this' && localClass(object) === receiver.summary;
      const name = isOwnClass || isThis(object) ? localKey(key) : undefined;
      const definition = name === undefined ? undefined : receiver.find(name, isStatic || isOwnClass);
      const code = definition?.all.find((member) => member.kind === kind)?.value;
      if (!definition || code?.kind !== 'function') return undefined;
      frames.set(code.scope, definition.owner.value.frame);
      return code;
    },
    outer(callee, args) {
      // `Base.prototype.draw.call(this)` stays a call, as `super.draw()` does.
      if (args[0]?.kind === 'this' && superKeyOf(receiver, callee) !== undefined) return undefined;
      let root = callee;
      while (root.kind === 'access') root = root.object;
      const role = root.kind === 'name' ? bindingOf(root)?.role : undefined;
      if (root.kind !== 'name' || !role || role === 'parameter') return undefined;
      if (functions === 'involved' && !args.some(involvesReceiver)) return undefined;

      let scope: Scope | undefined = root.scope;
      while (scope && !frames.has(scope)) scope = scope.parent;
      const from = scope && frames.get(scope);
      if (!from || (role === 'import' && receiver.isFromPackage(root, from))) return undefined;
      const value = receiver.evaluate(callee, from);
      if (!(value instanceof Closure) || (isInstalled(value.frame.file.path) && !isInstalled(from.file.path)))
        return undefined;
      frames.set(value.code.scope, value.frame);
      return value.code;
    },
  };
}

const known = {
  all: new Attachment<Definition, Effect[]>(),
  involved: new Attachment<Definition, Effect[]>(),
};

/** The effects of using a member, with those of its helpers. */
export function effectsWithHelpers(definition: Definition, functions: Functions = 'involved'): Effect[] {
  const { owner, member, isStatic } = definition;
  return known[functions].obtain(definition, () =>
    effectsOf(member.value, helpersOf(owner, isStatic, functions)),
  );
}
