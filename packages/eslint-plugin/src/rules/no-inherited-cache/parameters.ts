/**
 * Which parameters of a function hold a class, a prototype or the context of a standard decorator. Their use and
 * their types decide, and their names only where those say nothing.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { Attachment } from '../../attachment';
import { ModelClass } from '../../interpreter/values';
import { isCapitalized, isConstantName, isNamed } from '../../knowledge/naming';
import { typeNames } from '../../semantic/annotations';
import { only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { returnsIn } from '../../semantic/effects/sources';
import { alternativesOf } from '../../semantic/effects/values';
import { allInputs } from '../../semantic/inputs';
import { localClass, localKey, valueBehind } from '../../syntax/aliases';
import { annotationText, enclosingFunction, isFunction, rangeOf, unwrap } from '../../syntax/ast';
import { isAccessOf } from '../../syntax/build';
import type { Binding, Expr, FileSummary, FunctionCode, Parameter } from '../../syntax/code';
import { sideOf } from '../../syntax/compiled/decorators';
import type { FunctionNode } from '../../syntax/context';
import { bindingOf } from '../../syntax/scope';
import { metadataLookUp } from './slots';

/** A prototype counts as a `class`, since its properties are inherited in the same way. */
export type Role = 'class' | 'context' | 'other';

/** The roles of the parameters that a function can see: its own, and those of the functions around it. */
export function visibleParameters(analysis: Analysis, code: FunctionCode): Map<Binding | undefined, Role> {
  const node = functionNode(analysis, code);
  const outerNode = node && enclosingFunction(node);
  const outer = outerNode && analysis.codeOf(outerNode);
  return known.obtain(code, () => {
    const roles = new Map(outer && visibleParameters(analysis, outer));
    for (const parameter of code.parameters)
      roles.set(bindingOf(parameter.name), roleOf(analysis, code, parameter));
    return roles;
  });
}

const known = new Attachment<FunctionCode, Map<Binding | undefined, Role>>();

/** There is none for a function of another file. */
function functionNode({ nodes }: Analysis, code: FunctionCode): FunctionNode | undefined {
  const node = nodes.get(code);
  return node && (isFunction(node) || node.type === 'FunctionDeclaration') ? node : undefined;
}

function roleOf(analysis: Analysis, code: FunctionCode, parameter: Parameter): Role {
  // The wrapper of a bundle is no helper, and its effects would be those of the whole file.
  if (code.scope.isImmediate) return 'other';
  const { name, annotation = '' } = parameter;
  const index = code.parameters.indexOf(parameter);
  const node = functionNode(analysis, code);
  if (isContext(analysis, code, parameter)) return 'context';
  const isClass =
    (isClassType(node ? typeParameterBound(analysis.text, node, annotation) : annotation) &&
      !isInstanceType(analysis, code, annotation)) ||
    isUsedAsClass(code, name) ||
    givenClasses(analysis.project.current.summary).get(code)?.has(index) === true ||
    (node !== undefined && isProxiedClass(analysis, node, index)) ||
    (index === 0 && decoratesClassOrPrototype(analysis, code)) ||
    isClassName(name.name);
  return isClass ? 'class' : 'other';
}

/** `klass`, or `ModelClass` with its capital. */
export function isClassName(name: string): boolean {
  return isNamed('class', name) || (isCapitalized(name) && isNamed('class variable', name));
}

export function isDecoratedValueName(name: string | undefined): boolean {
  return name === '_' || isNamed('decorated value', name);
}

/** `typeof Model`, `new () => Model` or `Constructor<Model>`. */
export function isClassType(annotation: string): boolean {
  const types = typeNames(annotation).filter((type) => type !== 'undefined' && type !== 'null');
  return (
    types.length > 0 &&
    types.every((type) => {
      const [first, second = ''] = type.split(/[\s(<]+/);
      if (first === 'typeof') return isCapitalized(second) && !isConstantName(second);
      return first === 'new' || second === 'new' || isNamed('class type', first) || isNamed('class', first);
    })
  );
}

/** `ModelClass` sounds like an alias for the type of a class. If it is itself a class, the value is an instance. */
function isInstanceType(analysis: Analysis, { scope }: FunctionCode, annotation: string): boolean {
  return typeNames(annotation).some(
    (name) => analysis.evaluate({ kind: 'name', name, scope }) instanceof ModelClass,
  );
}

/** `PropertyDecorator`, `ClassFieldDecoratorContext` or `PropertyDescriptor`. */
export function isDecoratorType(annotation: string | undefined): boolean {
  return typeNames(annotation).some((type) => isNamed('decorator type', type));
}

/** `Constructor` for `T`, in a function that starts with `<T extends Constructor>`. Any other type stays as it is. */
export function typeParameterBound(text: string, { typeParameters }: FunctionNode, type: string): string {
  const bound = typeParameters?.params.find(({ name }) => name.name === type)?.constraint;
  return bound ? text.slice(...rangeOf(bound)) : type;
}

/** `value.prototype`, `new value()` or `Reflect.getMetadata(KEY, value)`. */
function isUsedAsClass(code: FunctionCode, name: Expr): boolean {
  const isIt = (value: Expr | undefined) => value !== undefined && alternativesOf(value).includes(name);
  return effectsOf(code).some((effect) => {
    if (effect.kind === 'read') return isAccessOf(effect.target, 'prototype') && isIt(effect.target.object);
    if (effect.kind !== 'call') return false;
    return isIt(effect.call.kind === 'new' ? effect.call.callee : metadataLookUp(effect.call)?.holder);
  });
}

function propertiesRead(code: FunctionCode, { name }: Parameter): (string | undefined)[] {
  return only('read', effectsOf(code)).flatMap(({ target }) =>
    alternativesOf(target.object).includes(name) ? [localKey(target.key)] : [],
  );
}

/** What a decorator's context has, and that of a request or a pipeline has not. */
const CONTEXT_PROPERTIES = new Set<string | undefined>(['access', 'addInitializer', 'private', 'static']);

function isContext(analysis: Analysis, code: FunctionCode, parameter: Parameter): boolean {
  const [first, second] = code.parameters;
  const { name, annotation } = parameter;
  if (typeNames(annotation).some((type) => isNamed('decorator type', type) && type.endsWith('Context')))
    return true;
  if (!first || parameter !== second) return false;
  const properties = propertiesRead(code, parameter);
  const isApplied = appliedDecorators(analysis.project.current.summary).has(code);
  if (properties.some((it) => CONTEXT_PROPERTIES.has(it) || (isApplied && it === 'metadata'))) return true;
  const asksForMember = properties.includes('name') || properties.includes('kind');
  const isUntypedPair = !annotation && code.arity.count === 2;
  // A decorator of a field is given no value, so it does not use its first parameter.
  if (asksForMember && properties.includes('metadata') && isUntypedPair && !isUsed(code, first)) return true;
  return (
    isNamed('context', name.name) &&
    (asksForMember || (isUntypedPair && isDecoratedValueName(first.name.name)))
  );
}

function isUsed(code: FunctionCode, { name }: Parameter): boolean {
  return allInputs({ effects: effectsOf(code), code }).some(({ node }) => node === name);
}

/** Whether the function is a class decorator, or a legacy decorator of a member. */
function decoratesClassOrPrototype(analysis: Analysis, code: FunctionCode): boolean {
  const [first, second, third] = code.parameters;
  if (!first) return false;
  const appliedTo = appliedDecorators(analysis.project.current.summary).get(code);
  if (appliedTo === 'class') return true;
  if (second && isContext(analysis, code, second))
    return typeNames(second.annotation).includes('ClassDecoratorContext');
  if (appliedTo) return second !== undefined && !isNamed('context', second.name.name);

  const node = functionNode(analysis, code);
  const factory = node && factoryOf(node);
  const variable = node?.parent.type === 'VariableDeclarator' ? node.parent.id : undefined;
  const declaredType = annotationText(analysis.text, factory?.returnType ?? variable?.typeAnnotation);
  if (isDecoratorType(declaredType) || isDecoratorType(third?.annotation)) return true;

  // What is left is the names. The traps of a proxy and helpers for plain objects have the same.
  const isMethod =
    node?.parent.type === 'Property' &&
    node.parent.key.type === 'Identifier' &&
    TRAPS.has(node.parent.key.name);
  if (!isNamed('decorated', first.name.name) || isMethod) return false;
  if (!second) return factory !== undefined;
  if (third) return isNamed('descriptor', third.name.name);
  const writesByKey = only('write', effectsOf(code)).some(
    ({ target }) => target.kind === 'access' && target.object === first.name && target.key === second.name,
  );
  if (isNamed('member key', second.name.name)) return !writesByKey;
  if (writesByKey || !isNamed('member', second.name.name)) return false;
  const takesAnything = first.annotation
    ? typeNames(first.annotation).some((type) => ANY_OBJECT.has(type) || type.length === 1)
    : isNamed('key', second.name.name);
  return factory !== undefined || takesAnything || propertiesRead(code, first).includes('constructor');
}

const ANY_OBJECT = new Set(['any', 'unknown', 'object', 'Object', 'Function', 'Record']);
const TRAPS = new Set(['get', 'set', 'has', 'deleteProperty', 'defineProperty', 'getOwnPropertyDescriptor']);

/** The function that makes and returns this one. */
function factoryOf(node: FunctionNode): FunctionNode | undefined {
  let holder: TSESTree.Node = node.parent;
  while (unwrap(holder) === node && holder.parent) holder = holder.parent;
  const isReturned = ['ReturnStatement', 'ArrowFunctionExpression'].includes(holder.type);
  return isReturned ? enclosingFunction(node) : undefined;
}

/** `construct(target, args, newTarget)` in the handler of a proxy. */
export function isConstructTrap({ parent, params }: FunctionNode): boolean {
  return (
    parent.type === 'Property' &&
    parent.key.type === 'Identifier' &&
    parent.key.name === 'construct' &&
    params.length > 1
  );
}

/** Each trap of `new Proxy(SomeClass, { ... })` is given that class, and `construct` also the one that `new` names. */
function isProxiedClass(analysis: Analysis, node: FunctionNode, index: number): boolean {
  const proxy = node.parent.type === 'Property' ? node.parent.parent.parent : undefined;
  if (proxy?.type !== 'NewExpression' || proxy.callee.type !== 'Identifier' || proxy.callee.name !== 'Proxy')
    return false;
  if (isConstructTrap(node)) return index !== 1;
  const target = proxy.arguments[0] && unwrap(proxy.arguments[0]);
  const outerNode = enclosingFunction(proxy);
  const outer = outerNode && analysis.codeOf(outerNode);
  if (index !== 0 || target?.type !== 'Identifier' || !outer) return false;
  return (
    visibleParameters(analysis, outer).get(bindingOf({ name: target.name, scope: outer.scope })) === 'class'
  );
}

const applied = new Attachment<FileSummary, Map<FunctionCode, 'class' | 'member'>>();

/** The functions of a file that it applies as decorators, and to what. */
export function appliedDecorators(file: FileSummary): Map<FunctionCode, 'class' | 'member'> {
  return applied.obtain(file, () => {
    const found = new Map<FunctionCode, 'class' | 'member'>();
    for (const { decorators = [], members, decorations } of file.classes) {
      for (const code of decorators.flatMap((it) => functionsBehind(it))) found.set(code, 'class');
      for (const { expr } of [...members, ...decorations].flatMap((it) => it.decorators))
        for (const code of functionsBehind(expr)) found.set(code, 'member');
    }
    return found;
  });
}

/** The function that `column` is, or those that `column(options)` may return. */
function functionsBehind(expr: Expr, depth = 0): FunctionCode[] {
  const value = valueBehind(expr);
  if (value.kind === 'function') return [value];
  if (value.kind !== 'call' || depth > 2) return [];
  return functionsBehind(value.callee, depth + 1)
    .flatMap((factory) => returnsIn(effectsOf(factory)))
    .flatMap((returned) => alternativesOf(returned.value))
    .flatMap((returned) => functionsBehind(returned, depth + 1));
}

const given = new Attachment<FileSummary, Map<FunctionCode, Set<number>>>();

/** The functions that a file calls with one of its classes, as in `addColumn(User, 'email')`, and at which positions. */
export function givenClasses(file: FileSummary): Map<FunctionCode, Set<number>> {
  return given.obtain(file, () => {
    const found = new Map<FunctionCode, Set<number>>();
    for (const { callee, args } of file.classes.flatMap(({ handedTo = [] }) => handedTo)) {
      const code = valueBehind(callee);
      if (code.kind !== 'function') continue;
      const positions = args.flatMap((arg, index) => (localClass(sideOf(arg).owner) ? [index] : []));
      found.set(code, new Set([...(found.get(code) ?? []), ...positions]));
    }
    return found;
  });
}
