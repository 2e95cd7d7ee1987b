/** Gives constructor functions the summary that the class they were compiled from would have. */
import { localConstructor, prototypeOwner } from './aliases';
import { entryOf, isMethodOf, valuePart } from './build';
import type { Call, ClassSummary, Expr } from './code';
import { calleeName } from './commonjs';
import { INHERIT_HELPER } from './compiled';
import type { Extraction } from './context';
import { markDefinesClass } from './scope';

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
  key: Expr | undefined,
  descriptor: Expr | undefined,
  isStatic: boolean,
): void {
  const getter = entryOf(descriptor, 'get');
  const value = getter ?? entryOf(descriptor, 'value');
  if (!key || !value) return;
  owner?.members.push({
    key,
    kind: getter ? 'getter' : 'method',
    isStatic,
    isPrivate: false,
    value,
    decorators: [],
  });
}

function applyCall({ callee, args: [target, second, third] }: Call): void {
  if (!target) return;
  if (isMethodOf(callee, 'Object', 'defineProperty')) {
    const owner = prototypeOwner(target);
    if (owner || entryOf(third, 'get')) addMember(promote(owner ?? target), second, third, !owner);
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
      addMember(owner, entryOf(descriptor, 'key'), descriptor, list === third);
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
    if (owner) addMethod(promote(owner), target.key, value, false);
    else if (kind === 'function') statics.push([target.object, target.key, value]);
  }
  // Any function can have properties, so a static method does not make one a class, but a decorator does.
  for (const [object, key, value] of statics) {
    const code = localConstructor(object);
    if (code?.kind === 'function') addMethod(code.asClass, key, value, true);
  }
}

function addMethod(owner: ClassSummary | undefined, key: Expr, value: Expr, isStatic: boolean): void {
  owner?.members.push({
    key,
    kind: 'method',
    isStatic,
    isPrivate: false,
    value: valuePart(value),
    decorators: [],
  });
}
