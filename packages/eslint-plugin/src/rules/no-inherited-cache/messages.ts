/** The wording: which input is at fault, where the value is kept, what goes wrong, and the cure. */
import type { Place } from '../../semantic/effects/places';
import { alternativesOf } from '../../semantic/effects/values';
import type { Input } from '../../semantic/inputs';
import { localKey } from '../../syntax/aliases';
import { access, literalKey } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { lookUpsOf, metadataLookUp } from './slots';
import { usesThroughBase } from './statics';
import { type MemberSuspect, type Suspect, type TableSuspect } from './suspect';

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
  const ownTest = isMetadata ? 'Reflect.hasOwnMetadata' : `${hasOwn}(${holder}, ${textOf(key)})`;
  if (suspect.kind === 'table') return forTable(suspect, where, ownTest);

  const input = textOfInput(suspect.input);
  const check = isMetadata ? 'Read it with Reflect.getOwnMetadata' : `Check ${ownTest} first`;
  const remedy =
    suspect.kind === 'entry' ? `Give the class an empty table of its own unless ${ownTest} is true` : check;
  const problem =
    suspect.kind === 'flag'
      ? `does work that depends on ${input} only until ${where} is set, and subclasses inherit that flag, so a subclass is skipped once its parent has run`
      : `depends on ${input} but is cached in ${where}, which subclasses inherit, so a subclass can get its parent's value`;
  return {
    problem,
    remedy: usesThroughBase(suspect).some(({ role }) => role !== 'read')
      ? `${remedy}, and make the reset reach each subclass`
      : remedy,
  };
}

function forTable(suspect: TableSuspect, where: string, ownTest: string): Wording {
  const { input, path, isShallowCopy } = suspect;
  const action = input ? `adds ${textOfAddition(suspect, input)} to` : 'hands out';
  if (isShallowCopy)
    return {
      problem: `${action} ${where}, of which the class has only a shallow copy, so a subclass can mutate an entry of its parent's`,
      remedy: 'Copy the entry too before adding to it',
    };
  const copy = path.length > 1 ? 'a deep copy' : 'a copy';
  return {
    problem: `${action} ${where}, which subclasses inherit, so what is added for a subclass can end up in its parent's table`,
    remedy: `Give the class ${copy} of its own unless ${ownTest} is true`,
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
  const consequence = "so a subclass can get its parent's value";
  const remedy = 'Keep the value in a WeakMap that is keyed by the class';
  if (facts.storage === 'replaces-member')
    return {
      problem: `${cause} replaces itself with its value, which subclasses inherit, ${consequence}`,
      remedy,
    };
  const where = store
    ? `is cached in '${textOfPlace({ ...store.place, keys: store.place.keys.filter((it) => localKey(it) !== undefined) })}', which all classes share`
    : 'has one cache for all classes';
  return { problem: `${cause} ${where}, ${consequence}`, remedy };
}
