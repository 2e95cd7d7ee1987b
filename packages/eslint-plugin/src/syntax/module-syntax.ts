/** Imports, exports and TypeScript's own declarations. */
import type { TSESTree } from '@typescript-eslint/utils';
import { specifierName } from './ast';
import { access, effect, emptyObject, literal, NOTHING, UNKNOWN } from './build';
import type { Expr, Slot, Statement } from './code';
import { type Extractor, inScope, nameIn } from './context';
import { blockScope, declare, propertySlot } from './scope';

type ExtractStatement = (node: TSESTree.Node) => Statement;

export function extractModuleSyntax(
  extractor: Extractor,
  node: TSESTree.Node,
  statement: ExtractStatement,
): Statement {
  const { exports, starExports } = extractor.summary;
  switch (node.type) {
    case 'ImportDeclaration':
      importNames(extractor, node);
      break;
    case 'TSImportEqualsDeclaration': {
      const reference = node.moduleReference;
      declare(extractor.scope, node.id.name, 'variable').writes.push(
        reference.type === 'TSExternalModuleReference'
          ? { kind: 'module', specifier: reference.expression.value, isRequired: true }
          : extractor.expression(reference),
      );
      break;
    }
    case 'ExportNamedDeclaration':
      return exportNames(extractor, node, exports, statement);
    case 'ExportDefaultDeclaration': {
      const value = defaultExport(extractor, node.declaration, statement);
      propertySlot(exports, 'default').writes.push(value);
      return effect(value);
    }
    case 'ExportAllDeclaration':
      if (node.exportKind === 'type') break;
      if (node.exported)
        propertySlot(exports, specifierName(node.exported)).writes.push(namespaceOf(node.source));
      else starExports.push(node.source.value);
      break;
    case 'TSExportAssignment':
      exports.writes.push(extractor.expression(node.expression));
      break;
    case 'TSModuleDeclaration':
      return namespace(extractor, node, statement);
    case 'TSEnumDeclaration':
      enumeration(extractor, node);
      break;
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      // A type hides no value, so only the module's own are noted: suggestions must not reuse their names.
      if (extractor.scope === extractor.summary.scope) declare(extractor.scope, node.id.name, 'type');
      break;
    default:
  }
  return NOTHING;
}

function namespaceOf(source: TSESTree.StringLiteral): Expr {
  return { kind: 'module', specifier: source.value, isRequired: false };
}

function importNames(extractor: Extractor, node: TSESTree.ImportDeclaration): void {
  const module = namespaceOf(node.source);
  for (const specifier of node.specifiers) {
    const isNamed = specifier.type === 'ImportSpecifier';
    if (node.importKind === 'type' || (isNamed && specifier.importKind === 'type')) {
      declare(extractor.scope, specifier.local.name, 'type');
    } else {
      declare(extractor.scope, specifier.local.name, 'import').writes.push(
        specifier.type === 'ImportNamespaceSpecifier'
          ? module
          : access(module, isNamed ? specifierName(specifier.imported) : 'default'),
      );
    }
  }
}

function exportNames(
  extractor: Extractor,
  node: TSESTree.ExportNamedDeclaration,
  owner: Slot,
  statement: ExtractStatement,
): Statement {
  if (node.declaration) {
    for (const name of declaredNames(node.declaration))
      propertySlot(owner, name).writes = [nameIn(extractor, name)];
    return statement(node.declaration);
  }
  for (const { local, exported, exportKind } of node.specifiers) {
    if (node.exportKind === 'type' || exportKind === 'type') continue;
    const name = specifierName(local);
    const value = node.source ? access(namespaceOf(node.source), name) : nameIn(extractor, name);
    propertySlot(owner, specifierName(exported)).writes.push(value);
  }
  return NOTHING;
}

function declaredNames(node: TSESTree.Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredNames(id));
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'TSModuleDeclaration':
      return declaredNames(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap(declaredNames);
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames);
    case 'Property':
      return declaredNames(node.value);
    case 'RestElement':
      return declaredNames(node.argument);
    case 'AssignmentPattern':
    case 'TSQualifiedName':
      return declaredNames(node.left);
    default:
      return [];
  }
}

function defaultExport(extractor: Extractor, node: TSESTree.Node, statement: ExtractStatement): Expr {
  if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSDeclareFunction') return literal(undefined);
  if (node.type !== 'ClassDeclaration' && node.type !== 'FunctionDeclaration')
    return extractor.expression(node);
  if (!node.id) return node.type === 'ClassDeclaration' ? extractor.class(node) : extractor.function(node);
  statement(node);
  return nameIn(extractor, node.id.name);
}

function namespaceSlot(extractor: Extractor, id: TSESTree.Node): Slot | undefined {
  let slot: Slot | undefined;
  if (id.type === 'Identifier') {
    slot = declare(extractor.scope, id.name, 'variable');
  } else if (id.type === 'TSQualifiedName') {
    const outer = namespaceSlot(extractor, id.left);
    slot = outer && propertySlot(outer, id.right.name);
  }
  slot?.writes.push(emptyObject());
  return slot;
}

function namespace(
  extractor: Extractor,
  node: TSESTree.TSModuleDeclaration,
  statement: ExtractStatement,
): Statement {
  let { id } = node;
  let body = node.body as TSESTree.TSModuleBlock | TSESTree.TSModuleDeclaration | undefined;
  // Babel 7 reads `namespace A.B` as one declaration inside another.
  for (; body?.type === 'TSModuleDeclaration'; body = body.body)
    id = { type: 'TSQualifiedName', left: id, right: body.id } as unknown as TSESTree.TSQualifiedName;
  const slot = node.declare ? undefined : namespaceSlot(extractor, id);
  if (!slot || !body) return NOTHING;
  return inScope(extractor, blockScope(extractor.scope), () => {
    // An earlier block of the same namespace shares its exports with this one.
    const earlier = [...(slot.properties ?? [])];
    const statements = body.body.map((child) =>
      child.type === 'ExportNamedDeclaration'
        ? exportNames(extractor, child, slot, statement)
        : statement(child),
    );
    for (const [name, { writes, properties }] of earlier) {
      if (!extractor.scope.bindings?.has(name))
        Object.assign(declare(extractor.scope, name, 'variable'), { writes: [...writes], properties });
    }
    return { kind: 'block', body: statements };
  });
}

function enumeration(extractor: Extractor, node: TSESTree.TSEnumDeclaration): void {
  const slot = namespaceSlot(extractor, node.id);
  // Babel 7 has no enum body.
  const { members } =
    (node.body as TSESTree.TSEnumBody | undefined) ?? (node as { members: TSESTree.TSEnumMember[] });
  if (!slot) return;
  for (const { id, initializer } of members) {
    propertySlot(slot, specifierName(id)).writes.push(
      initializer ? extractor.expression(initializer) : UNKNOWN,
    );
  }
}
