/** Tells of every cache in the linted file, so that a quiet run can be told from a blind one. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { Cache } from '../../caches/cache';
import { type Described, wordsFor } from '../../caches/describe';
import { memoizedFunctions } from '../../caches/finders/plain-function';
import { describeCache, emit, hasListener } from '../../events';
import { debug } from '../../notices';
import { valuePart } from '../../syntax/build';
import type { MemberSummary } from '../../syntax/code';
import { nameOfFunction } from './names';

type Source = Readonly<TSESLint.SourceCode>;
type Listed = Described & { name: string; node: TSESTree.Node | TSESTree.Token };

export const isListingCaches = (): boolean => debug.enabled || hasListener();

export function listCaches(source: Source, analysis: Analysis): void {
  const caches = [...onMembers(source, analysis), ...onFunctions(source, analysis)]
    // A decorator that only binds a method, or makes a field observable, is no cache.
    .filter(({ facts }) => facts.holds === 'results' || facts.holds === 'misses')
    .sort((a, b) => a.node.range[0] - b.node.range[0]);
  for (const listed of caches) {
    const { line, column } = listed.node.loc.start;
    const cache = { line, column: column + 1, name: listed.name, ...wordsFor(listed) };
    debug('%s:%d:%d  %s', analysis.project.current.path, line, cache.column, describeCache(cache));
    emit({ cache });
  }
}

function* onMembers(source: Source, analysis: Analysis): Generator<Listed> {
  const { catalog, nodes } = analysis;
  for (const owner of analysis.classes()) {
    for (const definition of [...owner.definitions(), ...owner.assignedDefinitions()]) {
      const { member, key } = definition;
      if (isDataField(member)) continue;
      for (const site of catalog.cachingOf(definition).caches) {
        const node = [member, member.value, site.code, owner.summary]
          .map((part) => part && nodes.get(part))
          .find(Boolean);
        yield {
          facts: site.facts,
          site,
          record: catalog.cacheAt(site),
          name: `${owner.name}.${String(key)}`,
          node: node && 'key' in node ? node.key : (node ?? source.ast),
        };
      }
    }
  }
}

/** Most decorators are on such fields, and to probe them all would take longer than the rules do. */
function isDataField({ kind, value }: MemberSummary): boolean {
  return kind === 'field' && !['function', 'call', 'name'].includes(valuePart(value).kind);
}

function onFunctions(source: Source, analysis: Analysis): Listed[] {
  return memoizedFunctions(analysis.catalog.context, 'all').map(({ code, facts }) => {
    const { node, text = 'a function' } = nameOfFunction(source, analysis, code);
    return { facts, site: undefined, record: new Cache(code, facts, undefined), name: text, node };
  });
}
