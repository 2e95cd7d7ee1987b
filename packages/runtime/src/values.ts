export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A property descriptor whose functions are data, to be compared and wrapped rather than called. */
export interface Descriptor {
  value?: unknown;
  get?: Method;
  set?: Method;
}

export const isFunction = (value: unknown): value is Method => typeof value === 'function';

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : isFunction(value);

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
