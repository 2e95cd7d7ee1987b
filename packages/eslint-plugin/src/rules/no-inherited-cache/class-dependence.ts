/** Whether a value would be another for another class. One DOM node or one timer would not. */
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { usesOf } from '../../semantic/classes/class-uses';
import { type Effect, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isWithin, type Place, placeOf } from '../../semantic/effects/places';
import { returnsIn, sourcesOf } from '../../semantic/effects/sources';
import { isEmptyContainer, isThis } from '../../semantic/effects/values';
import { localClass, localKey } from '../../syntax/aliases';
import { calleeName, isAccessOf, literalKey, THIS, UNDEFINED } from '../../syntax/build';
import type { Expr, MemberSummary } from '../../syntax/code';
import { childrenOf, codeAbout, codeBelow } from '../../syntax/walk';
import { isTheClass, type Subject } from './subject';

/** What these are given is run later, and is no part of what they return. */
const SUBSCRIBES =
  /^(?:set(?:Interval|Timeout|Immediate)|request\w+|queueMicrotask|addEventListener|addListener|on|once|subscribe|\w+Observer)$/;

/** `kept` are the places that hold the value itself and its flags. */
export function dependsOnClass(subject: Subject, values: Expr[], kept: Place[]): boolean {
  const { effects, owner } = subject;
  const subscriptions = only('call', effects).filter(({ call }) => SUBSCRIBES.test(calleeName(call.callee)));
  const isSubscriber = ({ callback }: Effect) =>
    subscriptions.some(({ call }) => callback && call.args.includes(callback));
  const sources = [
    ...sourcesOf(
      values,
      effects.filter((effect) => !isSubscriber(effect)),
    ),
  ];

  return (
    values.some((value) => isTheClass(subject, value)) ||
    sources.some((part) => {
      if (part.kind !== 'access') {
        const isHandedOn = part.kind !== 'sequence' && part.kind !== 'function' && !onlyStoresOrBinds(part);
        return isHandedOn && childrenOf(part).some((child) => child && isTheClass(subject, child as Expr));
      }
      const place = placeOf(part);
      if (kept.some((own) => isWithin(place, own) || isWithin(own, place))) return false;
      const [key, deeper] = subject.keysOnClass(place) ?? [];
      if (deeper) return false;
      const name = localKey(part.key);
      // A method that was not looked into may do anything with its class.
      const isUnread = effects.some((it) => it.kind === 'call' && it.call.callee === part);
      if (key && isUnread && usesThis(owner?.find(name ?? '', true)?.member.value)) return true;
      if (key) return !owner || name === undefined || variesByClass(owner, name, true);
      // An instance's own data is another matter, but its methods are its class's.
      return owner !== undefined && name !== undefined && isThis(part.object) && isHook(owner, name, false);
    })
  );
}

/** `keep(this, 'table', value)` and `this.tick.bind(this)` take the class, but learn nothing from it. */
function onlyStoresOrBinds(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  return (
    calleeName(expr.callee) === 'bind' ||
    (expr.args.length > 2 && expr.args.slice(0, 2).some((arg) => localKey(arg) !== undefined))
  );
}

function usesThis(code: Expr | undefined): boolean {
  const parts = code ? codeBelow(code, 'arrows') : [];
  return parts.some(({ kind }) => kind === 'this');
}

function isRedefined({ summary, file }: ChainedClass, name: string): boolean {
  return usesOf(summary, file.summary).subclasses.some(({ members }) =>
    members.some(({ key }) => literalKey(key) === name),
  );
}

function isClosed({ isPrivate, visibility }: MemberSummary): boolean {
  return isPrivate || visibility === 'private';
}

/** A member that is there to be overridden: one that is, or that only gives a default or throws. */
function isHook(owner: ChainedClass, name: string, isStatic: boolean): boolean {
  const member = owner.find(name, isStatic)?.member;
  if (!member || isClosed(member) || member.kind === 'field') return false;
  const effects = effectsOf(member.value);
  const givesDefault = returnsIn(effects).every(({ value }) =>
    ['literal', 'array', 'object'].includes(value.kind),
  );
  const isBare = effects.every(({ kind }) => kind === 'return' || kind === 'throw') && givesDefault;
  return (
    isRedefined(owner, name) ||
    isBare ||
    effects.some(({ kind, conditions }) => kind === 'throw' && conditions.length === 0) ||
    (isStatic && member.kind === 'getter' && givesDefault)
  );
}

function variesByClass(owner: ChainedClass, name: string, isStatic: boolean): boolean {
  const member = owner.find(name, isStatic)?.member;
  if (name === 'name' || isRedefined(owner, name)) return true;
  if ((member && isClosed(member)) || isSetOnBase(owner, name)) return false;
  // In a class that is only a name for some functions, `createClient() { return { ... }; }` is a plain helper.
  if (
    member?.kind === 'method' &&
    !isMeantForSubclasses(owner) &&
    returnsIn(effectsOf(member.value)).length > 0
  )
    return false;
  if (member && member.kind !== 'field') return isHook(owner, name, isStatic);
  // A class that is only a name for some functions keeps its own state in such fields.
  if (isSetByItself(owner, name))
    return (
      isMeantForSubclasses(owner) &&
      (!member || member.value === UNDEFINED || member.value.kind === 'literal')
    );
  if (!member || member.value === UNDEFINED) return true;
  // The `apiKey = ''` or `options = { ... }` of a service that is only a name for some functions.
  if (!isMeantForSubclasses(owner) && /key|token|secret|url|options|config|settings/i.test(name))
    return false;
  // `readonly table = 'users'` has a literal type, which no subclass can change. `readonly table: string` has not.
  const isSetting = (member.isReadonly === true && !member.annotation) || name === name.toUpperCase();
  const { value } = member;
  const isBlank =
    isEmptyContainer(value) || (value.kind === 'literal' && (value.value === '' || value.value === null));
  return (
    isBlank ||
    (!isSetting && ['object', 'array'].includes(value.kind)) ||
    (!isSetting && value.kind === 'literal' && typeof value.value === 'string' && isMeantForSubclasses(owner))
  );
}

/** `static configure(config) { Repository.config = config; }` sets one value for all classes. */
function isSetOnBase({ summary, file }: ChainedClass, name: string): boolean {
  return codeAbout(name, file.summary).some(
    ({ code, mayRepeat }) =>
      mayRepeat &&
      code.kind === 'assign' &&
      isAccessOf(code.target, name) &&
      localClass(code.target.object) === summary,
  );
}

function isSetByItself({ file }: ChainedClass, name: string): boolean {
  return codeAbout(name, file.summary).some(({ code }) => {
    const isFilling = code.kind === 'call' && /^(?:add|push|set)$/.test(calleeName(code.callee));
    const target =
      code.kind === 'assign'
        ? code.target
        : isFilling && code.callee.kind === 'access'
          ? code.callee.object
          : undefined;
    return target?.kind === 'access' && target.object.kind === 'this' && literalKey(target.key) === name;
  });
}

/** A class with no instances, no base and no subclass in sight is a namespace. */
export function isMeantForSubclasses({ summary, file }: Pick<ChainedClass, 'summary' | 'file'>): boolean {
  const hasInstances =
    summary.constructorCode !== undefined || summary.members.some(({ isStatic }) => !isStatic);
  return (
    hasInstances ||
    summary.isAbstract === true ||
    summary.superClass !== undefined ||
    usesOf(summary, file.summary).subclasses.length > 0
  );
}

/** The queues and listeners of a class that is only a name for some functions. */
export function ownLists({ owner }: Subject): Place[] {
  if (!owner || isMeantForSubclasses(owner)) return [];
  return owner.summary.members
    .filter(({ value }) => isEmptyContainer(value))
    .map(({ key }) => ({ root: THIS, keys: [key] }));
}
