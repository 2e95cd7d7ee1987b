/** A function that may keep something on a class, and the expressions by which it reaches that class. */
import type { Analysis } from '../../analysis';
import { functionOf } from '../../caches/finders/site';
import { Closure } from '../../interpreter/values';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { helpersOf } from '../../semantic/classes/helpers';
import type { Effect, Helpers } from '../../semantic/effects/effect';
import { effectsOf } from '../../semantic/effects/effects-of';
import { type Place, placeOf } from '../../semantic/effects/places';
import { alternativesOf, leadsToInstance } from '../../semantic/effects/values';
import { importBehind, localKey, valueBehind } from '../../syntax/aliases';
import { access, calleeName } from '../../syntax/build';
import type { Binding, Expr, FunctionCode } from '../../syntax/code';
import { has } from '../../syntax/features';
import { bindingOf, encloses } from '../../syntax/scope';
import type { Role } from './parameters';

/** Where a function stands in its class. The constructor has no name. */
export interface Membership {
  owner: ChainedClass;
  isStatic: boolean;
  name: string | undefined;
}

type Known = Partial<Pick<Subject, 'member' | 'isStatic' | 'parameters' | 'effects' | 'helperNames'>>;

export class Subject {
  readonly member: Membership | undefined;
  /** Whether `this` is the class. */
  readonly isStatic: boolean;
  readonly parameters: Map<Binding | undefined, Role>;
  readonly effects: Effect[];
  /** The names by which it calls the functions that were looked into. */
  readonly helperNames: Map<FunctionCode | undefined, string>;

  constructor(
    readonly code: FunctionCode,
    { member, isStatic, parameters, effects, helperNames }: Known,
  ) {
    this.member = member;
    this.isStatic = isStatic ?? member?.isStatic ?? false;
    this.parameters = parameters ?? new Map<Binding, Role>();
    this.effects = effects ?? effectsOf(code);
    this.helperNames = helperNames ?? new Map<FunctionCode, string>();
  }

  /**
   * The keys that lead from a class to a place, if it lies on one: `columns` and `name` for
   * `target.constructor.columns[name]`, and none for the class itself. A prototype and the `metadata` of a
   * decorator's context count as the class, since their properties are inherited too.
   */
  keysOnClass({ root, keys }: Place): Expr[] | undefined {
    if (leadsToInstance(root)) return root.kind !== 'this' || this.isStatic ? keys : undefined;
    if (root.kind !== 'name') return undefined;
    const role = this.parameters.get(bindingOf(root));
    if (!role) {
      // A variable of an enclosing function, as after `const model = target.constructor`.
      const value = this.parameters.size > 0 ? valueBehind(root) : root;
      const outer = value.kind === 'access' ? placeOf(value) : undefined;
      const isOfParameter = outer?.root.kind === 'name' && this.parameters.has(bindingOf(outer.root));
      return isOfParameter
        ? this.keysOnClass({ root: outer.root, keys: [...outer.keys, ...keys] })
        : undefined;
    }
    const names = keys.map(localKey);
    if (role === 'context' && names[0] === 'metadata') return keys.slice(1);
    const start = [...names, ''].findIndex((name) => name !== 'constructor' && name !== 'prototype');
    return start > 0 || role === 'class' ? keys.slice(start) : undefined;
  }

  readonly isClass = (expr: Expr): boolean =>
    alternativesOf(expr).some((value) => this.keysOnClass(placeOf(value))?.length === 0);

  /** Whether a function that is given this value can get at the class. */
  leadsToClass(expr: Expr): boolean {
    return this.isClass(expr) || this.isClass(access(expr, 'metadata'));
  }

  /**
   * The same function, with the effects of the members and functions that it calls. If it does not use its own
   * class, a helper is followed only if the call may pass it a class.
   */
  withHelpers(analysis: Analysis, usesOwnClass: boolean): Subject {
    const { code, member, parameters } = this;
    const ofClass = member && helpersOf(member.owner, member.isStatic);
    const helperNames = new Map<FunctionCode | undefined, string>();
    const helpers: Helpers = {
      member: (object, key, kind, args) => {
        const helper = ofClass?.member(object, key, kind, args);
        // The helper can get a class from any argument, as `value.constructor`.
        const mayTakeClass = helper !== undefined && args.length > 0 && has(helper, 'class');
        return usesOwnClass || mayTakeClass || args.some((arg) => this.leadsToClass(arg))
          ? helper
          : undefined;
      },
      outer: (callee, args) => {
        const helper =
          (usesOwnClass ? ofClass?.outer(callee, args) : undefined) ??
          this.#helperGivenClass(analysis, callee, args);
        if (helper) helperNames.set(helper, calleeName(callee));
        return helper;
      },
    };
    const effects = effectsOf(code, helpers).flatMap((effect) => [effect, ...this.#effectsOfSuper(effect)]);
    return new Subject(code, { member, parameters, effects, helperNames });
  }

  #helperGivenClass(analysis: Analysis, callee: Expr, args: Expr[]): FunctionCode | undefined {
    const local = functionOf(valueBehind(callee));
    // Any parameter has a constructor, which is enough to look into a function of the same file.
    if (local && args.some((arg) => this.isClass(access(arg, 'constructor')))) return local;
    if (!args.some((arg) => this.leadsToClass(arg))) return undefined;
    if (local) return local;
    const { project } = analysis;
    const { root } = placeOf(callee);
    if (root.kind !== 'name' || !encloses(project.current.summary.scope, root.scope)) return undefined;
    const role = bindingOf(root)?.role;
    if (!role || role === 'parameter' || !project.isOwn(importBehind(callee)?.specifier ?? '.'))
      return undefined;
    const value = analysis.evaluate(callee);
    return value instanceof Closure ? value.code : undefined;
  }

  /** What `super.boot()` does in a static member, which may be to set a flag or to copy a table. */
  #effectsOfSuper(effect: Effect): Effect[] {
    const callee = effect.kind === 'call' && effect.helpers.length === 0 ? effect.call.callee : undefined;
    if (effect.kind !== 'call' || callee?.kind !== 'access' || callee.object.kind !== 'super') return [];
    const base = this.member?.isStatic
      ? this.member.owner.inherited(localKey(callee.key) ?? '', true)
      : undefined;
    const code = functionOf(base?.member.value);
    if (!base || !code) return [];
    const helper = { code, args: effect.call.args, member: callee.key };
    return effectsOf(code, helpersOf(base.owner, true))
      .filter(({ kind }) => kind !== 'return')
      .map((inner) => ({
        ...inner,
        conditions: [...effect.conditions, ...inner.conditions],
        helpers: [helper, ...inner.helpers],
        callback: effect.callback ?? inner.callback,
      }));
  }
}
