/**
 * The query for tables: a function adds to the list or table that it finds on a class, which may be the parent's.
 *
 *     (this.fields ??= []).push(name);
 *     target.constructor.columns[key] = options;
 *     const roles = Reflect.getMetadata(ROLES, target) ?? []; roles.push(role);
 */
import { builtInCall, builtInName, methodCalled } from '../../semantic/built-in-calls';
import { type Effect, type EffectOf, only } from '../../semantic/effects/effect';
import { lazyWrites } from '../../semantic/effects/lazy-writes';
import { isOwnTest, lookUpAt, placeOf } from '../../semantic/effects/places';
import { returnsIn } from '../../semantic/effects/sources';
import { alternativesOf, copiedInto, isEmptyContainer } from '../../semantic/effects/values';
import type { Input } from '../../semantic/inputs';
import { changesIn } from '../../semantic/mutations';
import { localKey } from '../../syntax/aliases';
import { isAccessOf } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { bindingOf, ownerOf as functionScopeOf } from '../../syntax/scope';
import { classInput, inputsFor } from './class-inputs';
import { givesOwnValue, looksAt, valuesStoredBy, writesTo } from './slots';
import type { Subject } from './subject';
import { ownerOf, type TableSuspect } from './suspect';

/** `[]`, `new Map()` or `{ options: [], hooks: [] }`. */
export function isNewTable(value: Expr): boolean {
  return (
    isEmptyContainer(value) ||
    (value.kind === 'object' && value.entries.some((it) => isEmptyContainer(it.value)))
  );
}

interface Addition {
  effect: Effect;
  container: Expr;
  keys: Expr[];
  items: Expr[];
  /** Set for a call that is not built in and is made for its effect: `record.add(name)` or `add(record, name)`. */
  isUnknown?: boolean;
}

export function tableSuspects(subject: Subject): TableSuspect[] {
  const origins = new Origins(subject);
  const handOuts = returnsIn(subject.effects).map((effect) => ({
    effect,
    container: effect.value,
    keys: [],
    items: [],
  }));
  const unknownCalls = only('call', subject.effects).flatMap((effect) => {
    const { callee, args } = effect.call;
    const isUnknown = effect.isDropped && !effect.callback && !builtInCall(effect.call);
    const containers = isUnknown ? [...(callee.kind === 'access' ? [callee.object] : []), ...args] : [];
    return containers.map((container) => {
      const items = args.filter((it) => it !== container);
      return { effect, container, keys: [], items, isUnknown };
    });
  });
  return [...additionsIn(subject.effects), ...unknownCalls, ...handOuts].flatMap((addition) => {
    const origin = origins.of(addition.container);
    return (origin && !origin.isCopy && suspectAt(subject, addition, origin)) || [];
  });
}

function additionsIn(effects: Effect[]): Addition[] {
  // An entry that is looked up, computed and returned is a cached value, and is judged as one.
  const computed =
    returnsIn(effects).length > 0 ? lazyWrites(effects).filter(({ write }) => !isNewTable(write.value)) : [];
  const memos = new Set(computed.map(({ write }) => write.source));
  // A call such as `push` counts even if its result is used, since the table is known by where it is kept.
  return changesIn(effects, () => 'array').flatMap(({ effect, container }): Addition[] => {
    if (effect.callback || memos.has(effect.source)) return [];
    if (effect.kind === 'write' && effect.target.kind === 'access')
      return [{ effect, container, keys: [effect.target.key], items: [effect.value] }];
    if (effect.kind !== 'call') return [];
    const { callee, args } = effect.call;
    // As `merge(options, more)` does. What `Object.assign` does is among the writes.
    if (builtInName(callee)?.startsWith('lodash.'))
      return [{ effect, container, keys: [], items: args.slice(1) }];
    const method = methodCalled(effect.call);
    if (method?.items !== 'adds') return [];
    return [{ effect, container, keys: method.of.includes('array') ? [] : args.slice(0, 1), items: args }];
  });
}

function suspectAt(
  subject: Subject,
  addition: Addition,
  { path, hasCopy }: Origin,
): TableSuspect | undefined {
  const { effect, items } = addition;
  const [first] = path;
  const [key, ...entryKeys] = path.flatMap((lookUp) => lookUpAt(lookUp)?.key ?? []);
  if (!first || !key) return undefined;
  const slot = placeOf(first);
  const keys = [...entryKeys, ...addition.keys];
  const stores = writesTo(subject, slot);

  const ownWrites = path.map((lookUp) => ownWritesBefore(subject, lookUp, effect));
  const isShallowCopy = hasCopy || ownWrites.flat().length > 0;
  // A copy of a table still has the lists of the original in it, unless a loop goes on to copy those.
  const isOwn = ownWrites.some((writes, level) =>
    writes.some((write) => level === path.length - 1 || !copiesOnlyTop(write)),
  );
  if (isOwn || (isShallowCopy && subject.effects.some((it) => it.kind === 'write' && it.isInLoop)))
    return undefined;

  const found = {
    kind: 'table',
    subject,
    slot,
    key,
    effect,
    path,
    keys,
    items,
    stores,
    isShallowCopy,
  } as const;
  // What a decorator makes for a class is a record of it, whatever its type. A class's own may be a client or a logger.
  const isRecord = (value: Expr) => isNewTable(value) || (value.kind === 'new' && !ownerOf(found));
  const isMadeHere = path.every((lookUp) =>
    writesTo(subject, placeOf(lookUp)).flatMap(valuesStoredBy).some(isRecord),
  );
  if (addition.isUnknown && (ownerOf(found) || !isMadeHere)) return undefined;
  if (effect.kind === 'return')
    return isMadeHere ? { ...found, input: undefined, isFromClass: false } : undefined;
  // `this.cells[name].unit = unit` and `this.client.timeout = timeout` change an object, and add nothing to a table.
  const isOfTable = path.length === 1 && (isMadeHere || stores.length === 0);
  if (effect.kind === 'write' && !isOfTable && addition.keys.every((it) => localKey(it) !== undefined))
    return undefined;
  const inputs = inputsFor(subject, [...items, ...keys]);
  const fromClass = classInput(subject, slot, inputsFor(subject, items));
  const input = inputs.find(isFromCaller) ?? fromClass;
  return input && { ...found, input, isFromClass: fromClass !== undefined };
}

function ownWritesBefore(subject: Subject, lookUp: Expr, effect: Effect): EffectOf<'write'>[] {
  const { effects } = subject;
  // As in `if (!this.all) { this.all = []; this.all.push(first); }`.
  const isFilledAsMade = (write: EffectOf<'write'>) =>
    lazyWrites(effects).some((lazy) => lazy.write === write && effect.conditions.includes(lazy.guard));
  return writesTo(subject, placeOf(lookUp)).filter(
    (write) =>
      effects.indexOf(write) < effects.indexOf(effect) &&
      (givesOwnValue(subject, write) || isFilledAsMade(write)),
  );
}

/** `this.hooks = { ...this.hooks }`. */
function copiesOnlyTop({ target, value }: EffectOf<'write'>): boolean {
  if (value.kind === 'object' && value.entries.some(({ key }) => key)) return false;
  return copiedInto(value)
    .flatMap(alternativesOf)
    .some((source) => looksAt(source, placeOf(target)));
}

/** A parameter, or a variable of an enclosing function such as a decorator's factory. */
function isFromCaller({ kind, node }: Input): boolean {
  const binding = node.kind === 'name' ? bindingOf(node) : undefined;
  return (
    kind === 'parameter' || (binding !== undefined && functionScopeOf(binding.scope).parent !== undefined)
  );
}

/** How an object is reached from a class. */
interface Origin {
  path: Expr[];
  /** Whether the object itself is a shallow copy, and whether one on the way to it is. */
  isCopy: boolean;
  hasCopy: boolean;
}

const MAX_PATH = 4;

/** Follows values back to a slot. They form a graph, so each answer is kept. */
class Origins {
  readonly #known = new Map<Expr, Origin | undefined>();

  constructor(private readonly subject: Subject) {}

  of(expr: Expr): Origin | undefined {
    const values = alternativesOf(expr);
    // After `if (Array.isArray(all)) all = [...all]`, the original is left only where it is no table.
    const copied = new Set(values.flatMap(copiedInto).flatMap(alternativesOf));
    const origins = values.flatMap((value) => (copied.has(value) ? [] : (this.#ofValue(value) ?? [])));
    return origins.find(({ isCopy }) => !isCopy) ?? origins[0];
  }

  #ofValue(value: Expr): Origin | undefined {
    if (!this.#known.has(value)) this.#known.set(value, this.#follow(value));
    return this.#known.get(value);
  }

  #follow(value: Expr): Origin | undefined {
    const [source, other] = copiedInto(value);
    if (source) {
      const isPlainCopy = !other && (value.kind !== 'object' || value.entries.length === 1);
      const origin = isPlainCopy ? this.of(source) : undefined;
      return origin && { ...origin, isCopy: true, hasCopy: true };
    }
    const lookUp = lookUpAt(value);
    const isTest =
      value.kind === 'binary' ||
      isOwnTest(value) ||
      (value.kind === 'call' && isAccessOf(value.callee, 'has'));
    if (!lookUp || isTest || this.subject.isClass(value)) return undefined;
    if (this.subject.isClass(lookUp.object)) return { path: [value], isCopy: false, hasCopy: false };
    const outer = this.of(lookUp.object);
    return outer && outer.path.length < MAX_PATH
      ? { ...outer, path: [...outer.path, value], isCopy: false }
      : undefined;
  }
}
