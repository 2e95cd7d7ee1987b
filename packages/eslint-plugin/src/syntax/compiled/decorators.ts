/**
 * The calls that tsc, esbuild, SWC and Babel emit for decorators and classes. Most are told by their shape,
 * since minifiers rename the helpers; a call counts only if its target turns out to be a class.
 */
import {
  calleeName,
  entryOf,
  isAccessOf,
  isMethodOf,
  isName,
  literalKey,
  UNKNOWN,
  valuePart,
} from '../build';
import type { Call, Expr } from '../code';
import type { Extraction } from '../context';

type Recognizer = (extraction: Extraction, call: Call) => Expr | undefined;

function numberOf(expr: Expr | undefined): number | undefined {
  return expr?.kind === 'literal' && typeof expr.value === 'number' ? expr.value : undefined;
}

function isTrue(expr: Expr | undefined): boolean {
  if (expr?.kind === 'unary' && expr.operator === '!') return numberOf(expr.value) === 0;
  return expr?.kind === 'literal' && expr.value === true;
}

/** A minifier has shortened the name of a helper, or inlined it. */
function isMinified(callee: Expr): boolean {
  return calleeName(callee).length <= 2;
}

function isDecoratorList(list: Expr): boolean {
  return list.kind === 'array' && list.items.every(({ kind }) => ['name', 'access', 'call'].includes(kind));
}

/** Splits `Base.prototype` or `Base` into the class and the side of it that is meant. */
export function sideOf(target: Expr): { owner: Expr; isStatic: boolean } {
  return isAccessOf(target, 'prototype')
    ? { owner: target.object, isStatic: false }
    : { owner: target, isStatic: true };
}

/** `__decorate([memo], Base.prototype, 'x', null)` and `__decorate([sealed], Base)`: tsc, esbuild and SWC. */
const legacyDecorate: Recognizer = ({ decorations }, { callee, args }) => {
  const [decorators, target, key] = args;
  if (decorators?.kind !== 'array' || !target) return undefined;
  if (args.length === 2) {
    const isHelper =
      /^_+(?:ts_)?decorate/.test(calleeName(callee)) ||
      (isMinified(callee) &&
        isDecoratorList(decorators) &&
        target.kind === 'name' &&
        target.scope.definesClass);
    return isHelper ? target : undefined;
  }
  // terser drops the last argument of a helper that it inlines.
  const hasArguments = args.length === 4 || (args.length === 3 && callee.kind === 'function');
  if (hasArguments && key) decorations.push({ ...sideOf(target), key, decorators, via: undefined });
  return undefined;
};

/** `_applyDecoratedDescriptor(Base.prototype, 'x', [memo], descriptor, Base.prototype)`: Babel. */
const babelLegacyDecorate: Recognizer = ({ decorations }, { args }) => {
  const [target, key, decorators] = args;
  if (args.length >= 4 && target && key && key.kind !== 'array' && decorators?.kind === 'array') {
    decorations.push({ ...sideOf(target), key, decorators, via: undefined });
  }
  return undefined;
};

/** `__esDecorate(this, null, decorators, { kind: 'getter', name: 'x', static: false }, ...)`: tsc. */
const tscDecorate: Recognizer = ({ decorations }, { args }) => {
  const [owner, , decorators, context] = args;
  const key = entryOf(context, 'name');
  if (owner && decorators && key && entryOf(context, 'access')) {
    decorations.push({
      owner,
      key,
      isStatic: isTrue(entryOf(context, 'static')),
      decorators,
      via: undefined,
    });
  }
  return undefined;
};

const STATIC_FLAG = 8;

/** `__decorateElement(_init, flags, 'x', decorators, Base)`: esbuild. Flags of 0 mean the class itself. */
const esbuildDecorate: Recognizer = ({ decorations }, { args }) => {
  const [state, flagsExpr, key, decorators, owner] = args;
  const flags = numberOf(flagsExpr);
  if (args.length !== 5 || state?.kind !== 'name' || flags === undefined || !key) return undefined;
  if (decorators?.kind !== 'name' || owner?.kind !== 'name') return undefined;
  if (flags === 0) return literalKey(key) === undefined ? undefined : owner;
  decorations.push({ owner, key, isStatic: (flags & STATIC_FLAG) !== 0, decorators, via: undefined });
  return undefined;
};

/** `_applyDecs(this, [sealed], [[memo, flags, 'x']])`: Babel and SWC. Before 2023-11 the lists are swapped. */
const applyDecs: Recognizer = ({ decorations }, { callee, args }) => {
  const [owner, second, third] = args;
  if (!owner || second?.kind !== 'array' || (third?.kind !== 'array' && third?.kind !== 'name'))
    return undefined;
  let hasMembers = false;
  for (const list of [second, third]) {
    for (const entry of list.kind === 'array' ? list.items : []) {
      const [decorators, flagsExpr, key] = entry.kind === 'array' ? entry.items : [];
      const flags = numberOf(flagsExpr);
      if (!decorators || flags === undefined || !key) continue;
      hasMembers = true;
      // Version 2022-03 adds 5 to the kind of a static member; later ones set a flag.
      const isStatic = list === third || flags >= 10 ? (flags & STATIC_FLAG) !== 0 : flags >= 5;
      const all = decorators.kind === 'array' ? decorators.items : [decorators];
      // With this flag each decorator follows the receiver that it is called on.
      const items = flags & 16 ? all.filter((_, index) => index % 2 === 1) : all;
      decorations.push({ owner, key, isStatic, decorators: { kind: 'array', items }, via: undefined });
    }
  }
  // Only the class is decorated: `static { [Shape, init] = e(this, [sealed], []).c }`.
  const isForClass = owner.kind === 'class' && isMinified(callee) && [second, third].every(isDecoratorList);
  if (!hasMembers && !isForClass && !/apply_?decs/i.test(calleeName(callee))) return undefined;
  const entry = (key: string, value: Expr) =>
    ({ key: { kind: 'literal', value: key }, value, role: 'init' }) as const;
  return {
    kind: 'object',
    entries: [entry('e', UNKNOWN), entry('c', { kind: 'array', items: [owner, UNKNOWN] })],
  };
};

export const INHERIT_HELPER = /^(?:__extends|_*inherits(?:_?loose)?)\d*$/i;

function isMemberList(expr: Expr | undefined): boolean {
  return expr?.kind === 'array' && expr.items.length > 0 && expr.items.every((item) => entryOf(item, 'key'));
}

/** `_createClass(Base, [...])`, `__extends(Base, Root)`, `_defineAccessor('get', ...)` and `Object.defineProperty(Base.prototype, ...)`. */
const es5Class: Recognizer = ({ classCalls }, call) => {
  const [target, second, third] = call.args;
  if (call.args.length === 4 && literalKey(target) === 'get') classCalls.push(call);
  if (target?.kind !== 'name' && !isAccessOf(target, 'prototype')) return undefined;
  const name = calleeName(call.callee);
  const createsClass = isMemberList(second) || isMemberList(third) || /^_create_?class$/i.test(name);
  if (createsClass || INHERIT_HELPER.test(name) || isMethodOf(call.callee, 'Object', 'defineProperty')) {
    classCalls.push(call);
  }
  return createsClass ? target : undefined;
};

const RECOGNIZERS = [legacyDecorate, babelLegacyDecorate, tscDecorate, esbuildDecorate, applyDecs, es5Class];

/**
 * Notes what a compiler's helper does to a class, and gives a simpler expression for the call where there is one.
 * The callee may be the helper's own text: terser and Rolldown inline a function that is called only once.
 */
export function simplifyHelperCall(extraction: Extraction, call: Call): Expr | undefined {
  for (const recognize of RECOGNIZERS) {
    const simpler = recognize(extraction, call);
    if (simpler) return simpler;
  }
  return undefined;
}

/** The same for any call that is given a class, such as one of `decorate`. */
export function simplifyClassCall(
  extraction: Extraction,
  call: Call,
  textOfLastArgument: () => string,
): Expr | undefined {
  const simpler = simplifyHelperCall(extraction, call);
  if (simpler) return simpler;
  const [target, key, decorator] = call.args;
  if (call.args.some(mayBeClass)) extraction.handOvers.push({ call, scope: extraction.scope });
  if (
    call.args.length === 3 &&
    target &&
    key &&
    decorator &&
    mayBeClassSide(target) &&
    decorator.kind !== 'literal'
  ) {
    const decorators: Expr = { kind: 'array', items: [decorator] };
    extraction.decorations.push({
      ...sideOf(target),
      key,
      decorators,
      via: call.callee,
      text: textOfLastArgument(),
    });
  }
  return undefined;
}

function mayBeClass(argument: Expr): boolean {
  const { owner } = sideOf(argument);
  return owner.kind === 'class' || owner.kind === 'name';
}

function mayBeClassSide(target: Expr): boolean {
  return target.kind === 'name' || target.kind === 'class' || isAccessOf(target, 'prototype');
}

/** `sealed(_class = Base) || _class` is how Babel applies a legacy class decorator. */
export function withoutClassDecorator(left: Expr, right: Expr): Expr | undefined {
  if (right.kind !== 'name' || left.kind !== 'call' || left.args.length !== 1) return undefined;
  const [argument] = left.args;
  return argument?.kind === 'assign' && isName(argument.target, right.name) ? valuePart(argument) : undefined;
}
