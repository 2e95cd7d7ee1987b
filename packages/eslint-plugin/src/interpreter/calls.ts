import type { Expr } from '../syntax/code';
import { bindingOf, encloses } from '../syntax/scope';
import { walk } from '../syntax/walk';
import { allocate, initialize } from './classes';
import { getProperty } from './properties';
import { executeAll } from './statements';
import { resultOf } from './unknowns';
import {
  Closure,
  type Frame,
  type Machine,
  ModelArray,
  ModelClass,
  ModelObject,
  Native,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from './values';
import { isSameValue, orUnknown, writeVariable } from './variables';

export function call(machine: Machine, callee: Value, self: Value, args: Value[]): Value {
  if (callee instanceof Native) return callee.body(machine, self, args);
  if (callee instanceof Closure) return callClosure(machine, callee, self, args);
  if (callee instanceof ModelClass) throw new Unsure('a class is called');
  if (!(callee instanceof Unknown)) throw new Thrown('what is called is not a function');
  for (const arg of args) machine.escaped.add(arg);
  return resultOf(callee, args);
}

export function construct(machine: Machine, callee: Value, args: Value[]): Value {
  if (callee instanceof Native && callee.construct) return callee.construct(machine, args);
  if (!(callee instanceof Closure || callee instanceof ModelClass))
    return call(machine, new Unknown(), undefined, args);
  const prototype = getProperty(machine, callee, 'prototype');
  const self = callee instanceof ModelClass ? allocate(machine, callee) : new ModelObject(null);
  self.prototype = prototype instanceof ModelObject ? prototype : null;
  if (callee instanceof ModelClass) initialize(machine, callee, self, args);
  const returned = callee instanceof Closure ? machine.call(callee, self, args) : undefined;
  return returned instanceof ModelObject ? returned : self;
}

function callClosure(machine: Machine, callee: Closure, self: Value, args: Value[]): Value {
  const { scope, body, parameters, isGenerator } = callee.code;
  if (isGenerator) throw new Unsure('a function was not read');
  // A function that makes a class is full of compiler helpers, whose effects the summary already has.
  if (scope.definesClass && scope.isImmediate) return returnedValue(machine, callee, callee.frame);
  const isRunning = !(scope.definesClass && machine.isLinking);

  const { file } = callee.frame;
  const frame: Frame = {
    file,
    scope,
    parent: callee.frame,
    values: new Map(),
    isRunning,
    call: { callee, self, args },
  };
  parameters.forEach(({ name, fallback, isRest }, index) => {
    let value = isRest ? new ModelArray(args.slice(index)) : args[index];
    if (value === undefined && fallback) value = machine.evaluate(fallback, frame);
    if (!isRunning && bindingOf(name)?.writes.length) value = new Unknown(`${name.name} is assigned again`);
    writeVariable(name, value, frame);
  });
  if (!isRunning) return returnedValue(machine, callee, frame);
  const jump = executeAll(machine, body, frame);
  return typeof jump === 'object' ? jump.returned : undefined;
}

/** A mixin may also return a class that it made earlier, from a cache; the one that it defines stands for both. */
function returnedValue(machine: Machine, { code }: Closure, frame: Frame): Value {
  const returned: Expr[] = [];
  walk(code, (child) => {
    if (child.kind === 'return') returned.push(child.value);
  });
  const values = returned.map((expr) => orUnknown(() => machine.evaluate(expr, frame)));
  const own = values.filter(
    (value) => value instanceof ModelClass && encloses(code.scope, value.summary.scope),
  );
  const [first, ...others] = own.length > 0 ? own : values;
  return others.every((other) => isSameValue(first, other))
    ? first
    : new Unknown('a function returns one of several values');
}
