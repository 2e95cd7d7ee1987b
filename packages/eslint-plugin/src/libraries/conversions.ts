/** What each library's decorator means in terms of `@methodCache`. The tests run every row against the real package. */
import type { MemberShape } from './facts';
import type { Library } from './library';
import { FunctionOption, type Option } from './options';

/** How one use of a decorator caches. What is left out is as `@methodCache` has it. */
export interface Behaviour {
  /** Which arguments make the key, if no function does. `text` is all of them, joined into a string. */
  keyedBy: 'nothing' | 'first' | 'text';
  /** The names of the options that become `key` and `ttl`. */
  key?: string;
  ttl?: string;
  /** Set if the key function gets the arguments as one array. */
  keyTakesArray?: boolean;
  /** `on request` is for an option that asks for it. */
  keepsRejections: boolean | 'on request';
  /** Set if `f()` and `f(undefined)` are one call. */
  ignoresCount?: boolean;
  /** Set if keys with the same text, as any two objects have, share one lifetime. */
  timesByText?: boolean;
  recomputesFalsy?: boolean;
  /** Set if a first call that throws is not repeated. */
  neverRetries?: boolean;
  /** Set if the value becomes an enumerable own property. */
  isEnumerable?: boolean;
}

export interface Conversion {
  /** The entry in the table of libraries: its package, its first export, and its major version if that matters. */
  name: string;
  exported: string;
  major?: number;
  /** Names for the positional arguments. */
  parameters: string[];
  /** The properties of an options object that can be carried over. With any other, the member is left alone. */
  options: string[];
  /** Set if it turns the member into an accessor, which another decorator on the member would notice. */
  mustBeAlone?: boolean;
  /** Set if each instance gets a function of its own, which caches even when it is called without the instance. */
  worksDetached?: boolean;
  /** Gives `undefined` if `@methodCache` has nothing like it. */
  behaviour: (given: Record<string, Option>, member: MemberShape) => Behaviour | undefined;
}

const isFunction = (option: Option) => option instanceof FunctionOption;
const isLifetime = (option: Option) => typeof option === 'number' && option > 0;

function typescriptMemoize({ hashFunction, expiring }: Record<string, Option>): Behaviour | undefined {
  if (hashFunction && hashFunction !== true && !isFunction(hashFunction)) return undefined;
  if (expiring && !isLifetime(expiring)) return undefined;
  return {
    keyedBy: hashFunction === true ? 'text' : 'first',
    keepsRejections: true,
    ...(isFunction(hashFunction) && { key: 'hashFunction' }),
    ...(isLifetime(expiring) && { ttl: 'expiring', timesByText: true, ignoresCount: true }),
  };
}

function fastTypescriptMemoize({
  hasher,
  clearOnReject = true,
}: Record<string, Option>): Behaviour | undefined {
  if ((hasher && !isFunction(hasher)) || typeof clearOnReject !== 'boolean') return undefined;
  return {
    keyedBy: 'first',
    keepsRejections: clearOnReject ? false : 'on request',
    ...(isFunction(hasher) && { key: 'hasher' }),
  };
}

const BY_FIRST = { keyedBy: 'first', keepsRejections: true, ignoresCount: true } as const;
const BY_NOTHING = { keyedBy: 'nothing', keepsRejections: true } as const;

function lodashMemoize({ resolver }: Record<string, Option>): Behaviour | undefined {
  if (resolver === undefined) return BY_FIRST;
  return isFunction(resolver) ? { ...BY_FIRST, key: 'resolver' } : undefined;
}

function memoize({ cacheKey, maxAge }: Record<string, Option>): Behaviour | undefined {
  if (cacheKey !== undefined && !isFunction(cacheKey)) return undefined;
  if (maxAge !== undefined && !isLifetime(maxAge) && !isFunction(maxAge)) return undefined;
  return {
    ...BY_FIRST,
    ...(cacheKey !== undefined && { key: 'cacheKey', keyTakesArray: true }),
    ...(maxAge !== undefined && { ttl: 'maxAge' }),
  };
}

/** It goes by the method's `length`, and uses `hashFunction` only from 2 on. */
function mapmoize(
  { hashFunction, strategy = 'weakmap' }: Record<string, Option>,
  { kind, length = 0 }: MemberShape,
): Behaviour | undefined {
  if (kind === 'getter') return { ...BY_NOTHING, recomputesFalsy: strategy === 'weakmap' };
  if (length < 2) return length === 0 ? BY_NOTHING : BY_FIRST;
  if (hashFunction === undefined) return { keyedBy: 'text', keepsRejections: true };
  return isFunction(hashFunction) ? { ...BY_FIRST, key: 'hashFunction' } : undefined;
}

export const CONVERSIONS: Conversion[] = [
  {
    name: 'typescript-memoize',
    exported: 'Memoize',
    parameters: ['hashFunction'],
    options: ['hashFunction', 'expiring'],
    behaviour: typescriptMemoize,
  },
  {
    name: 'typescript-memoize',
    exported: 'MemoizeExpiring',
    parameters: ['expiring', 'hashFunction'],
    options: [],
    behaviour: typescriptMemoize,
  },
  {
    name: 'fast-typescript-memoize',
    exported: 'Memoize',
    parameters: ['hasher'],
    options: ['clearOnReject'],
    behaviour: fastTypescriptMemoize,
  },
  {
    name: 'lodash-decorators',
    exported: 'Memoize',
    parameters: ['resolver'],
    options: ['resolver'],
    mustBeAlone: true,
    worksDetached: true,
    behaviour: lodashMemoize,
  },
  {
    name: 'lodash-decorators',
    exported: 'Once',
    parameters: [],
    options: [],
    mustBeAlone: true,
    worksDetached: true,
    behaviour: () => ({ ...BY_NOTHING, neverRetries: true }),
  },
  {
    name: 'lazy-get-decorator',
    exported: 'LazyGetter',
    major: 2,
    parameters: ['setProto', 'makeNonConfigurable'],
    options: [],
    mustBeAlone: true,
    behaviour: ({ setProto }) => (setProto ? undefined : BY_NOTHING),
  },
  {
    name: 'lazy-get-decorator',
    exported: 'LazyGetter',
    major: 3,
    parameters: [],
    options: ['global'],
    mustBeAlone: true,
    behaviour: ({ global }) => (global ? undefined : { ...BY_NOTHING, isEnumerable: true }),
  },
  {
    name: 'memoize',
    exported: 'memoizeDecorator',
    parameters: [],
    options: ['cacheKey', 'maxAge'],
    mustBeAlone: true,
    worksDetached: true,
    behaviour: memoize,
  },
  {
    name: 'mapmoize',
    exported: 'Memoize',
    parameters: [],
    options: ['hashFunction', 'strategy'],
    behaviour: mapmoize,
  },
];

export function conversionOf({ name, exports, majors }: Library): Conversion | undefined {
  return CONVERSIONS.find(
    (row) =>
      row.name === name &&
      row.exported === exports[0] &&
      (row.major === undefined || majors?.includes(row.major)),
  );
}
