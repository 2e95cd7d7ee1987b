import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Catalog } from './caches/catalog';
import { classValue } from './interpreter/classes';
import { Tracer } from './interpreter/tracer';
import { ModelClass, type Value } from './interpreter/values';
import { evaluateOnce } from './interpreter/variables';
import { isCapitalized } from './knowledge/naming';
import { CacheHost } from './libraries/host';
import type { DeclaredCache } from './libraries/settings';
import { Project } from './project/project';
import type { SourceFile } from './project/source-file';
import { type ChainedClass, Chains } from './semantic/classes/class-chain';
import { importBehind, localClass, localConstructor } from './syntax/aliases';
import { enclosingFunction } from './syntax/ast';
import { calleeName, UNDEFINED, valuePart } from './syntax/build';
import type { ClassSummary, Expr, FunctionCode } from './syntax/code';
import type { NodeTable } from './syntax/context';
import { summarize } from './syntax/summarize';
import { topLevelCalls } from './syntax/top-level-calls';
import { walk } from './syntax/walk';

export interface LintedFile {
  program: TSESTree.Program;
  text: string;
  visitorKeys: TSESLint.SourceCode.VisitorKeys;
  filename: string;
  cwd: string;
  declared: DeclaredCache[];
}

export interface MixedClass {
  mixed: ChainedClass;
  /** The call that made it. */
  call: Expr;
}

/** Everything known about one linted file. It lives as long as that file's rules do. */
export class Analysis {
  readonly nodes: NodeTable = new Map();
  /** The source of the linted file. */
  readonly text: string;
  readonly project: Project;
  readonly catalog: Catalog;
  readonly #tracer: Tracer;
  readonly #chains: Chains;
  readonly #codes = new Map<TSESTree.Node, FunctionCode>();
  /** It also gives what is added later, as long as it is never asked past the end. */
  readonly #unindexed = this.nodes.entries();
  #indexed = 0;
  #classes: ChainedClass[] | undefined;
  #mixed: MixedClass[] | undefined;
  #subclasses: ChainedClass[] | undefined;

  constructor({ program, text, visitorKeys, filename, cwd, declared }: LintedFile) {
    const summary = summarize(program, {
      text,
      visitorKeys,
      nodes: this.nodes,
      defer: (node) => () => ({ node, text }),
    });
    this.text = text;
    this.project = new Project(filename, text, summary, cwd);
    const host = new CacheHost(this.project, declared);
    this.#tracer = new Tracer(this.project, host);
    this.#chains = new Chains(this.#tracer);
    this.catalog = new Catalog({ project: this.project, host, evaluate: (expr) => this.evaluate(expr) });
  }

  /** The value of an expression of the linted file. */
  evaluate(expr: Expr): Value {
    const tracer = this.#tracer;
    return tracer.ask(() => tracer.evaluate(expr, tracer.moduleFrame(this.project.current)));
  }

  /** The classes of the file. */
  classes(): ChainedClass[] {
    const tracer = this.#tracer;
    const frame = tracer.moduleFrame(this.project.current);
    return (this.#classes ??= this.project.current.summary.classes
      .map((summary) => classValue(tracer, summary, frame))
      .flatMap((value) => (value instanceof ModelClass ? [this.#chains.get(value)] : [])));
  }

  /** A class of any file. */
  classOf(file: SourceFile, summary: ClassSummary): ChainedClass | undefined {
    const value = classValue(this.#tracer, summary, this.#tracer.moduleFrame(file));
    return value instanceof ModelClass ? this.#chains.get(value) : undefined;
  }

  /** The summary of any function of the file, however deep inside others. */
  codeOf(node: TSESTree.Node): FunctionCode | undefined {
    const outer = enclosingFunction(node);
    // Asking for its body has the functions in it extracted.
    if (outer && !this.codeOf(outer)?.body) return undefined;
    for (; this.#indexed < this.nodes.size; this.#indexed++) {
      const [code, source] = this.#unindexed.next().value ?? [];
      if (code?.kind === 'function' && source) this.#codes.set(source, code);
    }
    return this.#codes.get(node);
  }

  /** Whether a function is a member with a cache, so that its body runs once. */
  isCached(code: FunctionCode): boolean {
    return (
      this.catalog.cachedFunctions(this.classes(), (other) => (other === code ? 'everywhere' : undefined))
        .length > 0
    );
  }

  /** The classes that may override something. A mixin's class comes once for each base that the file gives it. */
  subclasses(): ChainedClass[] {
    return (this.#subclasses ??= [
      ...new Set([...this.classes(), ...this.mixedClasses().map(({ mixed }) => mixed)]),
    ].filter(({ file, summary }) => file === this.project.current && summary.superClass));
  }

  /** The classes that the file makes by calling mixins, as in `extends Rounded(Shape)` or `const Square = Rounded(Shape)`. */
  mixedClasses(): MixedClass[] {
    if (this.#mixed) return this.#mixed;
    const { summary } = this.project.current;
    const calls = new Set([
      ...summary.classes.map(({ superClass }) => valuePart(superClass ?? UNDEFINED)),
      ...topLevelCalls(summary).filter((call) => this.#mayApplyMixin(call)),
    ]);
    return (this.#mixed = [...calls].flatMap((call) => this.#mixedBy(call)));
  }

  #mixedBy(call: Expr): MixedClass[] {
    if (call.kind !== 'call' || localClass(call)) return [];
    // What the call is given was made elsewhere.
    const given = new Set<Value>();
    walk(
      call,
      (part, parent) =>
        parent.kind === 'call' &&
        parent.callee !== part &&
        (part.kind === 'name' || part.kind === 'access') &&
        given.add(this.evaluate(part)),
    );
    const found: MixedClass[] = [];
    const made = this.#tracer.ask(() =>
      evaluateOnce(this.#tracer, call, this.#tracer.moduleFrame(this.project.current)),
    );
    let mixed = made instanceof ModelClass ? this.#chains.get(made) : undefined;
    for (; mixed?.value.frame.call && !given.has(mixed.value); mixed = mixed.parent)
      found.push({ mixed, call });
    return found;
  }

  /** Components, schemas and much else are handed to the functions of packages, which are not read for that. */
  #mayApplyMixin(write: Expr): boolean {
    const call = valuePart(write);
    const mayBeClass = (arg: Expr) =>
      isCapitalized(calleeName(arg))
        ? localConstructor(arg)?.kind !== 'function'
        : arg.kind === 'class' || this.#mayApplyMixin(arg);
    if (call.kind !== 'call' || !call.args.some(mayBeClass)) return false;
    return (
      localConstructor(call.callee) !== undefined || this.project.isOwn(importBehind(call.callee)?.specifier)
    );
  }
}
