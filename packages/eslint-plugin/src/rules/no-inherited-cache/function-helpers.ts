/** Lets the effects of a decorator take in those of the functions that it hands its class to. */
import { type FinderContext, functionOf } from '../../caches/finders/site';
import { Closure } from '../../interpreter/values';
import { effectsOf } from '../../semantic/effects/effects-of';
import { placeOf } from '../../semantic/effects/places';
import { importBehind, valueBehind } from '../../syntax/aliases';
import { access } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { encloses } from '../../syntax/scope';
import { isTheClass, type Subject } from './subject';

export function withHelpers({ project, evaluate }: FinderContext, subject: Subject): Subject {
  const leadsToClass = (arg: Expr) =>
    [arg, access(arg, 'constructor'), access(arg, 'metadata')].some((it) => isTheClass(subject, it));
  // Any parameter has a constructor, which is too little to read another file for.
  const isClassOrContext = (arg: Expr) =>
    isTheClass(subject, arg) || isTheClass(subject, access(arg, 'metadata'));

  const outer = (callee: Expr, args: Expr[]): FunctionCode | undefined => {
    const local = functionOf(valueBehind(callee));
    if (local) return args.some(leadsToClass) ? local : undefined;
    const { root } = placeOf(callee);
    const isInLintedFile = root.kind === 'name' && encloses(project.current.summary.scope, root.scope);
    if (!isInLintedFile || !args.some(isClassOrContext) || !project.isOwn(importBehind(callee)?.specifier))
      return undefined;
    const imported = evaluate(callee);
    return imported instanceof Closure ? imported.code : undefined;
  };
  return { ...subject, effects: effectsOf(subject.code, { member: () => undefined, outer }) };
}
