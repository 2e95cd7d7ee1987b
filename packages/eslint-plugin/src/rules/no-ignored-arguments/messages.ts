import type { Cache } from '../../caches/cache';
import { isNamed } from '../../knowledge/naming';
import type { KeyOption } from '../../libraries/library';
import { listOf } from '../support/names';
import type { Suspect } from './check';

export const MESSAGES = {
  ignoredArguments:
    "'{{member}}' depends on {{parameters}}, but its cache {{key}}, so a call can get the result of an earlier call with other arguments. {{remedy}}.",
  addKey: 'Key the cache by {{parameters}}.',
};

export function messageData(
  cache: Cache,
  faults: Suspect[],
  option: KeyOption | undefined,
): Record<string, string> {
  const [first] = cache.code.parameters;
  const isNamedAlone = first && !first.isRest && !isPattern(first.name.name);
  const keyed = `is keyed by ${isNamedAlone ? `'${first.name.name}'` : 'the first argument'} alone`;
  return {
    parameters: listOf(faults.flatMap(namesOf)),
    key: cache.facts.key === 'first' ? keyed : 'ignores all arguments',
    remedy: remedyFor(cache, option),
  };
}

/** A destructured parameter has a made-up name, such as `#1`. */
export function isPattern(name: string): boolean {
  return name.startsWith('#');
}

/** A destructured parameter goes by the properties that are used. */
function namesOf({ input, parameter, index }: Pick<Suspect, 'input' | 'parameter' | 'index'>): string[] {
  if (!isPattern(input.text)) return [parameter.isRest ? `...${input.text}` : input.text];
  return input
    .uses()
    .filter(({ path }) => !isNamed('signal', path[0]))
    .map(({ path: [key = ''] }) => (Number.isNaN(Number(key)) ? key : `arguments[${index}]`));
}

function remedyFor({ site }: Cache, option: KeyOption | undefined): string {
  if (option?.form === 'count')
    return `Set its '${option.property}' option to false, so that every argument counts`;
  if (option?.form === 'strategy') return `Set its '${option.property}' option to strategies.variadic`;
  if (option?.isPositional) return 'Give it a key function that covers every parameter';
  if (option) return `Give it a '${option.property}' that covers every parameter`;
  return site && site.applied.form !== 'memoizer'
    ? 'Use a cache that is keyed by all arguments, such as @methodCache from method-cache'
    : 'Use a memoizer that is keyed by all arguments';
}
