/** An own property of the instance hides whatever the prototypes have under its name. */
import type { Catalog } from '../../../caches/catalog';
import { effectOnField } from '../../../caches/probe/field-decorators';
import type { FieldSemantics } from '../../../project/class-fields';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { ownSetUp } from '../../../semantic/classes/early-uses';
import { only } from '../../../semantic/effects/effect';
import { partsOf } from '../../../semantic/effects/sources';
import { isThis, leadsToInstance } from '../../../semantic/effects/values';
import { onlyReturnsSuper } from '../../../semantic/super-use';
import { propertyUses } from '../../../semantic/uses';
import { localClass, localKey, prototypeOwner } from '../../../syntax/aliases';
import type { Expr } from '../../../syntax/code';
import type { Case, PlainVerdict, Verdict } from '../case';
import { decoratorsOn } from '../cures/other-decorators';
import { type Exemptions, exempts } from '../exemptions';
import { installedAbove, installedCache } from './installed';
import { isMissingFromResult } from './returned-object';

type Outcome = 'never runs' | 'throws' | 'either';

const EXEMPTIONS: Exemptions<Case & { culprit: Definition; outcome: Outcome }> = {
  // The subclass puts its own version on the instance, after the base has.
  installedAgain: ({ override: { owner, key }, own }) =>
    own.cache?.facts.storage === 'installed-at-construction' ||
    [...owner.installs(key), ...owner.installsByHelper(key)].some(({ install }) => !install?.wrapsExisting),
  unknownDecorator: ({ own }) => own.isInDoubt,
  onlyReturnsSuper: ({ override }) => onlyReturnsSuper(override),
  takenFromPrototype: ({ override }) =>
    installsFromPrototype(override.owner) || isTakenFromPrototype(override),
  constructorReturnsOtherObject: ({ override, culprit, outcome }) =>
    isMissingFromResult(culprit, override.owner, outcome === 'throws'),
};

/** A method or getter below a base that puts `culprit` on each instance. */
export function hidden(it: Case, culprit: Definition | undefined): Verdict | undefined {
  const { catalog, override } = it;
  const outcome = culprit && !override.install ? outcomeOf(override, culprit) : undefined;
  if (!culprit || !outcome || exempts(EXEMPTIONS, { ...it, culprit, outcome }, override)) return undefined;
  const base = outcome === 'never runs' && installedCache(catalog, culprit);
  return base ? { id: 'hidden', base } : { id: 'hidden', culprit, outcome };
}

/** A field that a decorator turns into an accessor of the prototype, as `@tracked` does, is hidden as a getter is. */
export function hiddenAccessor(catalog: Catalog, field: Definition): PlainVerdict | undefined {
  const decorators = decoratorsOn(field);
  const culprit = decorators.length > 0 ? installedAbove(catalog, field.owner, field.key) : undefined;
  if (!culprit || semanticsOf(culprit) !== 'define') return undefined;
  const isAccessor = effectOnField(catalog.context, field.owner.file, decorators) === 'accessor';
  return isAccessor ? { id: 'hidden', culprit, outcome: 'never runs' } : undefined;
}

const REDECLARED_EXEMPTIONS: Exemptions<Definition> = {
  // The decorator may supply the value.
  decorated: (field) => field.member.isAutoAccessor === true || decoratorsOn(field).length > 0,
  // The field is meant to take the member's place.
  assigned: ({ owner, key }) =>
    propertyUses(owner.file.summary, String(key)).some(({ role }) => role === 'write') ||
    only('write', ownSetUp(owner)).some(({ target }) => isUnnamedField(target)),
};

/** `settings!: Narrower` only means to give a type, but hides an inherited getter or method behind `undefined`. */
export function redeclared(field: Definition, [nearest]: Definition[]): PlainVerdict | undefined {
  if (!field.member.isBare || !nearest || nearest.member.kind === 'setter') return undefined;
  return exempts(REDECLARED_EXEMPTIONS, field, field)
    ? undefined
    : { id: 'hidden', culprit: nearest, outcome: 'redeclared' };
}

function isUnnamedField(target: Expr): boolean {
  return target.kind === 'access' && isThis(target.object) && localKey(target.key) === undefined;
}

/** A constructor that binds all methods, by `this[name] = prototype[name].bind(this)`, or does `delete this[name]`, puts the override back. */
function installsFromPrototype(owner: ChainedClass): boolean {
  const effects = ownSetUp(owner);
  const isOfPrototype = (part: Expr) =>
    part.kind === 'access' &&
    localKey(part.key) === undefined &&
    leadsToInstance(part.object) &&
    !isThis(part.object);
  const deletesByName = only('delete', effects).some(({ target }) => isUnnamedField(target));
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
  return propertyUses(owner.file.summary, String(key)).some(({ role, object }) => {
    const holder = role === 'read' ? prototypeOwner(object) : undefined;
    return holder !== undefined && localClass(holder) === owner.summary;
  });
}

function semanticsOf({ install, owner }: Definition): FieldSemantics {
  if (install?.how === 'field') return owner.fieldSemantics;
  return install?.how === 'assign' ? 'assign' : 'define';
}

/** A definition ignores the prototypes. An assignment calls a setter, and throws where there is only a getter. */
function outcomeOf({ member, all }: Definition, culprit: Definition): Outcome | undefined {
  const semantics = member.kind === 'method' ? 'define' : semanticsOf(culprit);
  if (semantics === 'define') return 'never runs';
  // Outside a class, code need not be strict, and then the assignment is ignored.
  const isClassCode = culprit.owner.summary.constructorCode?.asClass === undefined;
  if (all.some(({ kind }) => kind === 'setter') || !isClassCode) return undefined;
  return semantics === 'assign' ? 'throws' : 'either';
}
