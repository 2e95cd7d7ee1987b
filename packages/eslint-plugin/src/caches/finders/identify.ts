/** Tells what a decorator or a memoizer is, from whichever source knows: settings, table or its own code. */
import { identityOf } from '../../attachment';
import { Tracer } from '../../interpreter/tracer';
import { ModelFunction, type Value } from '../../interpreter/values';
import { type Finding, type MemberShape, NOT_FOUND, NOT_UNDERSTOOD, PLAIN } from '../../libraries/facts';
import { Skipped } from '../../project/file-cache';
import type { SourceFile } from '../../project/source-file';
import { shortcuts } from '../../shortcuts';
import { importBehind } from '../../syntax/aliases';
import { calleeName, literalKey, UNKNOWN } from '../../syntax/build';
import type { Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';
import { spell } from '../../syntax/spelling';
import type { Surroundings } from '../probe/probe';

/** A function as it is used: `@cached` has no options, and `memoize(load, { max: 5 })` has one. */
export interface Usage {
  /** A `wrapper` is given a function outside a class, and has no name that says that it memoizes. */
  role: 'decorator' | 'memoizer' | 'wrapper';
  file: SourceFile;
  callee: Expr;
  options: Expr[] | undefined;
  shape: MemberShape;
}

export type Evaluate = (tracer: Tracer, expr: Expr) => Value;

export interface Examiner {
  /** The facts, if the table or the settings have them. */
  lookUp(usage: Usage, evaluate: (expr: Expr) => Value): Finding | undefined;
  probe(usage: Usage, evaluate: Evaluate, surroundings: Surroundings): Finding;
}

export function identify(surroundings: Surroundings, usage: Usage, examiner: Examiner): Finding {
  // An application uses `@Get(path)` with a thousand paths. If it is no cache whatever the path, that settles them all.
  if (shortcuts.areOn && usage.options?.length) {
    const shape = { ...usage.shape, length: undefined, parameterCount: usage.shape.parameterCount && 2 };
    const general = conclude(
      surroundings,
      { ...usage, shape, options: usage.options.map(blanked) },
      examiner,
      true,
    );
    if (general.kind === 'plain' || general.kind === 'not-found') return general;
  }
  const finding = conclude(surroundings, usage, examiner, false);
  // Only its name tells a function that is to run once from a cache that has forgotten its key.
  const runsOnce =
    finding.kind === 'cache' &&
    finding.key === 'none' &&
    /once/i.test(`${calleeName(usage.callee)} ${importBehind(usage.callee)?.path.join() ?? ''}`);
  return runsOnce ? { ...finding, runsOnce } : finding;
}

/** `{ path: ? }` for `{ path: '/users' }`. What is left out stays out, which saves a path for each. */
function blanked(option: Expr): Expr {
  const hasNames =
    option.kind === 'object' && option.entries.every(({ key }) => literalKey(key) !== undefined);
  return hasNames
    ? { kind: 'object', entries: option.entries.map(({ key }) => ({ key, value: UNKNOWN, role: 'init' })) }
    : UNKNOWN;
}

function conclude(surroundings: Surroundings, usage: Usage, examiner: Examiner, isGeneral: boolean): Finding {
  const { project, host } = surroundings;
  const { role, file, callee, options, shape } = usage;
  const local = { isUsed: false };
  /** The same import, or the same variable of the same file, means the same in any linted file. */
  const spellName = (part: Expr): string | undefined => {
    const imported = part.kind === 'name' || part.kind === 'access' ? importBehind(part) : undefined;
    if (imported) {
      const { specifier, path } = imported;
      const target = project.locate(file.path, specifier);
      const isFound = !(target instanceof Skipped);
      return JSON.stringify([
        isFound ? target : file.path,
        isFound && specifier.startsWith('.') ? '' : specifier,
        path,
      ]);
    }
    const binding = part.kind === 'name' ? bindingOf(part) : undefined;
    local.isUsed ||= binding !== undefined || part.kind === 'function';
    if (binding?.scope === file.summary.scope) return JSON.stringify([file.path, binding.name]);
    return part.kind === 'function' ? `#${identityOf(part)}` : undefined;
  };
  const words = [callee, ...(options ?? [])].map((part) => spell(part, spellName));
  const question = [
    role,
    host.settingsKey,
    isGeneral,
    options === undefined,
    JSON.stringify(shape),
    ...words,
  ].join();

  return project.conclude(question, (): Finding => {
    if (local.isUsed) project.open(file.path);
    const evaluate: Evaluate = (tracer, expr) => tracer.evaluate(expr, tracer.moduleFrame(file));
    const linker = new Tracer(project, host);
    const evaluateOnce = (expr: Expr): Value => linker.ask(() => evaluate(linker, expr));
    const named = evaluateOnce(callee);
    if (!(named instanceof ModelFunction)) return role === 'decorator' ? NOT_FOUND : PLAIN;
    const known = examiner.lookUp(usage, evaluateOnce);
    // The table goes by options, so it cannot speak for all of them.
    if (known) return isGeneral && known.kind === 'plain' ? NOT_UNDERSTOOD : known;

    const finding = examiner.probe(usage, evaluate, surroundings);
    const choosesKey = options?.some((option) => givesFunction(option, evaluateOnce));
    return finding.kind === 'cache' && choosesKey ? { ...finding, key: 'unknown' } : finding;
  });
}

/** A function among the options is the user's own choice of key. */
function givesFunction(option: Expr, evaluate: (expr: Expr) => Value): boolean {
  return option.kind === 'object'
    ? option.entries.some(({ value }) => givesFunction(value, evaluate))
    : evaluate(option) instanceof ModelFunction;
}
