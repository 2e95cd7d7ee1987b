/** A list or a table on a class that is filled with what belongs to one class. */
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { usesOf } from '../../semantic/classes/class-uses';
import { helpersOf } from '../../semantic/classes/helpers';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import type { LazyWrite } from '../../semantic/effects/lazy-writes';
import { isSame, placeOf } from '../../semantic/effects/places';
import { returnsIn, testsOf } from '../../semantic/effects/sources';
import { alternativesOf, isEmptyContainer } from '../../semantic/effects/values';
import { mayMention } from '../../shortcuts';
import { localClass, localKey } from '../../syntax/aliases';
import { isAccessOf, literalKey } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { codeAbout } from '../../syntax/walk';
import { dependsOnClass, isMeantForSubclasses, ownLists } from './class-dependence';
import { COMMON_TO_ALL, type Filling, fillingAt, isGiven, isRegistry, targetOf } from './fillings';
import { hasOwnCopy, tellsClassesApart, writesBack } from './own-copies';
import { mayBeClassParameter, memberSubject, type Subject } from './subject';

function fillingBy(subject: Subject, effect: Effect): Filling | undefined {
  const target = targetOf(effect);
  return target && fillingAt(effect, subject.keysOnClass(placeOf(target)) ?? []);
}

/** `[]`, `new Map()` or `{ options: [], hooks: [] }`. */
export function isNewTable(value: Expr): boolean {
  return (
    isEmptyContainer(value) ||
    (value.kind === 'object' && value.entries.some((entry) => isEmptyContainer(entry.value)))
  );
}

/** The effect by which a subclass would fill its parent's table, and the table's name. */
export function inheritedTable(
  subject: Subject,
  lazy: LazyWrite[],
  member: string | undefined,
): Pick<Filling, 'effect' | 'key'> | undefined {
  const { effects, owner } = subject;
  const firstWrites = [...lazy.map(({ write }) => write), ...only('write', effects).filter(writesBack)];
  const madeLazily = firstWrites.flatMap((write) => {
    const [key, deeper] = subject.keysOnClass(placeOf(write.target)) ?? [];
    return key && !deeper && !write.callback && alternativesOf(write.value).some(isNewTable)
      ? [{ effect: write, key }]
      : [];
  });
  const isInherited = ({ effect, key }: Pick<Filling, 'effect' | 'key'>) =>
    !localKey(key)?.startsWith('#') &&
    !tellsClassesApart(subject, testsOf(effect)) &&
    !hasOwnCopy(subject, key, effect, true);

  for (const filling of effects.flatMap((effect) => fillingBy(subject, effect) ?? [])) {
    const { effect, key, items } = filling;
    // An entry that is looked up first and then computed is a cache of results, which is judged by its value.
    const isMemo = lazy.some(({ write }) => write === effect) && returnsIn(effects).length > 0;
    if (isMemo || isRegistry(subject, filling) || !isInherited(filling)) continue;
    const isOwn = dependsOnClass(subject, items, [
      placeOf(effect.kind === 'write' ? effect.target : key),
      ...ownLists(subject),
    ]);
    const isLazy = madeLazily.some((made) => isSame(made.key, key));
    if (!owner) {
      if (isLazy) return filling;
      continue;
    }
    if (isKeyedByClass(owner, key)) continue;
    if (isOwn && (isLazy || owner.find(localKey(key) ?? '', true))) return filling;
    const listsClasses =
      subject.code.kind === 'function' &&
      subject.code.parameters.some(
        ({ name, annotation }) => items.includes(name) && mayBeClassParameter(name.name, annotation),
      );
    if (!isGiven(subject, filling) || listsClasses || COMMON_TO_ALL.test(localKey(key) ?? '')) continue;
    if (isLazy ? isMeantForSubclasses(owner) : isFilledForEachClass(owner, localKey(key), member))
      return filling;
  }
  // A helper that only hands out the table leaves the filling to its callers.
  const returned = returnsIn(effects).flatMap(({ value }) => alternativesOf(value));
  const isHandedOut = ({ key }: { key: Expr }) =>
    returned.some((value) => value.kind === 'access' && isSame(value.key, key));
  return owner
    ? undefined
    : madeLazily.find(
        (made) => isHandedOut(made) && isInherited(made) && !COMMON_TO_ALL.test(localKey(made.key) ?? ''),
      );
}

/** After `this.schemas[this.entity]` anywhere, `this.schemas[other.entity]` is the entry of another class. */
function isKeyedByClass(owner: ChainedClass, table: Expr): boolean {
  return owner.summary.members.some(({ value, isStatic }) => {
    if (!isStatic || !mayMention(value, localKey(table) ?? '')) return false;
    const subject = memberSubject(owner, true, value);
    return subject.effects.some((effect) => {
      const filling = fillingBy(subject, effect);
      return filling && isSame(filling.key, table) && isRegistry(subject, { ...filling, items: [] });
    });
  });
}

/** A table that is declared once may be meant for all. It is not if subclasses fill it, or if instances read their class's. */
function isFilledForEachClass(
  owner: ChainedClass,
  table: string | undefined,
  member: string | undefined,
): boolean {
  const { summary, file } = owner;
  const field = table === undefined ? undefined : owner.find(table, true)?.member;
  if (table === undefined || field?.kind !== 'field') return false;
  const { subclasses } = usesOf(summary, file.summary);
  const isSubclass = (expr: Expr) => subclasses.some((subclass) => subclass === localClass(expr));
  const isCalledOn = (isReceiver: (expr: Expr) => boolean) =>
    member !== undefined &&
    codeAbout(member, file.summary).some(
      ({ code }) => code.kind === 'access' && isAccessOf(code, member) && isReceiver(code.object),
    );
  const isRedeclared = subclasses.some(({ members }) =>
    members.some(({ key, isStatic }) => isStatic && literalKey(key) === table),
  );
  const isReadByInstances = summary.members.some(
    ({ value, isStatic }) =>
      !isStatic &&
      mayMention(value, table) &&
      // The class may come from a method, as in `this.model().rules`.
      only('read', effectsOf(value, helpersOf(owner, false))).some(
        ({ target }) =>
          isAccessOf(target, table) &&
          alternativesOf(target.object).some((it) => isAccessOf(it, 'constructor')),
      ),
  );
  if (isCalledOn(isSubclass) || isRedeclared) return true;
  const isBaseOfInstances = summary.isAbstract === true && summary.members.some(({ isStatic }) => !isStatic);
  // Calls on the base itself show a registry.
  return (
    !isCalledOn((expr) => localClass(expr) === summary) &&
    (isReadByInstances || (isBaseOfInstances && field.visibility !== 'private'))
  );
}
