// Refuses a decorator that is in the wrong place or has the wrong options, while its class is being defined.
import type { DecoratorArguments } from './conventions.js';
import type { Options } from './declaration.js';
import { refuse } from './errors.js';
import type { CacheStore, MemberName } from './types.js';
import { isFunction, isObject, type Method } from './values.js';

type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isClass = (value: Method) => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

const FLAG: Rule = [(value) => typeof value === 'boolean', 'true or false'];

const RULES: Record<keyof Options, Rule> = {
  key: [isFunction, 'a function'],
  maxSize: [
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
    'a whole number, 1 or more',
  ],
  ttl: [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds, 0 or more'],
  store: [
    (value) => isFunction(value) && !isClass(value),
    'a function that makes a store, such as () => new Map()',
  ],
  keepRejections: FLAG,
  final: FLAG,
  onOverride: [
    (value) => isFunction(value) || value === 'warn' || value === 'throw' || value === 'ignore',
    "'warn', 'throw', 'ignore' or a function",
  ],
};

export function checkOptions(name: MemberName, options: unknown, known = Object.keys(RULES)): void {
  if (!isObject(options) || Array.isArray(options)) refuse(name, 'needs its options to be an object');
  for (const [option, value] of Object.entries(options)) {
    if (!known.includes(option))
      refuse(name, `has the unknown option ${option} (known: ${known.join(', ')})`);
    const [isValid, expected] = RULES[option as keyof Options];
    if (value !== undefined && !isValid(value)) refuse(name, `needs ${option} to be ${expected}`);
  }
  const { store, maxSize, ttl } = options as Options;
  if (store && (maxSize ?? ttl) !== undefined) {
    refuse(name, 'cannot have maxSize or ttl as well as a store: set the limit on the store');
  }
}

function describeMember([target, context, descriptor]: DecoratorArguments) {
  if (isObject(context)) {
    const { name, kind } = context as DecoratorContext;
    return { name, kind, body: target };
  }
  if (context === undefined) return { name: (target as Method).name, kind: 'class' };
  const name = context as MemberName;
  if (typeof descriptor === 'number') return { name, kind: 'parameter' };
  const body = descriptor?.get ?? descriptor?.value;
  return { name, body, kind: isFunction(body) ? 'method' : descriptor?.set ? 'setter' : 'field' };
}

export function checkMember(args: DecoratorArguments): { name: MemberName; body: unknown } {
  const { name = '', kind, body } = describeMember(args);
  if (kind !== 'method' && kind !== 'getter') {
    const what = kind === 'accessor' ? 'an accessor field' : `a ${kind}`;
    refuse(name || 'the target', `is ${what}, and only a method or a getter can be decorated`);
  }
  return { name, body };
}

function checkStore(name: MemberName, store: CacheStore | undefined): CacheStore {
  if (
    store &&
    (['get', 'set', 'delete', 'clear'] as const).every((method) => typeof store[method] === 'function')
  ) {
    return store;
  }
  refuse(name, 'needs a store with get, set, delete and clear');
}

/** Returns the options to use: what `store` makes can only be checked when it is called. */
export function checkCachedMember(args: DecoratorArguments, options: Options = {}): Options {
  // A lone function is a legacy class decorator's argument only if it can be a class.
  if (args.length === 1 && !Object.hasOwn(args[0] as Method, 'prototype')) {
    refuse('methodCache', 'takes an object of options, so pass a key function as { key }');
  }
  const { name, body } = checkMember(args);
  if (Object.prototype.toString.call(body).includes('Generator')) {
    refuse(name, 'is a generator, so its second caller would get an exhausted iterator');
  }
  checkOptions(name, options);
  const { store } = options;
  return store ? { ...options, store: () => checkStore(name, store()) } : options;
}
