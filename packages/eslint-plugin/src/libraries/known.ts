/** Functions that the plugin knows without reading them, as values of the model. */
import { functionLength, ownProperty } from '../interpreter/properties';
import {
  dataProperty,
  type Machine,
  ModelFunction,
  ModelObject,
  Native,
  Unknown,
  type Value,
} from '../interpreter/values';
import { type CacheFacts, type Finding, type MemberShape, NOT_UNDERSTOOD, PLAIN } from './facts';
import type { KeyOption, Library } from './library';
import { toOption } from './options';

/** The name of the member that decorators are tried on. */
export const PROBED_NAME = 'probedMember';

export interface Knowledge {
  /** `declared` comes from the settings, which do not say how a function is used. */
  use: 'decorator' | 'memoizer' | 'declared' | 'decorate' | 'plain';
  /** The entry of the table that it comes from. */
  library?: Library;
  /** Set if, on a class, it applies to each instance method. */
  appliesToClass?: boolean;
  variants?: string[] | undefined;
  takesFunctionLast?: boolean | undefined;
  keyOption?: KeyOption | undefined;
  describe: (args: Value[], member: MemberShape, isCalled: boolean) => Finding;
}

/** A decorator that caches nothing, as it is, called with options, or as `observable.ref` and `action.bound`. */
export const NO_CACHE: Knowledge = {
  use: 'plain',
  variants: ['bound', 'deep', 'ref', 'shallow', 'struct'],
  describe: () => PLAIN,
};

export function knowledgeOf(library: Library, use: Knowledge['use']): Knowledge {
  const { name, exports, classExports, variants, takesFunctionLast, keyOption, members, facts, adjust } =
    library;
  return {
    use,
    library,
    appliesToClass: classExports !== undefined,
    variants,
    takesFunctionLast,
    keyOption,
    describe: (args, member, isCalled) => {
      if (members?.some((kind) => kind === member.kind) === false) return NOT_UNDERSTOOD;
      const changes = adjust?.(
        args.map((arg) => toOption(arg)),
        { ...member, isCalled },
      );
      return changes?.kind === 'plain' || changes?.kind === 'not-understood'
        ? changes
        : { slot: `${name} ${exports.join()}`, ...facts, ...changes };
    },
  };
}

/** Ends a trace: the decorator being tried hands its member on to a known one. */
export class HandedOn extends Error {
  constructor(readonly known: Known) {
    super();
  }
}

/** A known function, or what it returned when called as a factory with `args`. */
export class Known extends Native {
  constructor(
    readonly knowledge: Knowledge,
    readonly args?: Value[],
  ) {
    super((machine, _self, given) => this.#call(machine, given));
    const { variants } = knowledge;
    if (variants)
      this.addLazy((name) => (variants.some((variant) => variant === name) ? dataProperty(this) : undefined));
  }

  describe(member: MemberShape, more: Value[] = []): Finding {
    const finding = this.knowledge.describe([...(this.args ?? []), ...more], member, this.args !== undefined);
    if (finding.kind !== 'cache') return finding;
    // A class inherits what its base has as an own property.
    return {
      spansClasses: finding.shared || (member.isStatic && finding.storage === 'replaces-member'),
      ...finding,
    };
  }

  #call(machine: Machine, args: Value[]): Value {
    const [first, second] = args;
    const { use } = this.knowledge;
    const name = second instanceof ModelObject ? ownProperty(second, 'name')?.value : second;
    if (name === PROBED_NAME) {
      if (use !== 'decorate' && use !== 'plain') throw new HandedOn(this);
      for (const arg of args) machine.escaped.add(arg);
    }
    if (use === 'decorate') return new Unknown();
    // `@action('save')` is a decorator, and `action(save)` is something else.
    if (use === 'plain' && first instanceof ModelObject) {
      for (const arg of args) machine.escaped.add(arg);
      return new Unknown();
    }
    if (this.knowledge.takesFunctionLast && !this.args)
      return args.length === 1 ? new Known(this.knowledge, args) : new Unknown();
    if (use !== 'memoizer') return new Known(this.knowledge, args);
    // Options may be given in several calls before the function is.
    if (!(first instanceof ModelFunction)) return new Known(this.knowledge, [...(this.args ?? []), ...args]);
    const shape = {
      kind: 'field',
      isStatic: false,
      parameterCount: 2,
      length: functionLength(first),
    } as const;
    const facts = this.describe(shape, args.slice(1));
    return facts.kind === 'cache' ? memoized(first, facts) : new Unknown();
  }
}

/** What a known memoizer makes of a function, for home-made decorators that are built on one. */
function memoized(body: Value, { key, shared }: CacheFacts): Native {
  const entries: { key: Value[]; result: Value }[] = [];
  return new Native((machine, self, args) => {
    const parts = [
      shared ? undefined : self,
      ...args.slice(0, key === 'none' ? 0 : key === 'first' ? 1 : undefined),
    ];
    const hit = entries.find(
      (entry) => entry.key.length === parts.length && entry.key.every((part, index) => part === parts[index]),
    );
    if (hit) return hit.result;
    const result = machine.call(body, self, args);
    entries.push({ key: parts, result });
    return result;
  });
}
