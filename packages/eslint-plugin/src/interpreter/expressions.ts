import { identityOf } from '../attachment';
import { builtInMethod } from '../knowledge/built-ins';
import { literalKey, UNKNOWN } from '../syntax/build';
import type { Access, Call, Expr, FunctionCode, ObjectLiteral } from '../syntax/code';
import { itemsOf } from './builtins/collections';
import { primitiveProperty } from './builtins/globals';
import { copyProperties } from './builtins/objects';
import { classValue } from './classes';
import { applyBinary, applyUnary } from './operators';
import {
  asObject,
  boundedItems,
  defineProperty,
  deleteProperty,
  getProperty,
  setProperty,
  toKey,
} from './properties';
import { derived, mayBeOneOf } from './unknowns';
import {
  Closure,
  dataProperty,
  type Frame,
  type Machine,
  ModelArray,
  ModelObject,
  objectPrototype,
  record,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from './values';
import { enclosingCall, evaluateOnce, frameOf, readVariable, writeVariable } from './variables';

export function evaluate(machine: Machine, expr: Expr, frame: Frame): Value {
  switch (expr.kind) {
    case 'literal':
      return expr.value;
    case 'name':
      return readVariable(machine, expr, frame);
    case 'this':
      return thisOf(frame);
    case 'super':
      return enclosingCall(frame)?.callee.home?.prototype ?? new Unknown();
    case 'access':
      return read(machine, expr, machine.evaluate(expr.object, frame), frame);
    case 'call':
      return call(machine, expr, frame);
    case 'new':
      return machine.construct(machine.evaluate(expr.callee, frame), list(machine, expr.args, frame));
    case 'function':
      return expr.asClass ? classValue(machine, expr.asClass, frame) : closure(expr, frame);
    case 'class':
      return classValue(machine, expr, frame);
    case 'array':
      return new ModelArray(list(machine, expr.items, frame));
    case 'object':
      return object(machine, expr, frame);
    case 'assign':
      return assign(machine, expr.target, expr.value, frame);
    case 'unary':
      return expr.operator === 'delete'
        ? remove(machine, expr.value, frame)
        : applyUnary(expr.operator, machine.evaluate(expr.value, frame));
    case 'binary':
      return applyBinary(
        machine,
        expr.operator,
        machine.evaluate(expr.left, frame),
        machine.evaluate(expr.right, frame),
      );
    case 'logical': {
      const left = machine.evaluate(expr.left, frame);
      return needsRight(machine, expr, left) ? machine.evaluate(expr.right, frame) : left;
    }
    case 'conditional':
      return machine.evaluate(
        machine.test(machine.evaluate(expr.test, frame), expr) ? expr.whenTrue : expr.whenFalse,
        frame,
      );
    case 'sequence':
      return (frame.isRunning ? expr.items : expr.items.slice(-1))
        .map((item) => machine.evaluate(item, frame))
        .at(-1);
    case 'module':
      return machine.import(frame.file, expr.specifier, expr.isRequired);
    case 'spread':
      return new Unknown();
    case 'unknown':
      // A regular expression is the same each time that it is evaluated.
      return expr.parts.length === 0 && expr !== UNKNOWN
        ? new Unknown(undefined, `#${identityOf(expr)}`)
        : new Unknown();
  }
}

function needsRight(machine: Machine, expr: Expr & { operator: string }, left: Value): boolean {
  switch (expr.operator) {
    case '&&':
      return machine.test(left, expr);
    case '||':
      return !machine.test(left, expr);
    default:
      return left instanceof Unknown ? !machine.test(left, expr) : left === undefined || left === null;
  }
}

function thisOf(frame: Frame): Value {
  const call = enclosingCall(frame);
  return call ? call.self : new Unknown();
}

function closure(code: FunctionCode, from: Frame): Closure {
  const value = new Closure(code, frameOf(code.scope.parent ?? code.scope, from));
  return value.addLazy((key) => {
    if (key === 'prototype' && !code.isArrow)
      return { value: record({ constructor: value }), writable: true };
    if (key === 'name') return { value: '', configurable: true };
    if (key !== 'length') return undefined;
    return { value: code.arity.length, configurable: true };
  });
}

function list(machine: Machine, exprs: Expr[], frame: Frame): Value[] {
  return boundedItems(
    exprs.flatMap((expr) =>
      expr.kind === 'spread' ? itemsOf(machine.evaluate(expr.value, frame)) : [machine.evaluate(expr, frame)],
    ),
  );
}

function read(machine: Machine, expr: Access, target: Value, frame: Frame): Value {
  if (target === null || target === undefined) {
    if (expr.isOptional) return undefined;
    throw new Thrown('a property of undefined is read');
  }
  const name = machine.evaluate(expr.key, frame);
  const isTable =
    target instanceof ModelObject &&
    (machine.isLinking ||
      (target.prototype === objectPrototype && mayBeOneOf(name, target.properties.keys())));
  if (
    target instanceof Unknown ||
    (name instanceof Unknown && (isTable || !(target instanceof ModelObject) || target instanceof ModelArray))
  )
    return derived('property', [target, name]);
  const key = toKey(name);
  if (!(target instanceof ModelObject)) return primitiveProperty(target, key);
  return getProperty(machine, target, key, expr.object.kind === 'super' ? thisOf(frame) : target);
}

function call(machine: Machine, expr: Call, frame: Frame): Value {
  let self: Value;
  let callee: Value;
  if (expr.callee.kind === 'access') {
    const target = machine.evaluate(expr.callee.object, frame);
    callee = read(machine, expr.callee, target, frame);
    self = expr.callee.object.kind === 'super' ? thisOf(frame) : target;
    if (target instanceof Unknown && iterates(expr.callee.key) && !machine.isLinking)
      return iterateUnknown(machine, target, list(machine, expr.args, frame));
  } else if (expr.callee.kind === 'super') {
    const constructBase = enclosingCall(frame)?.callee.constructBase;
    if (!constructBase) throw new Unsure('a base class is constructed');
    constructBase(list(machine, expr.args, frame));
    return undefined;
  } else if (expr.callee.kind === 'function' && expr.callee.scope.definesClass) {
    // Its parameters have their arguments as writes already, and compilers pass nothing else.
    return machine.call(closure(expr.callee, frame), undefined, []);
  } else {
    callee = machine.evaluate(expr.callee, frame);
  }
  if (expr.isOptional && (callee === undefined || callee === null)) return undefined;
  return machine.call(callee, self, list(machine, expr.args, frame));
}

/** What the callback does to one item, it may do to any. */
function iterateUnknown(machine: Machine, items: Unknown, [callback]: Value[]): Value {
  const item = derived('item', [items]);
  return derived('iterate', [
    items,
    callback instanceof Closure ? machine.call(callback, undefined, [item, item]) : callback,
  ]);
}

function object(machine: Machine, { entries }: ObjectLiteral, frame: Frame): ModelObject {
  const result = record();
  for (const entry of entries) {
    const key = entry.key && toKey(machine.evaluate(entry.key, frame));
    const value = machine.evaluate(entry.value, frame);
    if (key === undefined) copyProperties(machine, value, result, (name, copied) => result.put(name, copied));
    else
      defineProperty(
        result,
        key,
        entry.role === 'init'
          ? dataProperty(value)
          : { [entry.role]: value, enumerable: true, configurable: true },
      );
  }
  return result;
}

function assign(machine: Machine, target: Expr, source: Expr, frame: Frame): Value {
  // Outside a running function every write is already filed under its slot.
  if (!frame.isRunning) return evaluateOnce(machine, source, frame);
  if (target.kind === 'name') {
    const value = machine.evaluate(source, frame);
    writeVariable(target, value, frame);
    return value;
  }
  if (target.kind !== 'access' || target.object.kind === 'super')
    throw new Unsure('an assignment is not modelled');
  const owner = machine.evaluate(target.object, frame);
  const key = machine.evaluate(target.key, frame);
  const value = machine.evaluate(source, frame);
  if (owner instanceof Unknown) machine.escaped.add(value);
  else setProperty(machine, asObject(owner), toKey(key), value);
  return value;
}

function remove(machine: Machine, target: Expr, frame: Frame): Value {
  if (target.kind !== 'access') return true;
  const owner = machine.evaluate(target.object, frame);
  if (owner instanceof Unknown) return new Unknown();
  if (!deleteProperty(asObject(owner), toKey(machine.evaluate(target.key, frame))))
    throw new Thrown('cannot delete');
  return true;
}

function iterates(method: Expr): boolean {
  const callback = builtInMethod(literalKey(method))?.callback;
  return callback === 'each item' || callback === 'fold';
}
