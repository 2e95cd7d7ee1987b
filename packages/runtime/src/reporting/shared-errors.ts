/** Makes `instanceof` hold for the errors of every loaded copy of the package, which all add to `errors()`. */
export function recognizeAcrossCopies(ErrorClass: object, errors: () => WeakSet<object>): void {
  // Not a static method, which Babel's loose mode would assign over the read-only one that functions inherit.
  Object.defineProperty(ErrorClass, Symbol.hasInstance, {
    configurable: true,
    writable: true,
    value(this: unknown, value: object): boolean {
      return this === ErrorClass
        ? errors().has(value)
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}
