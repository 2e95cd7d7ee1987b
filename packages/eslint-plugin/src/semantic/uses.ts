/**
 * Who uses this? One index for each file, of the uses of its properties and variables.
 *
 *     class Cart {
 *       add(item) { this.items.push(item); }            `items`: a read, whose parent is `this.items.push`
 *       reset() { Object.assign(this, { items: [] }); }  `items`: a write
 *     }
 *
 * A function is indexed only once a name in its text is asked for, so the uses come in no particular order.
 */
import { Attachment } from '../attachment';
import { takeSteps } from '../budget';
import { constantsHolding, localKey } from '../syntax/aliases';
import type {
  Binding,
  ClassSummary,
  Expr,
  FileSummary,
  FunctionCode,
  MemberSummary,
  Scope,
} from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import { childrenOf, type Code } from '../syntax/walk';
import { wordsIn } from '../syntax/words';
import { impliedBy } from './effects/implied';

/** A piece of code, and where it stands. */
export interface Occurrence {
  code: Code;
  parent: Occurrence | undefined;
  /** The innermost function around it. */
  enclosing: FunctionCode | undefined;
  /** The innermost class around it, and the member of that. The constructor and static blocks are no members. */
  owner: ClassSummary | undefined;
  member: MemberSummary | undefined;
  /** Whether it is in a function, a loop or the initializer of an instance's field. */
  mayRepeat: boolean;
}

/** Its `code` is the access, or a call such as `Object.defineProperty(box, 'size', ...)`. */
export interface PropertyUse extends Occurrence {
  /** With `argument`, the name is passed to a function, as in `observe(box, 'size')`. `object` is then the first argument. */
  role: 'read' | 'write' | 'delete' | 'argument';
  object: Expr;
  /** What a write stores. */
  value: Expr | undefined;
}

export interface VariableUse extends Occurrence {
  role: 'read' | 'write';
}

/** A property's name, or the variable in `box[SIZE]` if that holds a symbol or cannot be followed. */
export type PropertyName = string | Binding;

export function propertyName(key: Expr): PropertyName | undefined {
  const name = localKey(key);
  if (name !== undefined || key.kind === 'name')
    return name ?? (key.kind === 'name' ? bindingOf(key) : undefined);
  // `box[Keys.size]` and `box[Symbol.metadata]`, but not `row[column.name]` for some parameter.
  if (key.kind !== 'access' || key.object.kind !== 'name' || bindingOf(key.object)?.scope.parent)
    return undefined;
  const constant = localKey(key.key);
  return constant === undefined ? undefined : `[${constant}]`;
}

/** The uses of a property of any object. */
export function propertyUses(file: FileSummary, name: PropertyName): readonly PropertyUse[] {
  const index = indexOf(file);
  const spellings = typeof name === 'string' ? [name, ...constantsHolding(name, file.scope)] : [name.name];
  for (const spelling of spellings) index.cover(spelling);
  return counted(index.properties.get(name));
}

/** A declaration with an initializer is a write. */
export function variableUses(file: FileSummary, binding: Binding): readonly VariableUse[] {
  const index = indexOf(file);
  index.cover(binding.name);
  return counted(index.variables.get(binding));
}

/** The caller will look at each. */
function counted<Use>(uses: Use[] = []): Use[] {
  takeSteps(uses.length + 1);
  return uses;
}

/** Where a class or a function is written. In a static field, `this` is the class too. */
export function occurrencesOf(file: FileSummary, code: ClassSummary | FunctionCode): readonly Occurrence[] {
  const index = indexOf(file);
  // ES5 has a class as a constructor function.
  const written =
    code.kind === 'class' && code.constructorCode?.asClass === code ? code.constructorCode : code;
  if (written.kind === 'function' && !index.definitions.has(written)) index.cover(written.text);
  return index.definitions.get(written) ?? [];
}

/** The uses of a class, a function or another value: where it is written, and the reads of each variable that holds it. */
export function valueUses(file: FileSummary, start: ClassSummary | FunctionCode | Occurrence): Occurrence[] {
  const found = 'code' in start ? [start] : [...occurrencesOf(file, start)];
  const followed = new Set<Binding | undefined>([undefined]);
  const follow = (binding: Binding | undefined): void => {
    if (!binding || followed.has(binding)) return;
    followed.add(binding);
    for (const use of variableUses(file, binding)) if (use.role === 'read') found.push(use);
  };
  for (const binding of indexOf(file).declared.get(found[0]?.code) ?? []) follow(binding);
  // The loop also visits what it adds.
  for (const { code, parent } of found) {
    const holder = parent?.code;
    if (holder?.kind === 'assign' && holder.value === code && holder.target.kind === 'name')
      follow(bindingOf(holder.target));
  }
  return found;
}

const indexes = new Attachment<FileSummary, UseIndex>();

function indexOf(file: FileSummary): UseIndex {
  return indexes.obtain(file, () => new UseIndex(file));
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

type Surroundings = Omit<Occurrence, 'code'>;

const TOP: Surroundings = {
  parent: undefined,
  enclosing: undefined,
  owner: undefined,
  member: undefined,
  mayRepeat: false,
};

class UseIndex {
  readonly properties = new Map<PropertyName, PropertyUse[]>();
  readonly variables = new Map<Binding, VariableUse[]>();
  readonly definitions = new Map<Code, Occurrence[]>();
  /** The variables that get a function or a class from its own declaration, with no assignment. */
  readonly declared = new Map<Code | undefined, Binding[]>();
  /** The functions that are not indexed yet, under each word in them. */
  readonly #waiting = new Map<string, Occurrence[]>();
  readonly #entered = new Set<Code>();
  readonly #scopes = new Set<Scope>();
  #isDeferring = true;

  constructor({ body, scope, classes }: FileSummary) {
    for (const statement of body) this.#visit(statement, TOP);
    this.#visitDeclarations(scope, TOP);
    // One that is exported as the default, or compiled for ES5, is in no statement.
    for (const summary of classes) if (!this.#entered.has(summary)) this.#visit(summary, TOP);
    this.#isDeferring = false;
  }

  /** Indexes the functions in which `text` may stand. */
  cover(text: string): void {
    const [word] = wordsIn(text);
    for (const key of word === undefined ? [...this.#waiting.keys()] : [word]) {
      for (const occurrence of this.#waiting.get(key) ?? []) this.#enter(occurrence);
      this.#waiting.delete(key);
    }
  }

  #visit(code: Code | undefined, around: Surroundings): void {
    if (!code || code.kind === 'literal') return;
    const occurrence = { ...around, code };
    this.#record(occurrence);
    const isDeferred =
      this.#isDeferring && code.kind === 'function' && !code.scope.isImmediate && !code.scope.definesClass;
    if (isDeferred) for (const word of wordsIn(code.text)) addTo(this.#waiting, word, occurrence);
    else this.#enter(occurrence);
  }

  #enter(parent: Occurrence): void {
    const { code, enclosing, owner, member, mayRepeat } = parent;
    // In `a.b ??= c`, one node is both read and written. A class in a static field stands for `this`.
    if (this.#entered.has(code)) return;
    this.#entered.add(code);
    const around = { parent, enclosing, owner, member, mayRepeat };
    if (code.kind === 'class') this.#enterClass(code, around);
    if (code.kind === 'function') around.enclosing = code;
    if (code.kind === 'loop' || code.kind === 'each' || (code.kind === 'function' && !code.scope.isImmediate))
      around.mayRepeat = true;
    for (const child of childrenOf(code)) this.#visit(child, around);
    if (code.kind === 'function') this.#visitDeclarations(code.scope, around);
  }

  #enterClass(owner: ClassSummary, outside: Surroundings): void {
    for (const part of [owner.superClass, ...(owner.decorators ?? [])]) this.#visit(part, outside);
    const around = { ...outside, owner, member: undefined };
    for (const part of [owner.constructorCode, ...(owner.staticBlocks ?? [])]) this.#visit(part, around);
    for (const member of owner.members) {
      for (const { expr } of member.decorators) this.#visit(expr, { ...around, member });
      this.#visit(member.value, { ...around, member, mayRepeat: around.mayRepeat || !member.isStatic });
    }
  }

  /** A function declaration is no statement: it is there from the start of its scope. */
  #visitDeclarations(scope: Scope, around: Surroundings): void {
    if (this.#scopes.has(scope)) return;
    this.#scopes.add(scope);
    for (const binding of scope.bindings?.values() ?? []) {
      const [value] = binding.writes;
      if (binding.role !== 'function' || !value) continue;
      addTo(this.declared, value, binding);
      if (!this.definitions.has(value)) this.#visit(value, { ...around, parent: undefined });
    }
  }

  #record(occurrence: Occurrence): void {
    const { code, parent } = occurrence;
    const holder = parent?.code;
    const value = holder?.kind === 'assign' && holder.target === code ? holder.value : undefined;
    const addUse = (key: Expr, role: PropertyUse['role'], object: Expr, stored?: Expr): void => {
      const name = propertyName(key);
      if (name !== undefined) addTo(this.properties, name, { ...occurrence, role, object, value: stored });
    };
    if (code.kind === 'name') {
      const binding = bindingOf(code);
      if (!binding) return;
      addTo(this.variables, binding, { ...occurrence, role: value ? 'write' : 'read' });
      // A function that is declared in a block, or the name of a class expression.
      if (binding.role === 'function' && binding.scope.owner)
        this.#visitDeclarations(binding.scope, occurrence);
    } else if (code.kind === 'access') {
      const isDeleted = holder?.kind === 'unary' && holder.operator === 'delete';
      addUse(code.key, value ? 'write' : isDeleted ? 'delete' : 'read', code.object, value);
    } else if (code.kind === 'call') {
      const actions = impliedBy(code);
      for (const action of actions) {
        if (action.kind === 'delete') addUse(action.target.key, 'delete', action.target.object);
        if (action.kind === 'write' && action.how !== 'set' && action.target.kind === 'access')
          addUse(action.target.key, 'write', action.target.object, action.value);
      }
      if (actions.length > 0) return;
      for (const arg of code.args)
        if (localKey(arg) !== undefined) addUse(arg, 'argument', code.args[0] ?? arg);
    } else if (code.kind === 'function' || code.kind === 'class') {
      addTo(this.definitions, code, occurrence);
    }
  }
}
