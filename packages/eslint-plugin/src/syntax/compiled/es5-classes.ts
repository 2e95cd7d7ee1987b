/** Gives constructor functions the summary that the class they were compiled from would have. */
import { localConstructor, prototypeOwner } from '../aliases';
import { calleeName, entryOf, isMethodOf, valuePart } from '../build';
import type { Call, ClassSummary, Expr } from '../code';
import type { Extraction } from '../context';
import { markDefinesClass } from '../scope';
import { INHERIT_HELPER } from './decorators';

function promote(expr: Expr | undefined): ClassSummary | undefined {
  const code = expr && localConstructor(expr);
  if (code?.kind !== 'function' || code.isArrow || !code.scope.parent) return undefined;
  markDefinesClass(code.scope.parent);
  return (code.asClass ??= {
    kind: 'class',
    name: expr?.kind === 'name' ? expr.name : undefined,
    scope: code.scope.parent,
    superClass: undefined,
    constructorCode: code,
    members: [],
    decorations: [],
  });
}

function addMember(
  owner: ClassSummary | undefined,
  key: Expr,
  kind: 'getter' | 'method',
  value: Expr,
  isStatic: boolean,
): void {
  owner?.members.push({ key, kind, isStatic, isPrivate: false, value: valuePart(value), decorators: [] });
}

function addDescribed(
  owner: ClassSummary | undefined,
  key: Expr | undefined,
  descriptor: Expr | undefined,
  isStatic: boolean,
): void {
  const getter = entryOf(descriptor, 'get');
  const value = getter ?? entryOf(descriptor, 'value');
  if (key && value) addMember(owner, key, getter ? 'getter' : 'method', value, isStatic);
}

function applyCall({ callee, args: [target, second, third, getter] }: Call): void {
  if (!target) return;
  if (target.kind === 'literal' && second) {
    const owner = prototypeOwner(second);
    if (third && getter) addMember(promote(owner ?? second), third, 'getter', getter, !owner);
    return;
  }
  if (isMethodOf(callee, 'Object', 'defineProperty')) {
    const owner = prototypeOwner(target);
    if (owner || entryOf(third, 'get')) addDescribed(promote(owner ?? target), second, third, !owner);
    return;
  }
  const owner = promote(target);
  if (owner && INHERIT_HELPER.test(calleeName(callee))) {
    owner.superClass = second;
    return;
  }
  for (const list of [second, third]) {
    if (list?.kind !== 'array') continue;
    for (const descriptor of list.items)
      addDescribed(owner, entryOf(descriptor, 'key'), descriptor, list === third);
  }
}

export function collectEs5Classes({ classCalls, decorations, writes }: Extraction): void {
  classCalls.forEach(applyCall);
  for (const { owner, via } of decorations) if (!via) promote(owner);
  const statics: [Expr, Expr, Expr][] = [];
  for (const { target, value } of writes) {
    if (target.kind !== 'access') continue;
    const { kind } = valuePart(value);
    if (kind !== 'function' && kind !== 'call') continue;
    const owner = prototypeOwner(target.object);
    if (owner) addMember(promote(owner), target.key, 'method', value, false);
    else if (kind === 'function') statics.push([target.object, target.key, value]);
  }
  // Any function can have properties, so a static method does not make one a class, but a decorator does.
  for (const [object, key, value] of statics) {
    const code = localConstructor(object);
    if (code?.kind === 'function') addMember(code.asClass, key, 'method', value, true);
  }
}
