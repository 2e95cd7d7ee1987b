import type { TSESTree } from '@typescript-eslint/utils';
import { annotationText, decoratorsOf, rangeOf } from './ast';
import { access } from './build';
import type { ClassSummary, Expr, MemberSummary } from './code';
import { type Extractor, inScope, recordWrite } from './context';
import { propertyKey } from './patterns';
import { blockScope, declare, functionScope, markDefinesClass } from './scope';
import { extractStatements } from './statements';

export function extractClass(
  extractor: Extractor,
  node: TSESTree.ClassDeclaration | TSESTree.ClassExpression,
): ClassSummary {
  const summary: ClassSummary = {
    kind: 'class',
    name: node.id?.name,
    scope: extractor.scope,
    superClass: node.superClass ? extractor.expression(node.superClass) : undefined,
    constructorCode: undefined,
    isAbstract: Boolean(node.abstract as boolean | undefined),
    members: [],
    decorations: [],
    decorators: decoratorsOf(node).map(({ expression }) => extractor.expression(expression)),
  };
  markDefinesClass(extractor.scope);
  extractor.summary.classes.push(summary);
  extractor.nodes?.set(summary, node);

  inScope(extractor, blockScope(extractor.scope), () => {
    if (node.type === 'ClassExpression' && node.id)
      declare(extractor.scope, node.id.name, 'function').writes.push(summary);
    for (const { name } of node.typeParameters?.params ?? []) {
      // Babel 7 gives the name as a string.
      declare(extractor.scope, typeof name === 'string' ? name : name.name, 'type');
    }
    for (const element of node.body.body) extractElement(extractor, summary, element);
  });
  return summary;
}

function extractElement(extractor: Extractor, owner: ClassSummary, node: TSESTree.ClassElement): void {
  if (node.type === 'StaticBlock') {
    (owner.staticBlocks ??= []).push(
      ...withThis(extractor, owner, () => extractStatements(extractor, node.body)),
    );
    return;
  }
  if (!existsAtRunTime(node)) return;

  const key = propertyKey(extractor, node.key, node.computed);
  let kind: MemberSummary['kind'] = 'field';
  let value: Expr;
  if (node.type !== 'MethodDefinition') {
    value = withThis(extractor, node.static ? owner : undefined, () => extractor.expression(node.value));
    if (node.static) recordWrite(extractor, access(owner, key), value);
  } else if (node.value.type !== 'FunctionExpression') {
    return;
  } else if (node.kind === 'constructor') {
    owner.constructorCode = extractor.function(node.value);
    owner.hasPrivateConstructor = node.accessibility === 'private';
    return;
  } else {
    kind = node.kind === 'get' ? 'getter' : node.kind === 'set' ? 'setter' : 'method';
    value = extractor.function(node.value);
  }

  const member: MemberSummary = {
    key,
    kind,
    isStatic: node.static,
    isPrivate: node.key.type === 'PrivateIdentifier',
    visibility: node.accessibility ?? undefined,
    isReadonly: 'readonly' in node && Boolean(node.readonly as boolean | undefined),
    annotation: 'typeAnnotation' in node ? annotationText(extractor.text, node.typeAnnotation) : undefined,
    isAutoAccessor: node.type.endsWith('AccessorProperty'),
    isBare: !node.value,
    value,
    decorators: decoratorsOf(node).map(({ expression }) => ({
      expr: extractor.expression(expression),
      text: extractor.text.slice(...rangeOf(expression)),
    })),
  };
  owner.members.push(member);
  extractor.nodes?.set(member, node);
}

type RealMember = TSESTree.MethodDefinition | TSESTree.PropertyDefinition | TSESTree.AccessorProperty;

/** Overload signatures and `declare` and `abstract` members compile to nothing. */
function existsAtRunTime(node: TSESTree.ClassElement): node is RealMember {
  const type: string = node.type;
  const {
    declare: isDeclared,
    abstract,
    value,
  } = node as { declare?: boolean; abstract?: boolean; value?: { body?: unknown } };
  if (isDeclared || abstract) return false;
  if (type === 'MethodDefinition') return Boolean(value?.body);
  return type === 'PropertyDefinition' || type === 'AccessorProperty' || type === 'ClassAccessorProperty';
}

function withThis<T>(extractor: Extractor, thisClass: ClassSummary | undefined, extract: () => T): T {
  const outer = extractor.thisClass;
  extractor.thisClass = thisClass;
  const result = inScope(extractor, functionScope(extractor.scope, thisClass !== undefined), extract);
  extractor.thisClass = outer;
  return result;
}
