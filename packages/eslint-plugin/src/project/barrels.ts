/** Finds which `export *` provides a name. */
import type { FileSummary } from '../summary/code';
import { Skipped } from './file-cache';
import type { Project, SourceFile } from './project';

/**
 * For each barrel, the specifier that each name was last seen behind. Without it every linted file would
 * check every file of the barrel. It is only a hint: what it says is verified, and a miss searches again.
 */
const hints = new WeakMap<FileSummary, Map<string, string>>();

export function exportsDirectly({ summary }: SourceFile, name: string): boolean {
  return summary.exports.properties?.has(name) ?? false;
}

type KnownExport = (from: SourceFile, specifier: string, name: string) => object | undefined;

/** The file below `barrel` that exports `name` itself, or that has it from a package in `known`. */
export function findExporter(
  project: Project,
  barrel: SourceFile,
  name: string,
  known: KnownExport,
): SourceFile | undefined {
  if (name === 'default') return undefined;
  return followHints(project, barrel, name) ?? search(project, barrel, name, known);
}

function followHints(project: Project, barrel: SourceFile, name: string): SourceFile | undefined {
  const seen = new Set<SourceFile>();
  for (let file = barrel; !seen.has(file);) {
    seen.add(file);
    const specifier = hints.get(file.summary)?.get(name);
    const next = specifier === undefined ? undefined : project.import(file, specifier);
    if (!next || next instanceof Skipped) return undefined;
    if (exportsDirectly(next, name)) return next;
    file = next;
  }
  return undefined;
}

interface Step {
  barrel: SourceFile;
  specifier: string;
  previous: Step | undefined;
}

function search(
  project: Project,
  barrel: SourceFile,
  name: string,
  known: KnownExport,
): SourceFile | undefined {
  const stepsFrom = (file: SourceFile, previous?: Step): Step[] =>
    file.summary.starExports.map((specifier) => ({ barrel: file, specifier, previous })).reverse();
  const seen = new Set([barrel]);
  const pending = stepsFrom(barrel);
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (known(step.barrel, step.specifier, name)) return step.barrel;
    const file = project.import(step.barrel, step.specifier);
    if (file instanceof Skipped || seen.has(file)) continue;
    seen.add(file);
    remember(step, file);
    if (exportsDirectly(file, name)) return file;
    for (const next of stepsFrom(file, step)) pending.push(next);
  }
  return undefined;
}

const MAX_HINT_DEPTH = 16;

function remember(last: Step, { summary }: SourceFile): void {
  let step: Step | undefined = last;
  for (let depth = 0; step && depth < MAX_HINT_DEPTH; depth++, step = step.previous) {
    let known = hints.get(step.barrel.summary);
    if (!known) hints.set(step.barrel.summary, (known = new Map<string, string>()));
    for (const name of summary.exports.properties?.keys() ?? []) known.set(name, step.specifier);
  }
}
