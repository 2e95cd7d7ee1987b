/** Has the override change a copy of the cached value. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { CacheSite } from '../../../caches/finders/site';
import { type Edit, insert } from '../../../edits/edit';
import { superReads } from '../../../edits/file-index';
import type { Site } from '../../../edits/site';
import { methodCalled } from '../../../semantic/built-in-calls';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsWithHelpers } from '../../../semantic/classes/helpers';
import { only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { isWithin, placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, sourcesOfResult, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf } from '../../../semantic/effects/values';
import { changesIn } from '../../../semantic/mutations';
import { isSuperRead } from '../../../semantic/super-use';
import { returnedKind, type ValueKind } from '../../../semantic/value-kind';
import type { Expr } from '../../../syntax/code';
import { ownNodes } from '../../../syntax/find-nodes';
import type { Mutation } from '../case';
import { hasPlainArrayType } from './types';

type Copy = readonly [before: string, after: string];

/** A copy must be of the same kind as the value: a spread would lose the methods of a class. */
const COPIES: Partial<Record<ValueKind, Copy>> = {
  array: ['[...', ']'],
  object: ['{ ...', ' }'],
  map: ['new Map(', ')'],
  set: ['new Set(', ')'],
};

export function copyValue(site: Site, base: CacheSite, { isShallow }: Mutation): Edit[] | undefined {
  const kind = returnedKind(base.definition, base.code);
  const copy = COPIES[kind];
  if (kind === 'array' && site.style.isTypeScript && !hasPlainArrayType(site, base)) return undefined;
  const nodes = ownNodes(site.source, site.node.value);
  if (
    !returnsWhatItChanges(site.definition) ||
    reliesOnStore(site.definition, base, nodes) ||
    isFilledLater(base)
  )
    return undefined;
  // Two reads would become two copies, and a change to one would not show in the other.
  const [read, second] = superReads(site.source, site.node);
  if (!isShallow || !copy || !read || second) return undefined;

  let value: TSESTree.Node = read;
  if (site.node.kind === 'method') {
    if (read.parent.type !== 'CallExpression' || read.parent.callee !== read) return undefined;
    value = read.parent;
  }
  if (value.parent.type === 'AwaitExpression') value = value.parent;
  // What is copied here must be the value itself: not a promise of it, and not nothing.
  else if (nodes.some(({ type }) => type === 'AwaitExpression') || chainsPromise(site.definition))
    return undefined;
  // At the start of a statement a bracket would join the line before it, or open a block.
  let statement: TSESTree.Node = value;
  while (statement.parent?.range[0] === value.range[0]) statement = statement.parent;
  if (statement.type === 'ExpressionStatement') return undefined;
  const [before, after] = copy;
  return [insert(value.range[0], before), insert(value.range[1], after)];
}

function chainsPromise({ member }: Definition): boolean {
  return only('call', effectsOf(member.value)).some(({ call }) => methodCalled(call)?.returns === 'promise');
}

/** Otherwise the change is meant for somebody else, who would not get the copy. */
function returnsWhatItChanges(override: Definition): boolean {
  return [...sourcesOfResult(effectsWithHelpers(override))].some((part) => isSuperRead(override, part));
}

/** A hand-written store is open to the override, and `if (ready) this._all ??= []` may leave it empty. */
function reliesOnStore(override: Definition, { applied }: CacheSite, nodes: TSESTree.Node[]): boolean {
  if (applied.form !== 'by-hand') return false;
  const effects = effectsWithHelpers(override);
  const { place, write, guard } = applied.store;
  const readsStore = only('read', effects).some(({ target }) => isWithin(placeOf(target), place));
  const isAlwaysFilled = write.conditions.length === 1 && guard.test.kind !== 'logical';
  const expectsNothing =
    nodes.some(({ type }) => type === 'ChainExpression') ||
    [...partsOf(effects.flatMap(testsOf))].some((part) => isSuperRead(override, part));
  return readsStore || (expectsNothing && !isAlwaysFilled);
}

/** A copy that is made now would lack what the base adds when its data has come. */
function isFilledLater({ applied, code }: CacheSite): boolean {
  const effects = applied.form === 'by-hand' ? applied.effects : code ? effectsOf(code) : [];
  const results = returnsIn(effects).flatMap(({ value }) => alternativesOf(value));
  const isResult = (container: Expr) =>
    results.includes(container) ||
    (applied.form === 'by-hand' && isWithin(placeOf(container), applied.store.place));
  // The effects take the function of `forEach` and its like for a loop, but that of `reduce` for a callback.
  const immediate = only('call', effects).flatMap(({ call }) =>
    methodCalled(call)?.of.includes('array') ? call.args : [],
  );
  return changesIn(effects, () => 'array').some(
    ({ effect: { callback }, container }) => callback && !immediate.includes(callback) && isResult(container),
  );
}
