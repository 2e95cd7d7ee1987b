import { createRule } from '../support/create-rule';
import { forCaches } from '../support/for-caches';
import { keepsIterator, reachForIterators } from './check';

export default createRule({
  name: 'no-cached-generator',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow caching a generator or another iterator, whose second caller gets it exhausted',
    },
    schema: [],
    messages: {
      cachedGenerator:
        "'{{member}}' caches an iterator, so {{consequence}}. Cache an array of its values instead, take the cache off, or keep the iterator in a field if it is one cursor for all.",
    },
  },
  create(context) {
    return forCaches(context, reachForIterators, (found) => {
      if (!keepsIterator(found.cache)) return;
      const consequence =
        found.cache.facts.guard && found.cache.code.isGenerator
          ? 'its class throws when it is defined: a second caller would get an exhausted iterator'
          : 'its second caller gets only the values that the first has left';
      context.report({
        node: found.name,
        messageId: 'cachedGenerator',
        data: { member: found.member, consequence },
      });
    });
  },
});
