/** Moves the base's body into a plain method, which the cached member calls and the subclass overrides. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { ChainedClass } from '../model/class-chain';
import { decoratorsOf, valueParameters } from '../summary/ast';
import { ownNodes } from '../summary/find-nodes';
import { mayShareEntries } from '../verdict/sharing';
import { readsSuper } from '../verdict/super-use';
import type { Base } from '../verdict/verdict';
import { type Edit, insert, replace, type Site, superReads } from './site';
import { indentAt, indentUnit } from './style';

export function extractMethod(site: Site, base: Base): { name: string; edits: Edit[] } | undefined {
  const { analysis, source, node, classNode } = site;
  const baseNode = base.definition && analysis.nodes.get(base.definition.member);
  if (
    baseNode?.type !== 'MethodDefinition' ||
    base.cache.syntax.form !== 'decorator' ||
    base.cache.facts.holds !== 'results'
  )
    return undefined;
  if (mayShareEntries(base, node.static)) return undefined;
  if (!isPlainPair(site, baseNode) || !isOnlyOverride(site, base) || node.key.type !== 'Identifier')
    return undefined;
  const args = forwardedArguments(site, baseNode);
  const name = `compute${node.key.name.charAt(0).toUpperCase()}${node.key.name.slice(1)}`;
  const isTaken =
    source.text.includes(name) || site.override.owner.inherited(name, node.static) !== undefined;
  if (args === undefined || isTaken) return undefined;

  const members = classNode.body.body.filter((member) => 'static' in member && member.static === node.static);
  const reads = superReads(
    site,
    members.flatMap((member) => ownNodes(source, member.type === 'MethodDefinition' ? member.value : member)),
  );
  if (
    reads.some(
      (read) => read.computed || (read.parent.type === 'AssignmentExpression' && read.parent.left === read),
    )
  )
    return undefined;
  return {
    name,
    edits: [
      splitBase(site, baseNode, name, args),
      { range: [node.range[0], node.key.range[1]], text: modifiers(site, node, node.override) + name },
      ...reads.map((read) => replace(read.property, node.kind === 'get' ? `${name}()` : name)),
    ],
  };
}

function modifiers(
  { style }: Site,
  { static: isStatic, value }: TSESTree.MethodDefinition,
  isOverride: boolean,
): string {
  const words = [
    style.isTypeScript && 'protected',
    isStatic && 'static',
    isOverride && 'override',
    value.async && 'async',
  ];
  return words.map((word) => (word ? `${word} ` : '')).join('');
}

/** Ends the cached member right after its opening brace, so that its body becomes the new method's. */
function splitBase(site: Site, baseNode: TSESTree.MethodDefinition, name: string, args: string): Edit {
  const { source, style } = site;
  const bodyStart = baseNode.value.body?.range[0] ?? baseNode.range[1];
  const newLine = style.eol + indentAt(source, baseNode.key.range[0]);
  const signature = source.text.slice(baseNode.key.range[1], bodyStart).replaceAll(/^\?/g, '');
  const forward = `${newLine}${indentUnit(source, baseNode)}return this.${name}(${args})${style.semicolon}${newLine}}`;
  return insert(
    bodyStart + 1,
    `${forward}${style.eol}${newLine}${modifiers(site, baseNode, false)}${name}${signature}{`,
  );
}

/** Whether both are one plain function each, of one kind, and the override needs nothing that the base lacks. */
function isPlainPair(
  { analysis, source, node, override }: Site,
  baseNode: TSESTree.MethodDefinition,
): boolean {
  const own = analysis.catalog.cachingOf(override);
  if (
    own.cache ||
    own.isMarkedUncached ||
    own.isOpaque ||
    decoratorsOf(node).length > 0 ||
    override.all.length > 1
  )
    return false;
  const hasOverloads = (method: TSESTree.MethodDefinition) =>
    method.parent.body.some(
      (other) =>
        other.type === 'MethodDefinition' &&
        !other.value.body &&
        source.getText(other.key) === source.getText(method.key),
    );
  const returnType = ({ value }: TSESTree.MethodDefinition) =>
    value.returnType && source.getText(value.returnType);
  return (
    node.kind === baseNode.kind &&
    [node, baseNode].every(
      (method) => !method.computed && !method.value.generator && !hasOverloads(method),
    ) &&
    valueParameters(node.value).length <= valueParameters(baseNode.value).length &&
    // Callers of the subclass would lose a narrower type.
    (!returnType(node) || !returnType(baseNode) || returnType(node) === returnType(baseNode))
  );
}

/** Whether no class between the two, and none below the override, has a part in the member. */
function isOnlyOverride({ analysis, override }: Site, base: Base): boolean {
  const { owner, key, isStatic } = override;
  if (owner.inherited(key, isStatic) !== base.definition) return false;
  const usesSuper = (other: ChainedClass) =>
    other.summary.members.some(({ value }) => readsSuper(other, value, key));
  for (let between = owner.parent; between && between !== base.owner; between = between.parent) {
    if (usesSuper(between)) return false;
  }
  // A mixin's class has other bases too.
  if (analysis.subclasses().filter(({ summary }) => summary === owner.summary).length > 1) return false;
  return !analysis
    .subclasses()
    .some((other) => other.inherited(key, isStatic) === override && other.definition(key, isStatic));
}

function forwardedArguments({ source }: Site, { value }: TSESTree.MethodDefinition): string | undefined {
  if (ownNodes(source, value).some((node) => node.type === 'Identifier' && node.name === 'arguments'))
    return undefined;
  const args = valueParameters(value).map((parameter) => {
    const name =
      parameter.type === 'RestElement'
        ? parameter.argument
        : parameter.type === 'AssignmentPattern'
          ? parameter.left
          : parameter;
    if (name.type !== 'Identifier' || decoratorsOf(parameter).length > 0) return undefined;
    return parameter.type === 'RestElement' ? `...${name.name}` : name.name;
  });
  return args.includes(undefined) ? undefined : args.join(', ');
}
