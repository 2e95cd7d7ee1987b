import { literalKey } from '../syntax/build';
import type { ClassSummary, Expr } from '../syntax/code';
import { getProperty, toKey } from './properties';
import {
  Closure,
  dataProperty,
  type Frame,
  type Key,
  type LazyProperties,
  type Machine,
  ModelClass,
  ModelObject,
  Native,
  objectPrototype,
  type Property,
  Unknown,
  Unsure,
  type Value,
} from './values';
import { attachProperties, frameOf, orUnknown } from './variables';

export function classValue(machine: Machine, summary: ClassSummary, from: Frame): Value {
  const frame = frameOf(summary.scope, from);
  if (frame.values.has(summary)) return frame.values.get(summary);
  const value = new ModelClass(summary, frame);
  frame.values.set(summary, value);

  value.addLazy((key, existing) => {
    if (key === 'prototype') return { value: prototypeOf(machine, value) };
    if (key === 'name') return { value: summary.name ?? '', configurable: true };
    return members(machine, value, value)(key, existing);
  });
  if (summary.statics) attachProperties(machine, value, summary.statics, frame);
  inheritLazily(value, () => parentOf(machine, value));
  return value;
}

/** What a class extends. Worked out only when asked for, so that a long chain takes no stack. */
export function parentOf(machine: Machine, value: ModelClass): Value {
  const { superClass } = value.summary;
  value.parent ??= { value: superClass && orUnknown(() => machine.evaluate(superClass, value.frame)) };
  return value.parent.value;
}

function inheritLazily(object: ModelObject, parent: () => Value): void {
  const between = new ModelObject(object.prototype);
  object.prototype = between.addLazy((key) => {
    const value = parent();
    if (value instanceof ModelObject) between.prototype = value;
    return value instanceof Unknown && !objectPrototype.properties.has(key) ? dataProperty(value) : undefined;
  });
}

/** The name of a member, where it can be told. */
export function keyOf(machine: Machine, key: Expr, frame: Frame): Key | undefined {
  const value = literalKey(key) ?? orUnknown(() => machine.evaluate(key, frame));
  return value instanceof Unknown || value instanceof ModelObject ? undefined : toKey(value);
}

function members(machine: Machine, { summary, frame }: ModelClass, home: ModelObject): LazyProperties {
  return (key) => {
    let property: Property | undefined;
    for (const member of summary.members) {
      if (member.kind === 'field' || member.isStatic !== home instanceof ModelClass) continue;
      if (keyOf(machine, member.key, frame) !== key) continue;
      const value = member.value.kind === 'function' ? new Closure(member.value, frame, home) : new Unknown();
      property =
        member.kind === 'method'
          ? { value, writable: true, configurable: true }
          : {
              get: property?.get,
              set: property?.set,
              [member.kind === 'getter' ? 'get' : 'set']: value,
              configurable: true,
            };
    }
    return property;
  };
}

function prototypeOf(machine: Machine, value: ModelClass): ModelObject {
  const prototype = new ModelObject(objectPrototype).put('constructor', value);
  prototype.addLazy(members(machine, value, prototype));
  inheritLazily(prototype, () => {
    const parent = parentOf(machine, value);
    return parent instanceof ModelObject ? getProperty(machine, parent, 'prototype') : parent;
  });
  return prototype;
}

const MAX_STORE_BASES = 16;

/** The object that `new` starts with: a map, say, for a class that extends `Map`. */
export function allocate(machine: Machine, value: ModelClass): ModelObject {
  let root: Value = value;
  for (let depth = 0; root instanceof ModelClass && depth < MAX_STORE_BASES; depth++)
    root = parentOf(machine, root);
  if (root === undefined) return new ModelObject(null);
  const made = root instanceof Native ? machine.construct(root, []) : undefined;
  if (made instanceof ModelObject) return made;
  throw new Unsure('the base of a class that is constructed is unknown');
}

/** Runs the field initializers and the constructors of a class and its bases, as for a cache's store. */
export function initialize(machine: Machine, value: ModelClass, self: ModelObject, args: Value[]): void {
  const { summary, frame } = value;
  const constructBase = (given: Value[]): void => {
    const parent = parentOf(machine, value);
    if (parent instanceof ModelClass) initialize(machine, parent, self, given);
    initializeFields(machine, value, self);
  };
  if (!summary.constructorCode || !summary.superClass) constructBase(args);
  if (summary.constructorCode)
    machine.call(new Closure(summary.constructorCode, frame, undefined, constructBase), self, args);
}

function initializeFields(machine: Machine, { summary, frame }: ModelClass, self: ModelObject): void {
  for (const { kind, key, value, isStatic } of summary.members) {
    if (kind !== 'field' || isStatic) continue;
    const body = [{ kind: 'return', value } as const];
    const initializer = new Closure(
      {
        kind: 'function',
        scope: summary.scope,
        arity: { count: 0, length: 0, hasRest: false },
        parameters: [],
        body,
        isArrow: false,
        isAsync: false,
        isGenerator: false,
        text: '',
        returnType: undefined,
      },
      frame,
    );
    const inner: Frame = { ...frame, call: { callee: initializer, self, args: [] } };
    self.put(toKey(machine.evaluate(key, frame)), machine.evaluate(value, inner));
  }
}
