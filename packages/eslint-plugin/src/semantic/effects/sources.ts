/** Data flow: the expressions that a value is made from. `inputs.ts` says what those stand for. */
import { takeSteps } from '../../budget';
import { groupBy } from '../../group-by';
import type { Expr } from '../../syntax/code';
import { childrenOf } from '../../syntax/walk';
import { type Condition, type Effect, newConditions } from './effect';
import { placeOf } from './places';
import { alternativesOf, leadsToInstance } from './values';

/** Every part of some expressions. A member of the receiver, such as `this.size`, is one part: `this` is listed only where it stands alone. */
export function partsOf(roots: Expr[], into = new Set<Expr>()): Set<Expr> {
  const pending = [...roots];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    takeSteps();
    if (into.has(expr)) continue;
    into.add(expr);
    if (expr.kind === 'access' && leadsToInstance(expr.object)) pending.push(expr.key);
    else if (expr.kind !== 'function') pending.push(...(childrenOf(expr) as Expr[]).filter(Boolean));
  }
  return into;
}

export function testsOf({ conditions }: Effect): Expr[] {
  return conditions.map(({ test }) => test);
}

/** The tests of many effects, each once. */
export function testsOfAll(effects: Effect[], seen = new Set<Condition>()): Expr[] {
  return effects.flatMap(({ conditions }) => newConditions(conditions, seen).map(({ test }) => test));
}

/** The operands and the tests of some effects. */
export function valuesUsedBy(effects: Effect[], seen?: Set<Condition>): Expr[] {
  return [...effects.flatMap(operandsOf), ...testsOfAll(effects, seen)];
}

/** What an effect puts somewhere. */
export function operandsOf(effect: Effect): Expr[] {
  switch (effect.kind) {
    case 'write':
      return effect.target.kind === 'access' ? [effect.target.key, effect.value] : [effect.value];
    case 'call':
      return [effect.call];
    case 'delete':
      return [effect.target.key];
    case 'read':
      return [];
    default:
      return [effect.value];
  }
}

/** The objects that an effect may change, if the function has made them itself. */
function filledBy(effect: Effect): Expr[] {
  let targets: Expr[] = [];
  if (effect.kind === 'write' || effect.kind === 'delete') targets = [effect.target];
  else if (effect.kind === 'call' && effect.isDropped) targets = [effect.call.callee, ...effect.call.args];
  return targets
    .flatMap((target) => alternativesOf(target.kind === 'access' ? target.object : target))
    .map((object) => placeOf(object).root)
    .filter(
      ({ kind }) =>
        kind === 'object' ||
        kind === 'array' ||
        kind === 'new' ||
        (kind === 'call' && effect.kind !== 'call'),
    );
}

/**
 * The parts of some values, and of all that flows into them. After `const all = []; all.push(this.size)`, `all`
 * depends on `this.size`. A function depends on all that it uses. What is in `into` already is not entered.
 */
export function sourcesOf(values: Expr[], effects: Effect[], into?: Set<Expr>): Set<Expr> {
  const sources = partsOf(values, into);
  const flowsInto = groupBy(effects, (effect) => [
    ...(effect.callback ? [effect.callback] : []),
    ...filledBy(effect),
  ]);
  const seen = new Set<Condition>();
  // The loop also visits what it adds.
  for (const source of sources) {
    const inflow = flowsInto.get(source);
    if (inflow) partsOf(valuesUsedBy(inflow, seen), sources);
  }
  return sources;
}

/** The statements by which a function itself returns. */
export function returnsIn(effects: Effect[]): (Effect & { kind: 'return' })[] {
  return effects.filter(
    (effect): effect is Effect & { kind: 'return' } => effect.kind === 'return' && !effect.callback,
  );
}

/** What the result of a function depends on. */
export function sourcesOfResult(effects: Effect[]): Set<Expr> {
  const isYield = (effect: Effect) => effect.kind === 'yield';
  const results = [...returnsIn(effects), ...effects.filter(isYield)];
  return sourcesOf(valuesUsedBy(results), effects);
}
