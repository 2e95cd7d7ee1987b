/** Variables. Outside a running function they are worked out on demand, so only what is used is followed. */
import { localClass } from '../syntax/aliases';
import { isEmptyObject, valuePart } from '../syntax/build';
import type { Binding, Expr, Name, Scope, Slot } from '../syntax/code';
import { bindingOf, encloses, ownerOf } from '../syntax/scope';
import { globalValue } from './builtins/globals';
import {
  dataProperty,
  Exhausted,
  type Frame,
  type Machine,
  ModelArray,
  ModelClass,
  ModelFunction,
  ModelObject,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from './values';

/** The frame that holds what is declared in `scope`. A function that was never called borrows an outer one. */
export function frameOf(scope: Scope, from: Frame): Frame {
  let frame = from;
  while (frame.parent && !encloses(frame.scope, scope)) frame = frame.parent;
  return frame;
}

/** The innermost call that has its own `this` and `arguments`. */
export function enclosingCall(from: Frame): Frame['call'] {
  let frame: Frame | undefined = from;
  while (frame?.call?.callee.code.isArrow) frame = frame.parent;
  return frame?.call;
}

export function readVariable(machine: Machine, name: Name, from: Frame): Value {
  const binding = bindingOf(name);
  if (!binding) {
    const call = name.name === 'arguments' ? enclosingCall(from) : undefined;
    if (call) return new ModelArray([...call.args]);
    return name.name === 'exports' ? machine.import(from.file, '', true) : globalValue(machine, name.name);
  }
  const frame = frameOf(binding.scope, from);
  if (frame.values.has(binding)) return frame.values.get(binding);
  if (frame.call && binding.writes[0] === frame.call.callee.code) return frame.call.callee;
  if (frame.isRunning && ownerOf(binding.scope) === frame.scope && binding.role !== 'function')
    return undefined;
  return readBinding(machine, binding, frame);
}

export function writeVariable(name: Name, value: Value, from: Frame): void {
  const binding = bindingOf(name);
  if (binding) frameOf(binding.scope, from).values.set(binding, value);
}

function readBinding(machine: Machine, binding: Binding, frame: Frame): Value {
  const { name, role, writes, laterWrites } = binding;
  if (writes.length === 0) {
    if (role === 'parameter' || role === 'type') return new Unknown(`${name} is a ${role}`);
    // A bundler moves a module's body into a function that sets it up on first use.
    const classes = laterWrites?.filter((write) => localClass(write));
    if (classes?.length) return readSlot(machine, binding, frame, classes);
  }
  const value = readSlot(machine, binding, frame);
  if (!(value instanceof ModelFunction) || !isSwitchable(machine, binding, frame)) return value;
  frame.values.set(binding, new Unknown(`${name} is assigned again in a function`));
  return frame.values.get(binding);
}

/** After `let Base = Shape`, a function such as `setBase` may have put another class there. */
function isSwitchable({ host }: Machine, binding: Binding, { file }: Frame): boolean {
  const { name, role, writes } = binding;
  if (binding.isConstant || role !== 'variable' || name.startsWith('#') || writes[0]?.kind !== 'name')
    return false;
  return host.isReassigned(binding, file);
}

/** Gives an unknown value where evaluation fails, unless the whole trace has to end. */
export function orUnknown(evaluate: () => Value): Value {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof Exhausted || !(error instanceof Unsure || error instanceof Thrown)) throw error;
    return new Unknown(error.message);
  }
}

export function isSameValue(a: Value, b: Value): boolean {
  return a === b || (a instanceof ModelClass && b instanceof ModelClass && a.summary === b.summary);
}

/** In `const tag = exports.tag = Symbol()` two slots have one write, and must get one value. */
export function evaluateOnce(machine: Machine, write: Expr, frame: Frame): Value {
  const expr = valuePart(write);
  const value = frame.values.get(expr) ?? machine.evaluate(expr, frame);
  if (value instanceof ModelObject || typeof value === 'symbol') frame.values.set(expr, value);
  return value;
}

const IN_PROGRESS = new Unknown('it is defined in terms of itself');

/** The one value that a slot is given. Compilers declare a name first and alias it in circles, so both are ignored. */
export function readSlot(machine: Machine, slot: Slot, frame: Frame, writes = slot.writes): Value {
  const { values } = frame;
  if (values.has(slot)) return values.get(slot);
  const declared = machine.host.slot(slot);
  if (declared !== undefined) return declared;

  let value: Value;
  let isSettled = false;
  values.set(slot, IN_PROGRESS);
  try {
    let isCircular = false;
    const isBlank = (write: Expr) => isEmptyObject(valuePart(write));
    // Each block of a namespace starts with `NS || (NS = {})`, and a class of the same name wins wherever it stands.
    for (const write of [...writes.filter((it) => !isBlank(it)), ...writes.filter(isBlank)]) {
      if (value instanceof ModelObject && isBlank(write)) continue;
      const next = orUnknown(() => evaluateOnce(machine, write, frame));
      isCircular ||= next === IN_PROGRESS;
      if (next === undefined || next === IN_PROGRESS || isSameValue(value, next)) continue;
      value = value === undefined ? next : new Unknown('it is assigned several values');
      values.set(slot, value);
    }
    if (value === undefined && isCircular) return IN_PROGRESS;
    isSettled = true;
  } finally {
    if (isSettled) values.set(slot, value);
    else values.delete(slot);
  }
  attachProperties(machine, value, slot, frame);
  return value;
}

/** Lets an object have the properties that the file assigns to it. */
export function attachProperties(machine: Machine, object: Value, { properties }: Slot, frame: Frame): void {
  if (!properties || !(object instanceof ModelObject)) return;
  object.addLazy((key, existing) => {
    const slot = typeof key === 'string' ? properties.get(key) : undefined;
    if (!slot) return undefined;
    if (slot.writes.length > 0) return dataProperty(readSlot(machine, slot, frame));
    attachProperties(machine, existing?.value, slot, frame);
    return undefined;
  });
}
