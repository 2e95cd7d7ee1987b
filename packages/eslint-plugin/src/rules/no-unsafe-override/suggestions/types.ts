/** What can be told of TypeScript's types without its checker. Where that is too little, the answer is no. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { CacheSite } from '../../../caches/finders/site';
import type { Site } from '../../../edits/site';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, copiedInto, isThis } from '../../../semantic/effects/values';
import { superResult } from '../../../semantic/super-use';
import { annotatedKind, isNewValue, returnedKind } from '../../../semantic/value-kind';
import { localKey } from '../../../syntax/aliases';
import { calleeName, isName } from '../../../syntax/build';
import type { Expr, FunctionCode } from '../../../syntax/code';
import { ownNodes } from '../../../syntax/find-nodes';

/** After `extractMethod`, callers of the subclass see the base's signature, so the override's must be no better. */
export function keepsItsType({ source, node, definition: override }: Site, base: CacheSite): boolean {
  const code = override.member.value;
  const baseCode = base.code;
  if (code.kind !== 'function' || !baseCode) return false;
  if (code.parameters.some(({ annotation }, index) => annotation !== baseCode.parameters[index]?.annotation))
    return false;
  if (code.returnType !== undefined && code.returnType === baseCode.returnType) return true;

  const baseType = primitiveResult(base.definition, baseCode);
  if (code.returnType !== undefined) return baseType === withoutPromise(code.returnType);
  if (ownNodes(source, node.value).some(castsResult)) return false;
  if (baseType !== undefined) return primitiveResult(override, code, baseType) === baseType;
  return returnsInheritedType(override, code, base);
}

/** As in `return super.kind as 'circle'` and `const value = super.value!`. */
function castsResult({ type, parent }: TSESTree.Node): boolean {
  return (
    /^TS(?:AsExpression|NonNullExpression|TypeAssertion)$/.test(type) &&
    /^(?:ReturnStatement|VariableDeclarator|(?:Await|Conditional|Logical)Expression)$/.test(
      parent?.type ?? '',
    )
  );
}

function resultsOf(code: FunctionCode): Expr[] {
  return returnsIn(effectsOf(code)).flatMap(({ value }) => alternativesOf(value));
}

function withoutPromise(type: string): string {
  return /^Promise<(.*)>$/s.exec(type)?.[1] ?? type;
}

/** `string`, `number` or `boolean`, if a member gives just that. `inherited` is the type that it has from `super`. */
function primitiveResult(definition: Definition, code: FunctionCode, inherited?: string): string | undefined {
  if (code.returnType !== undefined)
    return /^(?:string|number|boolean)$/.exec(withoutPromise(code.returnType))?.[0];
  const results = resultsOf(code);
  // One literal is widened, but `isOpen ? 'open' : 'shut'` has a type of its own.
  if (results.length > 1 && results.every(({ kind }) => kind === 'literal')) return undefined;
  const typeOf = (expr: Expr): string | undefined =>
    superResult(definition, expr) ? inherited : primitiveType(expr, typeOf);
  const [type, other] = new Set(results.map(typeOf));
  return other === undefined && !results.map(typeOf).includes(undefined) ? type : undefined;
}

const STRING_METHOD =
  /^(?:concat|normalize|pad(?:End|Start)|repeat|replace(?:All)?|slice|substring|to(?:Lower|Upper)Case|trim\w*)$/;

function primitiveType(expr: Expr, typeOf: (part: Expr) => string | undefined): string | undefined {
  if (expr.kind === 'literal') return (expr.value ?? null) === null ? undefined : typeof expr.value;
  if (expr.kind === 'binary' && expr.operator === '+') {
    const sides = [typeOf(expr.left), typeOf(expr.right)];
    if (sides.includes('string')) return 'string';
    return sides.every((side) => side === 'number') ? 'number' : undefined;
  }
  if (expr.kind === 'binary') {
    if (/^(?:[!=]==?|[<>]=?|in|instanceof)$/.test(expr.operator)) return 'boolean';
    // Arithmetic cannot mix a number with a bigint.
    return [expr.left, expr.right].some((side) => typeOf(side) === 'number') ? 'number' : undefined;
  }
  if (expr.kind === 'unary' && expr.operator === 'await') return typeOf(expr.value);
  if (expr.kind === 'unary') return expr.operator === '!' ? 'boolean' : undefined;
  if (expr.kind === 'access') return isName(expr.object, 'Math') ? 'number' : undefined;
  if (expr.kind !== 'call') return undefined;
  const { callee } = expr;
  if (isName(callee, 'String')) return 'string';
  if (isName(callee, 'Number')) return 'number';
  if (callee.kind !== 'access') return undefined;
  if (isName(callee.object, 'Math')) return 'number';
  return STRING_METHOD.test(calleeName(callee)) && typeOf(callee.object) === 'string' ? 'string' : undefined;
}

/** Whether the override returns the value of `super` itself, or a longer array such as `[...super.all, item]`. */
function returnsInheritedType(override: Definition, code: FunctionCode, base: CacheSite): boolean {
  const isInherited = (expr: Expr) => alternativesOf(expr).every((it) => superResult(override, it));
  const kind = returnedKind(base.definition, base.code);
  const written = base.code?.returnType;
  const isCollection =
    ['array', 'map', 'set'].includes(kind) &&
    (written === undefined || (annotatedKind(written) === kind && !/readonly/i.test(written)));
  // A test such as `value instanceof Circle` narrows the value.
  const isTested = [...partsOf(effectsOf(code).flatMap(testsOf))].some(isInherited);
  if (isTested && !isCollection) return false;
  return resultsOf(code).every(
    (result) =>
      isInherited(result) ||
      (isCollection && result.kind === 'array' && copiedInto(result).some(isInherited)),
  );
}

/** Whether a spread keeps the type of a cached array. It would not that of a tuple, which an alias may hide. */
export function hasPlainArrayType(site: Site, { definition, code }: CacheSite): boolean {
  if (!code) return false;
  const isPlain = (type: string) =>
    annotatedKind(type.replaceAll(/\s*\|\s*(?:undefined|null)\b/g, '').trim()) === 'array';
  if (code.returnType !== undefined) return isPlain(code.returnType);

  const inBody = [...code.text.matchAll(/\b(?:(?:const|let|var)\s+[\w$]+\s*:|as\s)([^=;)}\n]+)/g)];
  return (
    inBody.every(([, type = '']) => isPlain(type)) &&
    resultsOf(code).every((result) => {
      const type = declaredType(site, definition, result);
      return type === INFERRED || (type !== undefined && isPlain(type));
    })
  );
}

const INFERRED = '';

/** The annotation of the field, the map, the method or the constant that a result comes from, if it can be seen. */
function declaredType(
  { analysis, source }: Site,
  { owner, isStatic }: Definition,
  result: Expr,
): string | undefined {
  if (isNewValue(result)) return INFERRED;
  if (result.kind === 'call' && result.callee.kind === 'access' && isThis(result.callee.object)) {
    const method = owner.find(localKey(result.callee.key) ?? '', isStatic)?.member.value;
    if (method?.kind !== 'function') return undefined;
    const isLiteral = resultsOf(method).every(isNewValue) && !/\bas\s/.test(method.text);
    return method.returnType ?? (isLiteral ? INFERRED : undefined);
  }
  const { root, keys } = placeOf(result);
  const [name, entry] = keys;
  if (isThis(root) && name) {
    const field = owner.member(localKey(name) ?? '', isStatic);
    if (!field || !entry) return field && (field.annotation ?? INFERRED);
    // The `string[]` of `new Map<number, string[]>()`.
    const node = analysis.nodes.get(field);
    return /<\w+,(.*)>/s.exec(field.annotation ?? (node ? source.getText(node) : ''))?.[1];
  }
  if (result.kind !== 'name' || owner.file !== analysis.project.current) return undefined;
  const scopes = source.scopeManager?.globalScope?.childScopes ?? [];
  const declared = scopes[0]?.set.get(result.name)?.defs[0]?.node;
  if (declared?.type !== 'VariableDeclarator') return undefined;
  const annotation = declared.id.typeAnnotation?.typeAnnotation;
  if (annotation) return source.getText(annotation);
  return declared.init?.type === 'ArrayExpression' ? INFERRED : undefined;
}
