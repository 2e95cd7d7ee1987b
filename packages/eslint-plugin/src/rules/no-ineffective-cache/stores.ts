/** What all the uses of a store or a memoized function show, where the file has them all. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { examineFreeMemoizer } from '../../caches/finders/assignment';
import { replacesAnyStore } from '../../caches/finders/replaced-store';
import { functionOf } from '../../caches/finders/site';
import { builtInMethod } from '../../knowledge/built-ins';
import { type Occurrence, propertyUses, valueUses, variableUses } from '../../semantic/uses';
import { localKey, valueBehind } from '../../syntax/aliases';
import { enclosingFunction } from '../../syntax/ast';
import { valuePart } from '../../syntax/build';
import type { Binding, Expr, FileSummary, Scope } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { codeBelow } from '../../syntax/walk';
import type { StoreDeclaration } from './candidates';

type Source = Readonly<TSESLint.SourceCode>;

/** The reads of a variable that is set once. There are none to go by if another file or a template may use it too. */
function readsOfVariable(
  analysis: Analysis,
  source: Source,
  declarator: TSESTree.VariableDeclarator,
): Occurrence[] {
  const [variable] = source.getDeclaredVariables(declarator);
  if (!variable || variable.eslintUsed || (variable.scope.type as string) === 'global') return [];
  if (declarator.parent.parent.type === 'ExportNamedDeclaration') return [];
  const file = analysis.project.current.summary;
  const binding = bindingAt(analysis, declarator, variable.name);
  const uses = binding ? variableUses(file, binding) : [];
  const reads = uses.filter(({ role }) => role === 'read');
  return uses.length === reads.length + 1 && uses.length >= variable.references.length ? reads : [];
}

function bindingAt(analysis: Analysis, node: TSESTree.Node, name: string): Binding | undefined {
  const enclosing = enclosingFunction(node);
  const code = enclosing && analysis.codeOf(enclosing);
  if (!code) return enclosing ? undefined : analysis.project.current.summary.scope.bindings?.get(name);
  // It may be declared in any block of the function.
  const scopes = codeBelow(code).flatMap((part): Scope[] =>
    part.kind === 'name' && part.name === name ? [part.scope] : [],
  );
  const [binding, other] = new Set(scopes.map((scope) => bindingOf({ name, scope })));
  return other ? undefined : binding;
}

/** Takes in the reads of the local variables that a value is copied to, in place of the copying. */
function throughLocals(file: FileSummary, reads: readonly Occurrence[]): Occurrence[] {
  const isCopiedToLocal = ({ code, parent, enclosing }: Occurrence) => {
    const copy = parent?.code;
    if (copy?.kind !== 'assign' || copy.value !== code || copy.target.kind !== 'name' || !enclosing)
      return false;
    const binding = bindingOf(copy.target);
    return (
      binding?.scope.parent !== undefined &&
      valueBehind(copy.target) !== copy.target &&
      ['effect', 'sequence'].includes(parent?.parent?.code.kind ?? '')
    );
  };
  return reads.flatMap((read) => valueUses(file, read)).filter((use) => !isCopiedToLocal(use));
}

export interface Store {
  analysis: Analysis;
  source: Source;
  declaration: StoreDeclaration;
}

/** Whether a Map is asked for entries, and nothing that the file does with it can put one in. */
export function isNeverFilled({ analysis, source, declaration }: Store, name: string): boolean {
  const file = analysis.project.current.summary;
  const uses =
    declaration.type === 'PropertyDefinition'
      ? propertyUses(file, name)
      : readsOfVariable(analysis, source, declaration);
  if (uses.some((use) => 'role' in use && use.role !== 'read')) return false;
  const members = throughLocals(file, uses).map(({ code, parent }) =>
    parent?.code.kind === 'access' && parent.code.object === code ? localKey(parent.code.key) : undefined,
  );
  const addsNothing = (member: string | undefined) => {
    const method = builtInMethod(member);
    return (
      member === 'size' ||
      (method?.of.includes('map') === true && method.items !== 'adds' && !method.callback)
    );
  };
  return members.includes('get') && members.every(addsNothing);
}

/** Whether a memoizer at the top of the file compares objects by identity, and is only ever called as in `load({ id })`. */
export function isOnlyGivenNewObjects(
  analysis: Analysis,
  source: Source,
  declarator: TSESTree.VariableDeclarator,
): boolean {
  const { current } = analysis.project;
  const binding =
    declarator.id.type === 'Identifier' ? bindingAt(analysis, declarator, declarator.id.name) : undefined;
  const call = binding?.writes[0] && valuePart(binding.writes[0]);
  const [wrapped, option] = call?.kind === 'call' ? call.args : [];
  if (call?.kind !== 'call' || !wrapped || option) return false;
  const uses = throughLocals(current.summary, readsOfVariable(analysis, source, declarator));
  if (
    !uses.some(({ enclosing }) => enclosing) ||
    !uses.every((use) => isGivenNewObject(current.summary, use))
  )
    return false;
  const finding = examineFreeMemoizer(analysis.catalog.context, call, functionOf(valueBehind(wrapped)));
  return finding.kind === 'cache' && finding.comparesByIdentity === true && !replacesAnyStore(current);
}

function isGivenNewObject(file: FileSummary, { code, parent }: Occurrence): boolean {
  const [first] = parent?.code.kind === 'call' && parent.code.callee === code ? parent.code.args : [];
  const isLiteral = (expr: Expr) => expr.kind === 'object' || expr.kind === 'array';
  if (first?.kind !== 'name') return first !== undefined && isLiteral(first);
  // A local variable counts if it is made for this one call.
  const binding = bindingOf(first);
  if (binding?.scope !== first.scope || !binding.scope.parent || variableUses(file, binding).length !== 2)
    return false;
  let outer = parent;
  while (outer && outer.code.kind !== 'loop' && outer.code.kind !== 'function') outer = outer.parent;
  return outer?.code.kind === 'function' && binding.writes.every(isLiteral) && binding.role === 'variable';
}
