/** The differences that depend on what a member returns. */
import type { TSESTree } from '@typescript-eslint/utils';
import { nodesOf } from '../../edits/file-index';
import { builtInMethod } from '../../knowledge/built-ins';
import { isCapitalized } from '../../knowledge/naming';
import { annotatedKinds, isPrimitive, type ValueKind } from '../../semantic/annotations';
import { alternativesOf } from '../../semantic/effects/values';
import { returnsPromise, withAnnotation } from '../../semantic/promises';
import { calledFunction, kindOf } from '../../semantic/value-kind';
import { isCalled, propertyAfter, usesOf } from './member-uses';
import { type Candidate, DIFFERENCES, type Emptiness } from './move';

/** For a cache that keeps a rejected promise, which `@methodCache` drops. `storedType` is that of its field. */
export function rejectionDifferences(candidate: Candidate, storedType?: string): string[] {
  const answer = withAnnotation(returnsPromise(candidate.definition, candidate.cache.code), storedType);
  if (answer === 'yes') return [DIFFERENCES.rejection];
  return answer === 'maybe' && !isUsedAsData(candidate) ? [DIFFERENCES.possibleRejection] : [];
}

/** `this.config.port` shows that `config` is no promise. */
function isUsedAsData({ analysis, definition, name }: Candidate): boolean {
  const properties = usesOf(analysis, definition.owner, name).flatMap((use) => {
    const result = definition.member.kind === 'getter' ? use : isCalled(use) && use.parent;
    return (use.isCertain && result ? propertyAfter(result) : undefined) ?? [];
  });
  return properties.length > 0 && properties.every((it) => builtInMethod(it)?.returns !== 'promise');
}

/** For a cache that computes again while its value is `emptiness`. */
export function emptyResultDifferences(kinds: ValueKind[], emptiness: Emptiness): string[] {
  const mayBeEmpty = mayBeNullish(kinds) || (emptiness === 'falsy' && kinds.some(isPrimitive));
  return mayBeEmpty ? [DIFFERENCES.emptyResult(emptiness)] : [];
}

export function mayBeNullish(kinds: ValueKind[]): boolean {
  return kinds.some((kind) => kind === 'optional' || kind === 'unknown');
}

export function resultKinds(candidate: Candidate): ValueKind[] {
  const { cache, definition } = candidate;
  if (returnsPromise(definition, cache.code) === 'yes' && !(cache.store && cache.code.isAsync))
    return ['instance'];
  if (cache.valueKind !== 'unknown') return [cache.valueKind];
  if (cache.code.returnType !== undefined) return kindsOfType(candidate, cache.code.returnType);
  return storedKinds(candidate);
}

/** What a hand-written cache stores, whatever the member's return type says. */
export function storedKinds(candidate: Candidate): ValueKind[] {
  const { cache, definition } = candidate;
  return (cache.store ? alternativesOf(cache.store.write.value) : [undefined]).flatMap((value) => {
    if (value?.kind === 'function' || value?.kind === 'class') return ['instance'];
    const type =
      value?.kind === 'call' ? calledFunction(value.callee, definition.owner)?.returnType : undefined;
    if (type !== undefined) return kindsOfType(candidate, type);
    return [value ? kindOf(value, definition.owner) : 'unknown'];
  });
}

/** A type with a name is taken for an object type, unless this file declares it as something else. */
export function kindsOfType(candidate: Candidate, type: string, seen: string[] = []): ValueKind[] {
  const { source } = candidate;
  return annotatedKinds(type, (name, inside) => {
    if (name === 'Promise') return kindsOfType(candidate, inside, seen);
    if (name === '{}' || name.includes('=>')) return ['instance'];
    const declaration = nodesOf(source).find((node) => declaredType(node) === name);
    if (declaration?.type === 'TSTypeAliasDeclaration' && !seen.includes(name))
      return kindsOfType(candidate, source.getText(declaration.typeAnnotation), [...seen, name]);
    if (declaration?.type === 'TSEnumDeclaration') return ['number'];
    return !declaration && isCapitalized(name) && !name.endsWith(']') && name !== 'ReturnType'
      ? ['instance']
      : undefined;
  });
}

function declaredType(node: TSESTree.Node): string | undefined {
  if (node.type === 'TSTypeParameter') return node.name.name;
  return node.type === 'TSTypeAliasDeclaration' || node.type === 'TSEnumDeclaration'
    ? node.id.name
    : undefined;
}
