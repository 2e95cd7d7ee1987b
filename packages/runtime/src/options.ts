import type { Options } from './declaration.js';
import { refuse } from './errors.js';
import type { MemberName } from './types.js';
import { isObject } from './values.js';

type Rule = [isValid: (value: unknown) => boolean, expected: string];

const ofType = (type: string): Rule => [(value) => typeof value === type, `a ${type}`];

export const POLICY: Rule = [
  (value) => typeof value === 'function' || ['warn', 'throw', 'ignore'].includes(value as string),
  "'warn', 'throw', 'ignore' or a function",
];

const RULES: Record<keyof Options, Rule> = {
  key: ofType('function'),
  maxSize: [(value) => typeof value === 'number' && value > 0 && !(value % 1), 'a positive integer'],
  ttl: [(value) => typeof value === 'number' && value >= 0, 'a number, 0 or more'],
  store: ofType('function'),
  keepRejections: ofType('boolean'),
  final: ofType('boolean'),
  onOverride: POLICY,
};

/** Returns a checked copy, so that later changes to the user's object have no effect. */
export function checkOptions(name: MemberName, given: unknown): Options {
  if (!isObject(given)) refuse(name, 'needs its options to be an object');
  const options: Options = { ...given };
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, option)) refuse(name, `has an unknown option, ${option}`);
    const [isValid, expected] = RULES[option as keyof Options];
    if (value !== undefined && !isValid(value)) refuse(name, `needs ${option} to be ${expected}`);
  }
  if (options.store && (options.maxSize ?? options.ttl) !== undefined) {
    refuse(name, 'has a store, so it cannot have maxSize or ttl');
  }
  return options;
}
