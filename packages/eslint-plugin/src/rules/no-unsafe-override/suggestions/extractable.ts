/** When moving an override from a cached member to a plain method changes nothing else. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { CacheSite } from '../../../caches/finders/site';
import { membersNamed, superReads, superReadsIn } from '../../../edits/file-index';
import type { ClassNode, Site } from '../../../edits/site';
import { followsDirective } from '../../../edits/style';
import type { ChainedClass } from '../../../semantic/classes/class-chain';
import { callsSuper } from '../../../semantic/super-use';
import { decoratorsOf, valueParameters } from '../../../syntax/ast';
import { ownNodes } from '../../../syntax/find-nodes';
import { changesToInherited } from '../cures/cures';
import { mayRunOnce } from '../cures/run-once';
import { isMadeTwice, isRedefinedBelow } from './family';
import { keepsItsType } from './types';

type Method = TSESTree.MethodDefinition;

export function isExtractable(site: Site, base: CacheSite, baseNode: Method): boolean {
  const { applied, facts } = base;
  return (
    applied.form === 'decorator' &&
    facts.holds === 'results' &&
    isUndecorated(site) &&
    !followsDirective(site.source, site.node) &&
    hasSameSignature(site, baseNode) &&
    (!site.style.isTypeScript || keepsItsType(site, base)) &&
    toleratesRecomputing(site, base) &&
    isOnlyOverride(site, base) &&
    !reachesBaseOtherwise(site, base)
  );
}

function isUndecorated({ analysis, node, definition: override }: Site): boolean {
  const own = analysis.catalog.cachingOf(override);
  const isPlain = !own.cache && !own.has('marked-uncached') && !own.isInDoubt;
  return isPlain && decoratorsOf(node).length === 0 && override.all.length === 1;
}

/** Callers will go through the base's signature, with its defaults and its visibility. */
function hasSameSignature({ source, node }: Site, baseNode: Method): boolean {
  const isPlain = ({ computed, value, key, parent }: Method) =>
    !computed &&
    !value.generator &&
    membersNamed(source, parent, key).every((other) => other.type !== 'MethodDefinition' || other.value.body);
  const defaults = ({ value }: Method) =>
    valueParameters(value).map((parameter) =>
      parameter.type === 'AssignmentPattern' ? source.getText(parameter.right) : undefined,
    );
  const baseDefaults = defaults(baseNode);
  return (
    node.kind === baseNode.kind &&
    (node.accessibility ?? 'public') === (baseNode.accessibility ?? 'public') &&
    [node, baseNode].every(isPlain) &&
    defaults(node).every((text, index) => index < baseDefaults.length && text === baseDefaults[index])
  );
}

/** Each use of `super` will run the base's body anew, where all of them used to get one value. */
function toleratesRecomputing(
  { source, node, classNode, definition: override }: Site,
  base: CacheSite,
): boolean {
  const inClass = superReadsIn(source, classNode, node);
  const inOverride = superReads(source, node);
  if (inOverride.length === inClass.length && inClass.length < 2) return true;
  const isChanged = changesToInherited(override, base).length > 0;
  return !(isChanged && inOverride.length > 1) && mayRunOnce(base.definition) === 'yes';
}

/** Whether no class above the base, between the two or below the override has a part in the member. */
function isOnlyOverride({ analysis, source, node, definition: override }: Site, base: CacheSite): boolean {
  const { owner, key, isStatic } = override;
  if (owner.inherited(key, isStatic) !== base.definition || callsSuper(base.definition)) return false;
  const hasPart = ({ summary }: ChainedClass) => {
    const other = analysis.nodes.get(summary) as ClassNode | undefined;
    // An abstract member is in no summary, and a class below it must keep its override.
    return (
      !other ||
      superReadsIn(source, other, node).length > 0 ||
      membersNamed(source, other.body, node.key).length > 0
    );
  };
  for (let between = owner.parent; between && between !== base.definition.owner; between = between.parent) {
    if (hasPart(between)) return false;
  }
  return !isMadeTwice(analysis, owner) && !isRedefinedBelow(analysis, owner, key);
}

/** `Base.prototype.x.call(this)` and the like would come back to the override, without end. */
function reachesBaseOtherwise({ source, node }: Site, { definition: { owner } }: CacheSite): boolean {
  const ways = [owner.name, 'prototype', 'getPrototypeOf', 'withoutCache'];
  return ownNodes(source, node.value).some(
    (inner) => inner.type === 'Identifier' && ways.includes(inner.name),
  );
}
