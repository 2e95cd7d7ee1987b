/** Where a file empties a hand-written cache. */
import { methodCalled } from '../semantic/built-in-calls';
import type { Definition } from '../semantic/classes/class-chain';
import type { Place } from '../semantic/effects/places';
import { type Occurrence, propertyName, propertyUses, variableUses } from '../semantic/uses';
import { localClass } from '../syntax/aliases';
import type { FileSummary, FunctionCode } from '../syntax/code';
import { bindingOf } from '../syntax/scope';

export interface Invalidation {
  /** The mention of the store: `this._rows` in `this._rows = undefined` and in `this._rows.clear()`. */
  use: Occurrence;
  /** An assignment may also put a value of its own there. */
  how: 'assigns' | 'deletes' | 'clears' | 'removes an entry';
}

/** Every mention of the variable or the field that a place starts at. A field goes by its name, whatever the object. */
function usesOfStore({ root, keys: [key] }: Place, file: FileSummary): readonly Occurrence[] {
  if (root.kind === 'name' && !localClass(root)) {
    const binding = bindingOf(root);
    return binding ? variableUses(file, binding) : [];
  }
  const name = key && propertyName(key);
  return name === undefined ? [] : propertyUses(file, name);
}

/** Leaves out the cached function `code`, and the constructor and the declaration, which only set the store up. */
export function invalidationsOf(store: Place, { owner }: Definition, code: FunctionCode): Invalidation[] {
  return usesOfStore(store, owner.file.summary).flatMap((use) => {
    const isSetUp = !use.mayRepeat || (use.enclosing && use.enclosing === owner.summary.constructorCode);
    const how = isSetUp || isInside(use, code) ? undefined : howItEmpties(use);
    return how ? [{ use, how }] : [];
  });
}

function isInside(use: Occurrence, code: FunctionCode): boolean {
  let outer = use.parent;
  while (outer && outer.code !== code) outer = outer.parent;
  return outer !== undefined;
}

function isDeleted({ parent }: Occurrence): boolean {
  return parent?.code.kind === 'unary' && parent.code.operator === 'delete';
}

function howItEmpties(use: Occurrence): Invalidation['how'] | undefined {
  const { code, parent } = use;
  if (isDeleted(use)) return 'deletes';
  if (parent?.code.kind === 'assign' && parent.code.target === code) return 'assigns';
  if (parent?.code.kind !== 'access' || parent.code.object !== code) return undefined;
  const call = parent.parent?.code;
  const items = call?.kind === 'call' && call.callee === parent.code ? methodCalled(call)?.items : undefined;
  if (items === 'clears') return 'clears';
  return items === 'removes' || isDeleted(parent) ? 'removes an entry' : undefined;
}
