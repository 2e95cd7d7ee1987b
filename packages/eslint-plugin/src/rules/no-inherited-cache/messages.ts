/** The wording: which input is at fault, where the value is kept, what goes wrong, and the cure. */
import type { Place } from '../../semantic/effects/places';
import { alternativesOf } from '../../semantic/effects/values';
import type { Input } from '../../semantic/inputs';
import { localKey } from '../../syntax/aliases';
import { access, literalKey } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { isReturned } from './lazy-values';
import { lookUpsOf, metadataLookUp } from './slots';
import { usesThroughBase } from './statics';
import type { LazySuspect, MemberSuspect, Suspect, TableSuspect } from './suspect';

const IDENTIFIER = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

/** An expression as a message spells it. What is too long to be of help becomes `...`. */
export function textOf(whole: Expr, depth = 0): string {
  const [expr, other] = alternativesOf(whole);
  if (!expr || depth > 6 || (other && whole.kind === 'conditional')) return '...';
  if (expr.kind === 'this' || expr.kind === 'super') return expr.kind;
  if (expr.kind === 'name') return expr.name;
  if (expr.kind === 'literal') return typeof expr.value === 'string' ? `'${expr.value}'` : String(expr.value);
  if (expr.kind === 'call')
    return `${textOf(expr.callee, depth + 1)}(${expr.args.map((arg) => textOf(arg, depth + 3)).join(', ')})`;
  if (expr.kind !== 'access') return '...';
  const name = literalKey(expr.key);
  const isNamed = name !== undefined && isIdentifier(name);
  // A parameter that is destructured has no name of its own.
  if (isNamed && expr.object.kind === 'name' && expr.object.name.startsWith('#')) return name;
  return textOf(expr.object, depth + 1) + (isNamed ? `.${name}` : `[${textOf(expr.key, depth + 1)}]`);
}

function textOfPlace({ root, keys }: Place): string {
  return textOf(keys.reduce<Expr>(access, root));
}

function textOfInput({ kind, node }: Input): string {
  const isComputed = node.kind === 'access' && textOf(node.key) === '...';
  return kind === 'class' || isComputed ? 'the class' : `'${textOf(node)}'`;
}

export interface Wording {
  problem: string;
  remedy: string;
}

/** `hasOwn` is the function that the file can test for an own property with. */
export function wordingOf(suspect: Suspect, hasOwn: string): Wording {
  if (suspect.kind === 'member') return forMember(suspect);
  const { subject, slot, key } = suspect;
  const holder = textOfPlace({ ...slot, keys: slot.keys.slice(0, -1) });
  const lookUps = lookUpsOf(subject, slot);
  const isMetadata = lookUps.some(({ expr }) => metadataLookUp(expr));
  const helper = subject.helperNames.get(lookUps[0]?.effect.helpers.at(-1)?.code);
  const place = isMetadata
    ? `the metadata '${localKey(key) ?? textOf(key)}' of '${holder}'`
    : `'${textOfPlace(slot)}'`;
  const where = helper ? `${place} (through '${helper}')` : place;
  const ownTest = isMetadata ? undefined : `${hasOwn}(${holder}, ${textOf(key)})`;
  if (suspect.kind === 'table') return forTable(suspect, where, ownTest);

  const check = ownTest ? `Check ${ownTest} first` : 'Read it with Reflect.getOwnMetadata';
  const remedy =
    suspect.kind === 'entry' ? `${check}, and start from an empty table if the class has none` : check;
  return {
    problem: lazyProblem(suspect, where),
    remedy: usesThroughBase(suspect).some(({ role }) => role !== 'read')
      ? `${remedy}, and make the reset reach each subclass`
      : remedy,
  };
}

function lazyProblem(suspect: LazySuspect, where: string): string {
  const input = textOfInput(suspect.input);
  if (suspect.kind === 'flag')
    return `does work that depends on ${input} only until ${where} is set, and subclasses inherit that flag, so a subclass is skipped once its parent has run`;
  return isReturned(suspect) && suspect.lazy.write.helpers.length === 0
    ? `depends on ${input} but is cached in ${where}, which subclasses inherit, so a subclass can get its parent's value`
    : `uses ${where} to cache a value that depends on ${input}. Subclasses inherit that cache, so a subclass can get its parent's value`;
}

/** `ownTest` is missing for `Reflect` metadata. */
function forTable(suspect: TableSuspect, where: string, ownTest: string | undefined): Wording {
  const { input, path, isShallowCopy } = suspect;
  if (isShallowCopy)
    return {
      problem: `${input ? 'mutates' : 'hands out'} an entry of ${where}. The class has only a shallow copy of that table, so a subclass can change an entry that it shares with its parent`,
      remedy: 'Replace the entry with a copy first',
    };
  const action = input ? `adds ${textOfAddition(suspect, input)} to` : 'hands out';
  const copy = path.length > 1 ? 'copy it and the entry' : 'copy it';
  return {
    problem: `${action} ${where}. In a subclass that can be the parent's table, so the parent gets the subclass's entries`,
    remedy: ownTest
      ? `Check ${ownTest} first, and ${copy} if it is inherited`
      : `Read it with Reflect.getOwnMetadata, or ${copy} first`,
  };
}

function textOfAddition({ keys, items }: TableSuspect, input: Input): string {
  const isPlain = (expr: Expr): boolean =>
    expr.kind === 'name' || (expr.kind === 'access' && isPlain(expr.object));
  const item = items.length === 1 ? items.find(isPlain) : undefined;
  const key = keys.find(isPlain);
  if (item && localKey(item) === undefined) return `'${textOf(item)}'`;
  return key ? `an entry for '${textOf(key)}'` : `an item made from ${textOfInput(input)}`;
}

function forMember({ cache, input }: MemberSuspect): Wording {
  const { facts, store } = cache;
  const cause = `depends on ${textOfInput(input)} but`;
  const remedy = 'Keep the value in a WeakMap that is keyed by the class';
  if (facts.storage === 'replaces-member')
    return {
      problem: `${cause} replaces itself with its value on first use, so a subclass gets its parent's value if the parent is used first`,
      remedy,
    };
  const where = store
    ? `is cached in '${textOfPlace({ ...store.place, keys: store.place.keys.filter((it) => localKey(it) !== undefined) })}', which all classes share`
    : 'has one cache for all classes';
  return { problem: `${cause} ${where}, so a subclass can get its parent's value`, remedy };
}
