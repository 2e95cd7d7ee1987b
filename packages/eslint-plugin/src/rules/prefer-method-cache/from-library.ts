/** Replaces a library's decorator with ours, and carries its key function and its lifetime over. */
import type { TSESTree } from '@typescript-eslint/utils';
import { shapeOf } from '../../caches/probe/shape';
import { replace } from '../../edits/edit';
import { type Behaviour, type Conversion, conversionOf } from '../../libraries/conversions';
import { Known } from '../../libraries/known';
import { field, FunctionOption, type Option, toOption } from '../../libraries/options';
import { OWN_PACKAGE } from '../../libraries/own-package';
import { annotatedKinds, isPrimitive } from '../../semantic/annotations';
import { importBehind } from '../../syntax/aliases';
import { decoratorsOf, isFunction, unwrap, valueParameters } from '../../syntax/ast';
import { withoutCall } from '../../syntax/build';
import type { DecoratorUse } from '../../syntax/code';
import { type Candidate, DIFFERENCES, type Move, type Obstacle } from './move';
import { emptyResultDifferences, rejectionDifferences, resultKinds } from './results';

/** An argument of the decorator, or a property of its options. */
interface Argument {
  node: TSESTree.Node;
  value: Option;
}

export function moveFromLibrary(candidate: Candidate, use: DecoratorUse): Move | Obstacle {
  const { analysis, definition, node, cache, name } = candidate;
  const { decorators } = definition.member;
  const decorator = decoratorsOf(node)[decorators.indexOf(use)];
  const known = importBehind(withoutCall(use.expr)) && analysis.evaluate(use.expr);
  const library = known instanceof Known ? known.knowledge.library : undefined;
  const conversion = library && conversionOf(library);
  if (!decorator || !(known instanceof Known) || !conversion) return 'noConversion';
  if (conversion.mustBeAlone && decorators.length > 1) return 'otherDecorator';

  const given = argumentsOf(
    decorator,
    (known.args ?? []).map((arg) => toOption(arg)),
    conversion,
  );
  const values = given && Object.fromEntries([...given].map(([option, { value }]) => [option, value]));
  const behaviour = values && conversion.behaviour(values, shapeOf(definition.member));
  const options = given && behaviour && optionsFor(candidate, behaviour, given);
  if (!behaviour || !options) return 'unsupportedOption';

  const hasOwnProperty = behaviour.isEnumerable && !definition.isStatic && !definition.member.isPrivate;
  return {
    source: conversion.name,
    clears: false,
    worksDetached: conversion.worksDetached === true,
    differences: [
      ...(behaviour.key === undefined ? keyDifferences(candidate, behaviour) : []),
      ...(behaviour.keepsRejections === true ? rejectionDifferences(candidate) : []),
      ...(behaviour.recomputesFalsy ? emptyResultDifferences(resultKinds(candidate), 'falsy') : []),
      ...(behaviour.neverRetries ? [DIFFERENCES.retry] : []),
      ...(hasOwnProperty ? [DIFFERENCES.json(name)] : []),
      ...(cache.facts.spansClasses ? [DIFFERENCES.perClass] : []),
    ],
    edits: (imports) => {
      const call = options.length > 0 ? `({ ${options.join(', ')} })` : '';
      return [replace(decorator, `@${imports.localName(OWN_PACKAGE, 'methodCache')}${call}`)];
    },
  };
}

/** The arguments by name. Gives `undefined` if one is not among those that the conversion knows. */
function argumentsOf(
  decorator: TSESTree.Decorator,
  values: Option[],
  { parameters, options }: Conversion,
): Map<string, Argument> | undefined {
  const expression = unwrap(decorator.expression);
  const nodes = expression.type === 'CallExpression' ? expression.arguments : [];
  // `const brief = MemoizeExpiring(500)` has its arguments elsewhere.
  if (nodes.length !== values.length) return undefined;
  const given = new Map<string, Argument>();
  for (const [index, node] of nodes.entries()) {
    if (node.type !== 'ObjectExpression') {
      const name = parameters[index];
      if (name === undefined || node.type === 'SpreadElement') return undefined;
      given.set(name, { node, value: values[index] });
      continue;
    }
    // With fast-typescript-memoize, `{}` is not the same as no options.
    if (node.properties.length === 0 && options.includes('clearOnReject')) return undefined;
    for (const property of node.properties) {
      if (property.type !== 'Property' || property.computed || property.key.type !== 'Identifier')
        return undefined;
      const { name } = property.key;
      if (!options.includes(name) || property.kind !== 'init') return undefined;
      given.set(name, { node: property.value, value: field(values[index], name) });
    }
  }
  return given;
}

/** The options of `@methodCache`, as text. */
function optionsFor(
  candidate: Candidate,
  behaviour: Behaviour,
  given: Map<string, Argument>,
): string[] | undefined {
  const [key, ttl] = [behaviour.key, behaviour.ttl].map((name) =>
    name === undefined ? name : given.get(name),
  );
  const options = [
    ...(key ? [keyOption(candidate, key.node, behaviour.keyTakesArray === true)] : []),
    ...(ttl ? [ttlOption(candidate, ttl)] : []),
    ...(behaviour.keepsRejections === 'on request' ? ['keepRejections: true'] : []),
  ];
  return options.every((option) => option !== undefined) ? options : undefined;
}

function keyOption(candidate: Candidate, node: TSESTree.Node, takesArray: boolean): string | undefined {
  const { source, cache } = candidate;
  if (!isFunction(node))
    return takesArray
      ? `key: (...args) => ${callee(candidate, node)}(args)`
      : property(candidate, 'key', node);
  const parameters = valueParameters(node);
  const [first, second] = parameters;
  if (!takesArray || !first) {
    // The types of `key` allow no more parameters than the member has.
    const required = parameters.filter(({ type }) => type !== 'RestElement').length;
    return required > cache.code.arity.count && !cache.code.arity.hasRest
      ? undefined
      : property(candidate, 'key', node);
  }
  if (second || (first.type !== 'Identifier' && first.type !== 'ArrayPattern')) return undefined;
  // `([a, b]) =>` becomes `(a, b) =>`, and `(args) =>` becomes `(...args) =>`.
  const isPlainList =
    first.type === 'ArrayPattern' && !first.typeAnnotation && !first.elements.includes(null);
  const text = source.getText(first);
  return property(candidate, 'key', node, isPlainList ? text.slice(1, -1) : `...${text}`);
}

/** A function for `ttl` gets the result before the arguments. */
function ttlOption(candidate: Candidate, { node, value }: Argument): string | undefined {
  if (!(value instanceof FunctionOption)) return property(candidate, 'ttl', node);
  if (!isFunction(node)) return `ttl: (_, ...args) => ${callee(candidate, node)}(...args)`;
  const [first] = valueParameters(node);
  return property(candidate, 'ttl', node, first && `_result, ${candidate.source.getText(first)}`);
}

function callee({ source }: Candidate, node: TSESTree.Node): string {
  const text = source.getText(node);
  return node.type === 'Identifier' || node.type === 'MemberExpression' ? text : `(${text})`;
}

/** `name: value`. If the value is a function, `firstParameter` may take the place of its first parameter. */
function property(
  { source }: Candidate,
  name: string,
  value: TSESTree.Node,
  firstParameter?: string,
): string {
  let text = source.getText(value);
  const [first] = isFunction(value) ? valueParameters(value) : [];
  if (first && firstParameter !== undefined) {
    const [start, end] = first.range.map((position) => position - value.range[0]);
    const isBare = source.getTokenAfter(first)?.value === '=>';
    text = text.slice(0, start) + (isBare ? `(${firstParameter})` : firstParameter) + text.slice(end);
  }
  if (value.parent?.type === 'Property' && value.parent.method) return name + text;
  return text === name ? name : `${name}: ${text}`;
}

/** `@methodCache` compares every argument by identity. */
function keyDifferences({ node, source, cache }: Candidate, behaviour: Behaviour): string[] {
  const { keyedBy, ignoresCount, timesByText } = behaviour;
  const { arity, parameters } = cache.code;
  const usesArguments = source.getScope(node.value).set.get('arguments')?.references.length;
  const count = arity.hasRest || usesArguments ? Infinity : arity.count;
  if (count === 0) return [];

  const [kind, otherKind] = new Set(annotatedKinds(parameters[0]?.annotation));
  const [first] = valueParameters(node.value);
  const isOptional = arity.length === 0 || (first && 'optional' in first && first.optional);
  // Two different values of one primitive type never have the same text.
  const hasOwnText = count === 1 && kind !== undefined && isPrimitive(kind) && !otherKind;
  if (keyedBy === 'text') return hasOwnText && !isOptional ? [] : [DIFFERENCES.identity];
  if (keyedBy === 'nothing' || count > 1) return [DIFFERENCES.everyArgument];
  return [
    ...(isOptional && ignoresCount ? [DIFFERENCES.omittedArgument] : []),
    ...(timesByText && !hasOwnText ? [DIFFERENCES.ownLifetime] : []),
  ];
}
