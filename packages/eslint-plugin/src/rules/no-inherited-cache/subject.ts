/** Code that may keep something on a class, and how that code names the class. */
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { type Effect, type EffectOf, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { type Place, placeOf } from '../../semantic/effects/places';
import { returnsIn } from '../../semantic/effects/sources';
import { alternativesOf, leadsToInstance, parameterIndex } from '../../semantic/effects/values';
import { localKey, valueBehind } from '../../syntax/aliases';
import { isMethodOf } from '../../syntax/build';
import type { Call, Expr, FileSummary, FunctionCode } from '../../syntax/code';
import { bindingOf, ownerOf } from '../../syntax/scope';

export interface Subject {
  code: Expr;
  effects: Effect[];
  /** The class, if the code is one of its members. */
  owner: ChainedClass | undefined;
  /** The keys of a place from the class on, if it lies on the class or on its prototype. None are the class itself. */
  keysOnClass(place: Place): Expr[] | undefined;
}

export function memberSubject(
  owner: ChainedClass,
  isStatic: boolean,
  code: Expr,
  effects = effectsOf(code),
): Subject {
  const isClass = (root: Expr) => leadsToInstance(root) && (isStatic || root.kind !== 'this');
  return { code, effects, owner, keysOnClass: ({ root, keys }) => (isClass(root) ? keys : undefined) };
}

/** `schoolClass` and `currentClass` may be anything. */
const CLASS_NAME =
  /^(?:klass|clazz|ctor|constructor|proto|prototype|\w*Ctor|(?:[A-Z]\w*|base|child|component|element|entity|model|parent|sub|super|target)?Class)$/;
const CLASS_TYPE = /^typeof [A-Z]\w*[a-z]|^(?:abstract )?new\b|^\w*Constructor\b/;
const MEMBER_NAME = /^(?:key|name|prop|field|(?:property|prop|member|method|field)(?:Key|Name)|property)$/;

/** Whether a parameter may be a class, going by its name and its type. */
export function mayBeClassParameter(name: string, annotation = ''): boolean {
  return CLASS_NAME.test(name) || CLASS_TYPE.test(annotation);
}

/** `(target, propertyKey)` and `(target, name, descriptor)` are how a legacy decorator starts. */
export function startsAsDecorator([first, second = '', third]: string[]): boolean {
  return first === 'target' && (third === undefined ? MEMBER_NAME.test(second) : /desc|index/i.test(third));
}

const CONTEXT_NAME = /^_?(?:context|ctx)$/;

/** `(value, context)` is how a standard decorator starts. Many handlers have a context too. */
export function startsAsStandardDecorator(
  [first = '', second = '', third]: string[],
  contextType = '',
): boolean {
  if (!CONTEXT_NAME.test(second)) return false;
  return contextType
    ? contextType.includes('DecoratorContext')
    : third === undefined && /^(?:_\w*|value|target|method)$/.test(first);
}

/** A step of a pipeline or a request handler may have a `context.metadata` too, which is of one run. */
function takesDecoratorContext(code: FunctionCode): boolean {
  const [first, context] = code.parameters;
  if (!first || !context || !CONTEXT_NAME.test(context.name.name)) return false;
  const isSaid = context.annotation
    ? context.annotation.includes('DecoratorContext')
    : /^_*(?:value|target|method)?$/.test(first.name.name);
  return (
    isSaid ||
    only('read', effectsOf(code)).some(
      ({ target }) =>
        alternativesOf(target.object).includes(context.name) &&
        /^(?:name|kind|access|addInitializer|static|private)$/.test(localKey(target.key) ?? ''),
    )
  );
}

/** `listen(target, name)` may be any helper, so a function with such plain words needs a further sign. */
function isDecorator(code: FunctionCode, file: FileSummary): boolean {
  const names = code.parameters.map(({ name }) => name.name);
  if (!startsAsDecorator(names) || answersYesOrNo(code)) return false;
  const type = code.parameters[0]?.annotation;
  if (names.length > 2 || /Key|Name/.test(names[1] ?? '') || (names[1] === 'key' && !type)) return true;
  const isFromFactory = code.scope.parent !== undefined && ownerOf(code.scope.parent) !== file.scope;
  const takesAnything = /^(?:any|unknown|[oO]bject|Function|[A-Z]|Record<.*>)$/.test(type ?? '');
  const decorators = file.classes.flatMap(({ members }) => members.flatMap((it) => it.decorators));
  const asksForClass = code.text.includes('target.constructor');
  return (
    isFromFactory ||
    takesAnything ||
    asksForClass ||
    decorators.some(({ expr }) => valueBehind(expr) === code)
  );
}

/** As the traps of a proxy do, which have a decorator's parameters. */
function answersYesOrNo(code: FunctionCode): boolean {
  return returnsIn(effectsOf(code)).some(({ value }) =>
    value.kind === 'literal'
      ? typeof value.value === 'boolean'
      : value.kind === 'call' &&
        ['has', 'deleteProperty'].some((name) => isMethodOf(value.callee, 'Reflect', name)),
  );
}

/** A decorator or a helper, which is given a class: as such, as `target.constructor`, or as `context.metadata`. */
export function functionSubject(code: FunctionCode, file: FileSummary): Subject {
  const decorates = isDecorator(code, file);
  const isClassParameter = (index: number) =>
    (index === 0 && decorates) || CLASS_TYPE.test(code.parameters[index]?.annotation ?? '');
  const keysOnClass = ({ root, keys }: Place): Expr[] | undefined => {
    const binding = root.kind === 'name' ? bindingOf(root) : undefined;
    if (binding?.role !== 'parameter') return undefined;
    const index = code.parameters.findIndex(({ name }) => bindingOf(name) === binding);
    const [first] = keys.map(localKey);
    const isMetadata = first === 'metadata' && index === 1 && takesDecoratorContext(code);
    if (first === 'constructor' || first === 'prototype' || isMetadata) return keys.slice(1);
    // `target[name] ??= []` is what any helper for plain objects does.
    const isByName = keys[0] !== undefined && parameterIndex(keys[0], code) !== undefined;
    if (binding.name === 'target' && isByName) return undefined;
    return CLASS_NAME.test(binding.name) || isClassParameter(index) ? keys : undefined;
  };
  return { code, effects: effectsOf(code), owner: undefined, keysOnClass };
}

export function isTheClass(subject: Subject, expr: Expr): boolean {
  return alternativesOf(expr).some((value) => subject.keysOnClass(placeOf(value))?.length === 0);
}

/** The calls before an effect that have the class as an argument or as their receiver, as `model.boot()` has. */
export function earlierCallsWithClass(subject: Subject, effect: Effect): EffectOf<'call'>[] {
  const { effects } = subject;
  return only('call', effects.slice(0, effects.indexOf(effect))).filter(({ call }) =>
    [...call.args, receiverOf(call)].some((it) => isTheClass(subject, it)),
  );
}

/** `model` for `model.boot()`, and `boot` for `boot()`. */
export function receiverOf({ callee }: Call): Expr {
  return callee.kind === 'access' ? callee.object : callee;
}
