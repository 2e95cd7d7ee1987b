/** Answers how each member is cached, from whichever source knows: settings, table or the cache's own code. */
import { debug } from '../debug';
import type { ChainedClass, Definition } from '../model/class-chain';
import type { Tracer } from '../model/tracer';
import { Closure, type Key, ModelFunction, type Value } from '../model/values';
import type { SourceFile } from '../project/source-file';
import { literalKey, valuePart } from '../summary/build';
import type { Call, Decoration, DecoratorUse, Expr, MemberSummary } from '../summary/code';
import { boundByClass, classBinder } from './class-decorators';
import type { CacheFacts, Finding, MemberShape } from './facts';
import { inferDecorator, inferMemoizer, type Surroundings } from './infer';
import { constructorInstalls, fieldInstall, type Install } from './installs';
import { Known } from './known';
import { findReplacement, mayReplaceItself } from './self-replacing';

/** How a cache is written, for messages and for suggestions that repeat it. */
export type CacheSyntax =
  | { form: 'decorator'; use: DecoratorUse; file: SourceFile; isCall: boolean }
  | { form: 'class-decorator' }
  | { form: 'helper'; call: Call | undefined }
  | { form: 'memoizer'; call: Call };

export interface Cache {
  facts: CacheFacts;
  syntax: CacheSyntax;
}

export interface Caching {
  /** Of several, the one that does an override the most harm. */
  cache: Cache | undefined;
  /** The one from `method-cache`. */
  guarded: Cache | undefined;
  isMarkedUncached: boolean;
  /** A decorator may be a cache, for all that can be told. */
  isOpaque: boolean;
  /** A decorator was not even found, so it may be one of ours. */
  isUnresolved: boolean;
}

const NOT_CACHED: Caching = {
  cache: undefined,
  guarded: undefined,
  isMarkedUncached: false,
  isOpaque: false,
  isUnresolved: false,
};

const BY_HARM: CacheFacts['storage'][] = [
  'installed-at-construction',
  'replaces-member',
  'slot-by-name',
  'slot-per-declaration',
  'wraps-most-derived',
];

function parameterCount(expr: Expr | undefined): number {
  if (expr?.kind !== 'function') return 2;
  return Math.min(expr.parameters.length + Number(expr.parameters.some(({ isRest }) => isRest)), 3);
}

function lengthOf(expr: Expr | undefined): number | undefined {
  if (expr?.kind !== 'function') return undefined;
  const optional = expr.parameters.findIndex(({ fallback, isRest }) => isRest || fallback);
  return optional < 0 ? expr.parameters.length : optional;
}

function shapeOf({ kind, isStatic, value }: MemberSummary): MemberShape {
  if (kind === 'getter' || kind === 'setter') return { kind: 'getter', isStatic, parameterCount: 0 };
  const isGenerator = value.kind === 'function' && value.isGenerator;
  return { kind, isStatic, parameterCount: parameterCount(value), length: lengthOf(value), isGenerator };
}

/** A function among the arguments is the user's own choice of key, which may read `this` as well. */
function givesFunction(args: Expr[], owner: ChainedClass): boolean {
  return args.some((arg) =>
    arg.kind === 'object'
      ? givesFunction(
          arg.entries.map(({ value }) => value),
          owner,
        )
      : owner.evaluate(arg) instanceof ModelFunction,
  );
}

function withChosenKey(finding: Finding, args: Expr[], owner: ChainedClass): Finding {
  return typeof finding === 'object' && givesFunction(args, owner)
    ? { ...finding, key: 'unknown', shared: false }
    : finding;
}

function isDecorate(value: Value): boolean {
  return value instanceof Known && value.knowledge.use === 'decorate';
}

export class Catalog {
  readonly #cachings = new Map<Definition, Caching>();
  readonly #installed = new Map<Expr, Cache | undefined>();
  readonly #inferred = new Map<object, Map<string, Finding>>();

  /** `evaluateHere` evaluates an expression of the linted file. */
  constructor(
    private readonly surroundings: Surroundings,
    private readonly evaluateHere: (expr: Expr) => Value,
  ) {}

  cachingOf(definition: Definition): Caching {
    let caching = this.#cachings.get(definition);
    if (!caching) this.#cachings.set(definition, (caching = this.#examine(definition)));
    return caching;
  }

  /** What a class installs on its instances under a name, last first. */
  installs(owner: ChainedClass, key: Key): Install[] {
    const field = owner.definition(key, false, true)?.member;
    const assigned = constructorInstalls(owner.summary, typeof key === 'string' ? key : '')
      .filter((install) => owner.keyOf(install.key) === key)
      .reverse();
    return field ? [...assigned, fieldInstall(field.key, field.value)] : assigned;
  }

  /** The cache that a field or a constructor makes with a call such as `memoize(() => ...)`. */
  cacheInstalled(
    owner: ChainedClass,
    { value, wrapsExisting }: Install,
    isStatic = false,
  ): Cache | undefined {
    if (value.kind !== 'call') return undefined;
    if (!this.#installed.has(value)) {
      const finding = this.#examineMemoizer(owner, value);
      const storage = wrapsExisting
        ? 'wraps-most-derived'
        : isStatic
          ? 'slot-per-declaration'
          : 'installed-at-construction';
      const facts =
        typeof finding === 'object'
          ? ({ ...finding, storage, secondWrite: 'wins', shared: false } as const)
          : undefined;
      this.#installed.set(value, facts && { facts, syntax: { form: 'memoizer', call: value } });
    }
    return this.#installed.get(value);
  }

  /** Tells most members from the cached ones without extracting their code. */
  #mayBeCached(definition: Definition): boolean {
    const { member, all } = definition;
    return (
      member.kind === 'field' ||
      all.some(({ decorators }) => decorators.length > 0) ||
      this.#decorationsOf(definition).length + this.#decorationsFromHere(definition).length > 0 ||
      classBinder(definition.owner) !== undefined ||
      mayReplaceItself(member)
    );
  }

  #examine(definition: Definition): Caching {
    const { member, owner } = definition;
    if (!this.#mayBeCached(definition)) return NOT_CACHED;
    const shape = shapeOf(member);
    const caches: Cache[] = [];
    const findings = new Set<Finding>();
    const add = (finding: Finding, syntax: CacheSyntax): void => {
      findings.add(finding);
      if (syntax.form === 'decorator' && (finding === 'opaque' || finding === 'unresolved')) {
        const problem = finding === 'opaque' ? 'was not understood' : 'was not found';
        debug(
          '%s: %s on %s of %s %s',
          owner.file.path,
          syntax.use.text ?? 'a decorator',
          String(definition.key),
          owner.name,
          problem,
        );
      }
      if (typeof finding === 'object') caches.push({ facts: finding, syntax });
    };

    for (const use of definition.all.flatMap(({ decorators }) => decorators)) {
      add(this.#examineDecorator(owner, use, shape), {
        form: 'decorator',
        use,
        file: owner.file,
        isCall: false,
      });
    }
    for (const { key, decorators, via } of this.#decorationsOf(definition)) {
      // `decorate` in a loop may or may not mean this member.
      if (owner.keyOf(key) === undefined) findings.add('unresolved');
      else
        for (const use of decorators)
          add(this.#examineDecorator(owner, use, shape), {
            form: 'decorator',
            use,
            file: owner.file,
            isCall: via !== undefined,
          });
    }
    for (const { decorators } of this.#decorationsFromHere(definition)) {
      for (const use of decorators) {
        const value = this.evaluateHere(use.expr);
        add(value instanceof Known ? value.describe(shape) : 'opaque', {
          form: 'decorator',
          use,
          file: this.surroundings.project.current,
          isCall: true,
        });
      }
    }
    add(boundByClass(definition, shape), { form: 'class-decorator' });
    if (member.kind === 'field') {
      const installed = this.cacheInstalled(owner, fieldInstall(member.key, member.value), member.isStatic);
      if (installed) caches.push(installed);
    } else if (member.kind !== 'setter') {
      const replacement = findReplacement(this.surroundings, definition, shape);
      if (replacement) add(replacement.facts, { form: 'helper', call: replacement.call });
    }

    caches.sort((a, b) => BY_HARM.indexOf(a.facts.storage) - BY_HARM.indexOf(b.facts.storage));
    return {
      cache: caches[0],
      guarded: caches.find(({ facts }) => facts.guard),
      isMarkedUncached: findings.has('marks-uncached'),
      isOpaque: findings.has('opaque') || findings.has('unresolved'),
      isUnresolved: findings.has('unresolved'),
    };
  }

  #decorationsOf({ owner, key, isStatic }: Definition): Decoration[] {
    return owner.summary.decorations.filter((decoration) => {
      if (decoration.isStatic !== isStatic || (owner.keyOf(decoration.key) ?? key) !== key) return false;
      return !decoration.via || isDecorate(owner.evaluate(decoration.via));
    });
  }

  /** The linted file's calls of `decorate` on a class that it imports. */
  #decorationsFromHere({ owner, key, isStatic }: Definition): Decoration[] {
    return this.surroundings.project.current.summary.foreignDecorations.filter(
      ({ via, ...decoration }) =>
        decoration.isStatic === isStatic &&
        literalKey(decoration.key) === key &&
        isDecorate(via && this.evaluateHere(via)) &&
        this.evaluateHere(decoration.owner) === owner.value,
    );
  }

  #examineDecorator(owner: ChainedClass, { expr, text }: DecoratorUse, shape: MemberShape): Finding {
    const value = owner.evaluate(expr);
    if (value instanceof Known) {
      const finding = value.knowledge.use === 'memoizer' ? 'opaque' : value.describe(shape);
      const isOnField =
        shape.kind === 'field' && !shape.isStatic && typeof finding === 'object' && !finding.guard;
      return isOnField ? { ...finding, storage: 'installed-at-construction', shared: false } : finding;
    }
    const part = valuePart(expr);
    const named = part.kind === 'call' ? owner.evaluate(part.callee) : value;
    if (!(named instanceof ModelFunction)) return 'unresolved';
    if (shape.kind === 'field') return 'opaque';

    const infer = (): Finding => {
      const decorator = (tracer: Tracer): Value => tracer.evaluate(expr, tracer.moduleFrame(owner.file));
      return withChosenKey(
        inferDecorator(this.surroundings, decorator, shape),
        part.kind === 'call' ? part.args : [],
        owner,
      );
    };
    // The same words in the same class mean the same decorator.
    const words = part.kind === 'call' ? text : '';
    return words === undefined
      ? infer()
      : this.#once(words === '' ? named : owner, `${words} ${Object.values(shape).join()}`, infer);
  }

  #once(subject: object, key: string, infer: () => Finding): Finding {
    const findings = this.#inferred.get(subject) ?? new Map<string, Finding>();
    const finding = findings.get(key) ?? infer();
    this.#inferred.set(subject, findings.set(key, finding));
    return finding;
  }

  #examineMemoizer(owner: ChainedClass, { callee, args: [wrapped, ...options] }: Call): Finding {
    if (!wrapped || wrapped.kind === 'literal' || wrapped.kind === 'object' || wrapped.kind === 'this')
      return 'plain';
    const shape: MemberShape = {
      kind: 'field',
      isStatic: false,
      parameterCount: parameterCount(wrapped),
      length: lengthOf(wrapped),
    };
    const memoizer = owner.evaluate(callee);
    if (memoizer instanceof Known) {
      const { use } = memoizer.knowledge;
      return use === 'memoizer' || use === 'declared'
        ? memoizer.describe(
            shape,
            options.map((option) => owner.evaluate(option)),
          )
        : 'plain';
    }
    if (!(memoizer instanceof Closure)) return 'plain';
    const finding = inferMemoizer(
      this.surroundings,
      (tracer, body) => {
        const [value, ...rest] = [callee, ...options].map((expr) =>
          tracer.evaluate(expr, tracer.moduleFrame(owner.file)),
        );
        return tracer.call(value, undefined, [body, ...rest]);
      },
      shape,
    );
    return withChosenKey(finding, options, owner);
  }
}
