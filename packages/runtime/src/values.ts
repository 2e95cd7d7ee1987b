export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A property descriptor whose functions are data, to be compared and wrapped rather than called. */
export interface Descriptor {
  value?: unknown;
  get?: Method;
  set?: Method;
}

export const isFunction = (value: unknown): value is Method => typeof value === 'function';

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function';

export const isThenable = (value: unknown): value is object => isObject(value) && 'then' in value;

/** Whether a function has the name of a getter, such as `get area`. Another decorator's wrapper may not. */
export const isGetter = (member: Method): boolean => /^get /.test(member.name);

export const prototypeOf: (value: object) => object | null = Object.getPrototypeOf;

export const ownDescriptor = (owner: object, name: PropertyKey): Descriptor | undefined =>
  Object.getOwnPropertyDescriptor(owner, name);

/** The getter or the value that `owner` itself has under `name`. Runs no getter. */
export const ownMember = (owner: object, name: PropertyKey): unknown => {
  const descriptor: Descriptor | undefined = Object.getOwnPropertyDescriptor(owner, name);
  return descriptor?.get ?? descriptor?.value;
};

export const toMemberName = (key: PropertyKey): string | symbol =>
  typeof key === 'number' ? String(key) : key;

/** Not a spread: Babel's loose mode takes whatever is spread for an array. */
export const unique = <Item>(items: Item[]): Item[] => Array.from(new Set(items));

/** Looks at a value of the program's. Gives nothing if that throws, as a revoked proxy does. */
export const unlessRefused = <Result>(look: () => Result): Result | undefined => {
  try {
    return look();
  } catch {
    return undefined;
  }
};
