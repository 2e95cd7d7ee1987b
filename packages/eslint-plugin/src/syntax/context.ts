import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type {
  Call,
  ClassSummary,
  Decoration,
  Expr,
  FileSummary,
  FunctionCode,
  MemberSummary,
  Name,
  Scope,
} from './code';

/** The syntax behind the parts of a summary. Only kept for the file being linted. */
export type NodeTable = Map<Expr | MemberSummary, TSESTree.Node>;

export type Defer = (
  node: FunctionNode,
  text: string,
) => () => { node: FunctionNode; text: string } | undefined;

/** What extraction collects on its way. Names are resolved at the end, when every declaration is known. */
export interface Extraction {
  text: string;
  summary: FileSummary;
  nodes: NodeTable | undefined;
  /** Set for the linted file, whose syntax tree stays at hand. */
  visitorKeys: TSESLint.SourceCode.VisitorKeys | undefined;
  scope: Scope;
  /** Gives a way to get the node of a function later. Missing where functions are extracted at once. */
  defer: Defer | undefined;
  /** What `this` stands for in a static block or a static field. */
  thisClass: ClassSummary | undefined;
  depth: number;
  temporaries: number;
  writes: { target: Expr; value: Expr; scope: Scope }[];
  /** `decorators` is an array, or a variable that holds one. */
  decorations: (Omit<Decoration, 'decorators'> & { decorators: Expr; text?: string })[];
  /** Calls that may be given a class or its prototype. */
  handOvers: { call: Call; scope: Scope }[];
  /** Calls that may build a class out of a constructor function. */
  classCalls: Call[];
  /** Objects that a bundler fills with a getter for each export. */
  exportObjects: Name[];
  /** The factories of a UMD wrapper, whose `exports` parameter is the module's. */
  factories: Scope[];
}

/**
 * The parts of the extractor call each other, as the grammar's do. They reach each other through this
 * interface, so that imports still point one way.
 */
export interface Extractor extends Extraction {
  expression(node: TSESTree.Node | null | undefined): Expr;
  function(node: FunctionNode, isImmediate?: boolean): FunctionCode;
  class(node: TSESTree.ClassDeclaration | TSESTree.ClassExpression): ClassSummary;
}

export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

/** Code nested deeper than this becomes unknown, which keeps every recursion over a summary bounded. */
export const MAX_CODE_DEPTH = 300;

export function nameIn({ scope }: Extraction, name: string): Name {
  return { kind: 'name', name, scope };
}

export function inScope<T>(extraction: Extraction, scope: Scope, extract: () => T): T {
  const outer = extraction.scope;
  extraction.scope = scope;
  const result = extract();
  extraction.scope = outer;
  return result;
}

export function recordWrite(extraction: Extraction, target: Expr, value: Expr): void {
  let root = target;
  while (root.kind === 'access') root = root.object;
  if (root.kind === 'name' || root.kind === 'class')
    extraction.writes.push({ target, value, scope: extraction.scope });
}
