/** The last step of extraction: files each write under its variable, and each decoration under its class. */
import {
  importBehind,
  localArray,
  localClass,
  localConstructor,
  localKey,
  originOf,
  prototypeOwner,
} from './aliases';
import { finalReturn, isEmptyObject, isName, literalKey, UNKNOWN, valuePart } from './build';
import type { Expr, Name, Scope, Slot } from './code';
import { sideOf } from './compiled/decorators';
import { collectEs5Classes } from './compiled/es5-classes';
import { type Extraction, MAX_CODE_DEPTH } from './context';
import { bindingOf, encloses, propertySlot, runsWith } from './scope';

export function link(extraction: Extraction): void {
  for (const scope of extraction.factories) scope.isImmediate = true;
  linkVariables(extraction);
  linkProperties(extraction);
  spreadExportsObject(extraction);
  collectEs5Classes(extraction);
  linkDecorations(extraction);
  linkHandOvers(extraction);
  linkLaterMembers(extraction);
}

/** `Shape.prototype.area = memoize(...)` and `Shape.unit = memoize(Shape.unit)` beside a class give it a method. */
function linkLaterMembers({ writes }: Extraction): void {
  for (const { target, value, scope } of writes) {
    const assigned = valuePart(value);
    if (target.kind !== 'access' || (assigned.kind !== 'call' && assigned.kind !== 'function')) continue;
    const ofPrototype = prototypeOwner(target.object);
    const owner = localConstructor(ofPrototype ?? target.object);
    if (owner?.kind !== 'class' || !runsWith(scope, owner.scope)) continue;
    const isMethod =
      ofPrototype ??
      owner.members.some(
        (it) => it.isStatic && it.kind === 'method' && literalKey(it.key) === literalKey(target.key),
      );
    if (isMethod)
      owner.members.unshift({
        key: target.key,
        kind: 'method',
        isStatic: !ofPrototype,
        isPrivate: false,
        value: assigned,
        decorators: [],
      });
  }
}

function linkHandOvers({ handOvers }: Extraction): void {
  for (const { call, scope } of handOvers) {
    for (const argument of call.args) {
      const target = localClass(sideOf(argument).owner);
      if (target && runsWith(scope, target.scope)) (target.handedTo ??= []).push(call);
    }
  }
}

/** For a function that is extracted later: only its own variables are linked. */
export function linkFunction(extraction: Extraction, scope: Scope): void {
  extraction.writes = extraction.writes.filter(({ target }) => {
    const binding = target.kind === 'name' ? bindingOf(target) : undefined;
    return binding && encloses(scope, binding.scope);
  });
  linkVariables(extraction);
}

/** In `exports.NS = NS = {}` the export must come by way of `NS`, which has the properties. */
function throughVariable(value: Expr): Expr {
  return value.kind === 'assign' && isEmptyObject(value.value) ? value.target : value;
}

function linkVariables({ writes }: Extraction): void {
  for (const { target, value, scope } of writes) {
    const binding = target.kind === 'name' ? bindingOf(target) : undefined;
    if (!binding) continue;
    if (runsWith(scope, binding.scope)) binding.writes.push(throughVariable(value));
    else (binding.laterWrites ??= []).push(value);
  }
}

function isModuleVariable({ factories }: Extraction, name: Name): boolean {
  const binding = bindingOf(name);
  return !binding || (binding.role === 'parameter' && factories.includes(binding.scope));
}

/** The slot that an expression stands for, when code in `scope` sets it up. */
function slotOf(extraction: Extraction, expr: Expr, scope: Scope, depth = 0): Slot | undefined {
  if (depth > MAX_CODE_DEPTH) return undefined;
  const follow = (next: Expr): Slot | undefined => slotOf(extraction, next, scope, depth + 1);
  const { exports, scope: moduleScope } = extraction.summary;
  switch (expr.kind) {
    case 'assign':
      return follow(expr.target);
    case 'logical':
      return follow(expr.left);
    case 'class':
      return (expr.statics ??= { writes: [], properties: undefined });
    case 'access': {
      const key = literalKey(expr.key);
      if (key === undefined || key === 'prototype') return undefined;
      if (key === 'exports' && expr.object.kind === 'name' && isName(expr.object, 'module')) {
        return isModuleVariable(extraction, expr.object) && runsWith(scope, moduleScope)
          ? exports
          : undefined;
      }
      const owner = follow(expr.object);
      return owner && propertySlot(owner, key);
    }
    case 'name': {
      if (expr.name === 'exports' && isModuleVariable(extraction, expr)) {
        return runsWith(scope, moduleScope) ? exports : undefined;
      }
      const binding = bindingOf(expr);
      if (!binding || binding.role === 'import' || !runsWith(scope, binding.scope)) return undefined;
      const [write] = binding.writes;
      const isAlias =
        binding.writes.length === 1 && write && ['name', 'access', 'logical', 'assign'].includes(write.kind);
      return (isAlias ? follow(write) : undefined) ?? binding;
    }
    default:
      return undefined;
  }
}

function linkProperties(extraction: Extraction): void {
  for (const { target, value, scope } of extraction.writes) {
    if (target.kind === 'access') slotOf(extraction, target, scope)?.writes.push(throughVariable(value));
  }
}

/** `module.exports = { Base, ...require('./more') }` is a list of named exports like any other. */
function spreadExportsObject({ summary: { exports, starExports }, exportObjects }: Extraction): void {
  const named = exports.properties ?? new Map<string, Slot>();
  exports.writes = exports.writes.filter((write) => {
    if (write.kind === 'name' && exportObjects.some((object) => bindingOf(object) === bindingOf(write))) {
      for (const [name, slot] of bindingOf(write)?.properties ?? []) named.set(name, slot);
      return false;
    }
    if (write.kind !== 'object') return true;
    for (const { key, value, role } of write.entries) {
      const name = literalKey(key);
      const spread = key ? undefined : originOf(value);
      if (spread && spread.name === undefined) starExports.push(spread.specifier);
      const exported = role === 'get' && value.kind === 'function' ? finalReturn(value) : value;
      // esbuild ends a file with `0 && (module.exports = { Base })`, for Node.js to read and never run.
      if (name !== undefined && exported && !named.get(name)?.writes.length) {
        named.set(name, { writes: [exported], properties: undefined });
      }
    }
    return false;
  });
  exports.properties = named;
}

function linkDecorations({ decorations, summary }: Extraction): void {
  for (const { decorators, text, via, ...written } of decorations) {
    const aliased = written.isStatic ? prototypeOwner(written.owner) : undefined;
    const owner = aliased ?? written.owner;
    const target = localClass(owner);
    if (!target && !(via && importBehind(owner))) continue;
    const key = localKey(written.key);
    (target?.decorations ?? summary.foreignDecorations).push({
      owner,
      key: key === undefined ? written.key : { kind: 'literal', value: key },
      isStatic: written.isStatic && !aliased,
      decorators: (localArray(decorators) ?? [UNKNOWN]).map((expr) => ({ expr, text })),
      via,
    });
  }
}
