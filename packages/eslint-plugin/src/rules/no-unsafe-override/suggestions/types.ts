/** What can be told of TypeScript's types without its checker. Where that is too little, the answer is no. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { CacheSite } from '../../../caches/finders/site';
import type { Site } from '../../../edits/site';
import {
  annotatedKind,
  annotatedKinds,
  isPrimitive,
  isReadonlyType,
  type ValueKind,
} from '../../../semantic/annotations';
import type { Definition } from '../../../semantic/classes/class-chain';
import { effectsOf } from '../../../semantic/effects/effects-of';
import { placeOf } from '../../../semantic/effects/places';
import { partsOf, returnsIn, testsOf } from '../../../semantic/effects/sources';
import { alternativesOf, copiedInto, isThis } from '../../../semantic/effects/values';
import { superResult } from '../../../semantic/super-use';
import { calledFunction, isNewValue, kindOf, returnedKind } from '../../../semantic/value-kind';
import { localKey, valueBehind } from '../../../syntax/aliases';
import type { Expr, FunctionCode, MemberSummary, Name } from '../../../syntax/code';
import { ownNodes } from '../../../syntax/find-nodes';
import { bindingOf } from '../../../syntax/scope';
import { codeBelow } from '../../../syntax/walk';
import { hasWord } from '../../../syntax/words';

/** After `extractMethod`, callers of the subclass see the base's signature, so the override's must be no better. */
export function keepsItsType({ source, node, definition: override }: Site, base: CacheSite): boolean {
  const code = override.member.value;
  const baseCode = base.code;
  if (code.kind !== 'function' || !baseCode) return false;
  if (code.parameters.some(({ annotation }, index) => annotation !== baseCode.parameters[index]?.annotation))
    return false;
  if (code.returnType !== undefined && code.returnType === baseCode.returnType) return true;

  const baseType = primitiveResult(base.definition, baseCode);
  if (code.returnType !== undefined)
    return baseType !== undefined && baseType === primitiveResult(override, code);
  if (ownNodes(source, node.value).some(castsResult)) return false;
  if (baseType !== undefined) return primitiveResult(override, code) === baseType;
  return returnsInheritedType(override, code, base);
}

const CASTS = ['TSAsExpression', 'TSNonNullExpression', 'TSTypeAssertion'];
const PASSES_VALUE_ON = [
  'ReturnStatement',
  'VariableDeclarator',
  'AwaitExpression',
  'ConditionalExpression',
  'LogicalExpression',
];

/** As in `return super.kind as 'circle'` and `const value = super.value!`. */
function castsResult({ type, parent }: TSESTree.Node): boolean {
  return CASTS.includes(type) && PASSES_VALUE_ON.includes(parent?.type ?? '');
}

function resultsOf(code: FunctionCode): Expr[] {
  return returnsIn(effectsOf(code)).flatMap(({ value }) => alternativesOf(value));
}

/** `string`, `number` or `boolean`, if the type of a member's result is just that, and no literal type. */
function primitiveResult(definition: Definition, code: FunctionCode): ValueKind | undefined {
  if (code.returnType !== undefined) {
    const kind = annotatedKind(code.returnType);
    return kind && isPrimitive(kind) && hasWord(code.returnType, kind) ? kind : undefined;
  }
  const results = resultsOf(code);
  // One literal is widened, but `isOpen ? 'open' : 'shut'` has a type of its own.
  if (results.length > 1 && results.every(({ kind }) => kind === 'literal')) return undefined;
  // A field, a variable or a function of the project may be declared with a literal type.
  const isWide = (result: Expr) =>
    superResult(definition, result) !== undefined ||
    (result.kind === 'call'
      ? !calledFunction(result.callee, definition.owner)
      : result.kind !== 'access' && result.kind !== 'name');
  const [kind, other] = new Set(results.map((result) => kindOf(result, definition.owner)));
  return kind && !other && isPrimitive(kind) && results.every(isWide) ? kind : undefined;
}

/** Whether the override returns the value of `super` itself, or a longer array such as `[...super.all, item]`. */
function returnsInheritedType(override: Definition, code: FunctionCode, base: CacheSite): boolean {
  const isInherited = (expr: Expr) => alternativesOf(expr).every((it) => superResult(override, it));
  const kind = returnedKind(base.definition, base.code);
  const written = base.code?.returnType;
  const isCollection =
    ['array', 'map', 'set'].includes(kind) &&
    (written === undefined || (annotatedKind(written) === kind && !isReadonlyType(written)));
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
  const types = code.returnType === undefined ? typesBehindResult(site, definition, code) : [code.returnType];
  return types.every((type) => {
    const kinds = annotatedKinds(type).filter((kind) => kind !== 'optional');
    return annotatedKind(type) === 'array' || (kinds.length === 1 && kinds[0] === 'array');
  });
}

const UNSEEN = 'unknown';

/** The annotations from which TypeScript may infer the result of a function. A new array has none. */
function typesBehindResult(site: Site, definition: Definition, code: FunctionCode): string[] {
  const locals = codeBelow(code).flatMap((part) =>
    part.kind === 'assign' && part.target.kind === 'name' ? (bindingOf(part.target)?.annotation ?? []) : [],
  );
  const declared = resultsOf(code).flatMap((result) =>
    isNewValue(result) ? [] : declaredTypes(site, definition, result),
  );
  return [...locals, ...castsIn(site, code), ...declared];
}

/** Summaries keep no casts, so those of another file cannot be read. */
function castsIn({ analysis, source }: Site, code: FunctionCode): string[] {
  const node = analysis.nodes.get(code);
  if (!node) return hasWord(code.text, 'as') ? [UNSEEN] : [];
  return ownNodes(source, node).flatMap((it) =>
    it.type === 'TSAsExpression' ? [source.getText(it.typeAnnotation)] : [],
  );
}

/** The annotation of the variable, the method, the field or the map that a result comes from. */
function declaredTypes(site: Site, { owner, isStatic }: Definition, result: Expr): string[] {
  if (result.kind === 'name') {
    const annotation = bindingOf(result)?.annotation;
    if (annotation !== undefined) return [annotation];
    return valueBehind(result).kind === 'array' && !isCast(site, result) ? [] : [UNSEEN];
  }
  const method = result.kind === 'call' ? calledFunction(result.callee, owner) : undefined;
  if (method?.returnType !== undefined) return [method.returnType];
  if (method) return resultsOf(method).every(isNewValue) ? castsIn(site, method) : [UNSEEN];

  const {
    root,
    keys: [name, entry],
  } = placeOf(result);
  const field = isThis(root) && name ? owner.member(localKey(name) ?? '', isStatic) : undefined;
  if (!field) return [UNSEEN];
  if (entry) return [typeOfEntries(site, field) ?? UNSEEN];
  return field.annotation === undefined ? [] : [field.annotation];
}

/** Whether a constant of the module may be declared as in `const PAIR = ['a', 'b'] as const`. */
function isCast({ analysis, source }: Site, name: Name): boolean {
  if (bindingOf(name)?.scope !== analysis.project.current.summary.scope) return true;
  const declared = source.scopeManager?.globalScope?.childScopes[0]?.set.get(name.name)?.defs[0]?.node;
  return declared?.type !== 'VariableDeclarator' || declared.init?.type !== 'ArrayExpression';
}

/** The `string[]` of a field that is a `Map<number, string[]>`. */
function typeOfEntries({ analysis, source }: Site, field: MemberSummary): string | undefined {
  const node = analysis.nodes.get(field);
  const map =
    node?.type === 'PropertyDefinition' ? (node.typeAnnotation?.typeAnnotation ?? node.value) : undefined;
  const type = map && 'typeArguments' in map ? map.typeArguments?.params[1] : undefined;
  return type && source.getText(type);
}
