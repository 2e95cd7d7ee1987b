import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

/** The variable or type that a name stands for at a node of the linted file. */
export function findVariable(
  source: TSESLint.SourceCode,
  at: TSESTree.Node,
  name: string,
): TSESLint.Scope.Variable | undefined {
  let scope: TSESLint.Scope.Scope | null = source.getScope(at);
  while (scope && !scope.set.has(name)) scope = scope.upper;
  return scope?.set.get(name);
}
