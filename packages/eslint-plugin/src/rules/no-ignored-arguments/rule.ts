import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { valueParameters } from '../../syntax/ast';
import type { FunctionNode } from '../../syntax/context';
import { createRule } from '../support/create-rule';
import { forCaches } from '../support/for-caches';
import { ignoredParameters } from './check';

const SIGNAL = /^(?:abort)?signal$/i;

/** `typeof` in a type reads nothing, and a signal can end a call but not change its result. */
function readsValue({ identifier: { name, parent } }: TSESLint.Scope.Reference): boolean {
  const isSignal =
    parent.type === 'MemberExpression' &&
    parent.property.type === 'Identifier' &&
    SIGNAL.test(parent.property.name);
  return parent.type !== 'TSTypeQuery' && !isSignal && !SIGNAL.test(name);
}

/** The variables that a parameter declares, and that the function reads. */
function namesIn(
  source: Readonly<TSESLint.SourceCode>,
  node: FunctionNode,
  parameter: TSESTree.Node,
): string[] {
  const isInside = ({ range }: TSESTree.Node) =>
    parameter.range[0] <= range[0] && range[1] <= parameter.range[1];
  return source
    .getDeclaredVariables(node)
    .filter(
      ({ identifiers, references }) =>
        identifiers.some(isInside) && references.some((it) => it.isRead() && readsValue(it)),
    )
    .map(({ name }) => `'${name}'`);
}

export default createRule({
  name: 'no-ignored-arguments',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow cached functions that use parameters which the key of their cache ignores',
    },
    schema: [],
    messages: {
      ignoredArguments:
        "The cache of '{{member}}' {{key}}, so a call that differs only in {{parameters}} gets the result of an earlier call. Give the cache a key that covers every parameter, or use one that is keyed by all arguments.",
    },
  },
  create(context) {
    return forCaches(
      context,
      // A key that is written by hand is nearly always chosen on purpose.
      () => 'around',
      ({ cache: { code, facts }, name, member }, { nodes }) => {
        const node = nodes.get(code) as FunctionNode;
        const ignored = ignoredParameters(facts, code).flatMap((index) => {
          const names = namesIn(context.sourceCode, node, valueParameters(node)[index] ?? node);
          return index === 0 && facts.key === 'first'
            ? names.map((rest) => `the later items of ${rest}`)
            : names;
        });
        if (ignored.length === 0) return;
        const key = facts.key === 'first' ? 'is keyed by the first argument alone' : 'ignores the arguments';
        context.report({
          node: name,
          messageId: 'ignoredArguments',
          data: { member, key, parameters: ignored.join(' or ') },
        });
      },
    );
  },
});
