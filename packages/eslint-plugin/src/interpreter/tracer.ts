import type { Project } from '../project/project';
import type { SourceFile } from '../project/source-file';
import type { Expr } from '../syntax/code';
import { call, construct } from './calls';
import { evaluate } from './expressions';
import { Modules } from './modules';
import { derived } from './unknowns';
import {
  Closure,
  Exhausted,
  type Frame,
  type Host,
  type Machine,
  Thrown,
  Unknown,
  Unsure,
  type Value,
} from './values';

export const MAX_STEPS = 20_000;
export const MAX_DEPTH = 400;
export const MAX_PATHS = 32;

/** Traces summaries in a model of their own. Without `choose` it links classes, and never guesses a branch. */
export class Tracer implements Machine {
  readonly escaped = new Set<Value>();
  readonly missingImports = new Set<string>();
  readonly jobs: (() => void)[] = [];
  readonly symbols = new Map<string, symbol>();
  readonly isLinking: boolean;
  readonly metadata = new Map<Value, Map<string, Value>>();
  readonly globals = new Map<string, Value>();
  time = 1e12;
  hasTwinKeys = false;
  usesClock = false;
  usesTimer = false;
  readonly #running: Value[] = [];
  #modules: Modules;
  #steps = 0;
  #depth = 0;

  constructor(
    readonly project: Project,
    readonly host: Host,
    private readonly choose?: (site: object) => boolean,
  ) {
    this.isLinking = !choose;
    this.#modules = new Modules(this, project);
  }

  moduleFrame(file: SourceFile): Frame {
    return this.#modules.frame(file);
  }

  /** Forgets the state of every module, as if the program had been started again. */
  restart(): void {
    this.globals.clear();
    this.#modules = new Modules(this, this.project);
  }

  /** Answers one question on a fresh budget. What cannot be answered is unknown. */
  ask<T>(question: () => T): T | Unknown {
    this.#steps = 0;
    try {
      return question();
    } catch (error) {
      if (error instanceof Exhausted) return new Unknown(error.message, undefined, true);
      if (error instanceof Unsure || error instanceof Thrown) return new Unknown(error.message);
      throw error;
    }
  }

  evaluate(expr: Expr, frame: Frame): Value {
    this.#enter();
    try {
      return evaluate(this, expr, frame);
    } finally {
      this.#depth--;
    }
  }

  call(callee: Value, self: Value, args: Value[]): Value {
    // A function that goes down into an unknown value, as `deepCopy` does, would never reach its bottom.
    if (args[0] instanceof Unknown && callee instanceof Closure && this.#running.includes(callee))
      return derived('recursion', args);
    this.#enter();
    this.#running.push(callee);
    try {
      return call(this, callee, self, args);
    } finally {
      this.#running.pop();
      this.#depth--;
    }
  }

  construct(callee: Value, args: Value[]): Value {
    return construct(this, callee, args);
  }

  test(value: Value, site: object): boolean {
    if (!(value instanceof Unknown)) return Boolean(value);
    if (!this.choose) throw new Unsure('it depends on a condition that is only known at run time');
    return this.choose(site);
  }

  import(from: SourceFile, specifier: string, isRequired: boolean): Value {
    return this.#modules.import(from, specifier, isRequired);
  }

  step(): void {
    if (++this.#steps > MAX_STEPS) throw new Exhausted(`it takes more than ${MAX_STEPS} steps to work out`);
  }

  #enter(): void {
    this.step();
    if (this.#depth >= MAX_DEPTH) throw new Exhausted(`working it out nests deeper than ${MAX_DEPTH} levels`);
    this.#depth++;
  }
}

/**
 * Runs a trace once for each way that its unknown conditions can go, each time in a fresh model. Gives the
 * outcome of every path that does not throw, which is unknown where the path cannot be followed to its end.
 */
export function explore<T>(project: Project, host: Host, trace: (tracer: Tracer) => T): (T | Unknown)[] {
  const outcomes: (T | Unknown)[] = [];
  const pending: boolean[][] = [[]];
  for (let paths = 0, planned = pending.shift(); planned; planned = pending.shift()) {
    if (++paths > MAX_PATHS)
      return [...outcomes, new Unknown('it has too many conditions that are only known at run time')];
    const plan = planned;
    const taken = new Map<object, boolean>();
    const choose = (site: object): boolean => {
      let choice = taken.get(site) ?? plan[taken.size];
      if (choice === undefined) {
        pending.push([...taken.values(), true]);
        choice = false;
      }
      taken.set(site, choice);
      return choice;
    };
    try {
      outcomes.push(trace(new Tracer(project, host, choose)));
    } catch (error) {
      if (error instanceof Exhausted) return [...outcomes, new Unknown(error.message)];
      if (error instanceof Unsure) outcomes.push(new Unknown(error.message));
      else if (!(error instanceof Thrown)) throw error;
    }
  }
  return outcomes;
}
