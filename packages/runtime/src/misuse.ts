// Refuses a decorator that is in the wrong place or has the wrong options, while its class is being defined.
import { LEVELS } from './audit/state.js';
import type { DecoratorArguments } from './conventions.js';
import type { Options } from './declaration.js';
import { refuse } from './errors.js';
import { POLICIES } from './reporting/policy.js';
import type { CacheStore, MemberName, Settings } from './types.js';
import { isFunction, isObject, isThenable, type Method } from './values.js';

type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isClass = (value: Method) => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

const tagOf = (value: unknown) => Object.prototype.toString.call(value);

const FLAG: Rule = [(value) => typeof value === 'boolean', 'true or false'];

const POLICY: Rule = [
  (value) => isFunction(value) || POLICIES.some((policy) => policy === value),
  "'warn', 'throw', 'ignore' or a function",
];

const SETTINGS: Record<keyof Settings, Rule> = {
  onOverride: POLICY,
  audit: [(value) => LEVELS.some((level) => level === value), "'usage', 'snapshot' or 'recompute'"],
  onAudit: POLICY,
};

const OPTIONS: Record<keyof Options, Rule> = {
  key: [isFunction, 'a function'],
  keyParts: [isFunction, 'a function'],
  maxSize: [
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
    'a whole number, 1 or more',
  ],
  ttl: [
    (value) => (typeof value === 'number' && value >= 0) || isFunction(value),
    'a number of milliseconds, 0 or more, or a function that returns one',
  ],
  store: [
    (value) => isFunction(value) && !isClass(value),
    'a function that makes a store, such as () => new Map()',
  ],
  keepRejections: FLAG,
  final: FLAG,
  onOverride: POLICY,
  audit: FLAG,
  onAudit: POLICY,
};

function checkAgainst(rules: Record<string, Rule>, name: MemberName, options: unknown): void {
  if (!isObject(options) || Array.isArray(options)) {
    refuse(name, `needs its options to be an object, not ${describeGiven(options)}. Write { option: value }`);
  }
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, option)) {
      refuse(name, `has the unknown option ${option}. Use one of ${Object.keys(rules).join(', ')}`);
    }
    const [isValid, expected] = rules[option] as Rule;
    if (value !== undefined && !isValid(value)) {
      refuse(name, `has an invalid ${option}. Set it to ${expected}`);
    }
  }
}

export function checkSettings(settings: unknown): void {
  checkAgainst(SETTINGS, 'configure', settings);
}

function checkOptions(name: MemberName, options: Options): void {
  checkAgainst(OPTIONS, name, options);
  const { key, keyParts, store, maxSize, ttl } = options;
  if (keyParts && key)
    refuse(name, 'cannot have both key and keyParts. Remove key, and list its value in keyParts');
  if (keyParts && store)
    refuse(name, 'cannot have keyParts as well as a store, which takes one key. Use key');
  if (store && (maxSize ?? ttl) !== undefined) {
    refuse(
      name,
      'cannot have maxSize or ttl as well as a store, which does its own eviction. Set the limit on the store',
    );
  }
}

function describeMember([target, context, descriptor]: DecoratorArguments) {
  if (isObject(context)) {
    const { name, kind } = context as DecoratorContext;
    return { name, kind, body: target };
  }
  if (context === undefined) {
    return { name: (target as Method).name, kind: isClass(target as Method) ? 'class' : 'function' };
  }
  const name = context as MemberName;
  if (typeof descriptor === 'number') return { name, kind: 'parameter' };
  const body = descriptor?.get ?? descriptor?.value;
  return { name, body, kind: isFunction(body) ? 'method' : descriptor?.set ? 'setter' : 'field' };
}

const CURES: Record<string, string> = {
  field: 'Rewrite it as one of those',
  accessor: 'Rewrite it as a getter',
};

export function checkMember(args: DecoratorArguments): { name: MemberName; body: unknown } {
  const { name = '', kind, body } = describeMember(args);
  if (kind !== 'method' && kind !== 'getter') {
    const what = kind === 'accessor' ? 'an accessor field' : `a ${kind}`;
    const cure = CURES[kind] ?? 'Move the decorator to one of those';
    refuse(name || 'the target', `is ${what}, and only a method or a getter can be decorated. ${cure}`);
  }
  return { name, body };
}

/** Says what was given, without printing a user's data in full. */
function describeGiven(result: unknown): string {
  if (isThenable(result)) return 'a promise';
  if (Array.isArray(result)) return 'an array';
  if (isObject(result)) return 'an object';
  return typeof result === 'string' ? 'a string' : String(result);
}

function checkStore(name: MemberName, store: CacheStore | undefined): CacheStore {
  const methods = ['get', 'set', 'delete', 'clear'] as const;
  if (!store || !methods.every((method) => typeof store[method] === 'function')) {
    if (isThenable(store))
      refuse(name, 'needs its store at once, not a promise of one. Make the store function synchronous');
    refuse(
      name,
      'needs a store with get, set, delete and clear. Return one, such as new Map(), from the store function',
    );
  }
  // Other asynchronous stores give themselves away at the first call.
  if (tagOf(Reflect.get(store, 'get')).includes('Async'))
    refuse(name, 'has an asynchronous store. Use a synchronous one');
  return store;
}

/** Wraps the options that are functions, since what they return can only be checked when they are called. */
function withCheckedResults(name: MemberName, options: Options): Options {
  const { store, keyParts, ttl } = options;
  const checked = { ...options };
  if (store) checked.store = () => checkStore(name, store());
  if (keyParts) {
    checked.keyParts = function (...args) {
      const parts: unknown = keyParts.apply(this, args);
      if (Array.isArray(parts)) return parts as unknown[];
      refuse(
        name,
        `needs keyParts to return an array, not ${describeGiven(parts)}. Write [part], even for one`,
      );
    };
  }
  if (typeof ttl === 'function') {
    checked.ttl = function (...args) {
      const lifetime: unknown = ttl.apply(this, args);
      // One below 0 is no mistake: `expiresAt - Date.now()` gives it for a token that has run out.
      if (typeof lifetime === 'number' && !Number.isNaN(lifetime)) return lifetime;
      refuse(
        name,
        `needs ttl to return a number of milliseconds, not ${describeGiven(lifetime)}. Nothing is cached. Return Infinity for a value that never expires`,
      );
    };
  }
  return checked;
}

/** Whether the call is written as for a function memoizer: `memoize(fn)`, or with options or a key function. */
function isMemoizerCall([target, second, descriptor]: DecoratorArguments): boolean {
  // A class is what a class decorator gets, and `checkMember` refuses that.
  if (!isFunction(target) || isClass(target)) return false;
  const isStandardDecorator = isObject(second) && 'kind' in second;
  // A class that is compiled to ES5 is a plain function, and a legacy decorator gets it for a static member.
  const isLegacyDecorator =
    descriptor !== undefined || typeof second === 'string' || typeof second === 'symbol';
  return !isStandardDecorator && !isLegacyDecorator;
}

/** Returns the options to use. */
export function checkCachedMember(args: DecoratorArguments, options: Options = {}): Options {
  if (isMemoizerCall(args)) {
    refuse(
      'methodCache',
      'caches class members only, but was given a function. Write @methodCache or @methodCache({ …options }) on a method or getter',
    );
  }
  const { name, body } = checkMember(args);
  if (tagOf(body).includes('Generator')) {
    refuse(
      name,
      'is a generator, so its second caller would get an exhausted iterator. Return an array instead',
    );
  }
  checkOptions(name, options);
  return withCheckedResults(name, options);
}
