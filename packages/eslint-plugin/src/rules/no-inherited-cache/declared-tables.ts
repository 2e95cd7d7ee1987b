/** A table that a base declares once, as `static columns = {}`, and that a decorator or a helper fills for each class. */
import type { FinderContext } from '../../caches/finders/site';
import { ModelClass } from '../../interpreter/values';
import type { ChainedClass } from '../../semantic/classes/class-chain';
import { placeOf } from '../../semantic/effects/places';
import { importBehind, localClass, localKey } from '../../syntax/aliases';
import { isAccessOf, literalKey } from '../../syntax/build';
import type { Expr, FileSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { codeAbout } from '../../syntax/walk';
import { isMeantForSubclasses } from './class-dependence';
import type { FoundTable } from './found-tables';
import { isGivenToSubclasses } from './own-copies';
import { earlierCallsWithClass, type Subject } from './subject';
import { isNewTable } from './tables';

type Base = Pick<ChainedClass, 'summary' | 'file'>;

export function isDeclaredOnBase(context: FinderContext, subject: Subject, table: FoundTable): boolean {
  const name = localKey(table.key);
  if (table.isMetadata || name === undefined) return false;
  // The function does not make the table, so any call that had the class before may have.
  if (earlierCallsWithClass(subject, table.effect).length > 0) return false;
  const { current } = context.project;
  const declares = ({ summary }: Base) =>
    summary.members.some(
      ({ key, isStatic, kind, value }) =>
        isStatic && kind === 'field' && literalKey(key) === name && isNewTable(value),
    );
  const typeName = typeNameOf(subject, table.holder, current.summary);
  const base = basesNamed(context, typeName).find(declares);
  return (
    base !== undefined &&
    !isOneForAll(base, name, table) &&
    !isGivenToSubclasses(base, name) &&
    ![base.file, current].some(({ summary }) => isSetAgain(name, summary))
  );
}

/** As `Editor.plugins` is, if that is how its own file reads it, or if nothing is meant to extend the class. */
function isOneForAll(base: Base, name: string, { holder }: FoundTable): boolean {
  const { summary, file } = base;
  const isGivenAsClass = placeOf(holder).keys.length === 0;
  if (summary.hasPrivateConstructor || (isGivenAsClass && !isMeantForSubclasses(base))) return true;
  return codeAbout(name, file.summary).some(
    ({ code, mayRepeat }) =>
      mayRepeat && code.kind === 'access' && isAccessOf(code, name) && localClass(code.object) === summary,
  );
}

/** `Model`, after `klass: typeof Model`, `target: Model` or `target.constructor as typeof Model`. */
function typeNameOf({ code }: Subject, holder: Expr, file: FileSummary): string | undefined {
  const cast = code.kind === 'function' && /\.constructor as (?:unknown as )?typeof (\w+)/.exec(code.text);
  if (cast) return cast[1];
  const { root } = placeOf(holder);
  if (root.kind !== 'name') return undefined;
  // The parameter may be that of an enclosing function.
  const parameter = codeAbout(root.name, file)
    .flatMap((it) => (it.code.kind === 'function' ? it.code.parameters : []))
    .find(({ name }) => bindingOf(name) === bindingOf(root));
  return /^(?:typeof )?(?!Object|Function)([A-Z]\w+)/.exec(parameter?.annotation ?? '')?.[1];
}

/** Where no type says which class is meant, it is any that the file has. */
function basesNamed({ project, evaluate }: FinderContext, name: string | undefined): Base[] {
  const file = project.current;
  if (name === undefined) return file.summary.classes.map((summary) => ({ summary, file }));
  const named: Expr = { kind: 'name', name, scope: file.summary.scope };
  const value = project.isOwn(importBehind(named)?.specifier ?? '.') ? evaluate(named) : undefined;
  return value instanceof ModelClass ? [{ summary: value.summary, file: value.frame.file }] : [];
}

/** `subclass.columns = {}` and `define(this, 'columns')` may give each class its own. */
function isSetAgain(name: string, file: FileSummary): boolean {
  return codeAbout(name, file).some(({ code }) =>
    code.kind === 'assign'
      ? isAccessOf(code.target, name)
      : code.kind === 'call' && code.args.some((arg) => literalKey(arg) === name),
  );
}
