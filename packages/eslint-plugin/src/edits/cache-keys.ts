/** Writes a cache key that tells apart all values of some parameters, where their types allow one. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Cache } from '../caches/cache';
import { annotatedKinds, type ValueKind } from '../semantic/annotations';
import { methodCalled } from '../semantic/built-in-calls';
import type { Use } from '../semantic/inputs';
import { valueParameters } from '../syntax/ast';
import type { Parameter } from '../syntax/code';
import type { FunctionNode } from '../syntax/context';
import type { EditedFile } from './site';
import { findVariable } from './variables';

/** How a parameter can go into a text: as it is, since it has no separator, as the one string, or as JSON. */
type Encoding = 'plain' | 'string' | 'json';

export interface KeyPart {
  /** The position of a parameter of the cached function. */
  index: number;
  /** What the key function calls it. */
  name: string;
}

/** `` `${row}:${column}` `` or `JSON.stringify([first, last])`. An object has no such key, since it is compared by identity. */
export function keyText(file: EditedFile, cache: Cache, parts: KeyPart[]): string | undefined {
  const encodings = parts.map(({ index }) => encodingOf(file, cache, index));
  if (encodings.includes(undefined)) return undefined;
  // `a:b` and `c` would meet `a` and `b:c`, so a template can take only one string.
  const fitsTemplate = !encodings.includes('json') && encodings.filter((it) => it === 'string').length < 2;
  if (fitsTemplate) return `\`${parts.map(({ name }) => `\${${name}}`).join(':')}\``;
  const items = parts.map(({ index, name }) => (cache.code.parameters[index]?.isRest ? `...${name}` : name));
  return `JSON.stringify([${items.join(', ')}])`;
}

function encodingOf(file: EditedFile, cache: Cache, index: number): Encoding | undefined {
  const parameter = cache.code.parameters[index];
  const node = file.analysis.nodes.get(cache.code) as FunctionNode | undefined;
  const pattern = node && valueParameters(node)[index];
  if (!parameter || !pattern) return undefined;
  const type = parameter.annotation ?? documentedType(file.source, node, parameter);
  if (type === undefined) return isUsedAsPrimitive(cache, index, parameter) ? 'json' : undefined;

  const kinds = new Set(kindsIn(type, file.source, node, new Set()));
  const isOptional = 'optional' in pattern && pattern.optional;
  if (isOptional) kinds.add('optional');
  const isWithin = (...allowed: ValueKind[]) => [...kinds].every((kind) => allowed.includes(kind));
  if (isWithin('number', 'boolean', 'optional') || isWithin('bigint', 'optional')) return 'plain';
  if (isWithin('string')) return 'string';
  // JSON has `null` for `undefined` too.
  const hasBothEmpties =
    /\bnull\b/.test(type) && (/\bundefined\b/.test(type) || isOptional || !!parameter.fallback);
  return !hasBothEmpties && isWithin('string', 'number', 'boolean', 'optional', 'array') ? 'json' : undefined;
}

/** An array counts only if its items are primitives. Aliases and enums of this file are followed. */
function kindsIn(
  type: string,
  source: TSESLint.SourceCode,
  at: TSESTree.Node,
  seen: Set<string>,
): ValueKind[] {
  const kinds = annotatedKinds(type, (name) => {
    const declaration = seen.has(name) ? undefined : findVariable(source, at, name)?.defs[0]?.node;
    if (declaration?.type === 'TSEnumDeclaration') return ['string', 'number'];
    if (declaration?.type !== 'TSTypeAliasDeclaration') return undefined;
    return kindsIn(source.getText(declaration.typeAnnotation), source, at, new Set([...seen, name]));
  });
  const hasPrimitiveItems = /^(?:readonly\s+)?(?:string|number|boolean)\[\]$/.test(type);
  return kinds.includes('array') && !hasPrimitiveItems && /[[<]/.test(type) ? ['unknown'] : kinds;
}

/** The `string` of `@param {string} name`, in the comment above the member or the statement. */
function documentedType(
  source: TSESLint.SourceCode,
  code: TSESTree.Node,
  { name }: Parameter,
): string | undefined {
  let node = code;
  while (node.parent && !('body' in node.parent && Array.isArray(node.parent.body))) node = node.parent;
  const tags = source
    .getCommentsBefore(node)
    .at(-1)
    ?.value.matchAll(/@param\s*\{([^{}]+)\}\s*(\[?)([\w$]+)/g);
  const [, type, bracket] = [...(tags ?? [])].find((tag) => tag[3] === name.name) ?? [];
  return type && bracket ? `${type} | undefined` : type;
}

/** Without a type, the evidence is a primitive as its default value, or that the body only ever converts it to one. */
function isUsedAsPrimitive({ inputs }: Cache, index: number, { fallback }: Parameter): boolean {
  if (fallback?.kind === 'literal' && (fallback.value ?? null) !== null) return true;
  const uses = inputs.flatMap((input) => (input.index === index ? input.uses() : []));
  return uses.length > 0 && uses.every(convertsToPrimitive);
}

const CONVERTING = new Set('+ - * / % ** < > <= >='.split(' '));

function convertsToPrimitive({ path, user, isCalled }: Use): boolean {
  if (user?.kind === 'binary') return path.length === 0 && CONVERTING.has(user.operator);
  const receivers =
    isCalled && path.length === 1 && user?.kind === 'call' ? methodCalled(user)?.of : undefined;
  return receivers?.every((type) => type === 'string' || type === 'number') ?? false;
}
