export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export const prototypeOf: (value: object) => object | null = Object.getPrototypeOf;

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A property descriptor whose functions are data, to be compared and wrapped rather than called. */
export interface Descriptor {
  value?: unknown;
  get?: Method;
  set?: Method;
}

export const ownDescriptor: (owner: object, name: PropertyKey) => Descriptor | undefined =
  Object.getOwnPropertyDescriptor;

/** The getter or the value that `owner` itself has under `name`. Runs no getter. */
export function ownMember(owner: object, name: PropertyKey): unknown {
  const descriptor = ownDescriptor(owner, name);
  return descriptor?.get ?? descriptor?.value;
}
