/** A model class with one member, to try a cache on. */
import { fromDescriptor, toDescriptor } from '../../interpreter/builtins/objects';
import { promisePrototype } from '../../interpreter/builtins/promises';
import { defineProperty, findProperty, getProperty, ownProperty } from '../../interpreter/properties';
import type { Tracer } from '../../interpreter/tracer';
import {
  functionPrototype,
  type Key,
  type Machine,
  ModelFunction,
  ModelObject,
  Native,
  objectPrototype,
  type Property,
  record,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from '../../interpreter/values';
import type { MemberShape } from '../../libraries/facts';
import { PROBED_NAME } from '../../libraries/known';

export type Convention = 'legacy' | 'standard';

/** A function that counts its calls and returns something new each time. */
export class Body extends Native {
  readonly results = new Set<Value>();

  newResult: () => ModelObject;

  constructor(
    { kind, length, parameterCount, isGenerator }: MemberShape,
    before?: (self: Value, args: Value[]) => void,
  ) {
    super((_machine, self, args) => {
      before?.(self, args);
      const result = this.newResult();
      this.results.add(result);
      return result;
    });
    this.newResult = isGenerator
      ? () => record({ next: new Native(() => new Unknown()) })
      : () => new ModelObject(promisePrototype);
    this.properties.set('length', { value: length ?? parameterCount, configurable: true });
    this.properties.set('name', {
      value: kind === 'getter' ? `get ${PROBED_NAME}` : PROBED_NAME,
      configurable: true,
    });
  }

  get runs(): number {
    return this.results.size;
  }
}

/** Calls the callbacks of promises, as happens between two uses of a member. */
function settle<T>(machine: Machine, result: T): T {
  for (let job = machine.jobs.shift(); job; job = machine.jobs.shift()) job();
  return result;
}

export class Specimen {
  readonly body: Body;
  readonly class = new ModelFunction();
  readonly #holder: ModelObject;
  readonly #initializers: Value[];
  /** `context.metadata`, which inherits from that of the base class. */
  readonly #metadata: ModelObject;
  /** The properties that were looked for on a receiver and not found. */
  readonly missed = new Set<Key>();
  /** The function that made the cache, which stands for any slot that has no name. */
  maker: Value;
  #isChanged = false;
  #lender: ModelObject | undefined;

  /** With a `base`, the member is an override that calls `super`. */
  constructor(
    readonly tracer: Tracer,
    private readonly shape: MemberShape,
    name: string,
    readonly base?: Specimen,
  ) {
    const watcher = new ModelObject(objectPrototype).addLazy((key) => this.#borrow(key));
    const prototype = new ModelObject(base ? base.prototype : watcher);
    prototype.properties.set('constructor', { value: this.class, writable: true, configurable: true });
    this.class.properties.set('prototype', { value: prototype });
    this.class.properties.set('name', { value: name, configurable: true });
    this.class.prototype = base ? base.class : new ModelFunction().addLazy((key) => this.#borrow(key));
    this.#holder = shape.isStatic ? this.class : prototype;
    this.#initializers = base ? [...base.#initializers] : [];
    this.#metadata = new ModelObject(base ? base.#metadata : null);
    this.body = new Body(shape, base && ((self, args) => this.useSuper(self, args)));
    this.#holder.properties.set(PROBED_NAME, this.#original);
  }

  get prototype(): ModelObject {
    return ownProperty(this.class, 'prototype')?.value as ModelObject;
  }

  get #original(): Property {
    return this.shape.kind === 'getter'
      ? { get: this.body, configurable: true }
      : { value: this.body, writable: true, configurable: true };
  }

  /** Whether the decorator did anything to the member. */
  get isChanged(): boolean {
    const property = ownProperty(this.#holder, PROBED_NAME);
    return this.#isChanged || (this.shape.kind === 'getter' ? property?.get : property?.value) !== this.body;
  }

  /** Lets the specimen use the members of a real class, or of its prototype. */
  borrowMembers(lender: ModelObject): void {
    this.#lender = lender;
  }

  #borrow(key: Key): Property | undefined {
    if (!objectPrototype.properties.has(key) && !functionPrototype.properties.has(key)) this.missed.add(key);
    return this.#lender && findProperty(this.tracer, this.#lender, key);
  }

  /** Puts a function in the place of the member's own. */
  replace(wrapper: Value): void {
    if (wrapper instanceof Unknown) throw new Unsure(wrapper.reason);
    if (!(wrapper instanceof ModelFunction)) throw new Thrown('a member must be a function');
    defineProperty(
      this.#holder,
      PROBED_NAME,
      this.shape.kind === 'getter' ? { get: wrapper } : { value: wrapper },
    );
  }

  decorate(decorator: Value, convention: Convention): void {
    this.maker = decorator;
    const subject = convention === 'legacy' ? this.#applyLegacy(decorator) : this.#applyStandard(decorator);
    if (this.tracer.escaped.has(subject))
      throw new Unsure('the member is handed to a function that was not read');
  }

  #applyLegacy(decorator: Value): Value {
    const descriptor = toDescriptor(this.#original);
    const returned = this.tracer.call(decorator, undefined, [this.#holder, PROBED_NAME, descriptor]);
    defineProperty(this.#holder, PROBED_NAME, fromDescriptor(this.tracer, returned ?? descriptor));
    return descriptor;
  }

  #applyStandard(decorator: Value): Value {
    const { tracer } = this;
    const { kind, isStatic } = this.shape;
    const added: Value[] = [];
    const addInitializer = new Native((_machine, _self, [initializer]) => void added.push(initializer));
    const context = record({
      kind,
      name: PROBED_NAME,
      static: isStatic,
      private: false,
      metadata: this.#metadata,
      addInitializer,
    });
    const returned = tracer.call(decorator, undefined, [this.body, context]);
    if (returned !== undefined) this.replace(returned);
    this.#isChanged = added.length > 0;
    if (isStatic) for (const initializer of added) tracer.call(initializer, this.class, []);
    else this.#initializers.push(...added);
    return context;
  }

  /** An instance, or the class itself for a static member. */
  receiver(): ModelObject {
    return this.shape.isStatic ? this.class : this.#construct(this.prototype);
  }

  /** A subclass that adds nothing, or an instance of one. */
  heir(): ModelObject {
    const subclass = new ModelFunction();
    const prototype = new ModelObject(this.prototype);
    subclass.prototype = this.class;
    subclass.properties.set('name', { value: 'Heir' }).set('prototype', { value: prototype });
    prototype.properties.set('constructor', { value: subclass });
    return this.shape.isStatic ? subclass : this.#construct(prototype);
  }

  #construct(prototype: ModelObject): ModelObject {
    const instance = new ModelObject(prototype);
    for (const initializer of this.#initializers) this.tracer.call(initializer, instance, []);
    return instance;
  }

  use(receiver: ModelObject, args: Value[]): Value {
    return settle(this.tracer, this.#use(receiver, receiver, args));
  }

  useSuper(receiver: Value, args: Value[]): Value {
    return this.base && this.#use(this.base.#holder, receiver, args);
  }

  #use(holder: ModelObject, receiver: Value, args: Value[]): Value {
    const member = getProperty(this.tracer, holder, PROBED_NAME, receiver);
    return this.shape.kind === 'getter' ? member : this.tracer.call(member, receiver, args);
  }
}
