import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../analysis';
import type { Definition } from '../semantic/classes/class-chain';
import type { Style } from './style';

export interface Edit {
  range: readonly [number, number];
  text: string;
}

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** The override that a suggestion is for, and its file. */
export interface Site {
  analysis: Analysis;
  source: TSESLint.SourceCode;
  style: Style;
  override: Definition;
  node: TSESTree.MethodDefinition;
  classNode: ClassNode;
}

export function insert(position: number, text: string): Edit {
  return { range: [position, position], text };
}

export function replace({ range }: TSESTree.Node, text: string): Edit {
  return { range, text };
}
