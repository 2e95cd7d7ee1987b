/** Decorators that bind a method. Most keep the bound function on the instance, and so fail as a cache does. */
import { type CacheFacts, HARMLESS, PLAIN } from '../facts';
import type { Library } from '../library';
import { lodashDecorator, READ_ONLY, WRITABLE } from './common';

const BINDS: CacheFacts = { ...HARMLESS, storage: 'replaces-member', holds: 'function' };

/** The base's getter writes whenever `super` reaches it, over what a bound override has written. */
const ALWAYS_WRITES = {
  members: ['method'],
  facts: { ...BINDS, secondWrite: 'lost', ...WRITABLE },
} satisfies Partial<Library>;

/** The getter writes nothing to a receiver that has the member as its own, as a class with a static one has. */
const WRITES_ONCE = {
  members: ['method'],
  facts: { ...BINDS, ...READ_ONLY },
  adjust: (_, { isStatic }) => (isStatic ? PLAIN : {}),
  note: 'Static methods are not affected.',
} satisfies Partial<Library>;

export const BIND_DECORATORS: Library[] = [
  {
    name: 'autobind-decorator',
    majors: [2],
    exports: ['default', 'boundMethod'],
    classExports: ['default', 'boundClass'],
    ...WRITES_ONCE,
  },
  { name: 'bind-decorator', majors: [1], exports: ['bind', 'default'], ...ALWAYS_WRITES },
  {
    name: 'core-decorators',
    majors: [0],
    exports: ['autobind', '/lib/autobind:default'],
    members: ['method'],
    facts: { ...HARMLESS, holds: 'function' },
    adjust: (_, { isStatic }) => (isStatic ? ALWAYS_WRITES.facts : {}),
    note: 'A static method replaces itself on a subclass.',
  },
  { name: 'decko', majors: [1], exports: ['bind'], ...ALWAYS_WRITES },
  { name: 'helpful-decorators', majors: [2], exports: ['bind'], ...WRITES_ONCE },
  { ...lodashDecorator('Bind'), classExports: lodashDecorator('BindAll').exports, ...ALWAYS_WRITES },
];
