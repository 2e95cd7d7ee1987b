import { toSuggestion } from '../../edits/edit';
import { editedFile } from '../../edits/site';
import { createRule } from '../support/create-rule';
import { isExempt } from '../support/exemptions';
import { forCaches } from '../support/for-caches';
import { addKey, keyOptionOf } from './add-key';
import { ignoredParameters } from './check';
import { EXEMPTIONS } from './exemptions';
import { messageData, MESSAGES } from './messages';

export default createRule({
  name: 'no-ignored-arguments',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow cached functions that use parameters which the key of their cache ignores',
    },
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    return forCaches(
      context,
      // A key that is written by hand is nearly always chosen on purpose.
      () => 'around',
      ({ cache, node, member, describe }, analysis) => {
        const faults = ignoredParameters(cache).filter((it) => !isExempt(EXEMPTIONS, it, describe));
        if (faults.length === 0) return;
        const option = keyOptionOf(analysis, cache);
        const suggestion = option && addKey(editedFile(analysis, context.sourceCode), cache, faults, option);
        context.report({
          node,
          messageId: 'ignoredArguments',
          data: { member, ...messageData(cache, faults, option) },
          suggest: suggestion ? [toSuggestion(suggestion)] : [],
        });
      },
    );
  },
});
