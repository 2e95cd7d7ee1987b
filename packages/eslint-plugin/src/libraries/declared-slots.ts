/** Finds the variables and exports that the caches in the settings stand for. */
import { dirname, join, resolve } from 'node:path';
import { debug, isNewCause, warn } from '../notices';
import { exportsDirectly, findExporter } from '../project/barrels';
import { Skipped } from '../project/file-cache';
import { foldersAbove, splitSpecifier } from '../project/packages';
import type { Project } from '../project/project';
import type { SourceFile } from '../project/source-file';
import { Workspaces } from '../project/workspaces';
import { originOf } from '../syntax/aliases';
import type { Slot } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import type { DeclaredCache } from './settings';

export function declaredSlots(project: Project, caches: DeclaredCache[]): Map<Slot, DeclaredCache> {
  const slots = new Map<Slot, DeclaredCache>();
  for (const cache of caches) {
    const path = locateFrom(project, cache.from);
    const file = path === undefined ? undefined : project.import(project.current, path);
    const found = file ? slotsBehind(project, file, cache.export) : [];
    if (found.length === 0) noteMissing(project, cache, file);
    for (const slot of found) slots.set(slot, cache);
  }
  return slots;
}

/** Looks from the working directory, and then upward from the linted file, so that ESLint can start anywhere. */
function locateFrom(project: Project, from: string): string | undefined {
  const linted = project.current.path;
  for (const importer of [
    configIn(project.cwd),
    linted,
    ...Array.from(foldersAbove(dirname(linted)), configIn),
  ]) {
    const path = locateBeside(project, importer, from);
    if (path !== undefined) return path;
  }
  return undefined;
}

const configIn = (folder: string) => join(folder, 'eslint.config.js');

/** `src/cache` may be a specifier or a path. */
function locateBeside(project: Project, importer: string, from: string): string | undefined {
  for (const specifier of [from, resolve(dirname(importer), from)]) {
    const path = project.locate(importer, specifier);
    if (!(path instanceof Skipped)) return path;
  }
  return undefined;
}

function noteMissing(project: Project, cache: DeclaredCache, file: SourceFile | Skipped | undefined): void {
  const { from } = cache;
  const setting = `'${cache.export}' from '${from}' in the settings`;
  debug('%s was not found', setting);
  // An import of a package is recognised by its spelling, whether or not its exports can be read.
  if (isInstalledPackage(project, from)) return;
  if (file) {
    const reason = file instanceof Skipped ? file.reason : `${file.path} has no such export`;
    warn(`${setting} was not found, because ${reason}.`);
  } else if (isNewCause(`${project.cwd} ${from}`) && !isInSomeWorkspace(project, from)) {
    const places = `from ${project.cwd}, and upward from ${project.current.path}`;
    warn(`${setting} was not found, because there is no such file or package. It was looked for ${places}.`);
  }
}

function isInstalledPackage(project: Project, from: string): boolean {
  const name = splitSpecifier(from)?.name;
  return name !== undefined && project.dependency(project.current.path, name) !== undefined;
}

/** One config often serves a whole repository, in which only some packages have the cache. */
function isInSomeWorkspace(project: Project, from: string): boolean {
  return new Workspaces()
    .around(project.current.path)
    .some(({ directory }) => locateBeside(project, configIn(directory), from) !== undefined);
}

/** The export, the variable behind it, which the file's own classes use, and the same in the file that it comes from. */
function slotsBehind(project: Project, file: SourceFile | Skipped, name: string, depth = 0): Slot[] {
  if (file instanceof Skipped || depth > 16) return [];
  const exporter = exportsDirectly(file, name) ? file : findExporter(project, file, name, () => undefined);
  const slot =
    exporter?.summary.exports.properties?.get(name) ??
    (name === 'default' ? file.summary.exports : undefined);
  if (!slot) return [];
  const behind = slot.writes.flatMap((write) => {
    const origin = originOf(write);
    if (!origin) return (write.kind === 'name' ? bindingOf(write) : undefined) ?? [];
    return slotsBehind(
      project,
      project.import(exporter ?? file, origin.specifier),
      origin.name ?? 'default',
      depth + 1,
    );
  });
  return [slot, ...behind];
}
