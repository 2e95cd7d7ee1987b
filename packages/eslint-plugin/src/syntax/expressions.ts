import type { TSESTree } from '@typescript-eslint/utils';
import { isFunction, rangeOf, unwrap } from './ast';
import { access, binary, callOf, literal, literalKey, THIS, UNDEFINED, UNKNOWN } from './build';
import type { Access, Call, Expr, ObjectLiteral } from './code';
import { simplifyModuleCall } from './compiled/commonjs';
import { simplifyClassCall, simplifyHelperCall, withoutClassDecorator } from './compiled/decorators';
import { restoreSyntax } from './compiled/syntax-helpers';
import { type Extractor, MAX_CODE_DEPTH, nameIn } from './context';
import { assign, assignPattern, propertyKey } from './patterns';
import { bindingOf, ownerOf } from './scope';

export function extractExpression(extractor: Extractor, node: TSESTree.Node | null | undefined): Expr {
  if (!node) return UNDEFINED;
  if (extractor.depth >= MAX_CODE_DEPTH) return UNKNOWN;
  extractor.depth++;
  const expr = convert(extractor, unwrap(node));
  extractor.depth--;
  return expr;
}

const SUPER: Expr = { kind: 'super' };

function convert(extractor: Extractor, node: TSESTree.Node): Expr {
  switch (node.type) {
    case 'Identifier':
      return node.name === 'undefined' ? UNDEFINED : nameIn(extractor, node.name);
    case 'Literal':
      if ('regex' in node) return { kind: 'unknown', parts: [], regexFlags: node.regex.flags };
      return 'bigint' in node ? { kind: 'unknown', parts: [] } : literal(node.value);
    case 'PrivateIdentifier':
      return propertyKey(extractor, node, false);
    case 'TemplateLiteral':
      return template(extractor, node);
    case 'ThisExpression':
      // Compilers look for their helpers on the `this` of the module, which has none.
      return extractor.thisClass ?? (ownerOf(extractor.scope) === extractor.summary.scope ? UNDEFINED : THIS);
    case 'Super':
      return SUPER;
    case 'MemberExpression': {
      const object = extractor.expression(node.object);
      const key = propertyKey(extractor, node.property, node.computed);
      const expr: Access = {
        kind: 'access',
        object,
        key,
        isOptional: node.optional || continuesChain(object),
      };
      extractor.nodes?.set(expr, node);
      return expr;
    }
    case 'TSQualifiedName':
      return access(extractor.expression(node.left), node.right.name);
    case 'MetaProperty':
      return node.meta.name === 'new' ? access(THIS, 'constructor') : UNKNOWN;
    case 'CallExpression':
      return call(extractor, node);
    case 'ImportExpression': {
      const specifier = literalKey(extractor.expression(node.source));
      return specifier === undefined ? UNKNOWN : { kind: 'module', specifier, isRequired: false };
    }
    case 'NewExpression':
      return {
        kind: 'new',
        callee: extractor.expression(node.callee),
        args: list(extractor, node.arguments),
        isOptional: false,
      };
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return extractor.function(node);
    case 'ClassExpression':
      return extractor.class(node);
    case 'ArrayExpression':
      return { kind: 'array', items: list(extractor, node.elements) };
    case 'ObjectExpression':
      return object(extractor, node);
    case 'SpreadElement':
      return { kind: 'spread', value: extractor.expression(node.argument) };
    case 'SequenceExpression':
      return { kind: 'sequence', items: list(extractor, node.expressions) };
    case 'AwaitExpression':
      return { kind: 'unary', operator: 'await', value: extractor.expression(node.argument) };
    case 'YieldExpression':
      return { kind: 'unary', operator: 'yield', value: extractor.expression(node.argument) };
    case 'UnaryExpression':
      if (node.operator === 'void' && node.argument.type === 'Literal') return UNDEFINED;
      return { kind: 'unary', operator: node.operator, value: extractor.expression(node.argument) };
    case 'UpdateExpression': {
      const target = extractor.expression(node.argument);
      const [operator, inverse] = node.operator === '++' ? ['+', '-'] : ['-', '+'];
      const updated = assign(extractor, target, binary(target, operator, literal(1)));
      return node.prefix ? updated : binary(updated, inverse, literal(1));
    }
    case 'BinaryExpression':
    case 'LogicalExpression': {
      const left = extractor.expression(node.left);
      const right = extractor.expression(node.right);
      if (node.type === 'BinaryExpression') return binary(left, node.operator, right);
      return withoutClassDecorator(left, right) ?? { kind: 'logical', operator: node.operator, left, right };
    }
    case 'ConditionalExpression':
      return {
        kind: 'conditional',
        test: extractor.expression(node.test),
        whenTrue: extractor.expression(node.consequent),
        whenFalse: extractor.expression(node.alternate),
      };
    case 'AssignmentExpression':
      return assignment(extractor, node);
    default:
      return { kind: 'unknown', parts: list(extractor, partsOf(node)) };
  }
}

function list(extractor: Extractor, nodes: readonly (TSESTree.Node | null)[]): Expr[] {
  return nodes.map((node) => extractor.expression(node));
}

function continuesChain(expr: Expr): boolean {
  return (expr.kind === 'access' || expr.kind === 'call') && expr.isOptional;
}

/** Where JSX and tagged templates keep expressions, which may use `super`. */
const PART_KEYS = [
  'openingElement',
  'attributes',
  'children',
  'value',
  'expression',
  'argument',
  'tag',
  'quasi',
];

function partsOf(node: TSESTree.Node): TSESTree.Node[] {
  return PART_KEYS.flatMap((key): unknown => Reflect.get(node, key)).filter(
    (part): part is TSESTree.Node => typeof part === 'object' && part !== null,
  );
}

function template(extractor: Extractor, { quasis, expressions }: TSESTree.TemplateLiteral): Expr {
  const parts = list(extractor, expressions);
  if (parts.length > 16) return { kind: 'unknown', parts };
  const text = (index: number): Expr => literal(quasis[index]?.value.cooked ?? '');
  const concat = (left: Expr, right: Expr): Expr => binary(left, '+', right);
  return parts.reduce((joined, part, index) => concat(concat(joined, part), text(index + 1)), text(0));
}

function object(extractor: Extractor, node: TSESTree.ObjectExpression): ObjectLiteral {
  return {
    kind: 'object',
    entries: node.properties.map((property) =>
      property.type === 'Property'
        ? {
            key: propertyKey(extractor, property.key, property.computed),
            value: extractor.expression(property.value),
            role: property.kind,
          }
        : { key: undefined, value: extractor.expression(property.argument), role: 'init' },
    ),
  };
}

function assignment(extractor: Extractor, node: TSESTree.AssignmentExpression): Expr {
  const right = extractor.expression(node.right);
  if (node.operator === '=') return assignPattern(extractor, node.left, right);
  const left = extractor.expression(node.left);
  const operator = node.operator.slice(0, -1);
  return operator === '??' || operator === '||' || operator === '&&'
    ? { kind: 'logical', operator, left, right: assign(extractor, left, right) }
    : assign(extractor, left, binary(left, operator, right));
}

function call(extractor: Extractor, node: TSESTree.CallExpression): Expr {
  const calleeNode = unwrap(node.callee);
  if (isFunction(calleeNode)) {
    const immediate = immediateCall(extractor, calleeNode, node.arguments);
    return simplifyHelperCall(extractor, immediate) ?? immediate;
  }

  const callee = extractor.expression(calleeNode);
  const args = list(extractor, node.arguments);
  const expr: Call = { kind: 'call', callee, args, isOptional: node.optional || continuesChain(callee) };
  extractor.nodes?.set(expr, node);
  const lastNode = node.arguments.at(-1);
  const textOfLast = (): string => (lastNode ? extractor.text.slice(...rangeOf(lastNode)) : '');
  return (
    restoreSyntax(expr) ??
    simplifyModuleCall(extractor, expr) ??
    simplifyClassCall(extractor, expr, textOfLast) ??
    expr
  );
}

/** The parameters of a function that is called on the spot are just other names for its arguments. */
function immediateCall(
  extractor: Extractor,
  node: TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression,
  argumentNodes: TSESTree.Node[],
): Call {
  const callee = extractor.function(node, true);
  const args = list(extractor, argumentNodes);
  if (!args.some(({ kind }) => kind === 'spread')) {
    callee.parameters.forEach(({ name, isRest }, index) => {
      const argument = args[index];
      if (argument && !isRest) bindingOf(name)?.writes.push(argument);
    });
  }
  if (extractor.scope === extractor.summary.scope) {
    for (const argument of args) if (argument.kind === 'function') extractor.factories.push(argument.scope);
  }
  return callOf(callee, args);
}
