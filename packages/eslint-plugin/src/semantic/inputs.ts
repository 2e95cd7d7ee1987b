/**
 * What a value depends on, by data flow through local variables, conditions and the helpers among the effects:
 *
 *     format(cents, label) {
 *       const { currency } = this;
 *       if (cents < 0) throw new Error(`${label} is negative`);     parameter label   reaches diagnostics
 *       this.history.push(cents);                                   field history     reaches an effect
 *       return `${cents / SCALE} ${currency}`;                      parameter cents, variable SCALE and
 *     }                                                             field currency    reach the value
 */
import { groupBy } from '../group-by';
import { localKey } from '../syntax/aliases';
import { calleeName, isAccessOf, valuePart } from '../syntax/build';
import type { Expr, FunctionCode } from '../syntax/code';
import { childrenOf } from '../syntax/walk';
import { assertedBy, errorTextsIn, isDiagnostic } from './diagnostics';
import type { Effect } from './effects/effect';
import { returnsIn, sourcesOf, testsOfAll, valuesUsedBy } from './effects/sources';
import { alternativesOf, isThis, leadsToInstance, parameterIndex } from './effects/values';

/** The code in which a value is computed. */
export interface Body {
  /** With or without those of its helpers, as the caller chooses. Leave out an effect to ignore it. */
  effects: Effect[];
  /** Without it, parameters count as outer variables. */
  code?: FunctionCode | undefined;
  /** Set if `this` is the class. */
  isStatic?: boolean;
  /** Any other way in which the code names the class, such as a decorator's first parameter. */
  isClass?: (expr: Expr) => boolean;
}

/**
 * - `parameter`: one of the function's own, or `arguments`.
 * - `field`: `this.x` of an instance. It may be a method or a getter, which a subclass can override.
 * - `instance`: the instance as a whole, as in `describe(this)`.
 * - `static`: `this.x` in a static member, or `this.constructor.x`.
 * - `class`: the class as a whole, as in `new this()` or `nameOf(this.constructor)`.
 * - `inherited`: `super.x`.
 * - `variable`: from outside the function, or a global.
 */
export type InputKind = 'parameter' | 'field' | 'instance' | 'static' | 'class' | 'inherited' | 'variable';

/** The furthest that an input gets: into the value, into a side effect or a check, or only into a log or an error's text. */
export type Destination = 'value' | 'effect' | 'diagnostics';

/** One mention of an input. A field that is read twice is listed twice. */
export interface Input {
  kind: InputKind;
  /** `currency` for `this.currency`. Missing for a computed key, and for the instance or the class as a whole. */
  name: string | undefined;
  /** As a message would spell it: `this.currency`. */
  text: string;
  /** Among the effects. For a property, it is the `target` of the read. */
  node: Expr;
  /** The position of a parameter. */
  index: number | undefined;
  reaches: Destination;
  /** What is done with it, other than for diagnostics. */
  uses(): Use[];
}

export interface Use {
  /** The properties that are read from the input: `['retry', 'count']` for `options.retry.count`. A computed one is `''`. */
  path: string[];
  /** The expression that takes what is at the end of the path. Missing where an effect or a condition does. */
  user: Expr | undefined;
  /** Whether that is called, as in `this.http.get(url)`. */
  isCalled: boolean;
}

/** What some values depend on. */
export function inputsOf(values: Expr[], body: Body): Input[] {
  return trace(values, body, ['value']);
}

/** What the result of a function depends on. */
export function inputsOfResult(body: Body): Input[] {
  return inputsOf(resultsIn(body.effects), body);
}

/** All that a function uses. Each input says whether it reaches `values`, which are by default the result. */
export function allInputs(body: Body, values = resultsIn(body.effects)): Input[] {
  return trace(values, body, ['value', 'effect', 'diagnostics']);
}

/** What is returned or yielded, and the conditions that choose among those. */
function resultsIn(effects: Effect[]): Expr[] {
  return valuesUsedBy([...returnsIn(effects), ...effects.filter(({ kind }) => kind === 'yield')]);
}

/** Follows the data flow back from each destination in turn, so that a part belongs to the first that it reaches. */
function trace(values: Expr[], body: Body, destinations: Destination[]): Input[] {
  const { effects } = body;
  // An error that is the value itself is a result like any other.
  const results = new Set(values.flatMap(alternativesOf));
  const errorTexts = errorTextsIn(effects).filter((error) => !results.has(error));
  const working = effects.filter((effect) => !isDiagnostic(effect, results));
  const outcomes = [
    ...valuesUsedBy(working.filter(({ kind }) => kind !== 'read')),
    ...testsOfAll(effects.filter(({ kind }) => kind === 'throw')),
    ...effects.flatMap((effect) => assertedBy(effect) ?? []),
  ];
  const roots: Record<Destination, () => Expr[]> = {
    value: () => values,
    effect: () => [...outcomes, ...working.flatMap(targetOf)],
    diagnostics: () => [...valuesUsedBy(effects), ...errorTexts.flatMap(childrenIn)],
  };

  // What counts as seen is not entered, which keeps the text of errors for the last round.
  const seen = new Set<Expr>(errorTexts);
  const reached = new Map<Expr, Destination | undefined>(errorTexts.map((error) => [error, undefined]));
  for (const destination of destinations) {
    for (const part of sourcesOf(roots[destination](), working, seen))
      if (!reached.has(part)) reached.set(part, destination);
  }

  const flow = new Flow(
    reached,
    new Set(destinations.includes('effect') ? [...values, ...outcomes] : values),
  );
  return [...reached].flatMap(([node, reaches]) => {
    const found = reaches && identify(node, body);
    if (!found) return [];
    const uses = () => flow.usesOf(node);
    // In `target.table`, the input is the static and not the class.
    if (found.kind === 'class' && reaches !== 'diagnostics' && uses().every(({ path }) => path.length > 0))
      return [];
    return [{ index: undefined, ...found, node, reaches, uses }];
  });
}

/** The object that a write goes to, unless that is the receiver itself. */
function targetOf(effect: Effect): Expr[] {
  if (effect.kind !== 'write' && effect.kind !== 'delete') return [];
  const { target } = effect;
  return target.kind === 'access' && !leadsToInstance(target.object) ? [target.object] : [];
}

function childrenIn(expr: Expr): Expr[] {
  return expr.kind === 'function' ? [] : (childrenOf(expr) as Expr[]).filter(Boolean);
}

type Identity = Pick<Input, 'kind' | 'name' | 'text'> & Partial<Pick<Input, 'index'>>;

function identify(node: Expr, body: Body): Identity | undefined {
  const whole = receiverAt(node, body);
  if (whole) return { ...whole, name: undefined };
  if (node.kind === 'name') {
    const index = body.code && parameterIndex(node, body.code);
    const isParameter = index !== undefined || node.name === 'arguments';
    return { kind: isParameter ? 'parameter' : 'variable', name: node.name, text: node.name, index };
  }
  if (node.kind !== 'access') return undefined;
  const name = localKey(node.key);
  const suffix = name === undefined ? '[...]' : `.${name}`;
  if (node.object.kind === 'super') return { kind: 'inherited', name, text: `super${suffix}` };
  // The class may come from a getter that was looked into, as in `this.type.name`.
  const receiver = receiverAt(valuePart(node.object), body);
  return (
    receiver && { kind: receiver.kind === 'class' ? 'static' : 'field', name, text: receiver.text + suffix }
  );
}

/** Whether an expression is the instance or its class, and how it says so. */
function receiverAt(expr: Expr, body: Body): { kind: 'instance' | 'class'; text: string } | undefined {
  if (body.isClass?.(expr) && (expr.kind === 'name' || expr.kind === 'access' || expr.kind === 'this'))
    return { kind: 'class', text: expr.kind === 'name' ? expr.name : textOfClass(expr) };
  if (!leadsToInstance(expr)) return undefined;
  const isInstance = !body.isStatic && isThis(expr);
  return isInstance ? { kind: 'instance', text: 'this' } : { kind: 'class', text: textOfClass(expr) };
}

function textOfClass(expr: Expr): string {
  if (isThis(expr)) return 'this';
  if (expr.kind !== 'access') return 'Object.getPrototypeOf(this)';
  const object = expr.object.kind === 'name' ? expr.object.name : textOfClass(expr.object);
  return `${object}.${isAccessOf(expr, 'constructor') ? 'constructor' : calleeName(expr)}`;
}

/** The graph of values, read forwards: from a part to the expressions that use it. */
class Flow {
  #users: Map<Expr, Expr[]> | undefined;

  constructor(
    private readonly reached: Map<Expr, Destination | undefined>,
    private readonly roots: Set<Expr>,
  ) {}

  usesOf(input: Expr): Use[] {
    const users = (this.#users ??= groupBy(
      [...this.reached].flatMap(([part, reaches]) => (reaches && reaches !== 'diagnostics' ? [part] : [])),
      childrenIn,
    ));
    const uses: Use[] = [];
    // The loop also visits what it adds.
    const paths = new Map<Expr, string[]>([[input, []]]);
    for (const [part, path] of paths) {
      const all = users.get(part) ?? [];
      if (all.length === 0 || this.roots.has(part)) uses.push({ path, user: undefined, isCalled: false });
      for (const user of all) {
        const isRead = user.kind === 'access' && user.object === part;
        if (!isRead && !passesOn(user, part))
          uses.push({ path, user, isCalled: user.kind === 'call' && user.callee === part });
        else if (!paths.has(user)) paths.set(user, isRead ? [...path, localKey(user.key) ?? ''] : path);
      }
    }
    return uses;
  }
}

/** Whether `user` may have the very value of `part`, as `part ?? {}` and `await part` may. */
function passesOn(user: Expr, part: Expr): boolean {
  if (user.kind === 'conditional') return user.test !== part;
  if (user.kind === 'sequence') return user.items.at(-1) === part;
  return user.kind === 'logical' || (user.kind === 'unary' && user.operator === 'await');
}
