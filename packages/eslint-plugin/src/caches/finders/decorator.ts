/** The decorators of a member: those written with `@`, those that a compiler moved, and calls of `decorate`. */
import { Closure, Unknown, type Value } from '../../interpreter/values';
import { type Finding, NOT_FOUND, NOT_UNDERSTOOD } from '../../libraries/facts';
import { Known } from '../../libraries/known';
import { noteGap } from '../../notices';
import type { SourceFile } from '../../project/source-file';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { exportedName } from '../../syntax/aliases';
import { calleeName, callOf, literalKey, valuePart } from '../../syntax/build';
import type { DecoratorUse, Expr } from '../../syntax/code';
import { walk } from '../../syntax/walk';
import { probe } from '../probe/probe';
import { shapeOf } from '../probe/shape';
import type { Specimen } from '../probe/specimen';
import { type Examiner, identify, type Usage } from './identify';
import { underConventionOf } from './mobx';
import { type Finder, type FinderContext, functionOf, type Site } from './site';

const decoratorOf = ({ callee, options }: Usage): Expr => (options ? callOf(callee, options) : callee);

const examiner: Examiner = {
  lookUp(usage, evaluate) {
    const { shape } = usage;
    const value = evaluate(decoratorOf(usage));
    if (!(value instanceof Known)) return shape.kind === 'field' ? NOT_UNDERSTOOD : undefined;
    const finding = value.knowledge.use === 'memoizer' ? NOT_UNDERSTOOD : value.describe(shape);
    const isOnField = shape.kind === 'field' && !shape.isStatic && finding.kind === 'cache' && !finding.guard;
    return isOnField ? { ...finding, storage: 'installed-at-construction', shared: false } : finding;
  },
  probe(usage, evaluate, surroundings) {
    // The source does not say which convention it is compiled under; the wrong one throws or does nothing.
    const ways = (['legacy', 'standard'] as const).map((convention) => (specimen: Specimen) => {
      specimen.decorate(evaluate(specimen.tracer, decoratorOf(usage)), convention);
    });
    return probe(surroundings, ways, usage.shape);
  },
};

function examine(
  { owner, member }: Definition,
  use: DecoratorUse,
  file: SourceFile,
  context: FinderContext,
): Finding {
  const expr = valuePart(use.expr);
  const [callee, options] = expr.kind === 'call' ? [expr.callee, expr.args] : [expr, undefined];
  const shape = {
    ...shapeOf(member),
    isInSubclass: member.isStatic && owner.summary.superClass !== undefined,
  };
  const finding = identify(context, { role: 'decorator', file, callee, options, shape }, examiner);
  if (finding.kind === 'not-understood' || finding.kind === 'not-found') {
    const problem = finding.kind === 'not-found' ? 'was not found' : 'was not understood';
    noteGap({ subject: 'decorator', path: file.path, message: `the ${describeDecorator(use)} ${problem}` });
  }
  return underConventionOf(owner, finding);
}

/** `decorator @memoize`, without its arguments. */
export function describeDecorator({ text, expr }: DecoratorUse): string {
  const applied = valuePart(expr);
  const name =
    text?.match(/^[\w$.]+(?=$|[(<])/)?.[0] ?? calleeName(applied.kind === 'call' ? applied.callee : applied);
  return name === '' ? 'decorator' : `decorator @${name}`;
}

function isDecorate(value: Value): boolean {
  return value instanceof Known && value.knowledge.use === 'decorate';
}

export const decoratorFinder: Finder = {
  reach: 'around',
  find(definition, context) {
    const { owner, key, isStatic, all, member } = definition;
    const { current } = context.project;
    const sites: Site[] = [];
    const add = (uses: DecoratorUse[], file: SourceFile, isCall: boolean, finding?: Finding): void => {
      for (const use of uses) {
        const applied = { form: 'decorator', use, file, isCall } as const;
        sites.push({
          applied,
          finding: finding ?? examine(definition, use, file, context),
          code: functionOf(member.value),
        });
      }
    };

    for (const { decorators } of all) add(decorators, owner.file, false);
    if (definition.install && definition.install.how !== 'field') return sites;
    for (const { via, decorators, ...target } of owner.summary.decorations) {
      // `decorate` in a loop may or may not mean this member.
      const name = target.isStatic === isStatic ? owner.keyOf(target.key) : null;
      if ((name === key || name === undefined) && (!via || isDecorate(owner.evaluate(via))))
        add(decorators, owner.file, via !== undefined, name === undefined ? NOT_FOUND : undefined);
    }
    // The linted file may decorate a class that it imports.
    for (const { via, decorators, ...target } of current.summary.foreignDecorations) {
      if (target.isStatic !== isStatic || literalKey(target.key) !== key) continue;
      if (via && isDecorate(context.evaluate(via)) && context.evaluate(target.owner) === owner.value)
        add(decorators, current, true);
    }
    return sites;
  },
};

/** Whether a class is handed to a function, or has a decorator, that calls `decorate` on some of its members. */
export function mayBeDecoratedByHelper(owner: ChainedClass): boolean {
  const { handedTo = [], decorators = [] } = owner.summary;
  return [...handedTo.map(({ callee }) => callee), ...decorators].some((expr) => {
    const helper = owner.evaluate(expr);
    // A mixin decorates the class that it makes.
    if (!(helper instanceof Closure) || helper.code.scope.definesClass) return false;
    const callees: Expr[] = [];
    walk(helper.code, (code) => code.kind === 'call' && callees.push(code.callee), 'all');
    return callees.some((callee) => {
      const value = exportedName(callee) === 'decorate' && owner.evaluate(callee, helper.frame);
      return value instanceof Unknown || isDecorate(value);
    });
  });
}
