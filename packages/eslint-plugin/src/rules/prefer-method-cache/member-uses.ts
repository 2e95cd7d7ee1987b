/** What the repository does with a property of a class: who overrides it, and who uses it in which way. */
import { relative } from 'node:path';
import type { Analysis } from '../../analysis';
import { Attachment } from '../../attachment';
import { Skipped } from '../../project/file-cache';
import { filesMentioning } from '../../project/repository';
import type { SourceFile } from '../../project/source-file';
import type { ChainedClass, Definition } from '../../semantic/classes/class-chain';
import { isThis } from '../../semantic/effects/values';
import { type PropertyUse, propertyUses } from '../../semantic/uses';
import { literalKey, valuePart } from '../../syntax/build';
import type { ClassSummary } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';

export interface Use extends PropertyUse {
  file: SourceFile;
  /** Set if the object is certain to be of the class, as `this` is in a subclass. */
  isCertain: boolean;
}

interface Mentions {
  files: SourceFile[];
  unreadable: Skipped[];
}

const searches = new Attachment<Analysis, Map<string, Mentions>>();

/** The linted file, and each other one that has the name in its text. */
export function mentionsOf(analysis: Analysis, name: string): Mentions {
  const { project } = analysis;
  const known = searches.obtain(analysis, () => new Map());
  let mentions = known.get(name);
  if (!mentions) {
    const others = name.startsWith('#') ? [] : filesMentioning(project, name);
    mentions = {
      files: [project.current, ...others.filter((file): file is SourceFile => !(file instanceof Skipped))],
      unreadable: others.filter((file) => file instanceof Skipped),
    };
    known.set(name, mentions);
  }
  return mentions;
}

export function pathOf({ project }: Analysis, file: SourceFile): string {
  return relative(project.cwd, file.path).replaceAll('\\', '/');
}

/** Without types, any `x.name` may be the property. Only `this.name` in an unrelated class is known not to be. */
export function usesOf(analysis: Analysis, owner: ChainedClass, name: string): Use[] {
  return mentionsOf(analysis, name).files.flatMap((file) =>
    propertyUses(file.summary, name).flatMap((use) => {
      const isOnThis = isThis(use.object) || use.object.kind === 'super';
      const user = isOnThis && use.owner ? analysis.classOf(file, use.owner) : undefined;
      const isRelated =
        user && (user === owner || user.descendsFrom(owner.summary) || owner.descendsFrom(user.summary));
      return user && !isRelated ? [] : [{ ...use, file, isCertain: user !== undefined }];
    }),
  );
}

/** The members whose nearest definition above is `base`. A mixin may be applied to any class, so its members count. */
export function overridesOf(analysis: Analysis, base: Definition, name: string): Definition[] {
  if (base.member.isPrivate) return [];
  return mentionsOf(analysis, name).files.flatMap((file) =>
    file.summary.classes.flatMap((summary) => {
      if (!summary.superClass || summary === base.owner.summary) return [];
      const member = summary.members.findLast(
        (it) => literalKey(it.key) === name && it.isStatic === base.isStatic && it.kind !== 'setter',
      );
      const override = member && analysis.classOf(file, summary)?.definitionOf(member);
      if (!override) return [];
      const isOverride = override.owner.inherited(name, base.isStatic)?.member === base.member;
      return isOverride || isMixin(summary) ? [override] : [];
    }),
  );
}

function isMixin({ superClass }: ClassSummary): boolean {
  const base = superClass && valuePart(superClass);
  return base?.kind === 'name' && bindingOf(base)?.role === 'parameter';
}

/** The property that is read next: `cache` in `table.rows.cache`. */
export function propertyAfter({ code, parent }: Pick<Use, 'code' | 'parent'>): string | undefined {
  return parent?.code.kind === 'access' && parent.code.object === code
    ? (literalKey(parent.code.key) ?? '')
    : undefined;
}

export function isCalled({ code, parent }: Use): boolean {
  return parent?.code.kind === 'call' && parent.code.callee === code;
}

/** `if (this.load)`, `!this.load`, `typeof this.load`, `this.load === other` or `this.load && ...`. */
export function isOnlyTested({ code, parent }: Use): boolean {
  const user = parent?.code;
  if (user?.kind === 'if' || user?.kind === 'conditional') return user.test === code;
  if (user?.kind === 'logical') return user.operator === '&&' && user.left === code;
  return user?.kind === 'unary' || user?.kind === 'binary';
}
