/** The type of a hand-written cache's value. It comes from the field and from casts, and moves to the member. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, insert } from '../../edits/edit';
import type { ValueKind } from '../../semantic/annotations';
import { withAnnotation } from '../../semantic/promises';
import { unwrap } from '../../syntax/ast';
import { ownNodes } from '../../syntax/find-nodes';
import type { Unwrapped } from './lazy-body';
import { metadataDifferences } from './metadata';
import { type Candidate, DIFFERENCES } from './move';
import {
  emptyResultDifferences,
  kindsOfType,
  mayBeNullish,
  rejectionDifferences,
  resultKinds,
  storedKinds,
} from './results';

type Node = TSESTree.Node;

/** The differences that depend on the value, and the edits to the member's return type and body. */
export function describeValue(
  candidate: Candidate,
  declaration: TSESTree.PropertyDefinition | undefined,
  unwrapped: Unwrapped,
  isMap: boolean,
): { differences: string[]; edits(): Edit[] } {
  const { emptiness, returned } = unwrapped;
  const storedType = storedTypeOf(declaration, isMap);
  const written = storedType && candidate.source.getText(storedType);
  const assertions = returned.map((node) => assertionOn(candidate, node, storedType, isMap));
  const kinds = kindsOfValue(candidate, written, assertions, isMap);

  // If the value itself may be missing, the field's type does not say what is left of it, and the compiler infers it.
  const mayBeMissing = emptiness !== undefined && mayBeNullish(kinds);
  const present = storedType && emptiness ? withoutNullish(candidate, storedType) : written;
  const valueType = mayBeMissing ? undefined : present;
  const resultType = assertions.some(({ changesType }) => changesType) ? undefined : valueType;
  const kept = assertions.map(({ text, changesType }) => (changesType || mayBeMissing ? text : ''));
  return {
    differences: [
      ...promiseDifferences(candidate, written),
      ...(emptiness ? emptyResultDifferences(kinds, emptiness) : []),
      ...metadataDifferences(candidate, resultType ? storedType : undefined),
    ],
    edits: () => [...returnType(candidate, resultType), ...unwrapped.edits(valueType, kept)],
  };
}

function promiseDifferences(candidate: Candidate, type: string | undefined): string[] {
  const { source, node, cache } = candidate;
  const { body } = node.value;
  const awaits = body && ownNodes(source, body, false).some((it) => it.type === 'AwaitExpression');
  const holdsSettledValue = cache.code.isAsync && withAnnotation('maybe', type) === 'no';
  return awaits || holdsSettledValue ? [DIFFERENCES.pending] : rejectionDifferences(candidate, type);
}

function kindsOfValue(
  candidate: Candidate,
  type: string | undefined,
  assertions: Assertion[],
  isMap: boolean,
): ValueKind[] {
  if (withAnnotation('maybe', type) === 'yes') return ['instance'];
  // With `return this.#rows!`, the return type says nothing of what was stored.
  if (!isMap && assertions.some(({ text }) => text !== '')) return storedKinds(candidate);
  const kinds = resultKinds(candidate);
  return isMap && type !== undefined && kinds.includes('unknown') ? kindsOfType(candidate, type) : kinds;
}

/** The type of what is stored: `Row[] | null` for `#rows?: Row[] | null`, and `Row[]` for `Map<string, Row[]>`. */
function storedTypeOf(
  declaration: TSESTree.PropertyDefinition | undefined,
  isMap: boolean,
): TSESTree.TypeNode | undefined {
  const type = declaration?.typeAnnotation?.typeAnnotation;
  if (!isMap) return type;
  const generic = type ?? declaration?.value;
  return generic && 'typeArguments' in generic ? generic.typeArguments?.params[1] : undefined;
}

function withoutNullish({ source }: Candidate, type: TSESTree.TypeNode): string {
  const parts = (type.type === 'TSUnionType' ? type.types : [type]).filter(
    (part) => part.type !== 'TSUndefinedKeyword' && part.type !== 'TSNullKeyword',
  );
  const needsBrackets = (part: Node) => parts.length > 1 && part.type === 'TSFunctionType';
  return parts
    .map((part) => (needsBrackets(part) ? `(${source.getText(part)})` : source.getText(part)))
    .join(' | ');
}

/** The type assertions on a returned value, as in `return this.#rows as Row[]`. */
interface Assertion {
  /** The text to put after the new value: `!`, ` as Row` or nothing. */
  text: string;
  /** False if it only rules out the `null` or `undefined` that means "not computed yet". */
  changesType: boolean;
}

function assertionOn(
  candidate: Candidate,
  returned: Node,
  storedType: TSESTree.TypeNode | undefined,
  isMap: boolean,
): Assertion {
  const present = storedType && withoutNullish(candidate, storedType);
  const casts: string[] = [];
  let isNonNull = false;
  for (let node = unwrap(returned); node !== returned && node.parent;) {
    node = node.parent;
    if (node.type === 'TSNonNullExpression') isNonNull = true;
    if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion')
      casts.push(candidate.source.getText(node.typeAnnotation));
  }
  const text = (isNonNull ? '!' : '') + casts.map((type) => ` as ${type}`).join('');
  // In a field's type, `undefined` stands for "not computed yet". In a Map's, it can only be the value's own.
  const narrowsValue = isMap && text !== '' && storedType && present !== candidate.source.getText(storedType);
  return { text, changesType: narrowsValue === true || casts.some((type) => type !== present) };
}

/** Without the field, `return []` would have no type to go by. */
function returnType({ node, source, cache }: Candidate, type: string | undefined): Edit[] {
  const closing = node.value.body && source.getTokenBefore(node.value.body);
  if (!type || node.value.returnType || !closing) return [];
  if (!cache.code.isAsync) return [insert(closing.range[1], `: ${type}`)];
  return [insert(closing.range[1], `: Promise<${type.startsWith('Promise<') ? type.slice(8, -1) : type}>`)];
}
