/** Where a cache can hit after all. */
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isThis, parameterIndex } from '../../semantic/effects/values';
import { occurrencesOf, propertyUses } from '../../semantic/uses';
import { importBehind, localKey, valueBehind } from '../../syntax/aliases';
import { decoratorsOf } from '../../syntax/ast';
import { entryOf, isAccessOf, withoutCall } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import type { Exemptions } from '../support/exemptions';
import { holdersOf, type ShortLived } from './short-lived';
import type { Store } from './stores';

export const MEMOIZER_EXEMPTIONS: Exemptions<ShortLived> = {
  usedAgain: isUsedAgain,
  // In `once(onReady)(listener)` it is the listener that is to run once.
  runsOnce: ({ facts, memoized }) => facts.runsOnce === true && !memoized,
  // In `fix((self, n) => self(n - 1))(9)` the function is handed its own memoizer.
  recursive: ({ memoized }) =>
    !!memoized &&
    only('call', effectsOf(memoized)).some(({ call }) => parameterIndex(call.callee, memoized) !== undefined),
  // One that is given a store, or that keeps one for each function, may find there what an earlier one left.
  storeOutlivesIt: ({ facts, call }) =>
    facts.outlivesMemoizer === true ||
    call.args
      .slice(1)
      .some((option) => entryOf(valueBehind(option), 'cache') ?? entryOf(valueBehind(option), 'store')),
  madeInCachedMember: ({ analysis, code }) => analysis.isCached(code),
  getterIsKept: (suspect) => suspect.candidate.isReturned && isKeptByItsClass(suspect),
};

function isUsedAgain({ code, made, candidate }: ShortLived): boolean {
  const effects = effectsOf(code);
  const [use, second] = only('call', effects).filter(({ call }) => call.callee === made.call);
  const holders = holdersOf(made.call, effects).filter((holder) => holder !== use?.call);
  if (!use) return !candidate.isReturned || holders.length !== 1 || holders[0]?.kind !== 'return';
  const isRepeated = use.isInLoop && (!made.isInLoop || use.conditions.length > made.conditions.length);
  return second !== undefined || use.callback !== undefined || isRepeated || holders.length > 0;
}

/** Whether a class takes the value of its getter for more than one call, as `items.map(this.format)` does. */
function isKeptByItsClass({ analysis, code }: ShortLived): boolean {
  const file = analysis.project.current.summary;
  const { owner, member } = occurrencesOf(file, code)[0] ?? {};
  const name = member && localKey(member.key);
  if (!owner || name === undefined) return false;
  if (owner.decorators?.some(makesVueComponent)) return true;
  const readers = propertyUses(file, name).flatMap((use) =>
    use.owner === owner ? (use.member?.value ?? owner.constructorCode ?? []) : [],
  );
  return [...new Set(readers)].some((reader) => keepsValue(reader, name));
}

function keepsValue(reader: Expr, name: string): boolean {
  const effects = effectsOf(reader);
  return only('read', effects).some(({ target, isInLoop }) => {
    if (!isThis(target.object) || !isAccessOf(target, name)) return false;
    const [call, second] = only('call', effects).filter((it) => it.call.callee === target);
    return !call || second !== undefined || call.callback !== undefined || call.isInLoop !== isInLoop;
  });
}

/** Vue turns each getter of such a class into a computed value. */
function makesVueComponent(decorator: Expr): boolean {
  const specifier = importBehind(withoutCall(decorator))?.specifier ?? '';
  return specifier.split(/\W/).some((word) => word === 'vue' || word === 'nuxt');
}

/** For a field, which goes by its name: all that is known is that nothing in the file fills a property of that name. */
export const STORE_EXEMPTIONS: Exemptions<Store> = {
  visibleOutside: ({ declaration }) =>
    declaration.type === 'PropertyDefinition' &&
    declaration.key.type !== 'PrivateIdentifier' &&
    declaration.accessibility !== 'private',
  decorated: ({ declaration }) => decoratorsOf(declaration).length > 0,
  // `private` binds only the type checker, which does not see the template of a Vue component.
  visibleToTemplate: (store) => isPrivateByType(store) && 'templateBody' in store.source.ast,
  // `this[`${kind}Cache`]` and `Object.assign(this, saved)` reach a field without its name.
  reachedWithoutName: (store) => isPrivateByType(store) && reachesAnyField(store),
};

function isPrivateByType({ declaration }: Store): boolean {
  return declaration.type === 'PropertyDefinition' && declaration.key.type !== 'PrivateIdentifier';
}

function reachesAnyField({ analysis, declaration }: Store): boolean {
  const owner = analysis
    .classes()
    .find(({ summary }) => summary.members.some((it) => analysis.nodes.get(it) === declaration));
  const { constructorCode, members = [] } = owner?.summary ?? {};
  return [constructorCode ?? [], members.map(({ value }) => value)]
    .flat()
    .flatMap((code) => effectsOf(code))
    .some((effect) => {
      const target = 'target' in effect ? effect.target : undefined;
      return target?.kind === 'access' && isThis(target.object) && localKey(target.key) === undefined;
    });
}
