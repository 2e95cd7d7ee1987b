// Copies a value into plain data, to compare it with later. A snapshot refers to no object of the program,
// so it keeps none alive. Taking one runs no accessor.
//
//   { tags: ['a'], user }   becomes   object ─┬─ tags: array ─ 'a'
//                                             └─ user: instance 7 of User ─ name: 'Ada'
import { chainOf } from '../placement.js';
import { isFunction, isObject, ownDescriptor, prototypeOf, unlessRefused } from '../values.js';

const MAX_LEVELS = 6;
const MAX_ITEMS = 1000;

/** A primitive stands for itself. */
export type Snapshot = Shape | string | number | bigint | boolean | symbol | null | undefined;

type Kind = 'array' | 'object' | 'Map' | 'Set' | 'Date' | 'instance' | 'function' | 'unread';

/** What the objects with one prototype have in common. */
interface Type {
  readonly kind: Kind;
  readonly name: string;
}

export interface Shape {
  readonly kind: Kind;
  /** For an instance, this is the same object as long as the class is the same. */
  readonly type: Type | undefined;
  /** The identity of an instance or a function. */
  readonly id: number | undefined;
  /** The length of an array, the size of a Map or a Set, or the time of a Date. */
  readonly size: number | undefined;
  /** The contents that were read. A Map has its keys and values in turn. */
  readonly items: Snapshot[];
  /** For an object or an instance, the property of each item. */
  readonly keys: PropertyKey[];
  /** Whether the limits left room for all the contents. */
  isComplete: boolean;
}

/** Every shape gets every field, which keeps the code that reads them fast. */
function shapeWith({ kind, type, id, size }: Partial<Shape> & { kind: Kind }): Shape {
  return { kind, type, id, size, items: [], keys: [], isComplete: false };
}

/** Stands for the value of an accessor, or a proxy that refuses to be read. It matches anything. */
const UNREAD = shapeWith({ kind: 'unread' });

const ids = new WeakMap<object, number>();
let lastId = 0;

export function idOf(object: object): number {
  const known = ids.get(object);
  if (known) return known;
  ids.set(object, ++lastId);
  return lastId;
}

function classNameAt(holder: object): string {
  const owner = ownDescriptor(holder, 'constructor')?.value;
  const name = isFunction(owner) && ownDescriptor(owner, 'name')?.value;
  return typeof name === 'string' ? name : '';
}

const types = new WeakMap<object, Type>();

/** Goes by names and by the length of the chain, since `instanceof` fails across realms, as in Jest. */
function typeAt(prototype: object): Type {
  let type = types.get(prototype);
  if (!type) {
    const names = chainOf(prototype).map(classNameAt);
    const builtIn = (['Map', 'Set', 'Date'] as const).find((name) => names.includes(name));
    type = { kind: builtIn ?? (names.length > 1 ? 'instance' : 'object'), name: names[0] ?? '' };
    types.set(prototype, type);
  }
  return type;
}

/** Gives nothing for an object that only has the name of the built-in, or is a proxy of one. */
function builtInSize(kind: Kind, object: object): number | undefined {
  try {
    if (kind === 'Date') return Date.prototype.getTime.call(object as Date);
    return Reflect.get(kind === 'Map' ? Map.prototype : Set.prototype, 'size', object);
  } catch {
    return undefined;
  }
}

function emptyShapeOf(object: object): Shape {
  if (isFunction(object)) return shapeWith({ kind: 'function', id: idOf(object) });
  if (Array.isArray(object)) return shapeWith({ kind: 'array', size: object.length });
  const type = typeAt(prototypeOf(object) ?? Object.prototype);
  if (type.kind === 'object') return shapeWith({ kind: 'object' });
  const size = type.kind === 'instance' ? undefined : builtInSize(type.kind, object);
  return shapeWith(
    size === undefined ? { kind: 'instance', type, id: idOf(object) } : { kind: type.kind, size },
  );
}

/** Takes one item of an object's contents, and returns whether there was room for it. */
type Collect = (item: unknown, key?: PropertyKey) => boolean;

function dataIn(descriptor: PropertyDescriptor | undefined): unknown {
  return descriptor && !('value' in descriptor) ? UNREAD : descriptor?.value;
}

function readIndexes(list: object, collect: (item: unknown, index: number) => boolean, length = Infinity) {
  for (let index = 0; index < length; index++) {
    const descriptor = ownDescriptor(list, index);
    // A typed array is given no length, since that is an accessor. It has no holes.
    if (!descriptor && length === Infinity) break;
    if (!collect(dataIn(descriptor), index)) return false;
  }
  return true;
}

function readProperties(object: object, collect: Collect): boolean {
  return Reflect.ownKeys(object).every((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    return !descriptor?.enumerable || collect(dataIn(descriptor), key);
  });
}

/** Not `for…of`, which Babel's loose mode cannot use on every iterator. */
function readIterator<Item>(iterator: Iterator<Item>, collect: (item: Item) => boolean): boolean {
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    if (!collect(step.value)) return false;
  }
  return true;
}

/** Hands an object's contents to `collect`, and returns whether it took them all. */
function readContents(object: object, { kind, size }: Shape, collect: Collect): boolean {
  switch (kind) {
    case 'array':
      return readIndexes(object, (item) => collect(item), size);
    case 'object':
      return readProperties(object, collect);
    case 'Map':
      return readIterator(
        Map.prototype.entries.call(object),
        ([key, value]: unknown[]) => collect(key) && collect(value),
      );
    case 'Set':
      return readIterator(Set.prototype.values.call(object), collect);
    case 'instance': {
      // Null and undefined are left out, since a lazy field starts as one of them.
      const collectField: Collect = (item, key) =>
        isObject(item) || item === null || item === undefined || collect(item, key);
      // Listing the keys of a large buffer is slow.
      return ArrayBuffer.isView(object)
        ? readIndexes(object, collectField)
        : readProperties(object, collectField);
    }
    default:
      return true;
  }
}

/**
 * Reads level by level, so that one large property does not use up the limit before its siblings are seen.
 *
 * @param withFields Whether to read the primitive fields of class instances.
 */
export function takeSnapshot(value: unknown, withFields: boolean): Snapshot {
  if (!isObject(value)) return value as Snapshot;
  let room = MAX_ITEMS;
  let waiting: [object, Shape][] = [];

  const begin = (item: unknown): Snapshot => {
    if (!isObject(item) || item === UNREAD) return item as Snapshot;
    const shape = unlessRefused(() => emptyShapeOf(item));
    if (!shape) return UNREAD;
    if (withFields || shape.kind !== 'instance') waiting.push([item, shape]);
    return shape;
  };

  const fill = (object: object, shape: Shape) => {
    // An entry of a Map is one item, though it is read in two halves.
    const cost = shape.kind === 'Map' ? 0.5 : 1;
    return readContents(object, shape, (item, key) => {
      if (room <= 0) return false;
      room -= cost;
      shape.items.push(begin(item));
      if (key !== undefined) shape.keys.push(key);
      return true;
    });
  };

  const root = begin(value);
  for (let level = 0; level < MAX_LEVELS; level++) {
    const present = waiting;
    waiting = [];
    for (const [object, shape] of present) {
      shape.isComplete = room > 0 && unlessRefused(() => fill(object, shape)) === true;
    }
  }
  return root;
}
