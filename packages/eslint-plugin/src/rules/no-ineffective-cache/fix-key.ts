/** The suggestions for a key function that returns a new object. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Cache } from '../../caches/cache';
import { keyText } from '../../edits/cache-keys';
import { insert, replace, type Suggestion } from '../../edits/edit';
import type { EditedFile } from '../../edits/site';
import { isFunction, unwrap, valueParameters } from '../../syntax/ast';
import { textOfName } from '../support/names';

type KeyFunction = TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

export function fixKey(
  file: EditedFile,
  cache: Cache,
): Suggestion<'useKeyParts' | 'usePrimitiveKey'> | undefined {
  const { source } = file;
  const found = keyFunctionOf(file, cache);
  const result = found && onlyResult(found);
  if (!found || !result) return undefined;
  const { parent } = found;
  if (cache.facts.guard && result.type === 'ArrayExpression' && parent.type === 'Property')
    return { id: 'useKeyParts', edits: [replace(parent.key, 'keyParts')] };

  if (
    result.type === 'NewExpression' &&
    source.getText(result.callee) === 'Date' &&
    result.arguments.length > 0
  ) {
    const key = `${source.getText(result)}.getTime()`;
    return { id: 'usePrimitiveKey', data: { key }, edits: [insert(result.range[1], '.getTime()')] };
  }
  const key = keyFromParameters(file, cache, found, result);
  if (key === undefined) return undefined;
  // The parentheses of `() => ({ id })` go with the object.
  const [before, after] = [source.getTokenBefore(result), source.getTokenAfter(result)];
  const range =
    before?.value === '(' && after?.value === ')'
      ? ([before.range[0], after.range[1]] as const)
      : result.range;
  return { id: 'usePrimitiveKey', data: { key }, edits: [{ range, text: key }] };
}

/** The one function among the options, where it is written in place. */
function keyFunctionOf(
  { analysis, source }: EditedFile,
  { call, code, facts }: Cache,
): KeyFunction | undefined {
  const node = call && analysis.nodes.get(call);
  const values = (node?.type === 'CallExpression' ? node.arguments : [])
    .map(unwrap)
    .flatMap((option): TSESTree.Node[] => (option.type === 'ObjectExpression' ? option.properties : [option]))
    .flatMap((it): TSESTree.Node[] =>
      it.type !== 'Property' ? [it] : !facts.guard || textOfName(source, it.key) === 'key' ? [it.value] : [],
    );
  const [found, other] = values.filter(isFunction).filter((it) => it !== analysis.nodes.get(code));
  return other ? undefined : found;
}

function onlyResult({ body }: KeyFunction): TSESTree.Node | undefined {
  if (body.type !== 'BlockStatement') return body;
  const [statement, more] = body.body;
  return (!more && statement?.type === 'ReturnStatement' ? statement.argument : undefined) ?? undefined;
}

/** A text in place of `[x, y]` or `{ x, y }`, where those are the key function's parameters. */
function keyFromParameters(
  file: EditedFile,
  cache: Cache,
  found: KeyFunction,
  result: TSESTree.Node,
): string | undefined {
  // memoize, mem and p-memoize hand their `cacheKey` one array of all arguments.
  const takesArray =
    found.parent.type === 'Property' && textOfName(file.source, found.parent.key) === 'cacheKey';
  const [first] = found.params;
  const parameters = takesArray
    ? first?.type === 'ArrayPattern'
      ? first.elements
      : []
    : valueParameters(found);
  const items =
    result.type === 'ArrayExpression'
      ? result.elements
      : result.type === 'ObjectExpression'
        ? result.properties
        : [];
  const parts = items.map((item) => {
    const value = item?.type === 'Property' ? item.value : item;
    const name = value?.type === 'Identifier' ? value.name : '';
    return { name, index: parameters.findIndex((it) => it?.type === 'Identifier' && it.name === name) };
  });
  const isPlain =
    parts.length > 0 && parts.every(({ index }) => index >= 0 && !cache.code.parameters[index]?.isRest);
  return isPlain && !found.returnType ? keyText(file, cache, parts) : undefined;
}
