/** What a base puts on the instance comes before everything on the prototypes, and `super` does not find it. */
import { EventEmitter } from 'node:events';
import type { Catalog } from '../../../caches/catalog';
import { callsNaming } from '../../../caches/finders/listed';
import type { CacheSite } from '../../../caches/finders/site';
import type { Key } from '../../../interpreter/values';
import { isTypeScriptFile } from '../../../project/languages';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { helpersOf } from '../../../semantic/classes/helpers';
import { type EffectOf, only } from '../../../semantic/effects/effect';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { partsOf, testsOf } from '../../../semantic/effects/sources';
import { isThis, leadsToInstance } from '../../../semantic/effects/values';
import { onlyReturnsSuper, superKeys } from '../../../semantic/super-use';
import { namesAfterSuper } from '../../../shortcuts';
import { localClass, localKey, prototypeOwner } from '../../../syntax/aliases';
import { calleeName, isAccessOf, UNDEFINED, valuePart } from '../../../syntax/build';
import type { Expr } from '../../../syntax/code';
import { codeAbout, type Mention } from '../../../syntax/walk';
import type { Case, PlainVerdict, Verdict } from '../case';
import { isLeftBehind } from './returned-object';

export function installedCache(catalog: Catalog, definition: Definition): CacheSite | undefined {
  return catalog
    .cachingOf(definition, 'around')
    .caches.find(({ facts }) => facts.storage === 'installed-at-construction');
}

/** What every instance has as its own under a name, once the classes above `owner` have made it. */
export function installedAbove(catalog: Catalog, owner: ChainedClass, key: Key): Definition | undefined {
  const found = owner.installedAbove(key, (definition) => installedCache(catalog, definition) !== undefined);
  if (!found?.install) return found;
  const { install, member } = found;
  if (install.how === 'delete' || member.value === UNDEFINED) return undefined;
  // A decorator may turn a field into an accessor of the prototype.
  const isDecorated =
    member.decorators.length > 0 ||
    found.owner.summary.decorations.some((it) => found.owner.keyOf(it.key) === key);
  const holdsFunction =
    valuePart(member.value).kind === 'function' || installedCache(catalog, found) !== undefined;
  return member.isAutoAccessor || (isDecorated && !holdsFunction) ? undefined : found;
}

export function hidden(
  { catalog, override, own }: Case,
  culprit: Definition | undefined,
): Verdict | undefined {
  if (!culprit || override.install || own.cache?.facts.storage === 'installed-at-construction')
    return undefined;
  const installsItsOwn = override.owner.installs(override.key).some(({ install }) => !install?.wrapsExisting);
  if (installsItsOwn || own.isInDoubt || onlyReturnsSuper(override)) return undefined;
  if (installsFromPrototype(override.owner) || isTakenFromPrototype(override)) return undefined;

  const outcome = outcomeOf(override, culprit);
  if (!outcome || isLeftBehind(culprit, override.owner, outcome === 'throws')) return undefined;
  const base = outcome === 'never runs' && installedCache(catalog, culprit);
  return base ? { id: 'hidden', base } : { id: 'hidden', culprit, outcome };
}

/** A constructor that binds all methods, by `this[name] = prototype[name].bind(this)`, or does `delete this[name]`, puts the override back. */
function installsFromPrototype(owner: ChainedClass): boolean {
  const effects = effectsOf(owner.summary.constructorCode ?? UNDEFINED, helpersOf(owner, false));
  const isOfPrototype = (part: Expr) =>
    part.kind === 'access' &&
    localKey(part.key) === undefined &&
    leadsToInstance(part.object) &&
    !isThis(part.object);
  const deletesByName = only('delete', effects).some(
    ({ target }) => isThis(target.object) && localKey(target.key) === undefined,
  );
  return (
    deletesByName ||
    only('write', effects).some(
      ({ target, value }) =>
        target.kind === 'access' && isThis(target.object) && [...partsOf([value])].some(isOfPrototype),
    )
  );
}

/** `Button.prototype.onClick.bind(this)` reaches the override, whatever the instance has. */
function isTakenFromPrototype({ owner, key }: Definition): boolean {
  return (
    typeof key === 'string' &&
    codeAbout(key, owner.file.summary).some(({ code, parent }) => {
      if (code.kind !== 'access' || localKey(code.key) !== key) return false;
      if (parent?.kind === 'assign' && parent.target === code) return false;
      const holder = prototypeOwner(code.object);
      return holder !== undefined && localClass(holder) === owner.summary;
    })
  );
}

/** A field is defined, whatever the prototypes have. An assignment goes to a setter, and throws where there is only a getter. */
function outcomeOf(
  { member, all }: Definition,
  { install, owner }: Definition,
): (PlainVerdict & { id: 'hidden' })['outcome'] | undefined {
  if (member.kind === 'method' || !install || install.how === 'define') return 'never runs';
  // TypeScript compiles a field to either, depending on its options.
  const isDefined = install.how === 'field' && !isTypeScriptFile(owner.file.path);
  if (isDefined) return 'never runs';
  // Outside a class, code need not be strict, and then the assignment is ignored.
  const isClassCode = owner.summary.constructorCode?.asClass === undefined;
  if (all.some(({ kind }) => kind === 'setter') || !isClassCode) return undefined;
  return install.how === 'field' ? 'either' : 'throws';
}

const BUILT_IN_BASES = [Array, Error, EventEmitter, EventTarget, Map, Promise, Set];

function isOfBuiltInBase(key: Key, superClass: Expr): boolean {
  return BUILT_IN_BASES.some(({ name, prototype }) => name === calleeName(superClass) && key in prototype);
}

/**
 * Whether a prototype may have the name too, other than by a member. `this.title = text` may go to a setter of
 * `HTMLElement`, or to one that a framework has defined from a list of names.
 */
function mayBeOnPrototype({ owner, key, member }: Definition): boolean {
  if (key in Object.prototype) return true;
  const isData = valuePart(member.value).kind !== 'function';
  const mayDefine = ({ code }: Mention): boolean => {
    const isCall = code.kind === 'call' && isAccessOf(code.callee, 'defineProperty');
    const place = code.kind === 'assign' && code.target.kind === 'access' ? code.target : undefined;
    const [object, name] = isCall ? code.args : [place?.object, place?.key];
    if (!object || !name || !prototypeOwner(object)) return false;
    return localKey(name) === undefined ? isData : localKey(name) === key;
  };
  for (let current: ChainedClass | undefined = owner; current; current = current.parent) {
    const { superClass } = current.summary;
    if (superClass && !current.parent && (isData || isOfBuiltInBase(key, superClass))) return true;
    // As in `observable(Shape, 'size')`.
    if (callsNaming(current.summary, key).length > 0) return true;
    if (codeAbout('prototype', current.file.summary).some(mayDefine)) return true;
  }
  return false;
}

/** The uses of `super.x` in some code of a class that find nothing, since the base has `x` only on the instance. */
export function missingSupers(
  catalog: Catalog,
  owner: ChainedClass,
  code: Expr,
): { key: Key; source: Expr; verdict: PlainVerdict }[] {
  const isMissing = (key: Key) => {
    const culprit = !owner.inherited(key, false) && installedAbove(catalog, owner, key);
    return culprit && !mayBeOnPrototype(culprit) && culprit;
  };
  if (!(namesAfterSuper(code) ?? superKeys(owner, code)).some(isMissing)) return [];

  const effects = effectsOf(code);
  const tested = partsOf(effects.flatMap(testsOf));
  const isUse = (read: EffectOf<'read'>) => read.target.object.kind === 'super';
  const expectsNothing = (key: Key) =>
    only('read', effects).some(
      (read) => isUse(read) && owner.keyOf(read.target.key) === key && tested.has(read.target),
    );
  return only('read', effects)
    .filter(isUse)
    .flatMap(({ target, source }) => {
      const key = owner.keyOf(target.key);
      const culprit = key !== undefined && isMissing(key);
      const isCallee = (callee: Expr) =>
        callee === target ||
        (callee.kind === 'access' &&
          callee.object === target &&
          /^(?:apply|bind|call)$/.test(calleeName(callee)));
      const call = only('call', effects).find((it) => isCallee(it.call.callee))?.call;
      if (!culprit || call?.isOptional || expectsNothing(key)) return [];
      return [
        { key, source, verdict: { id: 'missingSuper', culprit, isCalled: call !== undefined } as const },
      ];
    });
}
