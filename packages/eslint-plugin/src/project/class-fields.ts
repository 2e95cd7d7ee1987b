/** How the class fields of a file are compiled. */
import { Skipped } from './file-cache';
import { isInstalled } from './packages';
import type { Project } from './project';
import type { SourceFile } from './source-file';
import { type CompilerOptions, yearOf } from './tsconfig';

/**
 * - `define`: as JavaScript has it. A field is an own property whatever the prototypes have, and `size;` sets it to
 *   `undefined`.
 * - `assign`: TypeScript's older way. `size = 1` is `this.size = 1`, which calls a setter, and `size;` is erased.
 */
export type FieldSemantics = 'define' | 'assign' | 'unknown';

export function fieldSemanticsOf(project: Project, file: SourceFile): FieldSemantics {
  const options = project.compilerOptions(file);
  if (!file.isTypeScript) {
    if (options instanceof Skipped || !options?.compilesJavaScript) return 'define';
    // Such a file may be run as it is, too.
    return underTsconfig(project, file, options) === 'define' ? 'define' : 'unknown';
  }
  if (options instanceof Skipped) return 'unknown';
  if (options) return underTsconfig(project, file, options);
  // Without a tsconfig, Node.js, Bun, Deno and esbuild all define.
  return isInstalled(file.path) || byDefault(project, file) === 'assign' ? 'unknown' : 'define';
}

function underTsconfig(project: Project, file: SourceFile, options: CompilerOptions): FieldSemantics {
  const { useDefineForClassFields, target } = options;
  if (useDefineForClassFields !== undefined) return useDefineForClassFields ? 'define' : 'assign';
  if (target === undefined) return byDefault(project, file);
  const year = yearOf(target);
  if (year === undefined) return 'unknown';
  return year >= 2022 ? 'define' : 'assign';
}

/** The default `target` is ES5 up to TypeScript 5, and the latest standard from 6 on. */
function byDefault(project: Project, file: SourceFile): FieldSemantics {
  const version = project.dependency(file.path, 'typescript')?.version;
  if (version === undefined) return 'unknown';
  return parseInt(version) >= 6 ? 'define' : 'assign';
}
