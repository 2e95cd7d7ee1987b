/** The kind of value that a type annotation declares. Summaries keep a type as text. */

export type PrimitiveKind = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol';

/** `object` is a plain one, `instance` is of any other class, and `optional` may be `null` or `undefined`. */
export type ValueKind =
  PrimitiveKind | 'array' | 'object' | 'map' | 'set' | 'iterator' | 'instance' | 'optional' | 'unknown';

const NAMED_TYPES: [ValueKind, string][] = [
  ['string', 'string'],
  ['number', 'number'],
  ['boolean', 'boolean true false'],
  ['bigint', 'bigint'],
  ['symbol', 'symbol'],
  ['optional', 'undefined null void'],
  ['array', 'Array ReadonlyArray'],
  ['map', 'Map ReadonlyMap'],
  ['set', 'Set ReadonlySet'],
  ['iterator', 'Generator Iterator IterableIterator IteratorObject ArrayIterator MapIterator SetIterator'],
  ['iterator', 'AsyncGenerator AsyncIterator AsyncIterableIterator AsyncIteratorObject'],
];
const KIND_BY_NAME = new Map(
  NAMED_TYPES.flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind] as const)),
);

/** A comment, a string, an arrow, a run of text with no bracket or bar, or any other character. */
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|(['"`])(?:\\.|(?!\1)[^\\])*\1|=>|[\w$\s.,:;?]+|[^]/g;

/** The members of a union, each as an outline such as `Map<>`, and what stands in the last brackets of that. */
function membersOf(type: string): { outline: string; inside: string }[] {
  let member = { outline: '', inside: '' };
  const members = [member];
  let depth = 0;
  for (const token of type.match(TOKEN) ?? []) {
    if (token.length > 1 && token.startsWith('/')) continue;
    if ('>)]}'.includes(token)) depth--;
    if (depth > 0) member.inside += token;
    // All that follows an arrow is the result of a function.
    else if (token === '|' && !member.outline.includes('=>'))
      members.push((member = { outline: '', inside: '' }));
    else member.outline += token;
    if ('<([{'.includes(token) && depth++ === 0) member.inside = '';
  }
  return members.flatMap(({ outline, inside }) =>
    outline.trim() ? [{ outline: outline.trim(), inside }] : [],
  );
}

/** The members of a union by name: `['Iterator', 'null']` for `Iterator<Row> | null`. */
export function typeNames(annotation = ''): string[] {
  return membersOf(annotation).map(({ outline }) => outline.replace(/\s*<>$/, ''));
}

/**
 * The kind of each member of a union. `'a' | number | undefined` gives `string`, `number` and `optional`.
 * `resolve` gives the kinds of a type that has a name of its own, such as an alias or `Promise<inside>`.
 */
export function annotatedKinds(
  annotation = '',
  resolve?: (name: string, inside: string) => ValueKind[] | undefined,
): ValueKind[] {
  return membersOf(annotation).flatMap(({ outline, inside }): ValueKind[] => {
    if (outline === '()') return annotatedKinds(inside, resolve);
    if (/^['"`]/.test(outline) && outline.endsWith(outline.charAt(0))) return ['string'];
    if (/^-?[\d._]+n?$/.test(outline)) return [outline.endsWith('n') ? 'bigint' : 'number'];
    // `Row[]`, but neither the tuple `[Row]` nor the property `Row['id']`.
    if (/^(?:readonly\s+)?(?:[\w$.]+(?:<>)?|\(\))(?:\[\])+$/.test(outline))
      return [inside === '' ? 'array' : 'unknown'];
    const name = outline.replace(/\s*<>$/, '');
    const kind = KIND_BY_NAME.get(name);
    return kind ? [kind] : (resolve?.(name, inside) ?? ['unknown']);
  });
}

/** The same, where a promise counts as its result. */
export function awaitedKinds(annotation: string | undefined): ValueKind[] {
  return annotatedKinds(annotation, (name, inside) =>
    name === 'Promise' ? awaitedKinds(inside) : undefined,
  );
}

/** A promise counts as its result. `Row[] | Set<Row>` is of no one kind. */
export function annotatedKind(annotation = ''): ValueKind | undefined {
  const kinds = new Set(awaitedKinds(annotation));
  if (kinds.has('optional')) return 'optional';
  const [kind, other] = kinds;
  return kind === 'unknown' || other ? undefined : kind;
}

export function isPrimitive(kind: ValueKind): kind is PrimitiveKind {
  return ['string', 'number', 'boolean', 'bigint', 'symbol'].includes(kind);
}

/** `readonly Row[]` or `ReadonlyMap<string, Row>`, alone or inside another type. */
export function isReadonlyType(annotation = ''): boolean {
  return annotation.toLowerCase().includes('readonly');
}
