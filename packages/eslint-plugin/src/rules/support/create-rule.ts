import type { TSESLint } from '@typescript-eslint/utils';
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { pageOfRule } from '../../manifest';
import { guarded } from './guarded';

const withDocs = RuleCreator(pageOfRule);

type Definition<Options extends readonly unknown[], Id extends string> = Omit<
  Parameters<typeof withDocs<Options, Id>>[0],
  'create'
> & {
  create: (context: Readonly<TSESLint.RuleContext<Id, Options>>) => TSESLint.RuleListener;
};

/** Leaves out the `create` that RuleCreator adds, which copies the options for every file. */
export function createRule<Options extends readonly unknown[], Id extends string>(
  definition: Definition<Options, Id>,
): TSESLint.RuleModule<Id, Options> {
  return { ...withDocs<Options, Id>(definition), create: guarded(definition.create) };
}
