/** The arguments of a cache, as plain data. */
import { enumerableKeys, ownProperty } from '../interpreter/properties';
import { Closure, ModelArray, ModelFunction, ModelObject, Unknown, type Value } from '../interpreter/values';
import { effectsOf } from '../semantic/effects/effects-of';
import { returnsIn } from '../semantic/effects/sources';
import { alternativesOf } from '../semantic/effects/values';
import { finalReturn } from '../syntax/build';
import type { Expr, FunctionCode, Primitive } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import { walk } from '../syntax/walk';

export class FunctionOption {
  /** `code` is missing for a function whose source is not at hand. */
  constructor(private readonly code: FunctionCode | undefined) {}

  /** Whether it ends in `return new ...`. */
  get returnsNew(): boolean {
    return this.code !== undefined && finalReturn(this.code)?.kind === 'new';
  }

  /** Whether it can see the instance that it is called on. */
  get mayReadReceiver(): boolean {
    if (!this.code) return true;
    const kinds = new Set<string>();
    walk(this.code, ({ kind }) => kinds.add(kind), 'arrows');
    return !this.code.isArrow && (kinds.has('this') || kinds.has('super') || kinds.has('unsupported'));
  }

  /** As `(a, b) => [a, b]`, `(a) => ({ a })`, `(a) => new Date(a)` and `(...args) => args` do. */
  get returnsNewObject(): boolean {
    const rest = this.code?.parameters.find(({ isRest }) => isRest)?.name;
    // A class of the project's might hand out one instance for equal arguments.
    const isBuiltIn = (value: Expr) =>
      value.kind === 'new' && value.callee.kind === 'name' && !bindingOf(value.callee);
    return this.#returnsOnly(
      (value) => value.kind === 'array' || value.kind === 'object' || value === rest || isBuiltIn(value),
    );
  }

  get returnsFirstArgument(): boolean {
    return this.#returnsOnly((value) => value === this.code?.parameters[0]?.name);
  }

  #returnsOnly(isMatch: (value: Expr) => boolean): boolean {
    // A function that can run off its end gives `undefined` too.
    if (!this.code || !finalReturn(this.code)) return false;
    return returnsIn(effectsOf(this.code)).every(({ value }) => alternativesOf(value).every(isMatch));
  }
}

export class ObjectOption {
  constructor(readonly fields: ReadonlyMap<string, Option>) {}
}

export type Option = Primitive | FunctionOption | ObjectOption | Unknown;

export function toOption(value: Value, depth = 0): Option {
  if (value instanceof ModelFunction)
    return new FunctionOption(value instanceof Closure ? value.code : undefined);
  if (typeof value === 'symbol' || value instanceof ModelArray || depth > 2) return new Unknown();
  if (!(value instanceof ModelObject)) return value;
  // Properties assigned after the literal are not listed.
  if (value.lazy) return new Unknown();
  const fields = enumerableKeys(value).map((key): [string, Option] => {
    const property = ownProperty(value, key);
    return [String(key), property?.get === undefined ? toOption(property?.value, depth + 1) : new Unknown()];
  });
  return new ObjectOption(new Map(fields));
}

/** One field of an options object; unknown if the object is. */
export function field(options: Option, name: string): Option {
  if (options instanceof Unknown) return options;
  return options instanceof ObjectOption ? options.fields.get(name) : undefined;
}

/** Whether it is certain that an argument is missing, or an options object that sets nothing but `names`. */
export function setsOnly(options: Option, ...names: string[]): boolean {
  if (!(options instanceof ObjectOption)) return options === undefined;
  return [...options.fields].every(([name, value]) => value === undefined || names.includes(name));
}
