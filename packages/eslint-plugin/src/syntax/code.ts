/**
 * The small language in which a summary keeps code. Types, positions and most syntax are gone, so that
 * everything downstream has few cases to handle, whichever parser or compiler the code came from.
 */

export type Primitive = string | number | boolean | null | undefined;

export type Expr =
  | Literal
  | Name
  | Access
  | Call
  | FunctionCode
  | ClassSummary
  | ObjectLiteral
  | { kind: 'this' | 'super' }
  | { kind: 'array'; items: Expr[] }
  | { kind: 'spread'; value: Expr }
  | { kind: 'assign'; target: Expr; value: Expr }
  | { kind: 'unary'; operator: string; value: Expr }
  | { kind: 'binary' | 'logical'; operator: string; left: Expr; right: Expr }
  | { kind: 'conditional'; test: Expr; whenTrue: Expr; whenFalse: Expr }
  | { kind: 'sequence'; items: Expr[] }
  | { kind: 'module'; specifier: string; isRequired: boolean }
  | { kind: 'unknown'; parts: Expr[]; regexFlags?: string };

export interface Literal {
  kind: 'literal';
  value: Primitive;
}

export interface Name {
  kind: 'name';
  name: string;
  scope: Scope;
}

export interface Access {
  kind: 'access';
  object: Expr;
  key: Expr;
  isOptional: boolean;
}

export interface Call {
  kind: 'call' | 'new';
  callee: Expr;
  args: Expr[];
  isOptional: boolean;
}

export interface ObjectLiteral {
  kind: 'object';
  /** A spread has no key. */
  entries: { key: Expr | undefined; value: Expr; role: 'init' | 'get' | 'set' }[];
}

export type Statement =
  | { kind: 'effect' | 'return' | 'throw'; value: Expr }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; test: Expr; whenTrue: Statement; whenFalse: Statement }
  | { kind: 'loop'; test: Expr; body: Statement; update: Expr; runsFirst: boolean }
  | { kind: 'each'; item: Name; over: Expr; isOverKeys: boolean; body: Statement }
  | { kind: 'switch'; value: Expr; cases: { test: Expr | undefined; body: Statement }[] }
  | { kind: 'try'; body: Statement; handler: Statement | undefined; finalizer: Statement }
  | { kind: 'break' | 'continue' | 'unsupported' };

export interface Parameter {
  name: Name;
  fallback: Expr | undefined;
  isRest: boolean;
  /** The text of its type annotation. */
  annotation?: string | undefined;
  /** Written with `?`. */
  isOptional?: boolean;
  /** Set for a parameter property, as in `constructor(private size: number)`. */
  property?: Pick<MemberSummary, 'visibility' | 'isReadonly'> | undefined;
}

export interface Arity {
  count: number;
  /** The function's `length`: its parameters up to the first default value or rest. */
  length: number;
  hasRest: boolean;
}

export interface FunctionCode {
  kind: 'function';
  scope: Scope;
  arity: Arity;
  /** Reading these two may cost a parse: see `features.ts`. */
  readonly parameters: Parameter[];
  readonly body: Statement[];
  isArrow: boolean;
  isAsync: boolean;
  isGenerator: boolean;
  /** The text of its annotation. */
  returnType: string | undefined;
  /** Its source; that of a method starts at the parameters. */
  text: string;
  /** The bits of `features.ts`, if its syntax tree is at hand. */
  readonly features?: number | undefined;
  /** Set for a constructor function, which is what a class compiles to in ES5. */
  asClass?: ClassSummary;
}

/** A variable, an export or a property of either, with everything that the file assigns to it. */
export interface Slot {
  /** What is assigned while the declaring function or module is set up. */
  writes: Expr[];
  properties: Map<string, Slot> | undefined;
}

export interface Binding extends Slot {
  name: string;
  scope: Scope;
  role: 'variable' | 'parameter' | 'function' | 'import' | 'type';
  isConstant?: boolean;
  /** The text of a variable's type annotation. */
  annotation?: string | undefined;
  /** What other functions assign, at some later time. */
  laterWrites: Expr[] | undefined;
}

export interface Scope {
  parent: Scope | undefined;
  /** The scope of the enclosing function or module; a function's own scope has none. */
  owner: Scope | undefined;
  bindings: Map<string, Binding> | undefined;
  /** Runs where it is written: a block, a namespace, a function that is called at once. */
  isImmediate: boolean;
  definesClass: boolean;
}

export interface DecoratorUse {
  expr: Expr;
  /** The source text, where the decorator was written as such or passed to `decorate`. */
  text: string | undefined;
}

export interface MemberSummary {
  key: Expr;
  kind: 'method' | 'getter' | 'setter' | 'field';
  isStatic: boolean;
  /** A `#name`. */
  isPrivate: boolean;
  /** What TypeScript's modifiers and annotation say, which only the compiler heeds. */
  visibility?: 'public' | 'protected' | 'private' | undefined;
  isReadonly?: boolean;
  annotation?: string | undefined;
  /** `accessor x = 1` looks like a field, but is a getter and a setter. */
  isAutoAccessor?: boolean;
  /** A field without an initializer, as in `size;`. */
  isBare?: boolean;
  /** The function, or a field's initial value. */
  value: Expr;
  decorators: DecoratorUse[];
}

/** Decorators that a call applies to a member: a compiler's helper, or what may be `decorate`. */
export interface Decoration {
  owner: Expr;
  key: Expr;
  isStatic: boolean;
  decorators: DecoratorUse[];
  /** The callee, if the call counts only when that turns out to be `decorate`. */
  via: Expr | undefined;
}

export interface ClassSummary {
  kind: 'class';
  name: string | undefined;
  scope: Scope;
  superClass: Expr | undefined;
  constructorCode: FunctionCode | undefined;
  isAbstract?: boolean;
  hasPrivateConstructor?: boolean;
  members: MemberSummary[];
  /** Static fields, and properties assigned to `this` in a static block. */
  statics?: Slot;
  staticBlocks?: Statement[];
  decorations: Decoration[];
  /** Those written on the class itself. */
  decorators?: Expr[];
  /** The calls beside the class that are given it, or its prototype. */
  handedTo?: Call[];
}

export interface FileSummary {
  scope: Scope;
  body: Statement[];
  /** Its properties are the named exports; its writes are assignments to `module.exports`. */
  exports: Slot;
  /** The specifiers of `export *` and its CommonJS equivalents. */
  starExports: string[];
  classes: ClassSummary[];
  /** Decorations of classes that are not declared in this file. */
  foreignDecorations: Decoration[];
}
