/** Decorators on a whole class that bind each of its methods. */
import { Attachment } from '../../attachment';
import { ModelArray } from '../../interpreter/values';
import { type Finding, NOT_UNDERSTOOD, PLAIN } from '../../libraries/facts';
import { Known } from '../../libraries/known';
import { BIND_DECORATORS } from '../../libraries/tables/bind-decorators';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { originOf } from '../../syntax/aliases';
import { withoutCall } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { shapeOf } from '../probe/shape';
import { type Finder, functionOf } from './site';

const PACKAGES = new Set(BIND_DECORATORS.flatMap(({ name, classExports }) => (classExports ? [name] : [])));

/** Goes by the import alone, since evaluating the decorator of any class would mean reading whole frameworks. */
function mayBind(decorator: Expr): boolean {
  const origin = originOf(withoutCall(decorator));
  return PACKAGES.has(origin?.specifier.split('/')[0] ?? '');
}

const binders = new Attachment<ChainedClass, Known | undefined>();

function classBinder(owner: ChainedClass): Known | undefined {
  return binders.obtain(owner, () =>
    owner.summary.decorators
      ?.filter(mayBind)
      .map((decorator) => owner.evaluate(decorator))
      .find((value): value is Known => value instanceof Known && value.knowledge.appliesToClass === true),
  );
}

/** What the decorator of a class does to one of its members. */
function boundByClass({ owner, member, key }: Definition): Finding {
  const binder = member.kind === 'method' && !member.isStatic && !member.isPrivate && classBinder(owner);
  if (!binder) return PLAIN;
  // A list of names, unless it is empty, picks the methods.
  const [names = new ModelArray([])] = binder.args ?? [];
  if (!(names instanceof ModelArray)) return NOT_UNDERSTOOD;
  if (names.items.length > 0 && !names.items.includes(key))
    return names.items.every((name) => typeof name === 'string') ? PLAIN : NOT_UNDERSTOOD;
  // A method that its own decorator has turned into a getter is left out.
  return member.decorators.length > 0 ? NOT_UNDERSTOOD : binder.describe(shapeOf(member));
}

export const classDecoratorFinder: Finder = {
  reach: 'around',
  find(definition) {
    const finding = boundByClass(definition);
    const code = functionOf(definition.member.value);
    return finding.kind === 'plain' ? [] : [{ applied: { form: 'class-decorator' }, finding, code }];
  },
};
