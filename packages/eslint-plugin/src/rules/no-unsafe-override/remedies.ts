/** The ways out that a message of `no-unsafe-override` names. Each must work for the case at hand, and one always does. */
import { isInstalled } from '../../project/packages';
import type { Definition } from '../../semantic/classes/class-chain';
import { isUsedInConstruction } from '../../semantic/classes/early-uses';
import { variationOf } from '../../semantic/classes/state';
import { partsOf } from '../../semantic/effects/sources';
import { callsSuper } from '../../semantic/super-use';
import { valuePart } from '../../syntax/build';
import type { CacheVerdict, PlainVerdict } from './case';
import type { Certainty } from './cures/certainty';
import type { Cures } from './cures/cures';
import { decoratorsOn } from './cures/other-decorators';

/** `false` stands for a way that does not work here. */
type Way = string | false;

function working(ways: Way[]): string[] {
  return ways.filter((way) => way !== false);
}

/** A way after which the override runs once. */
function ifSafe(certainty: Certainty, way: string): Way {
  if (certainty === 'no') return false;
  return certainty === 'yes' ? way : `${way} (if it need not run on every use)`;
}

export function cacheRemedies(
  verdict: CacheVerdict,
  override: Definition,
  access: string,
  cures: Cures,
): string[] {
  const { definition, facts, applied } = verdict.base;
  const { owner } = definition;
  const isOurs = facts.guard !== undefined;
  const isBinding = facts.holds === 'function' && applied.form !== 'self-replacing';
  const isEditable = !isInstalled(owner.file.path);
  const how = isOurs ? 'with @methodCache' : 'in the same way';
  const where = decoratorsOn(override).length > 0 ? ' below its other decorators' : '';
  const caching = ifSafe(cures.caching, `${isBinding ? 'bind' : 'cache'} the override ${how}${where}`);
  const baseMember = `the ${isBinding ? 'bound' : 'cached'} member of ${owner.name}`;
  const hook =
    isEditable && ifSafe(cures.plainMethod, `have ${baseMember} call a plain method and override that`);
  const isHookCertain = isEditable && cures.plainMethod === 'yes';

  switch (verdict.id) {
    case 'final':
      return working(['remove the override', hook, !isHookCertain && 'give this member another name']);
    case 'hidden': {
      const isWrappable = isEditable && applied.form === 'memoizer' && callsSuper(override);
      return working([
        caching,
        hook,
        isWrappable &&
          ifSafe(cures.plainMethod, `make it a method of ${owner.name} that the constructor wraps`),
        cures.caching !== 'yes' && replaceOnInstance(override, access, 'the cached one'),
        !isEditable && canBeField(override) && 'give this member another name',
      ]);
    }
    case 'mutatesCache': {
      const copy = verdict.mutation.isShallow ? 'a copy' : 'a deep copy';
      return working([
        cures.copying === 'on each use' && `change ${copy} of the value instead`,
        cures.copying === 'once' && `change ${copy} of the value once, and keep that copy`,
        hook,
        cures.copying === 'no' && `compute the value without ${access}`,
      ]);
    }
    case 'uncached': {
      const mark = `@uncached${isOurs ? '' : ' (from method-cache)'}`;
      if (override.member.kind !== 'field')
        return working([caching, `mark it ${mark} if that is meant`, hook]);
      if (isOurs) return working(['make it a method or getter with @methodCache or @uncached', hook]);
      return working([
        ifSafe(cures.plainMethod === 'yes' ? 'yes' : 'maybe', 'cache the field too'),
        hook,
        !isHookCertain && 'give this member another name',
      ]);
    }
    default: {
      const { by } = verdict.collision;
      if (by === 'common store')
        return ['have the cache take the class into its key', 'use a cache per instance'];
      if (facts.secondWrite === 'refused')
        return ["give the override MobX's 'override' in place of 'computed'"];
      return working([
        caching,
        verdict.id === 'sharedSlot' && cures.uncaching && 'take the cache off the override',
        hook,
        isEditable &&
          !hook &&
          `move the body of ${baseMember} to a plain method and call that in place of ${access}`,
        (by === 'reader' || !isHookCertain) && `compute the value without ${access}`,
      ]);
    }
  }
}

/**
 * A getter would be frozen by that, a decorator for methods may refuse a field, `super` does not see the base's
 * field, and the base's constructor runs before the subclass's field is set.
 */
function canBeField(override: Definition): boolean {
  return (
    override.member.kind === 'method' &&
    decoratorsOn(override).length === 0 &&
    !callsSuper(override) &&
    !isUsedInConstruction(override)
  );
}

/** The way past a member that the base puts on each instance, with no change to the base. */
function replaceOnInstance(override: Definition, access: string, replaced: string): string {
  if (canBeField(override)) return `make the override a field too, which replaces ${replaced}`;
  const rename = 'give this member another name';
  if (!callsSuper(override)) return rename;
  const own = access.replace('super', 'this');
  return override.member.kind === 'getter' || decoratorsOn(override).length > 0
    ? `${rename} and use ${own} in place of ${access}`
    : `assign ${own} in the constructor and use its earlier value in place of ${access}`;
}

export function plainRemedies(
  verdict: PlainVerdict,
  override: Definition | undefined,
  member: string,
): string[] {
  if (verdict.id === 'readTooEarly') return earlyReadRemedies(verdict, member);
  if (verdict.id === 'resetByField' || (verdict.id === 'hidden' && verdict.outcome === 'redeclared'))
    return [override?.owner.file.isTypeScript ? "mark the field 'declare'" : 'remove the field'];

  const { culprit } = verdict;
  const isEditable = !isInstalled(culprit.owner.file.path);
  const isMethod = verdict.id === 'hidden' ? override?.member.kind === 'method' : verdict.isCalled;
  // TypeScript lets no field override a getter.
  const fitsPrototype = isMethod || override?.member.kind !== 'field';
  return working([
    isEditable && fitsPrototype && moveToPrototype(culprit, member, isMethod),
    override
      ? replaceOnInstance(override, `super.${member}`, "the base's")
      : `use this.${member} (kept under another name first, if this class replaces it)`,
    !isEditable && override !== undefined && canBeField(override) && 'give this member another name',
  ]);
}

function moveToPrototype({ owner, member: field }: Definition, member: string, isMethod: boolean): string {
  const value = valuePart(field.value);
  if (isMethod && value.kind === 'function') {
    const binding = value.isArrow ? ', bound in its constructor if it is passed as a callback' : '';
    return `make '${member}' a method of ${owner.name}${binding}`;
  }
  if (isMethod)
    return `make '${member}' a method of ${owner.name} that calls the function, kept in another field`;
  const variation = variationOf(owner, member);
  if (variation === 'constant' && value.kind === 'literal')
    return `make '${member}' a getter of ${owner.name}`;
  return variation === 'changing'
    ? `keep the value in another field, with a getter and a setter '${member}' in both classes`
    : `keep the value in another field, and make '${member}' a getter of ${owner.name}`;
}

function earlyReadRemedies(
  { culprit: { owner }, field, constructing }: PlainVerdict & { id: 'readTooEarly' },
  member: string,
): string[] {
  // A getter cannot see the constructor's arguments or hold a change, and the other fields are just as late.
  const isFixed =
    variationOf(owner, field) === 'constant' &&
    owner
      .installs(field, field.startsWith('#'))
      .every(({ member: { value } }) =>
        [...partsOf([value])].every(({ kind }) => kind !== 'access' && kind !== 'call' && kind !== 'new'),
      );
  const isEditable = !isInstalled(constructing.file.path);
  return working([
    isFixed &&
      // A private getter does not exist until the base's constructor has returned.
      (field.startsWith('#')
        ? `keep '${field}' in a constant outside the class`
        : `work '${field}' out in a getter rather than keep it in a field`),
    isEditable && `stop using '${member}' while ${constructing.name} is constructed`,
    !isFixed && !isEditable && `compute the value without '${field}'`,
  ]);
}
