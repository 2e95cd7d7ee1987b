/** What the built-in methods and functions mutate and return. No other file lists them. */
import { EventEmitter } from 'node:events';

/** `node` is a DOM node, and `emitter` an event emitter, a router or an observable. */
export type Receiver =
  'array' | 'map' | 'set' | 'string' | 'number' | 'date' | 'iterator' | 'promise' | 'node' | 'emitter';

export interface Signature {
  /**
   * Set if it mutates its subject: a method's receiver, or a function's first argument. A second `push` adds to
   * the first, so it `accumulates`. A second `sort` changes nothing more, so it is `idempotent`.
   */
  mutates?: 'accumulates' | 'idempotent';
  /** `adds` puts the arguments in, `removes` takes some items out, and `clears` takes all out. */
  items?: 'adds' | 'removes' | 'clears';
  /**
   * - `subject`: the receiver or the first argument itself
   * - `item`: one of the subject's items
   * - `copy`: a new collection with some or all of the subject's items
   * - `array`: a new array of other values
   * - `object`: a new object of any kind
   */
  returns?: 'subject' | 'item' | 'copy' | 'array' | 'object' | 'iterator' | 'primitive' | 'promise';
  /** When it calls a function that it is given. A `subscription` is no part of the result. */
  callback?: 'each item' | 'fold' | 'settlement' | 'subscription';
}

export interface Method extends Signature {
  /** The built-in types that have it. Any other object may have a method of the same name. */
  of: Receiver[];
  returnsString?: boolean;
}

function table<Row>(rows: [names: string, row: Row][]): ReadonlyMap<string, Row> {
  return new Map(rows.flatMap(([names, row]) => names.split(' ').map((name) => [name, row])));
}

const DATE_SETTERS = 'Date FullYear Hours Milliseconds Minutes Month Seconds Time'
  .split(' ')
  .map((unit) => `set${unit} setUTC${unit}`)
  .join(' ');

const METHODS = table<Method>([
  ['push unshift', { of: ['array'], mutates: 'accumulates', items: 'adds', returns: 'primitive' }],
  ['pop shift', { of: ['array'], mutates: 'accumulates', items: 'removes', returns: 'item' }],
  ['splice', { of: ['array'], mutates: 'accumulates', items: 'removes', returns: 'array' }],
  ['copyWithin reverse', { of: ['array'], mutates: 'accumulates', returns: 'subject' }],
  ['fill sort', { of: ['array'], mutates: 'idempotent', returns: 'subject' }],
  ['add', { of: ['set'], mutates: 'idempotent', items: 'adds', returns: 'subject' }],
  ['set', { of: ['map'], mutates: 'idempotent', items: 'adds', returns: 'subject' }],
  ['delete', { of: ['map', 'set'], mutates: 'idempotent', items: 'removes', returns: 'primitive' }],
  ['clear', { of: ['map', 'set'], mutates: 'idempotent', items: 'clears' }],
  ['append', { of: ['node'], mutates: 'accumulates' }],
  ['replaceChildren', { of: ['node'], mutates: 'idempotent', items: 'clears' }],
  [DATE_SETTERS, { of: ['date'], mutates: 'idempotent', returns: 'primitive' }],

  ['at', { of: ['array', 'string'], returns: 'item' }],
  ['get', { of: ['map'], returns: 'item' }],
  ['find findLast', { of: ['array', 'iterator'], returns: 'item', callback: 'each item' }],
  ['concat slice', { of: ['array', 'string'], returns: 'copy' }],
  ['flat toReversed toSorted toSpliced with', { of: ['array'], returns: 'copy' }],
  ['filter', { of: ['array', 'iterator'], returns: 'copy', callback: 'each item' }],
  ['flatMap map', { of: ['array', 'iterator'], returns: 'array', callback: 'each item' }],
  ['split', { of: ['string'], returns: 'array' }],
  ['entries keys values', { of: ['array', 'map', 'set'], returns: 'iterator' }],
  ['matchAll', { of: ['string'], returns: 'iterator' }],
  ['drop take', { of: ['iterator'], returns: 'iterator' }],
  ['forEach', { of: ['array', 'map', 'set', 'iterator'], callback: 'each item' }],
  ['reduce reduceRight', { of: ['array', 'iterator'], callback: 'fold' }],
  ['match', { of: ['string'] }],

  [
    'every findIndex findLastIndex some',
    { of: ['array', 'iterator'], returns: 'primitive', callback: 'each item' },
  ],
  ['has', { of: ['map', 'set'], returns: 'primitive' }],
  ['includes indexOf lastIndexOf', { of: ['array', 'string'], returns: 'primitive' }],
  ['join', { of: ['array'], returns: 'primitive' }],
  ['toFixed', { of: ['number'], returns: 'primitive' }],
  ['endsWith startsWith', { of: ['string'], returns: 'primitive' }],
  [
    'charAt padEnd padStart repeat replace replaceAll substring toLowerCase toUpperCase trim trimEnd trimStart',
    { of: ['string'], returns: 'primitive', returnsString: true },
  ],

  ['catch finally then', { of: ['promise'], returns: 'promise', callback: 'settlement' }],
  ['addListener on once', { of: ['emitter'], returns: 'subject', callback: 'subscription' }],
  ['setMaxListeners use', { of: ['emitter'], returns: 'subject' }],
  ['addEventListener subscribe', { of: ['emitter'], callback: 'subscription' }],
]);

const FUNCTIONS = table<Signature>([
  [
    'Object.assign Object.defineProperties Object.defineProperty Object.setPrototypeOf',
    { mutates: 'idempotent', returns: 'subject' },
  ],
  [
    'Reflect.defineProperty Reflect.deleteProperty Reflect.set',
    { mutates: 'idempotent', returns: 'primitive' },
  ],
  ['Object.freeze Object.seal', { returns: 'subject' }],
  ['Array.from Object.values', { returns: 'copy' }],
  ['Array.of Object.entries Object.keys', { returns: 'array' }],
  ['JSON.parse Object.create Object.fromEntries structuredClone', { returns: 'object' }],
  ['Iterator.from', { returns: 'iterator' }],
  [
    'queueMicrotask requestAnimationFrame requestIdleCallback setImmediate setInterval setTimeout IntersectionObserver MutationObserver PerformanceObserver ResizeObserver',
    { callback: 'subscription' },
  ],
  ['lodash.pullAt lodash.reverse lodash.update lodash.updateWith', { mutates: 'accumulates' }],
  [
    'assign assignIn assignWith defaults defaultsDeep extend fill merge mergeWith pull pullAll pullAllBy remove set setWith unset'.replace(
      /\w+/g,
      'lodash.$&',
    ),
    { mutates: 'idempotent' },
  ],
]);

export function builtInMethod(name: string | undefined): Method | undefined {
  return METHODS.get(name ?? '');
}

/** `name` is a global, as in `Object.assign` and `setTimeout`, or a function of lodash, as in `lodash.merge`. */
export function builtInFunction(name: string | undefined): Signature | undefined {
  return FUNCTIONS.get(name ?? '');
}

/** The methods and functions that write a property or an entry whose name is an argument. */
export const WRITERS_BY_KEY: ReadonlySet<string> = new Set(
  'assign defineMetadata defineProperties defineProperty set'.split(' '),
);

const PURE_GLOBALS = new Set(
  `Array BigInt Boolean Infinity Intl JSON Map Math NaN Number Object Promise RegExp Set String Symbol URL URLSearchParams
  AggregateError Error EvalError RangeError ReferenceError SyntaxError TypeError URIError arguments decodeURI
  decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone undefined`.split(
    /\s+/,
  ),
);

/** Whether a global has no state and no side effects. */
export function isPureGlobal(name: string): boolean {
  return PURE_GLOBALS.has(name);
}

/** Whether a global gives another value each time that it is called or constructed. */
export function isNondeterministic(name: string): boolean {
  return name === 'Date' || name === 'Symbol';
}

const UNDOING = new Set(['sort reverse', 'delete append']);

/** Whether one method restores the state that another starts from, so that repeating both changes nothing more. */
export function undoes(earlier: string, later: string): boolean {
  return UNDOING.has(`${earlier} ${later}`);
}

const BASE_CLASSES = [Array, Error, EventEmitter, EventTarget, Map, Promise, Set];

/** Whether a built-in class that is often extended has a member on its prototype. */
export function isBuiltInMember(className: string, key: PropertyKey): boolean {
  return BASE_CLASSES.some(({ name, prototype }) => name === className && key in prototype);
}
