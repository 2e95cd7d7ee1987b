/** ESLint's `SourceCode`, for a tree from oxc. Lines, tokens and scopes are each worked out on first use. */
import { analyze, type Scope, type ScopeManager, type Variable } from '@typescript-eslint/scope-manager';
import type { TSESTree } from '@typescript-eslint/utils';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import type { ParsedFile } from './parse';
import { TokenStore } from './token-store';

export class SourceCode extends TokenStore {
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly visitorKeys = visitorKeys;
  readonly parserServices = {};
  #scopes: ScopeManager | undefined;

  constructor(file: ParsedFile) {
    super(file);
    this.text = file.text;
    this.ast = Object.defineProperties(file.program, {
      comments: { value: file.comments },
      tokens: { get: () => this.tokens },
    });
  }

  get lines(): string[] {
    return this.file.lines.all;
  }

  getLines(): string[] {
    return this.lines;
  }

  getText(node?: { range: TSESTree.Range }, before = 0, after = 0): string {
    return node ? this.text.slice(Math.max(node.range[0] - before, 0), node.range[1] + after) : this.text;
  }

  getLocFromIndex(offset: number): TSESTree.Position {
    return this.file.lines.positionOf(offset);
  }

  getIndexFromLoc(position: TSESTree.Position): number {
    return this.file.lines.offsetOf(position);
  }

  /** The innermost node at an offset. */
  getNodeByRangeIndex(offset: number): TSESTree.Node | null {
    const isAround = ({ range }: TSESTree.Node) => range[0] <= offset && offset < range[1];
    const descend = (node: TSESTree.Node): TSESTree.Node => {
      const child = childrenOf(node).findLast(isAround);
      return child ? descend(child) : node;
    };
    return isAround(this.ast) ? descend(this.ast) : null;
  }

  getAncestors({ parent }: TSESTree.Node): TSESTree.Node[] {
    return parent ? [...this.getAncestors(parent), parent] : [];
  }

  get scopeManager(): ScopeManager {
    if (this.#scopes) return this.#scopes;
    const isModule = this.ast.sourceType === 'module';
    // No rule needs the hundreds of globals that a `lib` would declare anew for each file.
    this.#scopes = analyze(this.ast, {
      sourceType: isModule ? 'module' : 'script',
      globalReturn: !isModule,
      lib: [],
    });
    markUsedInMarkup(this.#scopes, this.file);
    return this.#scopes;
  }

  getScope(node: TSESTree.Node): Scope | null {
    const { scopeManager } = this;
    for (let outer: TSESTree.Node | undefined = node; outer; outer = outer.parent) {
      const scope = scopeManager.acquire(outer, node.type !== 'Program');
      if (scope) return scope.type === 'function-expression-name' ? (scope.childScopes[0] ?? scope) : scope;
    }
    return scopeManager.globalScope;
  }

  getDeclaredVariables(node: TSESTree.Node): readonly Variable[] {
    return this.scopeManager.getDeclaredVariables(node);
  }
}

function childrenOf(node: TSESTree.Node): TSESTree.Node[] {
  const fields = node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | null>;
  return (visitorKeys[node.type] ?? []).flatMap((key) => fields[key]).filter((child) => !!child);
}

/** The markup of a component is not parsed, so any top-level name that occurs in it counts as used there. */
function markUsedInMarkup({ globalScope }: ScopeManager, { markup }: ParsedFile): void {
  if (markup === undefined) return;
  const words = new Set(markup.match(/[\p{ID_Continue}$]+/gu));
  for (const variable of globalScope?.childScopes[0]?.variables ?? [])
    if (words.has(variable.name)) variable.eslintUsed = true;
}
