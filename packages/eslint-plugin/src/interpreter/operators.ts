import {
  asObject,
  bounded,
  findProperty,
  getProperty,
  inheritsFrom,
  isText,
  toKey,
  toText,
} from './properties';
import { derived, mayBeOneOf, signatureOf } from './unknowns';
import { type Machine, ModelArray, ModelFunction, ModelObject, Unknown, type Value } from './values';

function typeOf(value: Value): string | Unknown {
  if (value instanceof Unknown) return new Unknown();
  return value instanceof ModelFunction ? 'function' : typeof value;
}

export function applyUnary(operator: string, value: Value): Value {
  const onNumber = (compute: (number: number) => number) =>
    typeof value === 'number' ? compute(value) : new Unknown();
  switch (operator) {
    case 'await':
    case 'yield':
      // The only generators that are traced are async functions in disguise.
      return value;
    case 'void':
      return undefined;
    case 'typeof':
      return typeOf(value);
    case '!':
      return not(value);
    case '-':
      return onNumber((number) => -number);
    case '~':
      return onNumber((number) => ~number);
    default:
      return onNumber((number) => number);
  }
}

function not(value: Value): Value {
  return value instanceof Unknown ? new Unknown() : !value;
}

function isIdentical(left: Value, right: Value): Value {
  if (!(left instanceof Unknown || right instanceof Unknown)) return left === right;
  return signatureOf(left) === signatureOf(right) || new Unknown();
}

const ARITHMETIC: Record<string, (a: number, b: number) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function isOpaque(value: Value): boolean {
  return value instanceof ModelArray
    ? !isText(value.items)
    : typeof value === 'symbol' || value instanceof ModelObject;
}

function inherits(machine: Machine, value: Value, constructor: Value): Value {
  const prototype = getProperty(machine, asObject(constructor), 'prototype');
  return prototype instanceof ModelObject ? inheritsFrom(machine, value, prototype) : new Unknown();
}

export function applyBinary(machine: Machine, operator: string, left: Value, right: Value): Value {
  const isKnown = !(left instanceof Unknown || right instanceof Unknown);
  switch (operator) {
    case '===':
      return isIdentical(left, right);
    case '!==':
      return not(isIdentical(left, right));
    case '==':
      return isIdentical(left ?? null, right ?? null);
    case '!=':
      return not(isIdentical(left ?? null, right ?? null));
    case 'in':
      return right instanceof Unknown ||
        (!isKnown && (machine.isLinking || mayBeOneOf(left, asObject(right).properties.keys())))
        ? new Unknown()
        : findProperty(machine, asObject(right), toKey(left)) !== undefined;
    case 'instanceof':
      return isKnown ? inherits(machine, left, right) : new Unknown();
    default:
      return isKnown ? calculate(operator, left, right) : derived(operator, [left, right]);
  }
}

function calculate(operator: string, left: Value, right: Value): Value {
  if (isOpaque(left) || isOpaque(right)) return derived(operator, [left, right]);
  const joins = (value: Value) => typeof value === 'string' || value instanceof ModelArray;
  if (joins(left) || joins(right))
    return operator === '+' ? bounded(toText(left) + toText(right)) : new Unknown();
  return ARITHMETIC[operator]?.(Number(left), Number(right)) ?? derived(operator, [left, right]);
}
