import type { Cache } from '../../caches/cache';
import { createRule } from '../support/create-rule';
import { isExempt } from '../support/exemptions';
import { forCaches, type NamedCache } from '../support/for-caches';
import { wanted } from './candidates';
import { GENERATOR_EXEMPTIONS, ITERATOR_EXEMPTIONS } from './exemptions';

function cachesIterator({ cache, describe }: NamedCache): boolean {
  const { facts, code, definition } = cache;
  if (facts.holds !== 'results' || cache.valueKind !== 'iterator') return false;
  if (code.isGenerator) return !isExempt(GENERATOR_EXEMPTIONS, cache, describe);
  return definition !== undefined && !isExempt(ITERATOR_EXEMPTIONS, { cache, definition }, describe);
}

function messageData({
  code,
  facts,
  location: { text },
}: Cache): Record<'cause' | 'consequence' | 'remedy', string> {
  const exhausted = 'a second caller gets only the values that the first has left';
  if (!code.isGenerator) {
    const cause = text === undefined ? 'caches an iterator' : `caches an iterator in '${text}'`;
    return { cause, consequence: exhausted, remedy: 'Cache an array of its values instead' };
  }
  return {
    cause: facts.guard
      ? 'is a generator, whose iterator cannot be reused'
      : 'is a generator, and its cache keeps the iterator',
    consequence: facts.guard ? '@methodCache throws when the class is defined' : exhausted,
    remedy: 'Remove the cache, so that each call starts again',
  };
}

export default createRule({
  name: 'no-cached-generator',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow caching a generator or another iterator, whose second caller gets it exhausted',
    },
    schema: [],
    messages: { cachedGenerator: "'{{member}}' {{cause}}, so {{consequence}}. {{remedy}}." },
  },
  create(context) {
    return forCaches(context, wanted, (found) => {
      const { cache, node, member } = found;
      if (!cachesIterator(found)) return;
      const { cause, consequence, remedy } = messageData(cache);
      context.report({ node, messageId: 'cachedGenerator', data: { member, cause, consequence, remedy } });
    });
  },
});
