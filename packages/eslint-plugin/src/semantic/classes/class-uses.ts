/** What a file does with one of its classes. */
import { Attachment } from '../../attachment';
import { groupBy } from '../../group-by';
import { localClass } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import type { ClassSummary, Expr, FileSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { type Occurrence, valueUses } from '../uses';

export interface ClassUses {
  /** For each `new`, whether it may run more than once. */
  readonly constructions: { mayRepeat: boolean; at: Occurrence }[];
  readonly subclasses: ClassSummary[];
  /** Whether other code can get hold of the class: it is exported, returned or passed on. */
  readonly escapes: boolean;
}

const known = new Attachment<ClassSummary, ClassUses>();
const byBase = new Attachment<FileSummary, Map<ClassSummary | undefined, ClassSummary[]>>();
const exported = new Attachment<FileSummary, Set<ClassSummary | undefined>>();

export function usesOf(summary: ClassSummary, file: FileSummary): ClassUses {
  return known.obtain(summary, () => {
    // Most callers want only the subclasses, which need no index.
    let found: Occurrence[] | undefined;
    const uses = () => (found ??= valueUses(file, summary));
    return {
      subclasses: subclassesIn(file).get(summary) ?? [],
      get constructions() {
        return uses().flatMap(({ code, parent }) =>
          parent?.code.kind === 'new' && parent.code.callee === code
            ? [
                {
                  mayRepeat: parent.mayRepeat && !isKept(parent) && !isInOwnStatic(parent, summary),
                  at: parent,
                },
              ]
            : [],
        );
      },
      get escapes() {
        // A class that is extracted with a deferred function is not among those of its file.
        return exportedClasses(file).has(summary) || uses().length === 0 || uses().some(isPassedOn);
      },
    };
  });
}

/** `static only = new Api()` runs once for its class, even if a function makes that class many times. */
function isInOwnStatic({ owner, member, parent }: Occurrence, summary: ClassSummary): boolean {
  return owner === summary && member?.isStatic === true && parent?.code === summary;
}

/** All that a file exports, by any name. */
export function exportedValues({ exports }: FileSummary): Expr[] {
  return [exports, ...(exports.properties?.values() ?? [])].flatMap(({ writes }) => writes);
}

function exportedClasses(file: FileSummary): Set<ClassSummary | undefined> {
  return exported.obtain(file, () => new Set(exportedValues(file).map(localClass)));
}

function subclassesIn(file: FileSummary): Map<ClassSummary | undefined, ClassSummary[]> {
  return byBase.obtain(file, () =>
    groupBy(file.classes, ({ superClass }) => (superClass ? [localClass(superClass)] : [])),
  );
}

function isPassedOn({ code, parent }: Occurrence): boolean {
  const holder = parent?.code;
  if (holder?.kind === 'new') return holder.callee !== code;
  return holder !== undefined && !['access', 'assign', 'binary', 'class', 'effect'].includes(holder.kind);
}

/** What goes into `Api.instance ??= new Api()` is made once, however often that line runs. */
function isKept({ parent }: Occurrence): boolean {
  const holder = parent?.code.kind === 'logical' ? parent.parent?.code : parent?.code;
  if (holder?.kind !== 'assign') return false;
  const { target } = holder;
  if (target.kind === 'access') return literalKey(target.key) !== undefined;
  return target.kind === 'name' && bindingOf(target)?.scope.parent === undefined;
}
