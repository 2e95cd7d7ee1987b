import type { Wanted } from '../../caches/catalog';
import { toSuggestion } from '../../edits/edit';
import { editedFile } from '../../edits/site';
import { has } from '../../syntax/features';
import { createRule } from '../support/create-rule';
import { isExempt } from '../support/exemptions';
import { forCaches } from '../support/for-caches';
import { suspectsIn } from './check';
import { EXEMPTIONS } from './exemptions';
import { messageData, MESSAGES } from './messages';
import { moveToInstance } from './move-to-instance';
import { reachesSharedStore } from './stores';

const wanted: Wanted = (code, definition) => {
  if (!definition) return has(code, 'this') ? 'around' : undefined;
  if (definition.isStatic) return undefined;
  return reachesSharedStore(definition.owner.file.summary, code) ? 'everywhere' : 'around';
};

export default createRule({
  name: 'no-shared-cache',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow cached members that depend on their instance when all instances share their cache',
    },
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    return forCaches(context, wanted, ({ cache, node, member, describe }, analysis) => {
      const file = analysis.project.current.summary;
      const faults = suspectsIn(cache).filter((it) => !isExempt(EXEMPTIONS, { ...it, file }, describe));
      if (faults.length === 0) return;
      const edits = cache.store && moveToInstance(editedFile(analysis, context.sourceCode), cache);
      const data = { store: cache.location.text ?? '' };
      context.report({
        node,
        messageId: 'sharedCache',
        data: { member, ...messageData(cache, faults) },
        suggest: edits ? [toSuggestion({ id: 'moveToInstance', data, edits })] : [],
      });
    });
  },
});
