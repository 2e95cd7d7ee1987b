/** Replaces a lazy field, or a Map that is keyed by the one parameter, with `@methodCache`. */
import type { TSESTree } from '@typescript-eslint/utils';
import { decorateMember } from '../../edits/apply-decorator';
import { type Edit, insert, remove, replace } from '../../edits/edit';
import type { Imports } from '../../edits/imports';
import { OWN_PACKAGE } from '../../libraries/own-package';
import type { LazyWrite } from '../../semantic/effects/lazy-writes';
import { localKey } from '../../syntax/aliases';
import { unwrap, valueParameters } from '../../syntax/ast';
import { ownNodes } from '../../syntax/find-nodes';
import { BackingField, type Reset } from './backing-field';
import { emptyValueOf, fieldEntry, isEmptyUnder, mapEntry } from './entry';
import { unwrapLazyBody } from './lazy-body';
import { type Candidate, DIFFERENCES, type Emptiness, HAND_WRITTEN, type Move, type Obstacle } from './move';
import { emptyResultDifferences, isNeverNullish, rejectionDifferences } from './results';

type Node = TSESTree.Node;

export function moveFromHand(candidate: Candidate, { place }: LazyWrite): Move | Obstacle {
  const { node, source, definition, cache } = candidate;
  const name = place.keys[0] && localKey(place.keys[0]);
  const { body } = node.value;
  if (name === undefined || !body) return 'noBackingField';
  const field = new BackingField(candidate, name);
  const obstacle = field.obstacle();
  if (obstacle) return obstacle;

  // A lazy field in a method with parameters ignores them, as a singleton's `instance(config)` does on purpose.
  const isMap = place.keys.length > 1;
  const parameter = keyParameter(candidate);
  if (isMap ? !parameter : cache.code.arity.count > 0) return 'keyIsNotTheParameter';
  if (source.getScope(node.value).set.get('arguments')?.references.length) return 'keyIsNotTheParameter';
  const entry = parameter ? mapEntry(field.isAccess, parameter.name) : fieldEntry(field.isAccess);
  const unwrapped = unwrapLazyBody(candidate, body, entry);
  if (!unwrapped) return 'unknownForm';

  const { emptiness, dropped } = unwrapped;
  const isEmpty = (value: Node | null | undefined) =>
    isMap ? isNewMap(value) : emptiness !== undefined && isEmptyUnder(emptiness, value);
  const uses = field.otherUses(dropped, isEmpty, isMap);
  if (!uses) return 'fieldHasOtherUse';
  const { setUps, resets } = uses;
  const initial = field.declaration?.value;
  if (!isEmpty(initial) && (setUps.length === 0 || !emptyValueOf(initial))) return 'fieldStartsFilled';
  if (isMap && emptiness === 'null') return 'unknownForm';
  if (resetsItself(candidate, resets)) return 'resetWhileComputing';

  const awaits = ownNodes(source, body, false).some(({ type }) => type === 'AwaitExpression');
  const rejections = awaits ? [] : rejectionDifferences(candidate);
  const type = valueType(candidate, field.declaration, isMap, emptiness);
  return {
    source: HAND_WRITTEN,
    clears: resets.length > 0,
    worksDetached: definition.isStatic,
    differences: [
      ...(awaits ? [DIFFERENCES.pending] : rejections),
      ...(emptiness ? emptyResultDifferences(candidate, emptiness) : []),
      ...(parameter?.optional ? [DIFFERENCES.omittedArgument] : []),
      ...(definition.isStatic ? [DIFFERENCES.perClass] : []),
      ...(definition.isStatic || name.startsWith('#') ? [] : [DIFFERENCES.json(name)]),
    ],
    edits: (imports) => [
      ...field.removal(),
      ...setUps.map((statement) => remove(source, statement)),
      ...resets.map((reset) => clearCache(candidate, imports, reset)),
      decorateMember(candidate, imports.localName(OWN_PACKAGE, 'methodCache'), 'innermost'),
      ...returnType(candidate, type),
      ...unwrapped.edits(type),
    ],
  };
}

/** The only parameter, if it is a plain one that is never assigned to. */
function keyParameter({ node, source }: Candidate): TSESTree.Identifier | undefined {
  const [first, second] = valueParameters(node.value);
  if (first?.type !== 'Identifier' || second) return undefined;
  const variable = source.getScope(node.value).set.get(first.name);
  return variable?.references.some((reference) => reference.isWrite()) ? undefined : first;
}

function isNewMap(node: Node | null | undefined): boolean {
  const value = node && unwrap(node);
  if (value?.type !== 'NewExpression' || value.arguments.length > 0) return false;
  return value.callee.type === 'Identifier' && ['Map', 'WeakMap'].includes(value.callee.name);
}

/** `@methodCache` does not keep a result if the cache was cleared while the body ran. */
function resetsItself({ analysis, cache }: Candidate, resets: Reset[]): boolean {
  if (resets.length === 0) return false;
  const helpers = new Set(cache.effects.flatMap((effect) => effect.helpers.map(({ code }) => code)));
  return [...helpers].some((code) => {
    const [start, end] = analysis.nodes.get(code)?.range ?? [0, 0];
    return resets.some(({ statement: { range } }) => start <= range[0] && range[1] <= end);
  });
}

function clearCache(
  { source, style, name }: Candidate,
  imports: Imports,
  { statement, receiver, key }: Reset,
): Edit {
  const args = [
    source.getText(unwrap(receiver)),
    style.quote(name),
    ...(key ? [`[${source.getText(key)}]`] : []),
  ];
  return replace(statement.expression, `${imports.localName(OWN_PACKAGE, 'clearCache')}(${args.join(', ')})`);
}

/** The type that the field gives its value: `Row[]` for `#rows?: Row[] | null` and for `Map<string, Row[]>`. */
function valueType(
  candidate: Candidate,
  declaration: TSESTree.PropertyDefinition | undefined,
  isMap: boolean,
  emptiness: Emptiness | undefined,
): string | undefined {
  const { source } = candidate;
  let type = declaration?.typeAnnotation?.typeAnnotation;
  if (isMap) {
    const generic = type ?? declaration?.value;
    type = generic && 'typeArguments' in generic ? generic.typeArguments?.params[1] : undefined;
  }
  if (!type) return undefined;
  if (emptiness === undefined) return source.getText(type);
  // Whether the value itself may be `null` or `undefined` is not known, so the compiler had better infer it.
  if (!isNeverNullish(candidate)) return undefined;
  const parts = (type.type === 'TSUnionType' ? type.types : [type]).filter(
    (part) => part.type !== 'TSUndefinedKeyword' && part.type !== 'TSNullKeyword',
  );
  const needsBrackets = (part: Node) => parts.length > 1 && part.type === 'TSFunctionType';
  return parts
    .map((part) => (needsBrackets(part) ? `(${source.getText(part)})` : source.getText(part)))
    .join(' | ');
}

/** Without the field, `return []` would have no type to go by. */
function returnType({ node, source, cache }: Candidate, type: string | undefined): Edit[] {
  const closing = node.value.body && source.getTokenBefore(node.value.body);
  if (!type || node.value.returnType || !closing) return [];
  if (!cache.code.isAsync) return [insert(closing.range[1], `: ${type}`)];
  return [insert(closing.range[1], `: Promise<${type.startsWith('Promise<') ? type.slice(8, -1) : type}>`)];
}
