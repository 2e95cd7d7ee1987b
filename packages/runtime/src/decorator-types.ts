import type { MemberName } from './types.js';

/** A decorator of methods and getters, in the standard convention and the legacy one. */
export interface MemberDecorator {
  (member: (...args: never) => unknown, context: { readonly kind: 'method' | 'getter' }): void;
  (owner: object, name: MemberName | number, descriptor: object): void;
}
