/** Reads a function into its list of effects. */
import { Attachment } from '../../attachment';
import { MAX_STEPS_PER_FUNCTION, noteLargeFunction, takeSteps } from '../../budget';
import { builtInMethod } from '../../knowledge/built-ins';
import { callOf, literalKey, THIS, UNDEFINED, UNKNOWN, valuePart } from '../../syntax/build';
import type { Access, Call, Expr, FunctionCode, Name } from '../../syntax/code';
import { type Circumstances, type Condition, type Effect, type Helpers, newConditions } from './effect';
import { impliedBy } from './implied';
import { asLazyAssignment } from './lazy-writes';
import { either, itemOf, Reading } from './reading';
import { readAll } from './statements';

export const MAX_HELPER_DEPTH = 3;

const own = new Attachment<Expr, Effect[]>();

/** The effects of calling a function, or of evaluating any other expression. Without `helpers`, no call is looked into. */
export function effectsOf(code: Expr, helpers?: Helpers): Effect[] {
  return helpers ? new Reader(helpers).read(code) : own.obtain(code, () => new Reader(undefined).read(code));
}

/** A function as a value, with what it captured. */
interface Made {
  self: Expr;
  circumstances: Circumstances;
  /** Those that it will get, if that is known. */
  args: Expr[];
  isCalled: boolean;
}

class Reader extends Reading {
  readonly #made = new Map<FunctionCode, Made>();
  readonly #active = new Set<FunctionCode>();
  /** What each part of a bare expression has become. That expression may itself be an inlined value, and so a graph. */
  readonly #values = new Map<Expr, Expr>();
  #steps = 0;
  #isCutShort = false;

  read(code: Expr): Effect[] {
    if (code.kind === 'function') {
      this.#active.add(code);
      this.#bind(code, (name) => name);
      readAll(this, code.body);
    } else {
      readAll(this, [{ kind: 'return', value: code }]);
    }
    // The functions that were handed on, rather than called. Reading one may add more.
    for (const [callback, { circumstances, args, isCalled }] of this.#made) {
      if (isCalled) continue;
      this.circumstances = { ...circumstances, callback };
      const value = this.#enter(callback, UNKNOWN, args, false, UNKNOWN);
      this.note({ kind: 'return', value }, callback);
    }
    if (this.#isCutShort) noteLargeFunction(code.kind === 'function' ? code.text : '');
    return this.effects;
  }

  value(expr: Expr, isDropped = false): Expr {
    takeSteps();
    this.#steps++;
    if (this.#active.size > 0) return this.#inline(expr, isDropped);
    const value = this.#values.get(expr) ?? this.#inline(expr, isDropped);
    this.#values.set(expr, value);
    return value;
  }

  #inline(expr: Expr, isDropped: boolean): Expr {
    const all = (parts: Expr[]) => parts.map((part) => this.value(part));
    switch (expr.kind) {
      case 'literal':
      case 'super':
      case 'class':
      case 'module':
        return expr;
      case 'this':
        return this.activation.self;
      case 'name':
        return this.#variable(expr);
      case 'function':
        return this.#make(expr);
      case 'access':
        return this.#get(this.#place(expr), expr);
      case 'call':
      case 'new':
        return this.#call(expr, isDropped);
      case 'assign':
        return this.#assign(expr.target, expr.value, expr);
      case 'array':
        return { ...expr, items: all(expr.items) };
      case 'object':
        return {
          ...expr,
          entries: expr.entries.map(({ key, value, role }) => ({
            key: key && this.value(key),
            value: this.value(value),
            role,
          })),
        };
      case 'unknown':
        return expr.parts.length === 0 ? expr : { ...expr, parts: all(expr.parts) };
      case 'spread':
        return { ...expr, value: this.value(expr.value) };
      case 'unary':
        if (expr.operator === 'yield') {
          this.note({ kind: 'yield', value: this.value(expr.value) }, expr);
          return UNKNOWN;
        }
        if (expr.operator === 'delete' && expr.value.kind === 'access') {
          this.note({ kind: 'delete', target: this.#place(expr.value) }, expr);
          return UNKNOWN;
        }
        if (expr.operator === 'await') {
          const value = this.value(expr.value, isDropped);
          this.circumstances = { ...this.circumstances, isAfterAwait: true };
          return { ...expr, value };
        }
        return { ...expr, value: this.value(expr.value, expr.operator === 'void') };
      case 'binary':
        return { ...expr, left: this.value(expr.left), right: this.value(expr.right) };
      case 'logical': {
        const left = this.value(expr.left);
        const test = this.testOf(expr.operator, left);
        const sides = expr.operator === '&&' ? [expr.right, UNDEFINED] : [UNDEFINED, expr.right];
        return {
          ...expr,
          left,
          right: this.#choose(test, sides, isDropped)[sides.indexOf(expr.right)] ?? UNKNOWN,
        };
      }
      case 'conditional': {
        const test = this.value(expr.test);
        const [whenTrue = UNKNOWN, whenFalse] = this.#choose(
          test,
          [expr.whenTrue, expr.whenFalse],
          isDropped,
        );
        return either(test, whenTrue, whenFalse);
      }
      case 'sequence':
        return (
          expr.items
            .map((item, index) => this.value(item, isDropped || index < expr.items.length - 1))
            .at(-1) ?? UNDEFINED
        );
    }
  }

  #choose(test: Expr, [whenTrue = UNDEFINED, whenFalse = UNDEFINED]: Expr[], isDropped: boolean): Expr[] {
    const values: Expr[] = [];
    const side = (expr: Expr) => () => {
      values.push(this.value(expr, isDropped));
      return 'runs on' as const;
    };
    this.branch(test, side(whenTrue), side(whenFalse));
    return values;
  }

  #variable(name: Name): Expr {
    const binding = this.localBinding(name);
    if (!binding) return name;
    // Compilers for ES5 keep here what the base's constructor returns.
    if (/^_this\d*$/.test(name.name)) return THIS;
    const [declared] = binding.writes;
    return (
      this.local(binding) ?? (binding.role === 'function' && declared ? this.value(declared) : UNDEFINED)
    );
  }

  #make(code: FunctionCode): FunctionCode {
    if (!this.#made.has(code) && !this.#active.has(code))
      this.#made.set(code, {
        self: this.activation.self,
        circumstances: this.circumstances,
        args: [],
        isCalled: false,
      });
    return code;
  }

  #place(expr: Access): Access {
    return { ...expr, object: this.value(expr.object), key: this.value(expr.key) };
  }

  #get(target: Access, source: Expr): Expr {
    this.note({ kind: 'read', target }, source);
    const getter = this.#member(target, 'getter');
    return getter ? this.#enterMember(getter, target, [], false) : target;
  }

  #assign(written: Expr, assigned: Expr, source: Expr): Expr {
    const target = written.kind === 'access' ? this.#place(written) : written;
    const value = this.value(assigned);
    const local = target.kind === 'name' ? this.localBinding(target) : undefined;
    if (local) {
      this.setLocal(local, value);
      return value;
    }
    const setter = target.kind === 'access' && this.#member(target, 'setter');
    const lazy = asLazyAssignment(target, value, this);
    this.under({}, () => {
      if (lazy) this.assume(lazy.test, lazy.isTrue);
      const stored = lazy?.value ?? value;
      if (setter) this.#enterMember(setter, target, [stored], true);
      else this.note({ kind: 'write', target, value: stored, how: 'assign' }, source);
    });
    return { kind: 'assign', target, value };
  }

  #call(source: Call, isDropped: boolean): Expr {
    const callee = this.value(source.callee);
    const args = source.args.map((arg) => this.value(arg));
    const call: Call = { ...source, callee, args };
    const result = source.kind === 'call' ? this.#lookInto(call, isDropped) : undefined;
    if (result) return result;

    this.note({ kind: 'call', call, isDropped }, source);
    for (const action of impliedBy(call)) {
      // `rows.set(id, rows.get(id) ?? load(id))`
      const lazy = action.kind === 'write' && asLazyAssignment(action.target, action.value, this);
      this.under({}, () => {
        if (lazy) this.assume(lazy.test, lazy.isTrue);
        this.note(lazy ? { ...action, value: lazy.value } : action, source);
      });
    }
    const [callback, self = UNKNOWN] = args;
    const made = callback?.kind === 'function' && this.#made.get(callback);
    if (!made || callee.kind !== 'access') return call;
    const method = literalKey(callee.key) ?? '';
    if (method === 'then') made.args = [callee.object];
    if (builtInMethod(method)?.callback !== 'each item' || this.#active.has(callback)) return call;
    let returned = UNKNOWN;
    this.repeat({ kind: 'unknown', parts: [callee.object] }, () => {
      returned = this.#enter(callback, self, [itemOf(callee.object)], method === 'forEach', UNKNOWN);
    });
    return callOf(callee, [returned]);
  }

  /** The result of a call, if the function can be read. */
  #lookInto({ callee, args }: Call, isDropped: boolean): Expr | undefined {
    const method = callee.kind === 'access' && this.#member(callee, 'method', args);
    if (method) return this.#enterMember(method, callee, args, isDropped);

    const isIndirect = callee.kind === 'access' && literalKey(callee.key) === 'call';
    const target = valuePart(isIndirect ? callee.object : callee);
    const [self = UNKNOWN, ...rest] = isIndirect ? args : [UNKNOWN, ...args];
    if (target.kind === 'function')
      return this.#canEnter(target) ? this.#enter(target, self, rest, isDropped) : undefined;
    const code = this.#isShallow ? this.helpers?.outer(target, args) : undefined;
    if (!code || !this.#canEnter(code)) return undefined;
    const helpers = [...this.circumstances.helpers, { code, args: rest, member: undefined }];
    return this.under({ helpers }, () => this.#enter(code, self, rest, isDropped));
  }

  get #isShallow(): boolean {
    return this.circumstances.helpers.length < MAX_HELPER_DEPTH;
  }

  /** A function that was made here is read once in any case. Any other costs steps. */
  #canEnter(code: FunctionCode): boolean {
    if (code.isGenerator || this.#active.has(code) || this.#active.size >= 16) return false;
    if (this.#made.get(code)?.isCalled === false) return true;
    if (!this.#isShallow) return false;
    this.#isCutShort ||= this.#steps > MAX_STEPS_PER_FUNCTION;
    return !this.#isCutShort;
  }

  #member(
    { object, key }: Access,
    kind: 'method' | 'getter' | 'setter',
    args: Expr[] = [],
  ): FunctionCode | undefined {
    const code = this.#isShallow ? this.helpers?.member(object, key, kind, args) : undefined;
    return code && this.#canEnter(code) ? code : undefined;
  }

  /** A subclass may override the member, so the value depends on that as well as on this body. */
  #enterMember(code: FunctionCode, member: Access, args: Expr[], isDropped: boolean): Expr {
    const helpers = [...this.circumstances.helpers, { code, args, member: member.key }];
    const result = this.under({ helpers }, () => this.#enter(code, member.object, args, isDropped));
    return { kind: 'sequence', items: [member, result] };
  }

  /** `missing` stands for the arguments that are not given. */
  #enter(
    code: FunctionCode,
    self: Expr,
    args: Expr[],
    isResultDropped: boolean,
    missing: Expr = UNDEFINED,
  ): Expr {
    const outer = this.activation;
    const made = this.#made.get(code);
    if (made) made.isCalled = true;
    const results: NonNullable<typeof outer.results> = [];
    this.activation = { self: code.isArrow ? (made?.self ?? self) : self, results, isResultDropped };
    this.#active.add(code);
    const spread = args.findIndex(({ kind }) => kind === 'spread');
    this.#bind(code, (_name, index, isRest) => {
      if (isRest) return { kind: 'array', items: args.slice(index) };
      return spread >= 0 && index >= spread ? { kind: 'unknown', parts: args } : (args[index] ?? missing);
    });
    const { length } = this.circumstances.conditions;
    this.under({}, () => readAll(this, code.body));
    this.#active.delete(code);
    this.activation = outer;

    // A return's tests that an earlier return has had too are already part of the chain.
    const seen = new Set<Condition>();
    const choices = results.map(({ value, conditions }) => ({
      value,
      tests: newConditions(conditions, seen, length).map(({ test }) => test),
    }));
    const last = choices.pop()?.value ?? UNDEFINED;
    return choices.reduceRight(
      (otherwise, { value, tests }) => either({ kind: 'unknown', parts: tests }, value, otherwise),
      last,
    );
  }

  #bind(code: FunctionCode, argument: (name: Name, index: number, isRest: boolean) => Expr): void {
    const { parameters, scope } = code;
    this.entered.add(scope);
    parameters.forEach(({ name, fallback, isRest }, index) => {
      const given = argument(name, index, isRest);
      const binding = this.localBinding(name);
      // A default value counts only where the argument may be missing.
      const mayBeMissing = given === name || given === UNDEFINED;
      const value = fallback && mayBeMissing ? either(UNKNOWN, given, this.value(fallback)) : given;
      if (binding) this.setLocal(binding, value);
    });
  }
}
