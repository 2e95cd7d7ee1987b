/** Finds which `export *` provides a name. */
import type { FileSummary } from '../syntax/code';
import { hasWord } from '../syntax/words';
import { Skipped } from './file-cache';
import type { Project } from './project';
import { type SourceFile, StoredFile } from './source-file';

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
  if (name === 'default' || barrel.summary.starExports.length === 0) return undefined;
  const hinted = () => followHints(project, barrel, name, known);
  // Only a name that is nowhere depends on every file of the barrel.
  return (
    hinted() ??
    (project.unobserved(() => search(project, barrel, name, known)) && hinted()) ??
    search(project, barrel, name, known)
  );
}

function followHints(
  project: Project,
  barrel: SourceFile,
  name: string,
  known: KnownExport,
): SourceFile | undefined {
  const seen = new Set<SourceFile>();
  for (let file = barrel; !seen.has(file);) {
    seen.add(file);
    const specifier = hints.get(file.summary)?.get(name);
    if (specifier === undefined) return undefined;
    if (known(file, specifier, name)) return file;
    const next = project.import(file, specifier);
    if (next instanceof Skipped) return undefined;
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

/** Goes through the whole barrel, so that one search leaves hints for every later one. */
function search(
  project: Project,
  barrel: SourceFile,
  name: string,
  known: KnownExport,
): SourceFile | undefined {
  const stepsFrom = (file: SourceFile, previous?: Step): Step[] =>
    file.summary.starExports.map((specifier) => ({ barrel: file, specifier, previous })).reverse();
  const seen = new Set([barrel.path]);
  const pending = stepsFrom(barrel);
  let found: { file: SourceFile; step: Step } | undefined;
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (known(step.barrel, step.specifier, name)) {
      found ??= { file: step.barrel, step };
      continue;
    }
    const peeked = project.peek(step.barrel, step.specifier);
    if (peeked instanceof Skipped || seen.has(peeked.path)) continue;
    seen.add(peeked.path);
    if (peeked instanceof StoredFile) {
      const isFirstGlance = !glances.has(peeked);
      const { names, mayBeBarrel } = glanceAt(peeked);
      remember(step, names);
      if (!mayBeBarrel && (found || !hasWord(peeked.content, name))) {
        if (isFirstGlance) peeked.release();
        continue;
      }
    }
    const file = project.import(step.barrel, step.specifier);
    if (file instanceof Skipped) continue;
    if (exportsDirectly(file, name)) found ??= { file, step };
    for (const next of stepsFrom(file, step)) pending.push(next);
  }
  if (found) remember(found.step, [name]);
  return found?.file;
}

const EXPORTED_NAMES =
  /\bexport\s+(?:\w+\s+){0,3}?(?:class|function|const|let|var|namespace)\s+([\w$]+)|\bexport\s*\{([^}]*)\}|\bexports(?:\.|, ["'])([\w$]+)/g;
const STAR_EXPORT = /\bexport\s*\*|\bmodule\.exports\b|\bexports\)|\(exports, key\b|\b__export\(/;

const glances = new WeakMap<StoredFile, { names: string[]; mayBeBarrel: boolean }>();

/** What a file seems to export. Parsing every file of a barrel would cost more than all else together. */
function glanceAt(file: StoredFile) {
  let glance = glances.get(file);
  if (!glance) {
    const names = [...file.content.matchAll(EXPORTED_NAMES)].flatMap(
      ([, declared, list, assigned]) => declared ?? assigned ?? list?.match(/[\w$]+(?=\s*(?:,|$))/g) ?? [],
    );
    glances.set(file, (glance = { names, mayBeBarrel: STAR_EXPORT.test(file.content) }));
  }
  return glance;
}

const MAX_HINT_DEPTH = 16;

function remember(last: Step, names: string[]): void {
  let step: Step | undefined = last;
  for (let depth = 0; step && depth < MAX_HINT_DEPTH; depth++, step = step.previous) {
    let known = hints.get(step.barrel.summary);
    if (!known) hints.set(step.barrel.summary, (known = new Map<string, string>()));
    for (const name of names) known.set(name, step.specifier);
  }
}
