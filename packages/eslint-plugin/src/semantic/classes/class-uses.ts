/** What a file does with one of its classes. */
import { Attachment } from '../../attachment';
import { localClass } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import type { ClassSummary, Expr, FileSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { codeAbout } from '../../syntax/walk';

export interface ClassUses {
  /** For each `new`, whether it may run more than once. */
  constructions: { mayRepeat: boolean }[];
  subclasses: ClassSummary[];
  /** Whether other code can get hold of the class: it is exported, returned or passed on. */
  escapes: boolean;
}

const known = new Attachment<FileSummary, Map<ClassSummary | undefined, ClassUses>>();

export function usesOf(summary: ClassSummary, file: FileSummary): ClassUses {
  const uses = known.obtain(file, () => findUses(file)).get(summary);
  return uses ?? { constructions: [], subclasses: [], escapes: true };
}

function findUses(file: FileSummary): Map<ClassSummary | undefined, ClassUses> {
  const all = new Map<ClassSummary | undefined, ClassUses>(
    file.classes.map((summary) => [summary, { constructions: [], subclasses: [], escapes: false }]),
  );
  for (const subclass of file.classes)
    all.get(subclass.superClass && localClass(subclass.superClass))?.subclasses.push(subclass);
  for (const value of [file.exports, ...(file.exports.properties?.values() ?? [])].flatMap(
    (it) => it.writes,
  )) {
    const uses = all.get(localClass(value));
    if (uses) uses.escapes = true;
  }
  const names = file.classes.map(({ name = 'class' }) => name.replaceAll('$', '\\$'));
  const mentions = codeAbout(new RegExp([...new Set(names)].join('|')), file);
  // What goes into `Api.instance ??= new Api()` is made once, however often that line runs.
  const kept = new Set(
    mentions.flatMap(({ code }) => (code.kind === 'assign' && isLasting(code.target) ? [code.value] : [])),
  );
  for (const { code, parent, mayRepeat } of mentions) {
    const uses = code.kind === 'class' || code.kind === 'name' ? all.get(localClass(code)) : undefined;
    if (!parent || !uses) continue;
    if (parent.kind === 'new' && parent.callee === code)
      uses.constructions.push({ mayRepeat: mayRepeat && !kept.has(parent) });
    else if (!['access', 'assign', 'binary', 'class', 'effect'].includes(parent.kind)) uses.escapes = true;
  }
  return all;
}

function isLasting(target: Expr): boolean {
  if (target.kind === 'access') return literalKey(target.key) !== undefined;
  return target.kind === 'name' && bindingOf(target)?.scope.parent === undefined;
}
