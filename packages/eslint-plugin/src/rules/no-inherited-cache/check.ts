/** Runs the queries on the functions of a file that may keep something on a class, and applies the exemptions. */
import type { Analysis } from '../../analysis';
import { Attachment, identityOf } from '../../attachment';
import { functionOf } from '../../caches/finders/site';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import type { Effect } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isSame, placeOf } from '../../semantic/effects/places';
import { partsOf, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, isThis, leadsToInstance } from '../../semantic/effects/values';
import { mutatedBy } from '../../semantic/mutations';
import { localKey } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { has, mentions } from '../../syntax/features';
import { encloses } from '../../syntax/scope';
import { spell } from '../../syntax/spelling';
import { isExempt } from '../support/exemptions';
import { FOR_MEMBERS } from './exemptions/common';
import { FOR_LAZY_VALUES } from './exemptions/lazy-values';
import { FOR_TABLES } from './exemptions/tables';
import { lazySuspects, memberSuspect } from './lazy-values';
import { textOf } from './messages';
import { appliedDecorators, givenClasses, visibleParameters } from './parameters';
import { lookUpsOf } from './slots';
import { type Membership, Subject } from './subject';
import { effectOf, ownerOf, type SlotSuspect, type Suspect } from './suspect';
import { isNewTable, tableSuspects } from './tables';

/** The suspects that one cure is for. The report goes to the first. */
export type Finding = [Suspect, ...Suspect[]];

/** `candidates` are the functions that may be given a class. */
export function findInheritedCaches(analysis: Analysis, candidates: FunctionCode[]): Finding[] {
  const { catalog, project } = analysis;
  const file = project.current.summary;
  const members = new Map(analysis.classes().flatMap(functionsOf));
  const picked = new Set([...candidates, ...appliedDecorators(file).keys(), ...givenClasses(file).keys()]);
  const usingOwnClass = new Set(
    [...members].flatMap(([code, member]) => (mayReachClass(code, member) ? [code] : [])),
  );

  const onSlots = [...new Set([...usingOwnClass, ...picked])]
    .map(
      (code) =>
        new Subject(code, {
          member: members.get(code),
          ...(picked.has(code) && { parameters: visibleParameters(analysis, code) }),
        }),
    )
    .filter(mayUseSlot)
    .flatMap((subject) => suspectsIn(subject.withHelpers(analysis, usingOwnClass.has(subject.code))))
    .filter((suspect) => !belongsToHelper(analysis, suspect) && !isSpared(analysis, suspect));
  const reported = new Set(onSlots.map(({ subject }) => subject.code));
  const onMembers = catalog
    .cachedFunctions(analysis.classes(), (code, definition) =>
      definition?.isStatic && has(code, 'this') && !reported.has(code) ? 'everywhere' : undefined,
    )
    .flatMap((cache) => memberSuspect(cache) ?? [])
    .filter((suspect) => !isSpared(analysis, suspect));
  return [...groupByCure(onSlots), ...onMembers.map((suspect): Finding => [suspect])];
}

function functionsOf(owner: ChainedClass): [FunctionCode, Membership][] {
  const { members, constructorCode } = owner.summary;
  const methods = members.flatMap(({ value, key, isStatic }): [FunctionCode, Membership][] =>
    value.kind === 'function' ? [[value, { owner, isStatic, name: literalKey(key) }]] : [],
  );
  return constructorCode
    ? [...methods, [constructorCode, { owner, isStatic: false, name: undefined }]]
    : methods;
}

/** A member of the instance needs `this.constructor`, or another member that has it. */
function mayReachClass(code: FunctionCode, { owner, isStatic }: Membership): boolean {
  if (isStatic) return has(code, 'this');
  return readsOwnClass(code) || [...bridgesOf(owner)].some((name) => mentions(code, name));
}

/** `this.constructor` or `Object.getPrototypeOf(this)`, but not the class of some other object. */
function readsOwnClass(code: Expr): boolean {
  if (!has(code, 'class')) return false;
  return effectsOf(code).some((effect) => {
    const value = effect.kind === 'read' ? effect.target : effect.kind === 'call' ? effect.call : undefined;
    return value !== undefined && leadsToInstance(value);
  });
}

const bridges = new Attachment<ChainedClass, Set<string>>();

/** The names of the members by which an instance gets at its class, such as `get type() { return this.constructor; }`. */
function bridgesOf(owner: ChainedClass): Set<string> {
  return bridges.obtain(owner, () => {
    const found = owner.summary.members.filter(
      ({ value, isStatic }) => !isStatic && functionOf(value) && readsOwnClass(value),
    );
    return new Set(found.flatMap(({ key }) => literalKey(key) ?? []));
  });
}

/** Whether a function's own code writes to its class, or lets a helper do so. Only then are its helpers read. */
function mayUseSlot(subject: Subject): boolean {
  const { member, effects } = subject;
  const isBridge = (expr: Expr) =>
    member?.isStatic === false &&
    expr.kind === 'access' &&
    isThis(expr.object) &&
    bridgesOf(member.owner).has(localKey(expr.key) ?? '');
  const isOnClass = (expr: Expr): boolean =>
    [...partsOf([expr])].some(
      (part) =>
        isBridge(part) || subject.keysOnClass(placeOf(part)) !== undefined || subject.leadsToClass(part),
    );
  return effects.some((effect) => {
    if (effect.kind === 'write') return isOnClass(effect.target);
    if (effect.kind !== 'call') return false;
    const { callee, args } = effect.call;
    const mutated = mutatedBy(effect.call);
    if ((mutated && isOnClass(mutated)) || args.some((arg) => subject.leadsToClass(arg) || isBridge(arg)))
      return true;
    if (
      callee.kind !== 'access' ||
      !(callee.object.kind === 'super' || subject.isClass(callee.object) || isBridge(callee))
    )
      return false;
    // Another member may set the flag that is tested here, or be told what to keep and under which name.
    return (
      testsOf(effect).some(isOnClass) ||
      args.some((arg) => arg.kind === 'function' || (args.length > 1 && localKey(arg) !== undefined))
    );
  });
}

function suspectsIn(subject: Subject): SlotSuspect[] {
  const tables = tableSuspects(subject);
  // A list that is made lazily and then added to is a table. One that is filled as it is made is a value.
  const filled = new Set<Effect>(
    tables.flatMap(({ effect, stores }) => (effect.kind === 'return' ? [] : stores)),
  );
  const values = lazySuspects(subject).filter(
    ({ lazy: { write } }) => !filled.has(write) || !alternativesOf(write.value).some(isNewTable),
  );
  const computed = new Set<Effect>(values.map(({ lazy }) => lazy.write));
  return [...values, ...tables.filter(({ stores }) => !stores.some((store) => computed.has(store)))];
}

/** A fault that lies wholly in a helper is reported there, unless only the caller shows it. */
function belongsToHelper(analysis: Analysis, suspect: SlotSuspect): boolean {
  const { subject, slot, key } = suspect;
  const [helper] = effectOf(suspect).helpers;
  if (helper?.member) {
    const isGeneric = helper.args.some(
      (arg) => isSame(arg, key) || (suspect.kind !== 'table' && arg.kind === 'function'),
    );
    const tested = suspect.kind === 'table' ? undefined : partsOf([suspect.lazy.guard.test]);
    const isTestedHere = lookUpsOf(subject, slot).some(
      ({ expr, effect }) => tested?.has(expr) && effect.helpers[0] !== helper,
    );
    return !isGeneric && !isTestedHere;
  }
  // In the linted file, the helper's own suspect has the same cure.
  return (firstLookUp(suspect)?.helpers ?? []).some(
    ({ code, member }) =>
      !member &&
      !analysis.nodes.has(code) &&
      suspectsIn(new Subject(code, { parameters: visibleParameters(analysis, code) })).length > 0,
  );
}

function isSpared(analysis: Analysis, suspect: Suspect): boolean {
  const describe = () => ({
    rule: 'no-inherited-cache',
    file: analysis.project.current.path,
    name:
      suspect.kind === 'member'
        ? (suspect.subject.member?.name ?? 'a member')
        : (localKey(suspect.key) ?? textOf(suspect.key)),
  });
  if (suspect.kind === 'member') return isExempt(FOR_MEMBERS, { ...suspect, analysis }, describe);
  if (suspect.kind === 'table') return isExempt(FOR_TABLES, { ...suspect, analysis }, describe);
  return isExempt(FOR_LAZY_VALUES, { ...suspect, analysis }, describe);
}

/** All that use one slot, or one look-up in a helper, need one cure. */
function groupByCure(suspects: SlotSuspect[]): Finding[] {
  const groupOf = new Map<unknown, [SlotSuspect, ...SlotSuspect[]]>();
  for (const suspect of suspects) {
    const owner = ownerOf(suspect);
    const slot = `${owner ? identityOf(owner.summary) : ''} ${localKey(suspect.key) ?? spell(suspect.key)}`;
    const lookUp = firstLookUp(suspect)?.source ?? slot;
    const group = groupOf.get(lookUp) ?? groupOf.get(slot);
    if (group && isNearerToLookUp(suspect, group[0])) group.push(...group.splice(0, 1, suspect));
    else group?.push(suspect);
    const finding = group ?? [suspect];
    groupOf.set(slot, finding).set(lookUp, finding);
  }
  return [...new Set(groupOf.values())];
}

function firstLookUp({ subject, slot }: SlotSuspect): Effect | undefined {
  return lookUpsOf(subject, slot)[0]?.effect;
}

/** The report goes to the function that has the look-up itself, and not to one that calls it or is around it. */
function isNearerToLookUp(suspect: SlotSuspect, other: SlotSuspect): boolean {
  const [depth = 0, otherDepth = 0] = [suspect, other].map((it) => firstLookUp(it)?.helpers.length);
  const [inner, outer] = [suspect.subject.code, other.subject.code];
  return depth === otherDepth ? inner !== outer && encloses(outer.scope, inner.scope) : depth < otherDepth;
}
