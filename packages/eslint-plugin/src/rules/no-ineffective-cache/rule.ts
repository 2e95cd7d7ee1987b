import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { type Suggestion, toSuggestion } from '../../edits/edit';
import { editedFile } from '../../edits/site';
import { unwrap } from '../../syntax/ast';
import { mayWrapFunction } from '../../syntax/top-level';
import { createRule } from '../support/create-rule';
import { isExempt } from '../support/exemptions';
import { cachesOf, describer, type NamedCache } from '../support/for-caches';
import { listOf, nameOfFunction, textOfName } from '../support/names';
import { withAnalysis } from '../support/with-analysis';
import { cacheDeclaredBy, Calls } from './candidates';
import { MEMOIZER_EXEMPTIONS, STORE_EXEMPTIONS } from './exemptions';
import { fixKey } from './fix-key';
import { capturedBy, hoist } from './hoist';
import { MESSAGES, NEVER_FILLED, NEW_ARGUMENT, newKey, shortLived } from './messages';
import { shortLivedMemoizer } from './short-lived';
import { isNeverFilled, isOnlyGivenNewObjects } from './stores';

export default createRule({
  name: 'no-ineffective-cache',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow caches that can never hit' },
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    const { sourceCode: source } = context;
    const calls = new Calls(source);
    const stores: NonNullable<ReturnType<typeof cacheDeclaredBy>>[] = [];

    const report = (
      node: NamedCache['node'],
      name: string | undefined,
      wording: Record<string, string>,
      suggestion?: Suggestion<keyof typeof MESSAGES>,
    ): void => {
      const data = { member: name === undefined ? 'This function' : `'${name}'`, ...wording };
      context.report({
        node,
        messageId: 'neverHits',
        data,
        suggest: suggestion ? [toSuggestion(suggestion)] : [],
      });
    };

    const checkKeys = (analysis: Analysis): void => {
      for (const { cache, node, member } of cachesOf(context, analysis, () => 'around')) {
        if (cache.facts.holds === 'misses')
          report(node, member, newKey(cache), fixKey(editedFile(analysis, source), cache));
      }
    };

    const checkArguments = (analysis: Analysis): void => {
      const declarators = source.ast.body.flatMap((it) =>
        it.type === 'VariableDeclaration' ? it.declarations : [],
      );
      for (const declarator of declarators) {
        const { id, init } = declarator;
        if (
          init &&
          unwrap(init).type === 'CallExpression' &&
          calls.mayBeCalled(id) &&
          isOnlyGivenNewObjects(analysis, source, declarator)
        )
          report(id, textOfName(source, id), NEW_ARGUMENT);
      }
    };

    const checkMemoizers = (analysis: Analysis): void => {
      const reported = new Set<TSESTree.Node>();
      for (const candidate of calls.singleUses()) {
        const memoizer = reported.has(candidate.enclosing)
          ? undefined
          : shortLivedMemoizer(analysis, candidate);
        if (!memoizer) continue;
        const { node, text } = nameOfFunction(source, analysis, memoizer.code);
        if (isExempt(MEMOIZER_EXEMPTIONS, memoizer, describer(context, text ?? 'a function'))) continue;
        reported.add(candidate.enclosing);
        const callee = source.getText(unwrap(candidate.node.callee));
        const wording = shortLived(callee, candidate.isReturned, listOf(capturedBy(source, candidate.node)));
        report(node, text, wording, hoist(editedFile(analysis, source), memoizer));
      }
    };

    const checkStores = (analysis: Analysis): void => {
      for (const { declaration, key } of stores) {
        const store = { analysis, source, declaration };
        const name = textOfName(source, key);
        if (isNeverFilled(store, name) && !isExempt(STORE_EXEMPTIONS, store, describer(context, name)))
          report(key, name, NEVER_FILLED);
      }
    };

    return {
      ...calls.listeners,
      NewExpression(node) {
        const found = cacheDeclaredBy(node);
        if (found) stores.push(found);
      },
      ...withAnalysis(
        context,
        (analysis) => {
          for (const check of [checkKeys, checkArguments, checkMemoizers, checkStores]) check(analysis);
        },
        (program) => calls.singleUses().length + stores.length > 0 || mayWrapFunction(program),
      ),
    };
  },
});
