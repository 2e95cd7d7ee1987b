/** What every use of a cache shows, where the file has them all. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { decoratorsOf, enclosingFunction, unwrap } from '../../syntax/ast';

type Source = Readonly<TSESLint.SourceCode>;

/** The uses of a variable that is set once, and that no other file can have. */
function usesOfVariable(source: Source, declarator: TSESTree.VariableDeclarator): TSESTree.Node[] {
  const { id, parent } = declarator;
  if (id.type !== 'Identifier' || parent.parent.type === 'ExportNamedDeclaration') return [];
  const [variable] = source.getDeclaredVariables(declarator);
  if (!variable || variable.eslintUsed || (variable.scope.type as string) === 'global') return [];
  return variable.references.flatMap(({ identifier }) => (identifier === id ? [] : [identifier]));
}

/** `this[`${kind}Cache`]` and `Object.assign(this, options)` reach a field without its name. */
const REACHES_ANY_FIELD = /\bthis(?: as \w+\))?\[|\bassign\(\s*this\b/;

/** `private` binds only the type checker, which does not see the template of a Vue component. */
function isOutOfReach(source: Source, field: TSESTree.PropertyDefinition): boolean {
  if (field.key.type === 'PrivateIdentifier') return true;
  if (field.accessibility !== 'private' || 'templateBody' in source.ast) return false;
  return !REACHES_ANY_FIELD.test(source.getText(field.parent));
}

/** Whatever has the name of a private field in its class, as `this.cache` has. A decorator may do anything with it. */
function usesOfField(source: Source, field: TSESTree.PropertyDefinition, name: string): TSESTree.Node[] {
  if (source.text.includes(`${name}.set(`) || decoratorsOf(field).length > 0 || !isOutOfReach(source, field))
    return [];
  return source.getTokens(source.ast).flatMap(({ value, range: [start] }) => {
    const node = value.replace(/[#'"`]/g, '') === name ? source.getNodeByRangeIndex(start) : null;
    if (!node || node === field.key) return [];
    return [node.parent?.type === 'MemberExpression' && node.parent.property === node ? node.parent : node];
  });
}

/** Whether a variable at the top of a file is only ever called as in `load({ id })`. */
export function isOnlyGivenNewObjects(source: Source, declarator: TSESTree.VariableDeclarator): boolean {
  if (declarator.parent.parent.type !== 'Program') return false;
  const uses = usesOfVariable(source, declarator);
  const isGivenNewObject = (use: TSESTree.Node) => {
    const [first] =
      use.parent?.type === 'CallExpression' && use.parent.callee === use ? use.parent.arguments : [];
    return first !== undefined && /^(?:Object|Array)Expression$/.test(unwrap(first).type);
  };
  return uses.some((use) => enclosingFunction(use)) && uses.every(isGivenNewObject);
}

/** Any other empty table may be waiting for its first entry. */
const NAMES_CACHE = /[cC]ache|CACHE|[mM]emo(?!ry)/;

/** The name of the variable or private field that holds a new Map, if that is a cache that nothing fills. */
export function unfilledStore(source: Source, made: TSESTree.NewExpression): TSESTree.Node | undefined {
  const { callee, parent } = made;
  if (callee.type !== 'Identifier' || !/^(?:Weak)?Map$/.test(callee.name) || made.arguments.length > 0)
    return undefined;
  if (parent.type !== 'VariableDeclarator' && parent.type !== 'PropertyDefinition') return undefined;
  const key = parent.type === 'VariableDeclarator' ? parent.id : parent.key;
  if (key.type !== 'Identifier' && key.type !== 'PrivateIdentifier') return undefined;
  if (!NAMES_CACHE.test(key.name) && !NAMES_CACHE.test(nameOfEnclosing(made))) return undefined;

  const uses =
    parent.type === 'VariableDeclarator'
      ? usesOfVariable(source, parent)
      : usesOfField(source, parent, key.name);
  const methods = uses.map(methodUsedOn);
  const onlyLooks = methods.every((method) => /^(?:get|has|delete|clear|size)$/.test(method));
  return onlyLooks && methods.includes('get') ? key : undefined;
}

function nameOfEnclosing(node: TSESTree.Node): string {
  const enclosing = enclosingFunction(node);
  const holder = enclosing?.parent.type === 'VariableDeclarator' ? enclosing.parent : enclosing;
  return holder?.id?.type === 'Identifier' ? holder.id.name : '';
}

function methodUsedOn({ parent }: TSESTree.Node): string {
  const isNamed = parent?.type === 'MemberExpression' && !parent.computed;
  return isNamed ? parent.property.name : '';
}
