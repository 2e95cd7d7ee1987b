/** Tells what a decorator or a memoizer is, from whichever source knows: settings, table or its own code. */
import { Tracer } from '../../interpreter/tracer';
import { ModelFunction, type Value } from '../../interpreter/values';
import { isNamed } from '../../knowledge/naming';
import {
  type Finding,
  type MemberShape,
  NOT_FOUND,
  NOT_UNDERSTOOD,
  PLAIN,
  UNTRACEABLE,
} from '../../libraries/facts';
import { debug } from '../../notices';
import { Skipped } from '../../project/file-cache';
import type { SourceFile } from '../../project/source-file';
import { exportedName, importBehind } from '../../syntax/aliases';
import { calleeName, literalKey, UNKNOWN } from '../../syntax/build';
import type { Expr, FunctionCode } from '../../syntax/code';
import { bindingOf, encloses } from '../../syntax/scope';
import { spell } from '../../syntax/spelling';
import { codeBelow } from '../../syntax/walk';
import type { Surroundings } from '../probe/probe';

/** A function as it is used: `@cached` has no options, and `memoize(load, { max: 5 })` has one. */
export interface Usage {
  role: 'decorator' | 'memoizer';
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
  // An application may use `@Get(path)` with a thousand paths, so try it once with an unknown path first.
  if (usage.options?.length) {
    const shape = { ...usage.shape, length: undefined, parameterCount: usage.shape.parameterCount && 2 };
    const general = conclude(
      surroundings,
      { ...usage, shape, options: usage.options.map(blanked) },
      examiner,
      true,
    );
    if (general === PLAIN || general === NOT_FOUND || general === UNTRACEABLE) return general;
  }
  const finding = conclude(surroundings, usage, examiner, false);
  // Only its name tells a function that is to run once from a cache that has forgotten its key.
  const runsOnce =
    finding.kind === 'cache' &&
    finding.key === 'none' &&
    [calleeName(usage.callee), exportedName(usage.callee)].some((name) => isNamed('once', name));
  return runsOnce ? { ...finding, runsOnce } : finding;
}

/** `{ path: ? }` for `{ path: '/users' }`. The names stay known, so the trace does not fork on options that are not given. */
function blanked(option: Expr): Expr {
  const hasNames =
    option.kind === 'object' && option.entries.every(({ key }) => literalKey(key) !== undefined);
  return hasNames
    ? { kind: 'object', entries: option.entries.map(({ key }) => ({ key, value: UNKNOWN, role: 'init' })) }
    : UNKNOWN;
}

/** Evaluates expressions of a file, without guessing any branch. */
export function linkerFor({ project, host }: Surroundings, file: SourceFile): (expr: Expr) => Value {
  let linker: Tracer | undefined;
  return (expr) => {
    const tracer = (linker ??= new Tracer(project, host));
    return tracer.ask(() => tracer.evaluate(expr, tracer.moduleFrame(file)));
  };
}

/** Whether a function uses only its own variables and globals, as `(user) => user.id` does. Its text then says all. */
function isSelfContained(code: FunctionCode): boolean {
  return codeBelow(code, 'all').every((part) => {
    const scope = part.kind === 'name' ? bindingOf(part)?.scope : undefined;
    return scope ? encloses(code.scope, scope) : part.kind !== 'module';
  });
}

/** The answer is kept for all linted files, under a question that spells out the usage. */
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
    if (part.kind === 'function' && isSelfContained(part))
      return JSON.stringify([part.isGenerator, part.text]);
    const binding = part.kind === 'name' ? bindingOf(part) : undefined;
    local.isUsed ||= binding !== undefined || part.kind === 'function';
    return binding?.scope === file.summary.scope ? JSON.stringify([file.path, binding.name]) : undefined;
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
    const evaluateOnce = linkerFor(surroundings, file);
    const named = evaluateOnce(callee);
    if (!(named instanceof ModelFunction)) return role === 'decorator' ? NOT_FOUND : PLAIN;
    const known = examiner.lookUp(usage, evaluateOnce);
    // The table's answer depends on the options, so it does not hold for unknown ones.
    if (known) return isGeneral && known.kind === 'plain' ? NOT_UNDERSTOOD : known;

    debug('%s: tracing %s', file.path, calleeName(callee) || 'a function');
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
