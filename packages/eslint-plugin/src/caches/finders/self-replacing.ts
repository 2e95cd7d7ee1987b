/** Members that replace themselves with an own property of the instance, by hand or through a helper. */
import { classValue, keyOf } from '../../interpreter/classes';
import { asObject, getProperty } from '../../interpreter/properties';
import { Closure, Native, record, Unsure, type Value } from '../../interpreter/values';
import { isNamed } from '../../knowledge/naming';
import { type CacheFacts, type Finding, HARMLESS, PLAIN } from '../../libraries/facts';
import { HandedOn, Known, PROBED_NAME } from '../../libraries/known';
import type { Definition } from '../../semantic/classes/class-chain';
import { type EffectOf, only } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { isThis } from '../../semantic/effects/values';
import { constantsHolding, localKey } from '../../syntax/aliases';
import { calleeName, literalKey, UNDEFINED, valuePart } from '../../syntax/build';
import type { Call, Expr } from '../../syntax/code';
import { mentions } from '../../syntax/features';
import { probe } from '../probe/probe';
import { shapeOf } from '../probe/shape';
import type { Specimen } from '../probe/specimen';
import { type Finder, type FinderContext, functionOf } from './site';

export function isOwnName({ owner, member, key }: Definition, expr: Expr | undefined): boolean {
  const name = expr && localKey(expr);
  if (!expr || name !== undefined) return name === key;
  // Any other expression is worked out only for a member whose own name is one.
  const isComputed = literalKey(member.key) === undefined;
  return isComputed && (expr.kind === 'name' || expr.kind === 'access') && owner.keyOf(expr) === key;
}

function isReceiver(expr: Expr): boolean {
  return expr.kind === 'super' || isThis(expr);
}

export const selfReplacingFinder: Finder = {
  reach: 'own name',
  find(definition, context) {
    const { member, owner } = definition;
    const code = member.kind === 'getter' || member.kind === 'method' ? functionOf(member.value) : undefined;
    const name = literalKey(member.key);
    const spellings = name === undefined ? [] : [name, ...constantsHolding(name, owner.summary.scope)];
    if (!code || (name !== undefined && !spellings.some((it) => mentions(code, it)))) return [];

    const isOwn = (expr: Expr) =>
      expr.kind === 'access' && isThis(expr.object) && isOwnName(definition, expr.key);
    const effects = effectsOf(code).filter(({ callback }) => !callback);
    const namesIt = (arg: Expr) =>
      isOwnName(definition, arg) ||
      (arg.kind === 'object' && arg.entries.some((entry) => isOwnName(definition, entry.key)));
    const calls = only('call', effects).filter(
      ({ call: { callee, args } }) =>
        args.some(namesIt) &&
        (args.some(isReceiver) || (callee.kind === 'access' && isReceiver(callee.object))),
    );

    // One that is saved to be put back, wrapped or deleted again is not replaced for good.
    const isCallee = ({ target }: EffectOf<'read'>) =>
      only('call', effects).some(({ call }) => call.callee === target);
    const isSaved =
      member.kind === 'method' && only('read', effects).some((read) => isOwn(read.target) && !isCallee(read));
    const lastChange = effects.findLast(
      (it) => calls.some((call) => call === it) || (it.kind !== 'read' && 'target' in it && isOwn(it.target)),
    );
    if (isSaved || lastChange?.kind === 'delete') return [];

    const holds = member.kind === 'getter' ? 'results' : 'function';
    const replaces: CacheFacts = { ...HARMLESS, storage: 'replaces-member', holds, key: 'unknown' };
    const isAssigned = only('write', effects).some(
      ({ target, how, value, source }) =>
        how === 'assign' && source.kind === 'assign' && isOwn(target) && !disables(definition, value),
    );
    if (member.kind === 'method' && isAssigned)
      return [{ applied: { form: 'self-replacing', call: undefined }, finding: replaces, code }];

    for (const { call, source } of calls) {
      const finding = examine(definition, call, context);
      if (finding.kind !== 'cache' || source.kind !== 'call') continue;
      const facts =
        finding.storage === 'replaces-member'
          ? ({ ...finding, holds, key: 'unknown', spansClasses: definition.isStatic } as const)
          : finding;
      return [{ applied: { form: 'self-replacing', call: source }, finding: facts, code }];
    }
    return [];
  },
};

/** `this.close = noop` makes a method run once, and skipping an override from then on is what is meant. */
function disables({ owner }: Definition, assigned: Expr): boolean {
  const expr = valuePart(assigned);
  if (isNamed('noop', calleeName(expr))) return true;
  const value = expr.kind === 'function' ? undefined : owner.evaluate(expr);
  const code = value instanceof Closure ? value.code : expr;
  if (code.kind !== 'function') return code.kind === 'literal';
  const effects = effectsOf(code);
  return (
    effects.some(({ kind, conditions }) => kind === 'throw' && conditions.length === 0) ||
    effects.every((it) => it.kind === 'return' && it.value === UNDEFINED)
  );
}

/** Tries a member that does nothing but make the one call, with a stand-in for whatever it computes. */
function examine(definition: Definition, call: Call, context: FinderContext): Finding {
  const { owner, member, isStatic } = definition;
  const isDeclared = { value: false };
  const apply = (specimen: Specimen): void => {
    const { tracer, body } = specimen;
    const frame = tracer.moduleFrame(owner.file);
    const ownClass = asObject(classValue(tracer, owner.summary, frame));
    // The helper may be a method, which may call others.
    specimen.borrowMembers(isStatic ? ownClass : asObject(getProperty(tracer, ownClass, 'prototype')));

    const helperFor = (receiver: Value): { self: Value; callee: Value } => {
      const { callee } = call;
      if (callee.kind !== 'access') return { self: undefined, callee: tracer.evaluate(callee, frame) };
      const self = isReceiver(callee.object) ? receiver : tracer.evaluate(callee.object, frame);
      const name = keyOf(tracer, callee.key, frame);
      if (name === undefined) throw new Unsure('the helper is unknown');
      return { self, callee: getProperty(tracer, asObject(self), name) };
    };
    specimen.replace(
      new Native((_machine, receiver, args) => {
        const computed = tracer.call(body, receiver, args);
        const { self, callee } = helperFor(receiver);
        isDeclared.value = callee instanceof Known && callee.knowledge.use === 'declared';
        if (callee instanceof Known && isDeclared.value) throw new HandedOn(callee);
        tracer.call(callee, self, standIns(definition, call.args, receiver, computed));
        return computed;
      }),
    );
  };
  const finding = probe(context, [apply], { ...shapeOf(member), parameterCount: 0 });
  return finding.kind === 'cache' && (finding.storage === 'replaces-member' || isDeclared.value)
    ? finding
    : PLAIN;
}

/** In `keep(this, 'x', 1, true)` the first argument that is neither receiver nor name is the value, and later constants are flags. */
function standIns(definition: Definition, args: Expr[], receiver: Value, computed: Value): Value[] {
  const standIn = (expr: Expr, isValue: boolean): Value => {
    if (isThis(expr)) return receiver;
    if (isOwnName(definition, expr)) return PROBED_NAME;
    if (expr.kind === 'function') return new Native(() => computed);
    if (expr.kind === 'literal' && !isValue) return expr.value;
    // A minifier writes `!0` for `true`.
    if (expr.kind === 'unary' && expr.value.kind === 'literal' && !isValue) return !expr.value.value;
    if (expr.kind !== 'object') return computed;
    const object = record();
    for (const { key, value } of expr.entries) {
      const name = isOwnName(definition, key) ? PROBED_NAME : literalKey(key);
      if (name === undefined) return computed;
      object.put(name, standIn(value, name === 'value' || name === PROBED_NAME));
    }
    const isDescriptor = [PROBED_NAME, 'value', 'get'].some((name) => object.properties.has(name));
    return isDescriptor || !isValue ? object : computed;
  };
  const value = args.find((arg) => !isThis(arg) && !isOwnName(definition, arg));
  return args.map((arg) => standIn(arg, arg === value));
}
