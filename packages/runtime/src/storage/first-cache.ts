import type { Cache } from './cache.js';

/** For receivers that refuse a private field, as frozen objects do in newer engines. */
let refusers: WeakMap<object, Cache> | undefined;

/**
 * Keeps the head of a receiver's list of caches in a private field, which the base class lets it add to
 * any object. Like a WeakMap entry, that is not inherited, copied, listed or seen by a proxy's traps;
 * unlike one, it is cheap to add and no extra work for the garbage collector.
 */
export class FirstCache extends class extends null {
  constructor(receiver: object) {
    return receiver;
  }
} {
  #cache: Cache | undefined;

  static get(receiver: object): Cache | undefined {
    return #cache in receiver ? receiver.#cache : refusers?.get(receiver);
  }

  /** `cache.next` must be the present head, if any, which spares a second look for the field. */
  static set(receiver: object, cache: Cache): void {
    try {
      (cache.next ? (receiver as FirstCache) : new this(receiver)).#cache = cache;
    } catch {
      (refusers ??= new WeakMap()).set(receiver, cache);
    }
  }
}
