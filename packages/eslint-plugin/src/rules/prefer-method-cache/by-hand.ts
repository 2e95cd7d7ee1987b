/** Replaces a lazy field, or a Map that is keyed by the one parameter, with `@methodCache`. */
import type { TSESTree } from '@typescript-eslint/utils';
import { decorateMember } from '../../edits/apply-decorator';
import { type Edit, remove, replace } from '../../edits/edit';
import type { Imports } from '../../edits/imports';
import { OWN_PACKAGE } from '../../libraries/own-package';
import type { LazyWrite } from '../../semantic/effects/lazy-writes';
import { localKey } from '../../syntax/aliases';
import { isInside, unwrap, valueParameters } from '../../syntax/ast';
import { BackingField, type Reset } from './backing-field';
import { emptyValueOf, fieldEntry, isEmptyUnder, mapEntry } from './entry';
import { unwrapLazyBody } from './lazy-body';
import { type Candidate, DIFFERENCES, HAND_WRITTEN, type Move, type Obstacle } from './move';
import { describeValue } from './stored-value';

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

  const stored = describeValue(candidate, field.declaration, unwrapped, isMap);
  return {
    source: HAND_WRITTEN,
    clears: resets.length > 0,
    worksDetached: definition.isStatic,
    differences: [
      ...stored.differences,
      ...(parameter?.optional ? [DIFFERENCES.omittedArgument] : []),
      ...(definition.isStatic ? [DIFFERENCES.perClass] : []),
      ...(definition.isStatic || name.startsWith('#') ? [] : [DIFFERENCES.json(name)]),
    ],
    edits: (imports) => [
      ...field.removal(),
      ...setUps.map((statement) => remove(source, statement)),
      ...resets.map((reset) => clearCache(candidate, imports, reset)),
      decorateMember(candidate, imports.localName(OWN_PACKAGE, 'methodCache'), 'innermost'),
      ...stored.edits(),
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
    const helper = analysis.nodes.get(code);
    return helper !== undefined && resets.some(({ statement }) => isInside(statement.range, helper.range));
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
