/** The suggestion that gives a library's cache a key, in that library's own option. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import type { Cache } from '../../caches/cache';
import { keyText } from '../../edits/cache-keys';
import { type Edit, insert, type Suggestion } from '../../edits/edit';
import type { EditedFile } from '../../edits/site';
import { indentAt, startsLine } from '../../edits/style';
import { Known } from '../../libraries/known';
import type { KeyOption } from '../../libraries/library';
import { propertyUses } from '../../semantic/uses';
import { unwrap, valueParameters } from '../../syntax/ast';
import { entryOf, isAccessOf } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import type { FunctionNode } from '../../syntax/context';
import { listOf, textOfName } from '../support/names';
import type { Suspect } from './check';
import { isPattern } from './messages';

function calleeOf({ call, site }: Cache): Expr | undefined {
  return call?.callee ?? (site?.applied.form === 'decorator' ? site.applied.use.expr : undefined);
}

/** Only the library's own function takes its options. A wrapper around it may not. */
export function keyOptionOf(analysis: Analysis, cache: Cache): KeyOption | undefined {
  const callee = calleeOf(cache);
  const value = callee && analysis.evaluate(callee);
  return value instanceof Known && !value.args ? value.knowledge.keyOption : undefined;
}

export function addKey(
  file: EditedFile,
  cache: Cache,
  faults: Suspect[],
  option: KeyOption,
): Suggestion<'addKey'> | undefined {
  const keyed = [...new Set([0, ...faults.map(({ index }) => index)])];
  const value = usesEntries(file) ? undefined : optionValue(file, cache, keyed, option);
  const edit = value === undefined ? undefined : addOption(file, cache, option, value);
  const names = keyed.map((index) => cache.code.parameters[index]?.name.name ?? '');
  const isWhole = option.form === 'count' || option.form === 'strategy';
  return (
    edit && {
      id: 'addKey',
      data: { parameters: isWhole ? 'all its arguments' : listOf(names) },
      edits: [edit],
    }
  );
}

/** `format.cache.delete(amount)` counts on the old key. */
function usesEntries({ analysis }: EditedFile): boolean {
  return propertyUses(analysis.project.current.summary, 'cache').some(
    ({ object, parent }) =>
      object.kind !== 'this' && parent?.code.kind === 'access' && !isAccessOf(parent.code, 'clear'),
  );
}

function optionValue(
  file: EditedFile,
  cache: Cache,
  keyed: number[],
  { form }: KeyOption,
): string | undefined {
  const { parameters, arity } = cache.code;
  const last = Math.max(...keyed);
  // memoizee compares each argument by identity, unless it is told to make text of them.
  if (form === 'count') {
    if (entryOf(cache.call?.args[1], 'primitive')) return undefined;
    return arity.hasRest ? 'false' : String(last + 1);
  }
  const indexes = form === 'strategy' ? [...parameters.keys()] : keyed;
  const parts = indexes.map((index) => ({ index, name: parameters[index]?.name.name ?? '' }));
  const key = parts.some(({ name }) => isPattern(name)) ? undefined : keyText(file, cache, parts);
  const callee = cache.call && file.analysis.nodes.get(cache.call);
  if (key === undefined) return undefined;
  if (form === 'strategy')
    return callee?.type === 'CallExpression'
      ? `${file.source.getText(callee.callee)}.strategies.variadic`
      : undefined;

  // A decorator's types, and a library without types, say nothing of these parameters.
  const isTyped = file.style.isTypeScript && form === 'parameters';
  const patterns = valueParameters(file.analysis.nodes.get(cache.code) as FunctionNode);
  const list = parameters
    .slice(0, last + 1)
    .map(({ name: { name }, isRest, annotation, fallback }, index) => {
      if (!keyed.includes(index)) {
        const unused = `_${isPattern(name) ? index : name.replace(/^_/, '')}`;
        return form === 'array' ? '' : unused + (isTyped ? ': unknown' : '');
      }
      const pattern = patterns[index];
      const isOptional =
        annotation !== undefined && (!!fallback || (pattern?.type === 'Identifier' && pattern.optional));
      const type = annotation ?? (isRest ? 'unknown[]' : 'unknown');
      return (isRest ? '...' : '') + name + (isTyped ? `: ${type}${isOptional ? ' | undefined' : ''}` : '');
    });
  return form === 'array' ? `([${list.join(', ')}]) => ${key}` : `(${list.join(', ')}) => ${key}`;
}

function addOption(file: EditedFile, cache: Cache, option: KeyOption, value: string): Edit | undefined {
  const { property, isPositional, position = 0 } = option;
  const argument = isPositional ? value : `{ ${property}: ${value} }`;
  const call = cache.call && file.analysis.nodes.get(cache.call);
  if (call?.type !== 'CallExpression') {
    const bare = position === 0 ? bareDecorator(file, cache) : undefined;
    return bare && insert(bare.range[1], `(${argument})`);
  }
  // A memoizer's first argument is the function.
  const index = position + Number(cache.site?.applied.form !== 'decorator');
  const given = call.arguments[index];
  if (!given)
    return call.arguments.length === index ? append(file, call, call.arguments, argument) : undefined;
  const object = unwrap(given);
  if (object.type !== 'ObjectExpression') return undefined;
  if (property === undefined) return insert(given.range[0], `${argument}, `);
  const isFree = object.properties.every(
    (it) => it.type === 'Property' && textOfName(file.source, it.key) !== property,
  );
  return isFree ? append(file, object, object.properties, `${property}: ${value}`) : undefined;
}

/** The `Memoize` of `@Memoize`. */
function bareDecorator({ analysis }: EditedFile, { site }: Cache): TSESTree.Node | undefined {
  if (site?.applied.form !== 'decorator') return undefined;
  const { member } = site.definition;
  const node = analysis.nodes.get(member);
  const decorators = node && 'decorators' in node ? node.decorators : [];
  return decorators[member.decorators.indexOf(site.applied.use)]?.expression;
}

/** Adds an item to the arguments of a call or to the properties of an object, on a new line if the others have one. */
function append(
  { source, style }: EditedFile,
  list: TSESTree.Node,
  items: TSESTree.Node[],
  text: string,
): Edit {
  const last = items.at(-1);
  const end = list.range[1] - 1;
  if (!last) return insert(end, list.type === 'ObjectExpression' ? ` ${text} ` : text);
  // The last item may stand in parentheses, and have a comma after it.
  const [before, token] = source.getLastTokens(list, 3).slice(-3, -1);
  const position = (token?.value === ',' ? before : token)?.range[1] ?? end;
  const [start] = last.range;
  return insert(position, `,${startsLine(source, start) ? style.eol + indentAt(source, start) : ' '}${text}`);
}
