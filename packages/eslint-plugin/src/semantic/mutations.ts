/** What a function changes in place, and whether doing so twice differs from doing so once. */
import { importBehind } from '../syntax/aliases';
import { calleeName, literalKey } from '../syntax/build';
import type { Expr } from '../syntax/code';
import type { Effect, EffectOf } from './effects/effect';
import { isLookUp, isSamePlace, placeOf } from './effects/places';
import { partsOf } from './effects/sources';
import { alternativesOf, copiedInto } from './effects/values';
import type { ValueKind } from './value-kind';

export interface Change {
  effect: Effect;
  /** The object that is changed. */
  container: Expr;
  /** `all.push(item)` and `count++` do; `all.sort()` and `options.mode = 'fast'` do not. */
  accumulates: boolean;
  isOfArray: boolean;
  /** Whether the function has made the object itself. */
  isFresh: boolean;
}

const words = (list: string) => new Set(list.split(' '));

const ARRAY_METHODS = words('copyWithin fill pop push reverse shift sort splice unshift');
const ACCUMULATING = words('append copyWithin pop push reverse shift splice unshift');
const SETTLING = words('add clear delete fill set sort');
const DATE_SETTER = /^set(?:UTC)?(?:Date|FullYear|Hours|Milliseconds|Minutes|Month|Seconds|Time)$/;

/** Functions of lodash that change their first argument. */
const LODASH_ACCUMULATING = words('pullAt reverse update updateWith');
const LODASH_SETTLING = words(
  'assign assignIn assignWith defaults defaultsDeep extend fill merge mergeWith pull pullAll pullAllBy remove set setWith unset',
);

export function changesIn(effects: Effect[], kindOf: (container: Expr) => ValueKind): Change[] {
  return effects.flatMap((effect) => {
    const change = effect.kind === 'call' ? changeByCall(effect, kindOf) : changeByWrite(effect);
    const isFresh = change && ['array', 'object', 'new'].includes(placeOf(change.container).root.kind);
    return change ? [{ effect, isOfArray: false, ...change, isFresh: isFresh === true }] : [];
  });
}

type Found = Pick<Change, 'container' | 'accumulates'> & Partial<Change>;

function changeByWrite(effect: Effect): Found | undefined {
  if (effect.kind === 'delete') return { container: effect.target.object, accumulates: false };
  // A call of `set` is looked at as a call, since an immutable map has that method too.
  if (effect.kind !== 'write' || effect.how === 'set') return undefined;
  const { target, value } = effect;
  const place = placeOf(target);
  const accumulates = buildsOn(value, (part) => isLookUp(part) && isSamePlace(placeOf(part), place));
  return { container: target.kind === 'access' ? target.object : target, accumulates };
}

/** Whether a value is the old one and something more, as `old + 1`, `!old` and `[...old, item]` are. */
function buildsOn(value: Expr, isOld: (part: Expr) => boolean): boolean {
  const hasOld = (expr: Expr) => [...partsOf([expr])].some(isOld);
  return alternativesOf(value).some((expr) => {
    if (expr.kind === 'binary') return /^(?:[-+*/^]|\*\*|<<|>>)$/.test(expr.operator) && hasOld(expr);
    if (expr.kind === 'unary') return /^[-!~]$/.test(expr.operator) && hasOld(expr);
    const isLonger =
      expr.kind === 'array'
        ? expr.items.length > 1
        : expr.kind === 'call' && calleeName(expr.callee) === 'concat';
    return isLonger && copiedInto(expr).flatMap(alternativesOf).some(isOld);
  });
}

function changeByCall(
  { call: { callee, args }, isDropped }: EffectOf<'call'>,
  kindOf: (container: Expr) => ValueKind,
): Found | undefined {
  const [first, second] = args;
  const imported = importBehind(callee);
  const lodashName = /^lodash(?:-es)?(?:[/.](\w+))?(?:\.js)?$/.exec(imported?.specifier ?? '');
  if (lodashName && first) {
    const name = lodashName[1] ?? imported?.path.at(-1) ?? '';
    const accumulates = LODASH_ACCUMULATING.has(name);
    return accumulates || LODASH_SETTLING.has(name) ? { container: first, accumulates } : undefined;
  }
  if (callee.kind !== 'access') return undefined;

  const container = callee.object;
  const name = literalKey(callee.key) ?? '';
  const isOfContainer = (part: Expr) =>
    part.kind === 'access' && isSamePlace(placeOf(part.object), placeOf(container));
  if (DATE_SETTER.test(name))
    return { container, accumulates: args.some((arg) => buildsOn(arg, isOfContainer)) };
  if (!ACCUMULATING.has(name) && !SETTLING.has(name)) return undefined;
  // Immutable collections and query builders have these methods too. Nobody drops what those return.
  if (!isDropped && !['array', 'map', 'set'].includes(kindOf(container))) return undefined;

  const isNewEachTime = (key: Expr) =>
    alternativesOf(key).some(
      ({ kind }) => kind === 'object' || kind === 'array' || kind === 'function' || kind === 'new',
    ) || [...partsOf([key])].some(isOfContainer);
  const addsEachTime = (name === 'add' || name === 'set') && first !== undefined && isNewEachTime(first);
  const counts = name === 'set' && second !== undefined && buildsOn(second, isOfContainer);
  // `splice(10)` caps a list, and `append(node)` only moves a node that is there already.
  const settles =
    args.length === 1 && (name === 'append' || (name === 'splice' && first?.kind === 'literal'));
  // `splice(0, 1, item)` puts in as many as it takes out.
  const swaps =
    name === 'splice' &&
    second?.kind === 'literal' &&
    second.value === args.length - 2 &&
    !args.some(({ kind }) => kind === 'spread');
  return {
    container,
    accumulates: (ACCUMULATING.has(name) && !settles && !swaps) || addsEachTime || counts,
    isOfArray: ARRAY_METHODS.has(name),
  };
}
