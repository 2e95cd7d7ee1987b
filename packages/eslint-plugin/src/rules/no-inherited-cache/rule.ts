import type { Analysis } from '../../analysis';
import { toFix } from '../../edits/edit';
import { editedFile } from '../../edits/site';
import { createRule } from '../support/create-rule';
import { nameOfFunction } from '../support/names';
import { withAnalysis } from '../support/with-analysis';
import { Candidates } from './candidates';
import { findInheritedCaches } from './check';
import { wordingOf } from './messages';
import { ownTestFunction } from './suggestions/look-up';
import { suggest } from './suggestions/suggest';

function subjectOf(name: string | undefined): string {
  if (name === 'constructor') return 'The constructor';
  return name === undefined ? 'This function' : `'${name}'`;
}

export default createRule({
  name: 'no-inherited-cache',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow static caches, flags and tables that a subclass inherits from its parent',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      inheritedCache: '{{member}} {{problem}}. {{remedy}}.',
      checkOwn: "Ignore an inherited value, and use only the class's own.",
      copyInherited: 'Give the class a copy of what it inherits, and change that.',
      cachePerClass: 'Give each class a cache of its own.',
    },
  },
  create(context) {
    const { sourceCode } = context;
    const candidates = new Candidates(sourceCode.text);
    const check = (analysis: Analysis): void => {
      const functions = candidates.functions().flatMap((node) => analysis.codeOf(node) ?? []);
      for (const finding of findInheritedCaches(analysis, functions)) {
        const [suspect] = finding;
        const file = editedFile(analysis, sourceCode);
        const { node, text } = nameOfFunction(sourceCode, analysis, suspect.subject.code);
        const { problem, remedy } = wordingOf(suspect, ownTestFunction(file));
        context.report({
          node,
          messageId: 'inheritedCache',
          data: {
            member: subjectOf(text),
            problem,
            remedy,
          },
          suggest: suggest(file, finding).map(({ id, edits }) => ({ messageId: id, fix: toFix(edits) })),
        });
      }
    };
    return {
      ...candidates.listeners,
      ...withAnalysis(context, check, () => candidates.functions().length > 0),
    };
  },
});
