/**
 * Gives a class its own table before it adds to it.
 *
 *     if (this.fields && !Object.hasOwn(this, 'fields')) this.fields = [...this.fields];
 *     const roles = [...(Reflect.getMetadata(ROLES, target) ?? [])];
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, replace } from '../../../edits/edit';
import type { EditedFile } from '../../../edits/site';
import { type Effect, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { lazyWrites } from '../../../semantic/effects/lazy-writes';
import { lookUpAt, type Place, placeOf } from '../../../semantic/effects/places';
import { returnsIn } from '../../../semantic/effects/sources';
import { alternativesOf, copiedInto, isEmptyContainer } from '../../../semantic/effects/values';
import { localKey } from '../../../syntax/aliases';
import { unwrap } from '../../../syntax/ast';
import { calleeName, entryOf, literalKey } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { declarationOf } from '../declarations';
import { isIdentifier } from '../messages';
import { lookUpsOf, metadataLookUp, valuesStoredBy, writesTo } from '../slots';
import { effectOf, type LazySuspect, type SlotSuspect, type TableSuspect } from '../suspect';
import { isNewTable } from '../tables';
import { checkOwn } from './check-own';
import { insertIfBefore, type LookUpText, textsOf, withCasts } from './look-up';

/** A copy of `text`, which holds a table that started out as `initial`. The lists that it started with are copied too. */
function copyOf(initial: Expr, text: string): string | undefined {
  const isInParentheses = text.startsWith('(') && text.endsWith(')') && !text.includes(').');
  if (initial.kind === 'array') return `[...${text}]`;
  if (initial.kind === 'call')
    return isEmptyContainer(initial) ? `Object.assign(Object.create(null), ${text})` : undefined;
  if (initial.kind === 'new')
    return ['Map', 'Set'].includes(calleeName(initial.callee))
      ? `new ${calleeName(initial.callee)}${isInParentheses ? text : `(${text})`}`
      : undefined;
  if (initial.kind !== 'object') return undefined;
  const entries = initial.entries.flatMap(({ key, value }) => {
    const name = literalKey(key) ?? '';
    const copy = isIdentifier(name) ? copyOf(value, `${text}.${name}`) : undefined;
    return copy ? [`${name}: ${copy}`] : [];
  });
  return `{ ${[`...${text}`, ...entries].join(', ')} }`;
}

/** The table that a place starts with: what the function stores there, or else what the class declares. */
function initialValue({ analysis }: EditedFile, suspect: SlotSuspect, place: Place): Expr | undefined {
  const stored = writesTo(suspect.subject, place).flatMap(valuesStoredBy);
  const declared = place === suspect.slot ? declarationOf(analysis, suspect)?.field.value : undefined;
  return [...stored, ...(declared ? [declared] : [])].find(
    (it) => isNewTable(it) || it.kind === 'array' || it.kind === 'object',
  );
}

/** The first look-up of a place on the way to the mutation, if it is in code that may be changed for this table. */
function firstLookUp(
  { analysis }: EditedFile,
  suspect: SlotSuspect,
  place: Place,
): { node: TSESTree.Node; expr: Expr } | undefined {
  const { conditions } = effectOf(suspect);
  const first = lookUpsOf(suspect.subject, place).find(({ effect }) =>
    effect.conditions.every((it) => conditions.includes(it)),
  );
  // A helper that does not make the table itself may be used for values of any kind.
  const helper = first?.effect.helpers.at(-1);
  const makesTable =
    !helper ||
    only('write', effectsOf(helper.code)).some(({ value }) => alternativesOf(value).some(isNewTable));
  const node = first && makesTable ? analysis.nodes.get(first.effect.source) : undefined;
  return first && node && { node, expr: first.expr };
}

/** Stores a value in the slot. A property that the function defines is defined in the same way, as it may be read-only. */
function storeIn(
  { analysis, source }: EditedFile,
  suspect: SlotSuspect,
  texts: LookUpText,
  value: string,
): string | undefined {
  if (declarationOf(analysis, suspect)?.field.isReadonly) return undefined;
  const defined = writesTo(suspect.subject, suspect.slot).find(({ how }) => how === 'define');
  if (!defined || lookUpsOf(suspect.subject, suspect.slot).some(({ expr }) => metadataLookUp(expr)))
    return texts.store(value);
  const call = defined.helpers.length === 0 ? analysis.nodes.get(defined.source) : undefined;
  const descriptor = call?.type === 'CallExpression' ? call.arguments[2] : undefined;
  const entry =
    descriptor?.type === 'ObjectExpression'
      ? descriptor.properties.find((it) => it.type === 'Property' && source.getText(it.key) === 'value')
      : undefined;
  if (!call || !entry) return undefined;
  return `${source.text.slice(call.range[0], entry.range[0])}value: ${value}${source.text.slice(entry.range[1], call.range[1])}`;
}

export function copyTable(file: EditedFile, suspect: TableSuspect): Edit[] | undefined {
  const { subject, slot, path, stores } = suspect;
  if (handsOutItem(suspect)) return undefined;
  // In `all ??= { ...all }`, the copy is there already, and only the test is wrong.
  const lazy = lazyWrites(subject.effects).find(
    ({ write }) => stores.includes(write) && copiedInto(write.value).length > 0,
  );
  if (lazy && path.length === 1) return checkOwn(file, { subject, slot, lazy });
  const edits: Edit[] = [];
  let outer: Expr | undefined;
  for (const [level, lookUp] of suspect.path.entries()) {
    const place = level === 0 ? suspect.slot : placeOf(lookUp);
    const inner = entryOf(outer, localKey(lookUpAt(lookUp)?.key ?? lookUp) ?? '');
    outer = inner ?? initialValue(file, suspect, place);
    const isCopied = suspect.isShallowCopy ? level < suspect.path.length - 1 : inner !== undefined;
    if (isCopied) continue;
    const copy = outer && copyAt(file, suspect, place, outer);
    if (!copy) return undefined;
    edits.push(...copy);
  }
  return edits;
}

/** The callers of "find or add" go on to mutate the item, which in a shallow copy is still the parent's. */
function handsOutItem({ subject, effect, items }: TableSuspect): boolean {
  const returned = returnsIn(subject.effects).flatMap(({ value }) => alternativesOf(value));
  return effect.conditions.length > 0 && items.some((it) => it.kind === 'object' && returned.includes(it));
}

function copyAt(file: EditedFile, suspect: TableSuspect, place: Place, initial: Expr): Edit[] | undefined {
  const { node, expr } = firstLookUp(file, suspect, place) ?? {};
  const texts = node && textsOf(file, node);
  const copy = texts && copyOf(initial, texts.read);
  if (!node || !expr || !texts || !copy) return undefined;
  const inPlace =
    isAlwaysStored(suspect, place, expr) && isEmptyContainer(initial)
      ? copyInPlace(file, node, place !== suspect.slot)
      : undefined;
  if (inPlace) return [inPlace];
  if (place !== suspect.slot) return insertIfBefore(file, node, texts.exists, texts.store(copy));
  const test = suspect.stores.length > 0 ? `${texts.exists} && !${texts.isOwn}` : `!${texts.isOwn}`;
  const store = storeIn(file, suspect, texts, copy);
  return store === undefined ? undefined : insertIfBefore(file, node, test, store);
}

/** Whether the table is stored on each call. One that is handed out must stay the same object. */
function isAlwaysStored({ subject, effect }: TableSuspect, place: Place, lookUp: Expr): boolean {
  const isCertain = ({ conditions }: Effect) =>
    conditions.every(
      (it) =>
        effect.conditions.includes(it) ||
        it.test === lookUp ||
        (it.test.kind === 'binary' && it.test.left === lookUp),
    );
  const isHandedOut =
    effect.kind === 'return' ||
    lookUpsOf(subject, place).some(
      (it) => it.expr === lookUp && it.effect.helpers.length > effect.helpers.length,
    );
  return !isHandedOut && writesTo(subject, place).some(isCertain);
}

/** `found ?? []` becomes `[...(found ?? [])]`. For an entry, `found ??= []` becomes an assignment of that. */
function copyInPlace({ source }: EditedFile, lookUp: TSESTree.Node, isEntry: boolean): Edit | undefined {
  const found = withCasts(lookUp);
  const { parent } = found;
  const isDefault =
    parent?.type === 'LogicalExpression'
      ? parent.operator !== '&&'
      : isEntry && parent?.type === 'AssignmentExpression' && ['??=', '||='].includes(parent.operator);
  if (
    !isDefault ||
    !(parent?.type === 'LogicalExpression' || parent?.type === 'AssignmentExpression') ||
    parent.left !== found
  )
    return undefined;
  const empty = unwrap(parent.right);
  const left = found === lookUp ? source.getText(found) : `(${source.getText(found)})`;
  const either = `${left} ${parent.operator.slice(0, 2)} ${source.getText(parent.right)}`;
  let copy: string | undefined;
  if (empty.type === 'ArrayExpression') copy = `[...(${either})]`;
  else if (empty.type === 'ObjectExpression' && parent.parent.type !== 'ArrowFunctionExpression')
    copy = `{ ...(${either}) }`;
  // Without type arguments, a copy of `any` would have items of type `unknown`.
  else if (empty.type === 'NewExpression' && (empty.typeArguments || isAnnotated(parent)))
    copy = source.getText(empty).replace(/(?:\(\))?$/, () => `(${source.getText(found)})`);
  return copy === undefined
    ? undefined
    : replace(parent, parent.type === 'LogicalExpression' ? copy : `${left} = ${copy}`);
}

function isAnnotated({ parent }: TSESTree.Node): boolean {
  return parent?.type === 'VariableDeclarator' && parent.id.typeAnnotation !== undefined;
}

/** A table of results starts empty for each class, since the parent's entries are the wrong ones. */
export function startEmpty(file: EditedFile, suspect: LazySuspect): Edit[] | undefined {
  const initial = initialValue(file, suspect, suspect.slot);
  const node = firstLookUp(file, suspect, suspect.slot)?.node;
  const texts = node && textsOf(file, node);
  if (!initial || !isEmptyContainer(initial) || !node || !texts) return undefined;
  const store = storeIn(file, suspect, texts, emptyLike(initial));
  return store === undefined ? undefined : insertIfBefore(file, node, `!${texts.isOwn}`, store);
}

function emptyLike(table: Expr): string {
  if (table.kind === 'new') return `new ${calleeName(table.callee)}()`;
  if (table.kind === 'call') return 'Object.create(null)';
  return table.kind === 'array' ? '[]' : '{}';
}
