/** How the linted file would name another in an import. */
import { dirname, extname, relative } from 'node:path';
import { isTypeScriptFile } from '../project/languages';
import { enclosingPackage, isInstalled } from '../project/packages';
import type { Project } from '../project/project';
import { importsOf } from '../syntax/aliases';

/** A specifier, and the file that it finds. */
interface Sample {
  specifier: string;
  path: string;
}

export function specifierFor(project: Project, path: string): string | undefined {
  const here = project.current.path;
  const samples = [...new Set(importsOf(project.current.summary).map((it) => it.specifier))].flatMap(
    (specifier) => {
      const found = project.locate(here, specifier);
      return typeof found === 'string' ? [{ specifier, path: found }] : [];
    },
  );
  const existing = samples.find((sample) => sample.path === path);
  if (existing) return existing.specifier;
  if (isInstalled(path) || enclosingPackage(path)?.directory !== enclosingPackage(here)?.directory)
    return undefined;

  const own = samples.filter((sample) => !isInstalled(sample.path));
  const relativeSample = own.find(({ specifier }) => specifier.startsWith('.'));
  const stem = stemFrom(dirname(here), path);
  const goesUp = stem.startsWith('../');
  const nearby = withEnding(
    goesUp ? stem : `./${stem}`,
    path,
    (relativeSample ?? own[0])?.specifier ?? '.js',
  );
  if (relativeSample && !goesUp) return nearby;
  const aliased = own.flatMap((sample) =>
    sample.specifier.startsWith('.') ? [] : throughAlias(sample, path),
  );
  return aliased.find((specifier) => project.locate(here, specifier) === path) ?? nearby;
}

/** If `@/core/page` finds `src/core/page.ts`, then `@/` may stand for `src`, and `@/core/` for `src/core`. */
function throughAlias(sample: Sample, path: string): string[] {
  const segments = sample.specifier.split('/');
  const namesFolder = /[\\/]index\.\w+$/.test(sample.path) && !/^index\b/.test(segments.at(-1) ?? '');
  const candidates: string[] = [];
  let folder = namesFolder ? dirname(sample.path) : sample.path;
  while (segments.pop() !== undefined) {
    folder = dirname(folder);
    const stem = stemFrom(folder, path);
    if (!stem.startsWith('../'))
      candidates.push(withEnding([...segments, stem].join('/'), path, sample.specifier));
  }
  return candidates;
}

function stemFrom(folder: string, path: string): string {
  return relative(folder, path).slice(0, -extname(path).length).replaceAll('\\', '/');
}

/** Ends a specifier in the way that `sample` ends: in `.ts`, in `.js` or in nothing. */
function withEnding(stem: string, path: string, sample: string): string {
  const extension = extname(path);
  // A component is always named in full.
  if (isTypeScriptFile(sample) || /^\.(?:vue|svelte|g[jt]s)$/.test(extension)) return stem + extension;
  if (/\.[cm]?jsx?$/.test(sample) || /^\.[cm]/.test(extension))
    return stem + extension.replace(/tsx?$/, 'js');
  return stem.replace(/(?<=\w)\/index$/, '');
}
