/** The variables and static fields of a file that can be a table for all instances, and the functions that reach them. */
import { Attachment } from '../../attachment';
import { isNamed } from '../../knowledge/naming';
import { MAX_HELPER_DEPTH } from '../../semantic/effects/effects-of';
import { isEmptyContainer } from '../../semantic/effects/values';
import {
  type Occurrence,
  type PropertyName,
  propertyUses,
  valueUses,
  variableUses,
} from '../../semantic/uses';
import { localKey } from '../../syntax/aliases';
import { calleeName, UNDEFINED } from '../../syntax/build';
import type { Expr, FileSummary, FunctionCode } from '../../syntax/code';
import type { Code } from '../../syntax/walk';

function mayBeTable(value: Expr): boolean {
  return (
    value === UNDEFINED ||
    isEmptyContainer(value) ||
    (value.kind === 'new' && isNamed('store', calleeName(value.callee)))
  );
}

const stores = new Attachment<FileSummary, Set<PropertyName>>();

/** A variable by its binding, and a static field by its name. */
export function sharedStores(file: FileSummary): Set<PropertyName> {
  return stores.obtain(file, () => {
    const variables = [...(file.scope.bindings?.values() ?? [])];
    const fields = file.classes.flatMap(({ members }) => members);
    return new Set([
      ...variables.filter(({ role, writes }) => role === 'variable' && writes.every(mayBeTable)),
      ...fields.flatMap(({ key, value, isStatic }) =>
        isStatic && mayBeTable(value) ? (localKey(key) ?? []) : [],
      ),
    ]);
  });
}

const users = new Attachment<FileSummary, Set<Code>>();

/** Whether a function uses one of those stores, itself or through helpers. No other is worth searching for a cache. */
export function reachesSharedStore(file: FileSummary, code: FunctionCode): boolean {
  return users.obtain(file, () => findUsers(file)).has(code);
}

function findUsers(file: FileSummary): Set<Code> {
  const found = new Set<Code>();
  const searched = new Set<PropertyName>();
  const usesOfName = (name: PropertyName | undefined): readonly Occurrence[] => {
    if (name === undefined || searched.has(name)) return [];
    searched.add(name);
    return typeof name === 'string' ? propertyUses(file, name) : variableUses(file, name);
  };
  /** Notes the functions around a use, and gives the uses of those in turn. */
  const callersOf = (use: Occurrence): Occurrence[] => {
    const callers: Occurrence[][] = [];
    for (let outer = use.parent; outer && !found.has(outer.code); outer = outer.parent) {
      if (outer.code.kind !== 'function') continue;
      found.add(outer.code);
      callers.push([...valueUses(file, outer), ...usesOfName(outer.member && localKey(outer.member.key))]);
    }
    return callers.flat();
  };
  let uses = [...sharedStores(file)].flatMap(usesOfName);
  for (let depth = 0; depth < MAX_HELPER_DEPTH; depth++) uses = uses.flatMap(callersOf);
  for (const { enclosing } of uses) if (enclosing) found.add(enclosing);
  return found;
}
