/** Where an edit is made: the file, a place in it, or a member of a class. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../analysis';
import type { Definition } from '../semantic/classes/class-chain';
import type { Scope } from '../syntax/code';
import { type Style, styleOf } from './style';

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** The linted file. */
export interface EditedFile {
  analysis: Analysis;
  source: TSESLint.SourceCode;
  style: Style;
}

/** A place in the linted file where new code needs names: imports go above `node`, and avoid the names of `scope`. */
export interface Place extends EditedFile {
  node: TSESTree.Node;
  scope: Scope;
}

/** A method or an accessor of the linted file. */
export interface Site extends Place {
  definition: Definition;
  node: TSESTree.MethodDefinition;
  classNode: ClassNode;
}

export function editedFile(analysis: Analysis, source: TSESLint.SourceCode): EditedFile {
  return { analysis, source, style: styleOf(source, analysis.project.current.path) };
}

/** Gives `undefined` for a field, and for a member of another file. */
export function siteOf(file: EditedFile, definition: Definition): Site | undefined {
  const node = file.analysis.nodes.get(definition.member);
  if (node?.type !== 'MethodDefinition') return undefined;
  return { ...file, definition, node, classNode: node.parent.parent, scope: definition.owner.summary.scope };
}
