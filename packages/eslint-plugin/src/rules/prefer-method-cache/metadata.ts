/**
 * With `emitDecoratorMetadata`, a member's first decorator turns the types of its signature into code, which runs
 * when the class is defined. That fails for a class that is not there yet, and for an interface under `isolatedModules`.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Site } from '../../edits/site';
import { findVariable } from '../../edits/variables';
import { Skipped } from '../../project/file-cache';
import { decoratorsOf, valueParameters } from '../../syntax/ast';
import { DIFFERENCES } from './move';

type Type = TSESTree.TypeNode;

/** `addedType` is the return type that the member gets, if it has none. */
export function metadataDifferences(site: Site, addedType?: Type): string[] {
  const { analysis, node } = site;
  const options = analysis.project.compilerOptions();
  if (options instanceof Skipped || !options?.emitDecoratorMetadata || decoratorsOf(node).length > 0)
    return [];
  const parameters = valueParameters(node.value).map((it) => ('left' in it ? it.left : it));
  const types = [
    ...parameters.map((it) => ('typeAnnotation' in it ? it.typeAnnotation?.typeAnnotation : undefined)),
    node.value.returnType?.typeAnnotation ?? (node.value.async ? undefined : addedType),
  ];
  const name = types.flatMap(namesReadFor).find((it) => mayBeMissing(site, it));
  return name === undefined ? [] : [DIFFERENCES.metadata(name)];
}

/** Only the outermost type is emitted: `Array` for `Row[]`, and `Map` for `Map<string, Row>`. */
function namesReadFor(type: Type | undefined): string[] {
  if (type?.type === 'TSUnionType') return type.types.flatMap(namesReadFor);
  if (type?.type !== 'TSTypeReference') return [];
  let name = type.typeName;
  while (name.type === 'TSQualifiedName') name = name.left;
  return name.type === 'Identifier' ? [name.name] : [];
}

function mayBeMissing({ source, node, classNode }: Site, name: string): boolean {
  const declaration = findVariable(source, node.value, name)?.defs[0]?.node;
  if (declaration?.type === 'ClassDeclaration') return declaration.range[0] > classNode.range[0];
  if (declaration?.parent.type !== 'ImportDeclaration') return false;
  return ![declaration, declaration.parent].some((it) => 'importKind' in it && it.importKind === 'type');
}
