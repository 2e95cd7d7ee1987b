/** Whether a decorator is sure to be compiled, also in a file that has none so far. */
import type { Analysis } from '../analysis';
import { Attachment } from '../attachment';
import { Skipped } from '../project/file-cache';
import { enclosingPackage, foldersAbove, isRecord, readPackage } from '../project/packages';
import type { Project } from '../project/project';
import { filesMentioning } from '../project/repository';
import type { CompilerOptions } from '../project/tsconfig';
import { hasDecoratedSetter } from './apply-decorator';
import { indexOf } from './file-index';
import type { Site } from './site';

const supported = new Attachment<Analysis, boolean>();

export function canTakeDecorator(site: Site): boolean {
  const { analysis, source, style, node, classNode } = site;
  const { project } = analysis;
  const options = project.compilerOptions();
  if (hasDecoratedSetter(site)) return false;
  const hasDecorators = indexOf(source).decorated.size > 0;
  const mayBeLegacy =
    !style.isTypeScript || options instanceof Skipped || (options?.experimentalDecorators ?? hasDecorators);
  if (mayBeLegacy && (classNode.type === 'ClassExpression' || node.key.type === 'PrivateIdentifier'))
    return false;
  return (
    hasDecorators ||
    supported.obtain(
      analysis,
      () => (style.isTypeScript && isCompiledBy(project, options)) || hasPrecedent(project),
    )
  );
}

function isCompiledBy(project: Project, options: CompilerOptions | Skipped | undefined): boolean {
  // `erasableSyntaxOnly` says that Node.js runs the source as it is.
  if (options instanceof Skipped || options?.erasableSyntaxOnly) return false;
  if (options?.experimentalDecorators) return true;
  // Standard decorators came with TypeScript 5. It leaves them in place for `esnext`, and Vite 8 always does.
  const majorOf = (name: string) => parseInt(project.dependency(project.current.path, name)?.version ?? '');
  const isLeftInPlace = options?.target === 'esnext' || (usesVite(project) && !(majorOf('vite') < 8));
  return !isLeftInPlace && !(majorOf('typescript') < 5);
}

function usesVite({ current }: Project): boolean {
  return [...foldersAbove(current.path)].some((folder) => {
    const tools = readPackage(folder)?.manifest.devDependencies;
    return isRecord(tools) && ('vite' in tools || 'vitest' in tools);
  });
}

/** Whether another file of the package, in the same language, is already written with our decorator. */
function hasPrecedent(project: Project): boolean {
  const { path, isTypeScript } = project.current;
  const home = enclosingPackage(path)?.directory;
  return filesMentioning(project, '@methodCache').some(
    (file) =>
      !(file instanceof Skipped) &&
      file.isTypeScript === isTypeScript &&
      enclosingPackage(file.path)?.directory === home &&
      file.summary.classes.some(({ members }) => members.some(({ decorators }) => decorators.length > 0)),
  );
}
