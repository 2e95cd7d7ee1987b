/** The state of one pass over a function. */
import { binary, literal, THIS, UNDEFINED, UNKNOWN } from '../../syntax/build';
import type { Binding, Expr, FunctionCode, Name } from '../../syntax/code';
import { bindingOf, ownerOf } from '../../syntax/scope';
import type { Action, Circumstances, Condition, Effect, Helpers } from './effect';

/** How a statement ends. `leaves` is a `return`, a `break` or a `continue`. */
export type Ending = 'runs on' | 'leaves' | 'throws';

/** The call that is being read. */
export interface Activation {
  self: Expr;
  /** Collects what a helper or a callback returns. The function at the root lists that among its effects. */
  results: { value: Expr; conditions: Condition[] }[] | undefined;
  isResultDropped: boolean;
}

/** Statements and expressions reach each other through this class, so that imports point one way. */
export abstract class Reading {
  readonly effects: Effect[] = [];
  readonly entered = new Set<FunctionCode['scope']>();
  readonly #locals = new Map<Binding, Expr | undefined>();
  /** Each change to a local variable with the value before it, so that one side of a branch can be undone. */
  readonly #trail: [Binding, Expr | undefined][] = [];
  readonly #conditions = new Map<Expr, { after: Condition | undefined; condition: Condition }[]>();
  readonly #nullTests = new Map<Expr, Expr>();
  circumstances: Circumstances = {
    conditions: [],
    helpers: [],
    callback: undefined,
    isInLoop: false,
    isAfterAwait: false,
  };
  activation: Activation = { self: THIS, results: undefined, isResultDropped: false };

  constructor(readonly helpers: Helpers | undefined) {}

  /** Lists the effects of an expression, and gives it with its local variables replaced. */
  abstract value(expr: Expr, isDropped?: boolean): Expr;

  note(action: Action, source: Expr): void {
    const { conditions, helpers, callback, isInLoop, isAfterAwait } = this.circumstances;
    this.effects.push({ conditions, helpers, callback, isInLoop, isAfterAwait, source, ...action });
  }

  localBinding(name: Name): Binding | undefined {
    const binding = bindingOf(name);
    return binding && this.entered.has(ownerOf(binding.scope)) ? binding : undefined;
  }

  local(binding: Binding): Expr | undefined {
    return this.#locals.get(binding);
  }

  setLocal(binding: Binding, value: Expr | undefined): void {
    this.#trail.push([binding, this.#locals.get(binding)]);
    this.#locals.set(binding, value);
  }

  under<T>(changes: Partial<Circumstances>, read: () => T): T {
    const outer = this.circumstances;
    this.circumstances = { ...outer, ...changes };
    const result = read();
    this.circumstances = outer;
    return result;
  }

  /** What decides whether the right side of `left && right`, `left || right` or `left ?? right` runs. */
  testOf(operator: string, left: Expr): Expr {
    if (operator !== '??') return left;
    const test = this.#nullTests.get(left) ?? binary(left, '!=', literal(null));
    this.#nullTests.set(left, test);
    return test;
  }

  /** From here on, until the enclosing branch ends. */
  assume(test: Expr, isTrue: boolean): void {
    const { conditions } = this.circumstances;
    const after = conditions.at(-1);
    const known = this.#conditions.get(test) ?? [];
    let condition = known.find((it) => it.after === after && it.condition.isTrue === isTrue)?.condition;
    if (!condition) {
      condition = { test, isTrue };
      known.push({ after, condition });
      this.#conditions.set(test, known);
    }
    this.circumstances = { ...this.circumstances, conditions: [...conditions, condition] };
  }

  /** Reads both sides of a condition. A variable that they leave different holds either value afterwards. */
  branch(test: Expr, whenTrue: () => Ending, whenFalse: () => Ending = () => 'runs on'): Ending {
    const { length } = this.circumstances.conditions;
    const yes = this.#side(test, true, whenTrue);
    const no = this.#side(test, false, whenFalse);

    if (yes.ending !== 'runs on' || no.ending !== 'runs on') {
      const [going, ended] = yes.ending === 'runs on' ? [yes, no] : [no, yes];
      // A callback that was made on the side that has ended still needs that side's variables.
      for (const [binding, value] of ended.changed) if (!this.local(binding)) this.setLocal(binding, value);
      for (const [binding, value] of going.changed) this.setLocal(binding, value);
      if (ended.ending === 'leaves')
        this.circumstances = { ...this.circumstances, conditions: going.conditions };
      return going.ending === 'throws' ? ended.ending : going.ending;
    }
    for (const binding of new Set([...yes.changed.keys(), ...no.changed.keys()])) {
      const [one, other] = [yes, no].map(({ changed }) => changed.get(binding) ?? this.local(binding));
      this.setLocal(binding, one && other && one !== other ? either(test, one, other) : (one ?? other));
    }
    // After `if (a) { if (b) return; }` the rest depends on both.
    const exits = [yes, no].flatMap(({ conditions }) =>
      conditions.slice(length + 1).map((inner) => inner.test),
    );
    if (exits.length > 0) this.assume({ kind: 'unknown', parts: [test, ...exits] }, true);
    return 'runs on';
  }

  #side(test: Expr, isTrue: boolean, read: () => Ending) {
    const outer = this.circumstances;
    const { length } = this.#trail;
    this.assume(test, isTrue);
    const ending = read();
    const { conditions } = this.circumstances;
    this.circumstances = outer;
    const changed = new Map<Binding, Expr | undefined>();
    for (const [binding, before] of this.#trail.splice(length).reverse()) {
      if (!changed.has(binding)) changed.set(binding, this.local(binding));
      this.#locals.set(binding, before);
    }
    return { ending, changed, conditions };
  }

  /** Reads what may happen any number of times. Whatever leaves the loop, the code after it may still run. */
  repeat(test: Expr, read: () => void): void {
    this.under({ isInLoop: true }, () =>
      this.branch(test, () => {
        read();
        return 'runs on';
      }),
    );
  }
}

export function either(test: Expr, whenTrue: Expr, whenFalse: Expr = UNDEFINED): Expr {
  return { kind: 'conditional', test, whenTrue, whenFalse };
}

/** Any one item of a collection. */
export function itemOf(collection: Expr): Expr {
  return { kind: 'access', object: collection, key: UNKNOWN, isOptional: false };
}
