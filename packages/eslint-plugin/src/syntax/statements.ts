import type { TSESTree } from '@typescript-eslint/utils';
import { annotationText, valueParameters } from './ast';
import { access, effect, literal, NOTHING, THIS, UNDEFINED, UNKNOWN } from './build';
import type { Expr, FunctionCode, Parameter, Statement } from './code';
import { type Extractor, type FunctionNode, inScope, MAX_CODE_DEPTH, nameIn } from './context';
import { extractModuleSyntax } from './module-syntax';
import { assign, assignPattern, temporary } from './patterns';
import { blockScope, declare, ownerOf } from './scope';

const UNSUPPORTED: Statement = { kind: 'unsupported' };

export type FunctionParts = Pick<FunctionCode, 'parameters' | 'body'>;

/** The extractor must be in the function's own scope. */
export function extractFunctionParts(extractor: Extractor, node: FunctionNode): FunctionParts {
  const prologue: Statement[] = [];
  const parameters = valueParameters(node).map((pattern) => parameter(extractor, pattern, prologue));
  const body: Statement[] =
    node.body.type === 'BlockStatement'
      ? extractStatements(extractor, node.body.body)
      : [{ kind: 'return', value: extractor.expression(node.body) }];
  return { parameters, body: prologue.length > 0 ? prologue.concat(body) : body };
}

function parameter(extractor: Extractor, node: TSESTree.Parameter, prologue: Statement[]): Parameter {
  let pattern: TSESTree.Node = node.type === 'TSParameterProperty' ? node.parameter : node;
  let fallback: Expr | undefined;
  const isRest = pattern.type === 'RestElement';
  if (pattern.type === 'RestElement') {
    pattern = pattern.argument;
  } else if (pattern.type === 'AssignmentPattern') {
    fallback = extractor.expression(pattern.right);
    pattern = pattern.left;
  }
  const name = pattern.type === 'Identifier' ? nameIn(extractor, pattern.name) : temporary(extractor);
  declare(extractor.scope, name.name, 'parameter').role = 'parameter';
  if (pattern.type !== 'Identifier')
    prologue.push(effect(assignPattern(extractor, pattern, name, extractor.scope)));
  if (node.type === 'TSParameterProperty')
    prologue.push(effect({ kind: 'assign', target: access(THIS, name.name), value: name }));
  const typed = isRest ? node : pattern;
  const annotation =
    'typeAnnotation' in typed
      ? annotationText(extractor.text, typed.typeAnnotation as TSESTree.TSTypeAnnotation | undefined)
      : undefined;
  const isOptional = 'optional' in pattern && pattern.optional;
  const property =
    node.type === 'TSParameterProperty'
      ? { visibility: node.accessibility ?? undefined, isReadonly: node.readonly }
      : undefined;
  return { name, fallback, isRest, annotation, isOptional, property };
}

export function extractStatements(extractor: Extractor, nodes: readonly TSESTree.Node[]): Statement[] {
  return nodes.map((node) => statement(extractor, node));
}

function statement(extractor: Extractor, node: TSESTree.Node | null | undefined): Statement {
  if (!node) return NOTHING;
  if (extractor.depth >= MAX_CODE_DEPTH) return UNSUPPORTED;
  extractor.depth++;
  const result = convert(extractor, node);
  extractor.depth--;
  return result;
}

function inBlock(extractor: Extractor, extract: () => Statement): Statement {
  return inScope(extractor, blockScope(extractor.scope), extract);
}

function convert(extractor: Extractor, node: TSESTree.Node): Statement {
  switch (node.type) {
    case 'ExpressionStatement':
      return node.expression.type === 'Literal' ? NOTHING : effect(extractor.expression(node.expression));
    case 'ReturnStatement':
      return { kind: 'return', value: extractor.expression(node.argument) };
    case 'ThrowStatement':
      return { kind: 'throw', value: extractor.expression(node.argument) };
    case 'VariableDeclaration':
      return variables(extractor, node);
    case 'FunctionDeclaration': {
      const code = extractor.function(node);
      if (node.id) declare(extractor.scope, node.id.name, 'function').writes.push(code);
      return NOTHING;
    }
    case 'ClassDeclaration':
      if (!node.id) return NOTHING;
      return effect(
        assignPattern(extractor, node.id, node.declare ? UNKNOWN : extractor.class(node), extractor.scope),
      );
    case 'BlockStatement':
      return inBlock(extractor, () => ({ kind: 'block', body: extractStatements(extractor, node.body) }));
    case 'IfStatement':
      return {
        kind: 'if',
        test: extractor.expression(node.test),
        whenTrue: statement(extractor, node.consequent),
        whenFalse: statement(extractor, node.alternate),
      };
    case 'WhileStatement':
    case 'DoWhileStatement': {
      const runsFirst = node.type === 'DoWhileStatement';
      const test = extractor.expression(node.test);
      return { kind: 'loop', test, body: statement(extractor, node.body), update: UNDEFINED, runsFirst };
    }
    case 'ForStatement':
      return inBlock(extractor, () => forLoop(extractor, node));
    case 'ForInStatement':
    case 'ForOfStatement':
      return inBlock(extractor, () => forEach(extractor, node));
    case 'SwitchStatement':
      return inBlock(extractor, () => ({
        kind: 'switch',
        value: extractor.expression(node.discriminant),
        cases: node.cases.map(({ test, consequent }) => ({
          test: test ? extractor.expression(test) : undefined,
          body: { kind: 'block', body: extractStatements(extractor, consequent) },
        })),
      }));
    case 'TryStatement':
      return {
        kind: 'try',
        body: statement(extractor, node.block),
        handler: node.handler ? statement(extractor, node.handler) : undefined,
        finalizer: statement(extractor, node.finalizer),
      };
    case 'CatchClause':
      return inBlock(extractor, () => {
        const caught = node.param
          ? effect(assignPattern(extractor, node.param, UNKNOWN, extractor.scope))
          : NOTHING;
        return { kind: 'block', body: [caught, statement(extractor, node.body)] };
      });
    case 'BreakStatement':
    case 'ContinueStatement':
      return node.label ? UNSUPPORTED : { kind: node.type === 'BreakStatement' ? 'break' : 'continue' };
    case 'LabeledStatement':
      return statement(extractor, node.body);
    case 'WithStatement':
      return UNSUPPORTED;
    default:
      return extractModuleSyntax(extractor, node, (nested) => statement(extractor, nested));
  }
}

function scopeFor(extractor: Extractor, { kind }: TSESTree.VariableDeclaration) {
  return kind === 'var' ? ownerOf(extractor.scope) : extractor.scope;
}

function variables(extractor: Extractor, node: TSESTree.VariableDeclaration): Statement {
  const scope = scopeFor(extractor, node);
  const items: Expr[] = [];
  for (const { id, init } of node.declarations) {
    if (init || node.declare) {
      items.push(assignPattern(extractor, id, init ? extractor.expression(init) : UNKNOWN, scope));
      if (node.kind === 'const' && id.type === 'Identifier')
        declare(scope, id.name, 'variable').isConstant = true;
    } else if (id.type === 'Identifier') {
      declare(scope, id.name, 'variable');
    }
    if (id.type === 'Identifier' && id.typeAnnotation)
      declare(scope, id.name, 'variable').annotation = annotationText(extractor.text, id.typeAnnotation);
  }
  if (items.length === 0) return NOTHING;
  return effect(items.length === 1 && items[0] ? items[0] : { kind: 'sequence', items });
}

function forLoop(extractor: Extractor, { init, test, update, body }: TSESTree.ForStatement): Statement {
  const start =
    init?.type === 'VariableDeclaration' ? variables(extractor, init) : effect(extractor.expression(init));
  const loop: Statement = {
    kind: 'loop',
    test: test ? extractor.expression(test) : literal(true),
    body: statement(extractor, body),
    update: extractor.expression(update),
    runsFirst: false,
  };
  return { kind: 'block', body: [start, loop] };
}

function forEach(extractor: Extractor, node: TSESTree.ForInStatement | TSESTree.ForOfStatement): Statement {
  const { left } = node;
  const over = extractor.expression(node.right);
  const item = temporary(extractor);
  assign(extractor, item, UNKNOWN);
  const bound =
    left.type === 'VariableDeclaration'
      ? assignPattern(extractor, left.declarations[0].id, item, scopeFor(extractor, left))
      : assignPattern(extractor, left, item);
  const body: Statement = { kind: 'block', body: [effect(bound), statement(extractor, node.body)] };
  return { kind: 'each', item, over, isOverKeys: node.type === 'ForInStatement', body };
}
