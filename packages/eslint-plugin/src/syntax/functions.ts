/** Function bodies are most of a file and few are ever needed, so most are extracted on first use. */
import type { TSESLint } from '@typescript-eslint/utils';
import { annotationText, rangeOf, valueParameters } from './ast';
import type { Arity, ClassSummary, FunctionCode, Parameter, Scope, Statement } from './code';
import type { Defer, Extractor, FunctionNode } from './context';
import { isDeferrable } from './deferral';
import { featuresOf } from './features';
import { declare, functionScope } from './scope';
import { extractFunctionParts, type FunctionParts } from './statements';

const UNREADABLE: FunctionParts = { parameters: [], body: [{ kind: 'unsupported' }] };

class FunctionSummary implements FunctionCode {
  readonly kind = 'function';
  declare asClass?: ClassSummary;
  #parts: FunctionParts | (() => FunctionParts) = UNREADABLE;
  #features: number | undefined;

  constructor(
    readonly scope: Scope,
    readonly arity: Arity,
    readonly isArrow: boolean,
    readonly isAsync: boolean,
    readonly isGenerator: boolean,
    readonly text: string,
    readonly returnType: string | undefined,
    private readonly tree: { node: FunctionNode; visitorKeys: TSESLint.SourceCode.VisitorKeys } | undefined,
  ) {}

  get features(): number | undefined {
    const { tree } = this;
    return (this.#features ??= tree && featuresOf(tree.node, this.text, tree.visitorKeys));
  }

  get parameters(): Parameter[] {
    return this.#extracted().parameters;
  }

  get body(): Statement[] {
    return this.#extracted().body;
  }

  complete(parts: FunctionParts | (() => FunctionParts)): this {
    this.#parts = parts;
    return this;
  }

  #extracted(): FunctionParts {
    if (typeof this.#parts === 'function') this.#parts = this.#parts();
    return this.#parts;
  }
}

/** Extracts a function of another text, or at another time, as part of the same summary. */
export type ExtractLater = (code: FunctionCode, node: FunctionNode, text: string) => FunctionParts;

export function extractFunction(
  extractor: Extractor,
  node: FunctionNode,
  isImmediate: boolean,
  later: ExtractLater,
): FunctionCode {
  const { thisClass, scope, defer, visitorKeys } = extractor;
  const text = extractor.text.slice(...rangeOf(node));
  const isArrow = node.type === 'ArrowFunctionExpression';
  const returnType = annotationText(extractor.text, node.returnType);
  const code = new FunctionSummary(
    functionScope(scope, isImmediate),
    arityOf(node),
    isArrow,
    node.async,
    node.generator,
    text,
    returnType,
    visitorKeys && { node, visitorKeys },
  );
  extractor.nodes?.set(code, node);
  const fromParameters = isArrow ? text : text.slice(text.indexOf('('));
  if (defer && !isImmediate && !(isArrow && thisClass) && isDeferrable(fromParameters, !extractor.nodes)) {
    return code.complete(deferred(code, defer(node, text), later));
  }

  extractor.scope = code.scope;
  if (!isArrow) extractor.thisClass = undefined;
  code.complete(extractOwnParts(extractor, code, node));
  extractor.scope = scope;
  extractor.thisClass = thisClass;
  return code;
}

function arityOf(node: FunctionNode): Arity {
  const kinds: string[] = valueParameters(node).map(
    (it) => (it.type === 'TSParameterProperty' ? it.parameter : it).type,
  );
  const optional = kinds.findIndex((kind) => kind === 'AssignmentPattern' || kind === 'RestElement');
  return {
    count: kinds.length,
    length: optional < 0 ? kinds.length : optional,
    hasRest: kinds.includes('RestElement'),
  };
}

/** A function of its own, so that the closure holds on to neither the extractor nor the node. */
function deferred(code: FunctionCode, find: ReturnType<Defer>, later: ExtractLater): () => FunctionParts {
  return () => {
    const found = find();
    return found ? later(code, found.node, found.text) : UNREADABLE;
  };
}

/** The extractor must be in the function's own scope. */
export function extractOwnParts(extractor: Extractor, code: FunctionCode, node: FunctionNode): FunctionParts {
  const parts = extractFunctionParts(extractor, node);
  const name = node.type === 'FunctionExpression' ? node.id?.name : undefined;
  if (name !== undefined && !code.scope.bindings?.has(name))
    declare(code.scope, name, 'function').writes.push(code);
  return parts;
}
