import { channel } from 'node:diagnostics_channel';
import type { Analysis } from '../../analysis';
import { describeCache } from '../../caches/describe';
import { memoizedFunctions } from '../../caches/finders/plain-function';
import { debug } from '../../notices';
import type { Expr, MemberSummary } from '../../syntax/code';

/** Gets a message for each cache, while somebody listens. */
const found = channel('method-cache:cache');

export const isListingCaches = (): boolean => debug.enabled || found.hasSubscribers;

/** Prints every cache of the linted file, so that a quiet run can be told from a blind one. */
export function listCaches(analysis: Analysis): void {
  const { catalog, nodes, project } = analysis;
  const placeOf = (...parts: (Expr | MemberSummary | undefined)[]): string => {
    const node = parts.map((part) => part && nodes.get(part)).find(Boolean);
    const line = (node && 'key' in node ? node.key : node)?.loc.start.line;
    return line === undefined ? project.current.path : `${project.current.path}:${line}`;
  };
  for (const owner of analysis.classes()) {
    for (const definition of [...owner.definitions(), ...owner.assignedDefinitions()]) {
      for (const { facts, applied, code } of catalog.cachingOf(definition).caches) {
        const place = placeOf(definition.member, code, owner.summary);
        if (facts.holds !== 'other') found.publish(place);
        debug(
          '%s: %s of %s is cached %s',
          place,
          String(definition.key),
          owner.name,
          describeCache(facts, applied.form),
        );
      }
    }
  }
  for (const { code, facts } of memoizedFunctions(catalog.context)) {
    if (facts.holds !== 'other') found.publish(placeOf(code));
    debug('%s: a function is cached %s', placeOf(code), describeCache(facts));
  }
}
