/** Moves the base's body into a plain method, which the cached member calls and the subclass overrides. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { CacheSite } from '../../../caches/finders/site';
import { type Edit, insert, replace } from '../../../edits/edit';
import { indexOf, membersNamed, superReadsIn } from '../../../edits/file-index';
import type { Site } from '../../../edits/site';
import { indentAt, indentUnit } from '../../../edits/style';
import { nounOf } from '../../../knowledge/naming';
import { decoratorsOf, valueParameters } from '../../../syntax/ast';
import { ownNodes } from '../../../syntax/find-nodes';
import { isExtractable } from './extractable';
import { isRedefinedBelow, mayBeUsedStructurally } from './family';

export function extractMethod(site: Site, base: CacheSite): { name: string; edits: Edit[] } | undefined {
  const { analysis, source, node, classNode } = site;
  const baseNode = analysis.nodes.get(base.definition.member);
  if (
    baseNode?.type !== 'MethodDefinition' ||
    node.key.type !== 'Identifier' ||
    !isExtractable(site, base, baseNode)
  )
    return undefined;
  const args = forwardedArguments(site, baseNode);
  if (args === undefined) return undefined;
  const names = namesFor(node.key.name);
  const existing = names.find((name) => isForwardedTo(site, base, baseNode, name, args));
  const name = existing ?? names.find((candidate) => isFree(site, candidate));
  if (name === undefined) return undefined;
  if (
    !existing &&
    site.style.isTypeScript &&
    !node.static &&
    mayBeUsedStructurally(site, base.definition.owner)
  )
    return undefined;

  const reads = superReadsIn(source, classNode, node);
  if (
    reads.some(
      (read) => read.computed || (read.parent.type === 'AssignmentExpression' && read.parent.left === read),
    )
  )
    return undefined;
  const [method] = membersNamed(source, baseNode.parent, name);
  const visibility = method?.type === 'MethodDefinition' ? method.accessibility : visibilityOfNew(site, base);
  return {
    name,
    edits: [
      ...(existing ? [] : [splitBase(site, baseNode, modifiers(baseNode, visibility, false), name, args)]),
      { range: [node.range[0], node.key.range[1]], text: modifiers(node, visibility, node.override) + name },
      ...reads.map((read) => replace(read.property, node.kind === 'get' ? `${name}()` : name)),
    ],
  };
}

/** `computeRoles` for `roles` and for `getRoles`, and a second choice in case that is taken. */
function namesFor(member: string): string[] {
  return ['compute', 'build'].map((verb) => verb + nounOf(member));
}

function isFree({ source, definition: override }: Site, name: string): boolean {
  return !indexOf(source).words.has(name) && !override.owner.inherited(name, override.isStatic);
}

/** Whether the base was split for another subclass already, so that this one has only to override the method. */
function isForwardedTo(
  { analysis, source, classNode, definition: override }: Site,
  { definition }: CacheSite,
  baseNode: TSESTree.MethodDefinition,
  name: string,
  args: string,
): boolean {
  const [statement, second] = baseNode.value.body?.body ?? [];
  const returned = statement?.type === 'ReturnStatement' && !second ? statement.argument : undefined;
  if (!returned || source.getText(returned) !== `this.${name}(${args})`) return false;
  const method = definition.owner.definition(name, override.isStatic)?.member;
  return (
    method?.kind === 'method' &&
    method.visibility !== 'private' &&
    method.decorators.length === 0 &&
    // Any other caller would get the override's value too.
    indexOf(source).propertyUses.get(name) === 1 &&
    membersNamed(source, classNode.body, name).length === 0 &&
    !isRedefinedBelow(analysis, override.owner, name)
  );
}

/** The declaration of a class that a function returns cannot have protected members. */
function visibilityOfNew(
  { style, analysis, definition: override }: Site,
  { definition }: CacheSite,
): string | undefined {
  const { scope } = analysis.project.current.summary;
  const isTopLevel = [override, definition].every(({ owner }) => owner.summary.scope === scope);
  return style.isTypeScript && isTopLevel ? 'protected' : undefined;
}

function modifiers(
  { static: isStatic, value }: TSESTree.MethodDefinition,
  visibility: string | undefined,
  isOverride: boolean,
): string {
  const words = [visibility, isStatic && 'static', isOverride && 'override', value.async && 'async'];
  return words.map((word) => (word ? `${word} ` : '')).join('');
}

/** Ends the cached member right after its opening brace, so that its body becomes the new method's. */
function splitBase(
  site: Site,
  baseNode: TSESTree.MethodDefinition,
  prefix: string,
  name: string,
  args: string,
): Edit {
  const { source, style } = site;
  const bodyStart = baseNode.value.body?.range[0] ?? baseNode.range[1];
  const newLine = style.eol + indentAt(source, baseNode.key.range[0]);
  const signature = source.text.slice(baseNode.key.range[1], bodyStart).replaceAll(/^\?/g, '');
  const forward = `${newLine}${indentUnit(source, baseNode)}return this.${name}(${args})${style.semicolon}${newLine}}`;
  return insert(bodyStart + 1, `${forward}${style.eol}${newLine}${prefix}${name}${signature}{`);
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
