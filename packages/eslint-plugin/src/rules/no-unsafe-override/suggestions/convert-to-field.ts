/** Turns a method into an arrow-function field, which replaces the one that its base puts on the instance. */
import { type Edit, insert, remove } from '../../../edits/edit';
import { membersNamed } from '../../../edits/file-index';
import type { Site } from '../../../edits/site';
import { namesUsedInConstruction } from '../../../semantic/classes/early-uses';
import { valueParameters } from '../../../syntax/ast';
import { ownNodes } from '../../../syntax/find-nodes';
import { isRedefinedBelow } from './family';

export function convertToField(site: Site): Edit[] | undefined {
  const { analysis, source, style, node, definition } = site;
  const { owner, key } = definition;
  const { body, generator, typeParameters, params, async: isAsync } = node.value;
  // An arrow function has no overloads, `this` parameter or `arguments`, and its `<T>` may be taken for JSX.
  const fitsArrow =
    !generator &&
    !typeParameters &&
    !node.computed &&
    !node.optional &&
    params.length === valueParameters(node.value).length &&
    membersNamed(source, node.parent, node.key).length === 1 &&
    !ownNodes(source, node.value).some((it) => it.type === 'Identifier' && it.name === 'arguments');
  // The field would hide a subclass's method in turn, and an earlier field would still get the base's function.
  const isUsedElsewhere =
    isRedefinedBelow(analysis, owner, key) || namesUsedInConstruction(owner.summary).has(key);
  const signatureEnd = body && source.getTokenBefore(body);
  if (!signatureEnd || !fitsArrow || isUsedElsewhere) return undefined;

  const asyncKeyword = isAsync ? source.getTokenBefore(node.key) : null;
  const isFollowedOnItsLine = source.getTokenAfter(node)?.loc.start.line === node.loc.end.line;
  return [
    ...(asyncKeyword ? [remove(source, asyncKeyword)] : []),
    { range: [node.key.range[1], node.value.range[0]], text: isAsync ? ' = async ' : ' = ' },
    insert(signatureEnd.range[1], ' =>'),
    insert(node.range[1], isFollowedOnItsLine ? ';' : style.semicolon),
  ];
}
