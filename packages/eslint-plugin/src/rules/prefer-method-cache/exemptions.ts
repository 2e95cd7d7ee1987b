/** The cached members that cannot move, whichever way they are cached. */
import { canTakeDecorator } from '../../edits/decorator-support';
import { isSuppressed } from '../../edits/directives';
import { nodesOf } from '../../edits/file-index';
import { isNamed } from '../../knowledge/naming';
import { exportedName } from '../../syntax/aliases';
import type { Exemptions } from '../support/exemptions';
import { isCalled, propertyAfter, type Use, usesOf } from './member-uses';
import type { Candidate } from './move';

export const RULE = 'prefer-method-cache';

export const EXEMPTIONS: Exemptions<Candidate> = {
  // The fix of one report moves all such members of the file, so it has to know these.
  disabledByComment: ({ source, node }) => isSuppressed(source, node.key.loc.start.line, RULE),
  generator: ({ cache }) => cache.valueKind === 'iterator',
  reactive: ({ cache }) => cache.facts.isReactive === true,
  neverHits: ({ cache }) => cache.facts.holds !== 'results',
  sharedByInstances: ({ cache, definition }) => !definition.isStatic && cache.location.per !== 'instance',
  // A decorator that binds, that caches too or that was not understood may depend on what stands below it.
  otherDecorator: ({ analysis, definition }) => {
    const caching = analysis.catalog.cachingOf(definition);
    return caching.caches.length > 1 || caching.isInDoubt || caching.has('marked-uncached');
  },
  noDecoratorsHere: (candidate) => candidate.cache.store !== undefined && !canTakeDecorator(candidate),
  usedBeforeDecoration: (candidate) => candidate.cache.store !== undefined && usesItselfEarly(candidate),
  cacheIsHandled: (candidate) =>
    usesOf(candidate.analysis, candidate.definition.owner, candidate.name).some((use) =>
      handlesCache(candidate, use),
    ),
};

/** Legacy decorators are applied after the static fields have run, so `static empty = new Table()` would be uncached. */
function usesItselfEarly({ analysis, source, classNode }: Candidate): boolean {
  const options = analysis.project.compilerOptions();
  if (!options || !('experimentalDecorators' in options) || !options.experimentalDecorators) return false;
  return classNode.body.body
    .filter(
      (member) => member.type === 'StaticBlock' || (member.type === 'PropertyDefinition' && member.static),
    )
    .flatMap((member) => nodesOf(source, member))
    .some((node) => {
      const callee =
        node.type === 'NewExpression' || node.type === 'CallExpression' ? node.callee : undefined;
      const root = callee?.type === 'MemberExpression' ? callee.object : callee;
      return (
        root?.type === 'ThisExpression' || (root?.type === 'Identifier' && root.name === classNode.id?.name)
      );
    });
}

/** `this.rows.cache.clear()`, `memoizeClear(this.rows)` or `delete this.rows`. */
function handlesCache({ cache, definition }: Candidate, use: Use): boolean {
  if (use.role === 'delete') return cache.facts.storage === 'replaces-member';
  if (definition.member.kind !== 'method' || use.role !== 'read' || isCalled(use)) return false;
  const user = use.parent?.code;
  return (
    propertyAfter(use) === 'cache' ||
    (user?.kind === 'call' && isNamed('memoizer', exportedName(user.callee)))
  );
}
