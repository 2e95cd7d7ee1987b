import type { Cache } from './cache.js';

/** Holds the head of each receiver's list of caches. */
export interface ReceiverList {
  get(receiver: object): Cache | undefined;
  set(receiver: object, first: Cache): void;
}

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- makes `this` of a subclass any object
class Adopter {
  constructor(receiver: object) {
    return receiver;
  }
}

/** For receivers that refuse a private field, as frozen objects do in newer engines. */
const refusers = new WeakMap<object, Cache>();

/**
 * A private field added to the receiver. Like a WeakMap entry, it is not inherited, copied, listed or
 * seen by a proxy's traps; unlike one, it is cheap to add and no extra work for the garbage collector.
 */
export class PrivateList extends Adopter {
  #first: Cache | undefined;

  static get(receiver: object): Cache | undefined {
    return #first in receiver ? receiver.#first : refusers.get(receiver);
  }

  static set(receiver: object, first: Cache): void {
    try {
      (#first in receiver ? receiver : new PrivateList(receiver)).#first = first;
    } catch {
      refusers.set(receiver, first);
    }
  }
}
