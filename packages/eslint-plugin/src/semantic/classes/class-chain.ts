import { Attachment } from '../../attachment';
import { keyOf, parentOf } from '../../interpreter/classes';
import type { Tracer } from '../../interpreter/tracer';
import { type Frame, type Key, ModelClass, Unknown, type Value } from '../../interpreter/values';
import { warn } from '../../notices';
import { type FieldSemantics, fieldSemanticsOf } from '../../project/class-fields';
import { MAX_CLASSES_PER_CHAIN, MAX_FILES_PER_CHAIN } from '../../project/limits';
import type { SourceFile } from '../../project/source-file';
import { importBehind, localKey } from '../../syntax/aliases';
import { isMethodOf, literalKey } from '../../syntax/build';
import type { ClassSummary, Expr, MemberSummary } from '../../syntax/code';
import {
  constructorInstalls,
  fieldInstall,
  helperInstalls,
  type Install,
  isAlwaysInstalled,
} from './construction';
import { noteUnfollowed } from './unfollowed';

/** What one class defines under one name: a method, a field, or a getter and its setter. */
export interface Definition {
  owner: ChainedClass;
  key: Key;
  isStatic: boolean;
  /** The setter only if there is no getter. */
  member: MemberSummary;
  all: MemberSummary[];
  /** Set if each instance gets it as it is made. */
  install: Install | undefined;
}

interface MemberIndex {
  named: Map<string, MemberSummary[]>;
  computed: MemberSummary[];
}

const indexes = new Attachment<ClassSummary, MemberIndex>();

function indexOf(summary: ClassSummary): MemberIndex {
  return indexes.obtain(summary, () => {
    const index: MemberIndex = { named: new Map(), computed: [] };
    for (const member of summary.members) {
      const name = literalKey(member.key);
      if (name === undefined) index.computed.push(member);
      else index.named.set(name, [...(index.named.get(name) ?? []), member]);
    }
    return index;
  });
}

/** `KEY`, `Keys.size` or `Symbol.for('size')`. */
function isConstantLike(expr: Expr): boolean {
  if (expr.kind === 'call') return isMethodOf(expr.callee, 'Symbol', 'for');
  return expr.kind === 'access'
    ? expr.key.kind === 'literal' && isConstantLike(expr.object)
    : expr.kind === 'name';
}

function isInstanceField({ kind, isStatic }: MemberSummary): boolean {
  return kind === 'field' && !isStatic;
}

/** A class with its members by name, and a link to its base class. */
export class ChainedClass {
  readonly summary: ClassSummary;
  readonly file: SourceFile;
  readonly #index: MemberIndex;
  #keys: Map<Expr, Key | undefined> | undefined;
  #definitions: Map<MemberSummary, Definition> | undefined;
  #assignments: Map<Key | undefined, Install[]> | undefined;
  #all: Definition[] | undefined;
  #installed: Map<Key, Definition | undefined> | undefined;

  constructor(
    private readonly tracer: Tracer,
    private readonly chains: Chains,
    readonly value: ModelClass,
  ) {
    this.summary = value.summary;
    this.file = value.frame.file;
    this.#index = indexOf(value.summary);
  }

  get name(): string {
    return this.summary.name ?? 'an unnamed class';
  }

  get parent(): ChainedClass | undefined {
    return this.chains.parentOf(this);
  }

  get fieldSemantics(): FieldSemantics {
    return fieldSemanticsOf(this.tracer.project, this.file);
  }

  /** The classes above this one, nearest first. */
  *ancestors(): Generator<ChainedClass> {
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) yield ancestor;
  }

  descendsFrom(other: ClassSummary): boolean {
    let ancestor = this.parent;
    while (ancestor && ancestor.summary !== other) ancestor = ancestor.parent;
    return ancestor !== undefined;
  }

  evaluate(expr: Expr, frame = this.value.frame): Value {
    return this.tracer.ask(() => this.tracer.evaluate(expr, frame));
  }

  /** Whether a name in the project's own code is imported from an installed package. Nothing is read to tell. */
  isFromPackage(name: Expr, { file }: Frame): boolean {
    const specifier = importBehind(name)?.specifier;
    return specifier !== undefined && !this.tracer.project.isOwn(specifier, file);
  }

  keyOf(expr: Expr): Key | undefined {
    const name = literalKey(expr);
    if (name !== undefined) return name;
    this.#keys ??= new Map();
    if (!this.#keys.has(expr)) {
      const key = this.tracer.ask(() => keyOf(this.tracer, expr, this.value.frame));
      this.#keys.set(expr, key instanceof Unknown ? undefined : key);
    }
    return this.#keys.get(expr);
  }

  /** The last member of a name, be it private or a field. */
  member(key: Key, isStatic: boolean): MemberSummary | undefined {
    return this.#membersNamed(key).findLast((member) => member.isStatic === isStatic);
  }

  /** What the prototype has under a name, or the class itself. */
  definition(key: Key, isStatic: boolean, isPrivate = false): Definition | undefined {
    if (this.#membersNamed(key).length === 0) return undefined;
    const all = this.#membersNamed(key).filter(
      (member) => member.isStatic === isStatic && member.isPrivate === isPrivate && !isInstanceField(member),
    );
    const member = all.findLast(({ kind }) => kind !== 'setter') ?? all[0];
    return member && this.#define(key, member, all);
  }

  /** What the class puts on its instances under a name, last first. */
  installs(key: Key, isPrivate = false): Definition[] {
    const fields = this.#membersNamed(key).filter(
      (member) => isInstanceField(member) && member.isPrivate === isPrivate,
    );
    const assigned = this.#assigned().get(key) ?? [];
    if (fields.length + assigned.length === 0) return [];
    return [
      ...fields.map((member) => this.#define(key, member, [member])),
      ...assigned.map((install) => this.#define(key, install.member, [install.member], install)),
    ].reverse();
  }

  /** What the constructor has a function put on the instance under a name, as with `defineLazy(this, 'title', load)`. */
  installsByHelper(key: Key): Definition[] {
    return helperInstalls(this)
      .filter(({ member }) => literalKey(member.key) === key)
      .map((install) => this.#define(key, install.member, [install.member], install))
      .reverse();
  }

  definitionOf(member: MemberSummary): Definition | undefined {
    const known = this.#definitions?.get(member);
    if (known) return known;
    const key = this.keyOf(member.key);
    if (key === undefined) return undefined;
    if (isInstanceField(member)) return this.#define(key, member, [member]);
    const definition = this.definition(key, member.isStatic, member.isPrivate);
    return definition?.member === member ? definition : undefined;
  }

  /** All that the body of the class defines. */
  definitions(): Definition[] {
    return (this.#all ??= this.summary.members.flatMap((member) => this.definitionOf(member) ?? []));
  }

  /** All that the constructor puts on the instance. */
  assignedDefinitions(): Definition[] {
    return [...this.#assigned()].flatMap(([key, installs]) =>
      key === undefined
        ? []
        : installs.map((install) => this.#define(key, install.member, [install.member], install)),
    );
  }

  /** The last thing that the classes above put on every instance under a name, other than a wrapper around what is there. */
  installedAbove(key: Key, isInstalling: (definition: Definition) => boolean): Definition | undefined {
    let found: Definition | undefined;
    for (let ancestor = this.parent; ancestor && !found; ancestor = ancestor.parent) {
      const definition = ancestor.definition(key, false);
      found = [...ancestor.installs(key), ...ancestor.installsByHelper(key)].find(
        (it) => isAlwaysInstalled(it) && !it.install?.wrapsExisting,
      );
      if (!found && definition && isInstalling(definition)) found = definition;
      // Every class of a chain asks about the same ancestors.
      if (!found && ancestor.#installed?.has(key)) {
        found = ancestor.#installed.get(key);
        break;
      }
    }
    (this.#installed ??= new Map()).set(key, found);
    return found;
  }

  /** What `this[key]` finds, if not a field of the instance. */
  find(key: string, isStatic: boolean): Definition | undefined {
    const isPrivate = key.startsWith('#');
    let definition = this.definition(key, isStatic, isPrivate);
    // A field of its own says that there is no need to look further.
    if (definition || this.member(key, isStatic)) return definition;
    for (let ancestor = this.parent; ancestor && !definition; ancestor = ancestor.parent)
      definition = ancestor.definition(key, isStatic, isPrivate);
    return definition;
  }

  /** What `super[key]` finds from this class. */
  inherited(key: Key, isStatic: boolean): Definition | undefined {
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) {
      const definition = ancestor.definition(key, isStatic);
      if (definition) return definition;
    }
    return undefined;
  }

  /** What the constructor assigns, by name. */
  #assigned(): Map<Key | undefined, Install[]> {
    if (!this.#assignments) {
      this.#assignments = new Map();
      for (const install of constructorInstalls(this.summary)) {
        const written = install.member.key;
        // `this[KEY]` has one name. That of `this[names[index]]` is not worth working out.
        const key = localKey(written) ?? (isConstantLike(written) ? this.keyOf(written) : undefined);
        this.#assignments.set(key, [...(this.#assignments.get(key) ?? []), install]);
      }
    }
    return this.#assignments;
  }

  #membersNamed(key: Key): MemberSummary[] {
    const { named, computed } = this.#index;
    const byName = (typeof key === 'string' ? named.get(key) : undefined) ?? [];
    return computed.length === 0
      ? byName
      : [...byName, ...computed.filter((member) => this.keyOf(member.key) === key)];
  }

  #define(key: Key, member: MemberSummary, all: MemberSummary[], assignment?: Install): Definition {
    this.#definitions ??= new Map();
    let definition = this.#definitions.get(member);
    if (!definition) {
      const install = assignment ?? (isInstanceField(member) ? fieldInstall(member) : undefined);
      definition = { owner: this, key, isStatic: member.isStatic, member, all, install };
      this.#definitions.set(member, definition);
    }
    return definition;
  }
}

export class Chains {
  readonly #classes = new Map<ModelClass, ChainedClass>();
  readonly #parents = new Map<ChainedClass, ChainedClass | undefined>();

  constructor(private readonly tracer: Tracer) {}

  get(value: ModelClass): ChainedClass {
    let chained = this.#classes.get(value);
    if (!chained) this.#classes.set(value, (chained = new ChainedClass(this.tracer, this, value)));
    return chained;
  }

  #baseOf({ value }: ChainedClass): Value {
    return this.tracer.ask(() => parentOf(this.tracer, value));
  }

  parentOf(chained: ChainedClass): ChainedClass | undefined {
    if (chained.summary.superClass && !this.#parents.has(chained)) this.#follow(chained);
    return this.#parents.get(chained);
  }

  /** Links a class to its ancestors, as far as they can be found. */
  #follow(start: ChainedClass): void {
    const classes = new Set<ChainedClass>();
    const files = new Set<SourceFile>();
    let current: ChainedClass | undefined = start;
    while (current?.summary.superClass && !this.#parents.has(current)) {
      this.#parents.set(current, undefined);
      classes.add(current);
      files.add(current.file);
      const base = this.#baseOf(current);
      const parent: ChainedClass | undefined = base instanceof ModelClass ? this.get(base) : undefined;
      let reason: string | undefined;
      if (!parent)
        reason = base instanceof Unknown ? base.reason : 'it is not a class with members of its own';
      else if (classes.has(parent)) reason = 'the chain of classes is a circle';
      else if (classes.size >= MAX_CLASSES_PER_CHAIN)
        reason = `the chain has more than ${MAX_CLASSES_PER_CHAIN} classes`;
      else if (files.size >= MAX_FILES_PER_CHAIN)
        reason = `the chain crosses more than ${MAX_FILES_PER_CHAIN} files`;
      const isPastLimit = parent ? !classes.has(parent) : base instanceof Unknown && base.isPastLimit;
      if (reason !== undefined && isPastLimit)
        warn(
          `${current.file.path}: the base class of ${current.name} was not followed, because ${reason}.`,
          reason,
        );
      if (reason === undefined) this.#parents.set(current, parent);
      else noteUnfollowed(current, base, reason);
      current = this.#parents.get(current);
    }
  }
}
