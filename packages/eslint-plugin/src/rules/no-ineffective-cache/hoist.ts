/** The suggestion that moves a memoizer out of the function that uses it: to a constant of the module, or to a field. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { type Edit, insert, remove, replace, type Suggestion } from '../../edits/edit';
import { newField } from '../../edits/fields';
import { indexOf } from '../../edits/file-index';
import type { EditedFile } from '../../edits/site';
import { commentsAbove, reindented } from '../../edits/style';
import type { Definition } from '../../semantic/classes/class-chain';
import { helpersOf } from '../../semantic/classes/helpers';
import { mayChange } from '../../semantic/classes/state';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { inputsOfResult } from '../../semantic/inputs';
import { isMutated, changesIn } from '../../semantic/mutations';
import { occurrencesOf, variableUses } from '../../semantic/uses';
import { decoratorsOf, isInside } from '../../syntax/ast';
import { calleeName, UNDEFINED } from '../../syntax/build';
import { ownNodes } from '../../syntax/find-nodes';
import { bindingOf } from '../../syntax/scope';
import { nameOfFunction } from '../support/names';
import type { ShortLived } from './short-lived';

type Scope = TSESLint.Scope.Scope;

function referencesIn(scope: Scope, node: TSESTree.Node): TSESLint.Scope.Reference[] {
  const below = scope.childScopes
    .filter(({ block }) => isInside(block.range, node.range))
    .flatMap(({ through }) => through);
  return [...scope.references, ...below].filter(({ identifier }) => isInside(identifier.range, node.range));
}

/** The variables and type parameters of the functions around a call, which it could not take with it. */
export function capturedBy(source: TSESLint.SourceCode, node: TSESTree.Node): string[] {
  return referencesIn(source.getScope(node), node).flatMap(({ resolved }) =>
    resolved && resolved.scope.block.type !== 'Program' && resolved.defs[0]?.type !== 'ClassName'
      ? [resolved.name]
      : [],
  );
}

export function hoist(file: EditedFile, memoizer: ShortLived): Suggestion<'hoistMemoizer'> | undefined {
  const { source, analysis } = file;
  const { candidate, code, made, call } = memoizer;
  const { node, variables, use, isReturned } = candidate;
  const { owner, member } = occurrencesOf(analysis.project.current.summary, code)[0] ?? {};
  const definition =
    member &&
    analysis
      .classes()
      .find(({ summary }) => summary === owner)
      ?.definitionOf(member);
  const [variable, second] = variables;
  const isDeclaredAlone =
    !variable ||
    (variable.parent.declarations.length === 1 && variable.parent.parent.type === 'BlockStatement');
  if (made.call !== call || second || !isDeclaredAlone || capturedBy(source, node).length > 0)
    return undefined;
  if (!keepsValuesRight(memoizer, definition)) return undefined;

  const usesInstance = ownNodes(source, node).some(({ type }) =>
    ['ThisExpression', 'Super', 'PrivateIdentifier'].includes(type),
  );
  const word =
    variable?.id.type === 'Identifier'
      ? variable.id.name
      : `memoized${capitalized(subjectOf(file, memoizer))}`;
  const rest = (indent: string) =>
    `${variable?.id.typeAnnotation ? source.getText(variable.id.typeAnnotation) : ''} = ${reindented(source, variable?.init ?? node, indent)}`;
  const suggest = (name: string, declaration: Edit): Suggestion<'hoistMemoizer'> => ({
    id: 'hoistMemoizer',
    data: { name },
    edits: [declaration, replace(use, name), ...(variable ? [remove(source, variable.parent)] : [])],
  });

  // What a getter returns is called on the instance.
  if (usesInstance || isReturned) {
    // The other fields are not set yet where the new one goes.
    const readsFields = ownNodes(source, node, false).some(({ type }) => type === 'ThisExpression');
    const isOwnMember = definition && !definition.isStatic && member.value === code;
    const field = isOwnMember && !readsFields ? newField(file, definition, word) : undefined;
    return field && suggest(`this.${field.name}`, field.declare(rest(field.indent)));
  }
  const declaration = isFreeName(source, word, variable)
    ? declareAbove(file, node, `const ${word}${rest('')}`)
    : undefined;
  return declaration && suggest(word, declaration);
}

/** A cache that starts to hit must cover each argument, and its function must neither read nor change any state. */
function keepsValuesRight(
  { facts, memoized, made, code, analysis }: ShortLived,
  definition: Definition | undefined,
): boolean {
  const given = only('call', effectsOf(code)).find(({ call }) => call.callee === made.call)?.call.args;
  const isSpread = given?.some(({ kind }) => kind === 'spread') ?? memoized?.arity.hasRest;
  const count = isSpread ? Infinity : (given?.length ?? memoized?.arity.count ?? Infinity);
  const covered = { none: 0, first: 1, all: Infinity, unknown: Infinity }[facts.key];
  if (count > covered) return false;
  // Of a function that cannot be seen, its author's wish to memoize it is all that is known.
  if (!memoized) return true;

  const file = analysis.project.current.summary;
  const effects = effectsOf(memoized, definition && helpersOf(definition.owner, definition.isStatic));
  const readsState = inputsOfResult({ code: memoized, effects }).some(({ kind, node }) => {
    const binding = kind === 'variable' && node.kind === 'name' ? bindingOf(node) : undefined;
    if (binding)
      return (
        variableUses(file, binding).some(({ role, mayRepeat }) => role === 'write' && mayRepeat) ||
        isMutated(file, binding)
      );
    return (kind === 'field' || kind === 'instance') && (!definition || mayChange(definition.owner, node));
  });
  return (
    !readsState &&
    !memoized.isGenerator &&
    changesIn(effects, () => 'unknown').every(({ isFresh }) => isFresh)
  );
}

/** The name of the function that is memoized, or else of the one that uses it. */
function subjectOf({ source, analysis }: EditedFile, { call, code }: ShortLived): string {
  const name = calleeName(call.args[0] ?? UNDEFINED) || nameOfFunction(source, analysis, code).text;
  return name?.replace(/^_+|[^\w$]/g, '') ?? '';
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** The variable that is moved is declared and read once, and may keep its name. */
function isFreeName(source: TSESLint.SourceCode, name: string, moved: TSESTree.Node | undefined): boolean {
  if (!moved) return !indexOf(source).words.has(name);
  const scopes = [
    source.getScope(source.ast),
    ...source.getScope(source.ast).childScopes.filter(({ block }) => block === source.ast),
  ];
  return scopes.every(
    ({ set, through }) => !set.has(name) && !through.some(({ identifier }) => identifier.name === name),
  );
}

/** Above the top-level statement that holds `node`, if all that it needs is set by then and nothing calls it sooner. */
function declareAbove({ source, style }: EditedFile, node: TSESTree.Node, text: string): Edit | undefined {
  const statement = source.ast.body.find((it) => isInside(node.range, it.range));
  if (!statement || source.ast.body.some(({ type }) => type.startsWith('Svelte'))) return undefined;
  const [start] = statement.range;
  const needed = referencesIn(source.getScope(node), node).filter(
    ({ from }) => !isInside(from.variableScope.block.range, node.range),
  );
  const isSetLater = needed.some(({ resolved }) =>
    resolved?.defs.some((it) => ['Variable', 'ClassName'].includes(it.type) && it.node.range[1] > start),
  );
  const declaration = ('declaration' in statement ? statement.declaration : undefined) ?? statement;
  if (isSetLater || (declaration.type === 'FunctionDeclaration' && mayRunSooner(source, statement)))
    return undefined;
  // Overloads stay beside their function, and a decorator may stand before `export`.
  const variable =
    declaration.type === 'FunctionDeclaration' ? source.getDeclaredVariables(declaration)[0] : undefined;
  if (variable && variable.defs.length > 1) return undefined;
  const [decorator] = decoratorsOf(declaration);
  const top = decorator && decorator.range[0] < start ? decorator : statement;
  return insert(
    (commentsAbove(source, top)[0] ?? top).range[0],
    text + style.semicolon + style.eol + style.eol,
  );
}

/** A function declaration can be called from above, directly or by way of any other function of the file. */
function mayRunSooner(source: TSESLint.SourceCode, statement: TSESTree.Node): boolean {
  const references = source.scopeManager?.acquire(source.ast, true)?.references ?? [];
  return references.some(
    ({ identifier, resolved }) =>
      identifier.range[0] < statement.range[0] &&
      resolved?.defs[0]?.type === 'FunctionName' &&
      identifier.parent.type === 'CallExpression' &&
      identifier.parent.callee === identifier,
  );
}
