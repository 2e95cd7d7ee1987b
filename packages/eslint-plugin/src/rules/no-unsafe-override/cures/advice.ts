/** Chooses the one cure that a message names. `advice-text.ts` words it. */
import { isInstalled } from '../../../project/packages';
import type { ChainedClass, Definition } from '../../../semantic/classes/class-chain';
import { earlyCode } from '../../../semantic/classes/early-uses';
import { variationOf } from '../../../semantic/classes/state';
import { only } from '../../../semantic/effects/effect';
import { partsOf } from '../../../semantic/effects/sources';
import { isThis } from '../../../semantic/effects/values';
import { callsSuper } from '../../../semantic/super-use';
import { isAccessOf, valuePart } from '../../../syntax/build';
import type { CacheVerdict, PlainVerdict, Verdict } from '../case';
import type { Advice } from './advice-text';
import type { Cures } from './cures';
import { decoratorsOn } from './other-decorators';

/** `override` is missing where another member uses `super` in vain. */
export function adviceFor(verdict: Verdict, override: Definition | undefined, cures: Cures): Advice {
  if (verdict.base) return forCache(verdict, override ?? verdict.base.definition, cures);
  if (verdict.id === 'readTooEarly') return forEarlyRead(verdict);
  if (verdict.id === 'resetByField') return 'dropField';
  return forField(verdict, override);
}

function isEditable({ file }: ChainedClass): boolean {
  return !isInstalled(file.path);
}

function forCache(verdict: CacheVerdict, override: Definition, cures: Cures): Advice {
  const { definition, facts, applied } = verdict.base;
  const canEditBase = isEditable(definition.owner);
  const fitsPlainMethod = canEditBase && cures.plainMethod === 'yes';
  if (verdict.id === 'mutatesCache') {
    if (cures.copying !== 'no') return cures.copying === 'once' ? 'copyOnce' : 'copy';
    return canEditBase ? 'callPlainMethod' : 'avoidSuper';
  }
  if ('collision' in verdict && verdict.collision.by === 'common store') return 'cachePerInstance';
  if ('collision' in verdict && facts.secondWrite === 'refused') return 'mobxOverride';
  if (cures.caching === 'yes') return 'cacheOverride';

  switch (verdict.id) {
    case 'final':
      return fitsPlainMethod ? 'overridePlainMethod' : 'rename';
    case 'hidden':
      if (!fitsPlainMethod) return withoutEditingBase(override, definition);
      return applied.form === 'memoizer' ? 'memoizeInConstructor' : 'overridePlainMethod';
    case 'uncached':
      if (override.member.kind === 'field') return definition.install ? 'cacheOverride' : 'makeCachedMember';
      return cures.caching === 'maybe' ? 'cacheOrMark' : 'markUncached';
    default:
      if (verdict.id === 'sharedSlot' && cures.uncaching) return 'removeOwnCache';
      if (fitsPlainMethod) return 'overridePlainMethod';
      // No use of `super` is to blame here.
      if (verdict.collision.by === 'other member')
        return cures.caching === 'maybe' ? 'cacheOverride' : 'rename';
      return canEditBase ? 'callPlainMethod' : 'avoidSuper';
  }
}

function forField(
  verdict: PlainVerdict & { id: 'hidden' | 'missingSuper' },
  override: Definition | undefined,
): Advice {
  const { culprit } = verdict;
  const outcome = verdict.id === 'hidden' ? verdict.outcome : undefined;
  if (outcome === 'redeclared') return 'dropField';
  if (outcome === 'throws') return 'addSetter';
  const isMethod = verdict.id === 'hidden' ? override?.member.kind === 'method' : verdict.isCalled;
  const isField = override?.member.kind === 'field';
  // TypeScript lets no field override a getter.
  if (!isEditable(culprit.owner) || (isField && !isMethod && !outcome))
    return override ? withoutEditingBase(override, culprit) : 'useThis';
  if (isField && outcome) return 'decorateBaseField';
  if (culprit.member.isBare && outcome) return 'dropBaseField';

  const value = valuePart(culprit.member.value);
  if (isMethod) return value.kind === 'function' ? 'makeMethod' : 'forwardFromMethod';
  if (variationOf(culprit.owner, String(culprit.key)) === 'changing') return 'makeAccessorPair';
  return value.kind === 'literal' && culprit.owner.installs(culprit.key).length === 1
    ? 'makeGetter'
    : 'forwardFromGetter';
}

/** The way past an own property that a base class puts on each instance. */
function withoutEditingBase(override: Definition, installed: Definition): Advice {
  if (canBecomeField(override, installed)) return 'makeField';
  if (!callsSuper(override)) return 'rename';
  const isWrappable =
    override.member.kind !== 'getter' && decoratorsOn(override).length === 0 && !installed.install?.isLocked;
  return isWrappable ? 'wrapInConstructor' : 'renameAndUseThis';
}

/**
 * As a field, a getter would run only once, a decorator for methods may throw, `super` would not find the base's
 * field, and the base's constructor would still use its own version.
 */
export function canBecomeField(override: Definition, { install }: Definition): boolean {
  const { owner, member, key } = override;
  const isUsedInConstruction = earlyCode(owner).some(({ effects }) =>
    only('read', effects).some(
      ({ target, callback }) => !callback && isThis(target.object) && isAccessOf(target, String(key)),
    ),
  );
  // A property that was defined may be read-only.
  const isReplaceable =
    !install?.isLocked && (install?.how !== 'define' || owner.fieldSemantics === 'define');
  return (
    member.kind === 'method' &&
    decoratorsOn(override).length === 0 &&
    !callsSuper(override) &&
    !isUsedInConstruction &&
    isReplaceable
  );
}

function forEarlyRead({
  culprit: { owner },
  field,
  constructing,
}: PlainVerdict & { id: 'readTooEarly' }): Advice {
  const isPrivate = field.startsWith('#');
  const parts = partsOf(owner.installs(field, isPrivate).map(({ member }) => member.value));
  // A getter cannot see the constructor's arguments or hold a change, and the other fields are set just as late.
  const isConstant =
    variationOf(owner, field) === 'constant' &&
    [...parts].every(({ kind }) => kind !== 'access' && kind !== 'call' && kind !== 'new');
  // A private getter does not exist until the base's constructor has returned.
  if (isConstant) return isPrivate ? 'fieldToConstant' : 'fieldToGetter';
  return isEditable(constructing) ? 'useLater' : 'avoidField';
}
