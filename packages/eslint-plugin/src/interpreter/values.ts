/**
 * The values of the model in which summaries are traced. They are plain records that stand for objects and
 * functions; nothing in a summary can reach a real one, so tracing has no effect outside the model.
 */
import type { SourceFile } from '../project/source-file';
import type { Binding, ClassSummary, Expr, FunctionCode, Primitive, Scope, Slot } from '../syntax/code';

export type Key = string | symbol;
export type Value = Primitive | symbol | Unknown | ModelObject;

/** A value that cannot be told from the source. */
export class Unknown {
  constructor(
    /** Worded to follow "because". */
    readonly reason = 'its value is only known at run time',
    /** How it was made. Two with the same signature are equal. */
    readonly signature?: string,
    /** Whether the budget of a trace ran out, which the user is told. */
    readonly isPastLimit = false,
  ) {}
}

export interface Property {
  value?: Value;
  get?: Value;
  set?: Value;
  writable?: boolean;
  enumerable?: boolean;
  configurable?: boolean;
}

/** Supplies or amends an own property the first time that it is asked for. */
export type LazyProperties = (key: Key, existing: Property | undefined) => Property | undefined;

export class ModelObject {
  readonly properties = new Map<Key, Property>();
  lazy: { sources: LazyProperties[]; asked: Set<Key> } | undefined;
  isExtensible = true;
  /** Built-in objects are shared by every trace, so writes to them are dropped. */
  isBuiltIn = false;

  constructor(public prototype: ModelObject | null) {}

  addLazy(source: LazyProperties): this {
    if (!this.isBuiltIn) (this.lazy ??= { sources: [], asked: new Set() }).sources.push(source);
    return this;
  }

  put(key: Key, value: Value): this {
    this.properties.set(key, dataProperty(value));
    return this;
  }
}

export function dataProperty(value: Value): Property {
  return { value, writable: true, enumerable: true, configurable: true };
}

export const objectPrototype = new ModelObject(null);
export const functionPrototype = new ModelObject(objectPrototype);
export const arrayPrototype = new ModelObject(objectPrototype);

export function record(fields: Record<string, Value> = {}): ModelObject {
  const object = new ModelObject(objectPrototype);
  for (const [key, value] of Object.entries(fields)) object.put(key, value);
  return object;
}

export class ModelArray extends ModelObject {
  constructor(public items: Value[]) {
    super(arrayPrototype);
  }
}

/** A Map, a Set, or a weak one. */
export class ModelCollection extends ModelObject {
  readonly entries = new Map<Value, Value>();
  isSet = false;
  /** The key that was last looked for in vain. */
  missed: Value;
}

export class ModelFunction extends ModelObject {
  constructor() {
    super(functionPrototype);
  }
}

export type NativeBody = (machine: Machine, self: Value, args: Value[]) => Value;

/** A function whose behaviour the plugin supplies. */
export class Native extends ModelFunction {
  constructor(
    readonly body: NativeBody,
    readonly construct?: (machine: Machine, args: Value[]) => Value,
  ) {
    super();
  }
}

export class Closure extends ModelFunction {
  constructor(
    readonly code: FunctionCode,
    readonly frame: Frame,
    /** The object that `super` starts above. */
    readonly home?: ModelObject,
    /** What `super(...)` does, in the constructor of a subclass. */
    readonly constructBase?: (args: Value[]) => void,
  ) {
    super();
  }
}

/** One evaluation of a class: a mixin gives a new one for each base. */
export class ModelClass extends ModelFunction {
  parent: { value: Value } | undefined;

  constructor(
    readonly summary: ClassSummary,
    readonly frame: Frame,
  ) {
    super();
  }
}

/** The variables of a module or of one call. */
export interface Frame {
  file: SourceFile;
  scope: Scope;
  parent: Frame | undefined;
  values: Map<Slot | Expr, Value>;
  /** Whether statements are traced in order. If not, a variable is worked out from its writes when read. */
  isRunning: boolean;
  call?: { callee: Closure; self: Value; args: Value[] };
}

/** Ends a path through the traced code. That is an everyday event, so it does without a stack, which is costly to take. */
class TraceEnd extends Error {
  constructor(message: string) {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The traced code throws. */
export class Thrown extends TraceEnd {}

/** The trace cannot go on without guessing. */
export class Unsure extends TraceEnd {}

/** The trace has used up its steps or its depth. */
export class Exhausted extends Unsure {}

/** What the layer above knows about code without reading it. */
export interface Host {
  /** Whether a function of the file assigns to a variable from outside itself. */
  isReassigned(binding: Binding, file: SourceFile): boolean;
  module(machine: Machine, from: SourceFile, specifier: string, source: () => Value): Value | undefined;
  slot(slot: Slot): Value | undefined;
}

/** The parts of the model call each other through this interface, so that imports point one way. */
export interface Machine {
  readonly host: Host;
  /** Whether the aim is to find classes, rather than to watch what a function does. */
  readonly isLinking: boolean;
  /** What was handed to a function that cannot be read. */
  readonly escaped: Set<Value>;
  /** Why each import that could not be read was skipped. What is made from one is unknown for the same reason. */
  readonly missingImports: Set<string>;
  /** Callbacks of promises, to be run between calls. */
  readonly jobs: (() => void)[];
  readonly symbols: Map<string, symbol>;
  /** What `Reflect.defineMetadata` has noted for each object. */
  readonly metadata: Map<Value, Map<string, Value>>;
  /** `globalThis` and `process`, once they are used. */
  readonly globals: Map<string, Value>;
  /** What the clock says. */
  time: number;
  /** Set once a map has missed, and then been given, a key that equals an earlier one in all but identity. */
  hasTwinKeys: boolean;
  usesClock: boolean;
  usesTimer: boolean;
  evaluate(expr: Expr, frame: Frame): Value;
  call(callee: Value, self: Value, args: Value[]): Value;
  construct(callee: Value, args: Value[]): Value;
  /** Whether a value is truthy. An unknown one forks the trace at `site`. */
  test(value: Value, site: object): boolean;
  import(from: SourceFile, specifier: string, isRequired: boolean): Value;
  step(): void;
}
