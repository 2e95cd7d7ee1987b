/** Finds the class that declares a table, as in `static columns = {}`, for code that only fills it. */
import type { Analysis } from '../../analysis';
import { ModelClass } from '../../interpreter/values';
import { isCapitalized } from '../../knowledge/naming';
import { typeNames } from '../../semantic/annotations';
import { only } from '../../semantic/effects/effect';
import { importBehind, localKey } from '../../syntax/aliases';
import { enclosingFunction, rangeOf } from '../../syntax/ast';
import { isAccessOf } from '../../syntax/build';
import type { Expr, MemberSummary } from '../../syntax/code';
import { type KnownClass, staticField } from './statics';
import { ownerOf, type SlotSuspect } from './suspect';
import { isNewTable } from './tables';

export interface Declaration {
  base: KnownClass;
  field: MemberSummary;
}

export function declarationOf(analysis: Analysis, suspect: SlotSuspect): Declaration | undefined {
  const name = localKey(suspect.key);
  if (name === undefined) return undefined;
  const owner = ownerOf(suspect);
  if (owner) {
    const definition = owner.find(name, true);
    return definition?.member.kind === 'field'
      ? { base: definition.owner, field: definition.member }
      : undefined;
  }
  for (const base of classesNamed(analysis, typeNameOf(analysis, suspect))) {
    const field = staticField(base, name);
    if (field && isNewTable(field.value)) return { base, field };
  }
  return undefined;
}

/** `Model`, after `klass: typeof Model`, `target: Model` or `target.constructor as typeof Model`. */
function typeNameOf(analysis: Analysis, { subject, slot }: SlotSuspect): string | undefined {
  const casts = only('read', subject.effects).flatMap(({ target, source }) => {
    let node = isAccessOf(target, 'constructor') ? analysis.nodes.get(source) : undefined;
    while (node?.parent?.type === 'TSAsExpression') node = node.parent;
    return node?.type === 'TSAsExpression' ? [analysis.text.slice(...rangeOf(node.typeAnnotation))] : [];
  });
  return typeNames(casts[0] ?? annotationOf(analysis, subject.code, slot.root))
    .map((type) => type.replace('typeof ', ''))
    .find((type) => isCapitalized(type) && type.length > 1 && type !== 'Object' && type !== 'Function');
}

/** The parameter may be that of an enclosing function. */
function annotationOf(analysis: Analysis, code: Expr | undefined, name: Expr): string | undefined {
  if (code?.kind !== 'function' || name.kind !== 'name') return undefined;
  const parameter = code.parameters.find((it) => it.name.name === name.name);
  const node = analysis.nodes.get(code);
  const outer = node && enclosingFunction(node);
  return parameter ? parameter.annotation : annotationOf(analysis, outer && analysis.codeOf(outer), name);
}

/** Where no type says which class is meant, it is any that the file has. */
function classesNamed(analysis: Analysis, name: string | undefined): KnownClass[] {
  const { project } = analysis;
  const file = project.current;
  if (name === undefined) return file.summary.classes.map((summary) => ({ summary, file }));
  const named: Expr = { kind: 'name', name, scope: file.summary.scope };
  const value = project.isOwn(importBehind(named)?.specifier ?? '.') ? analysis.evaluate(named) : undefined;
  return value instanceof ModelClass ? [{ summary: value.summary, file: value.frame.file }] : [];
}
