/**
 * A member cannot always move alone. Once a base has `@methodCache`, the guard wants `@methodCache` or `@uncached`
 * on each override. And a base that replaces itself on the instance would skip an override that moved before it.
 */
import { canTakeDecorator } from '../../edits/decorator-support';
import { type EditedFile, type Site, siteOf } from '../../edits/site';
import { definitionsAbove } from '../../semantic/classes/ancestry';
import type { Definition } from '../../semantic/classes/class-chain';
import { callsSuper, membersReadingSuper } from '../../semantic/super-use';
import {
  isCalled,
  isOnlyTested,
  mentionsOf,
  overridesOf,
  pathOf,
  propertyAfter,
  type Use,
  usesOf,
} from './member-uses';
import { metadataDifferences } from './metadata';
import { type Candidate, DIFFERENCES, type Move } from './move';

/** All that has to happen together. */
export interface Plan {
  moves: Map<Candidate, Move>;
  /** The overrides that get `@uncached`. */
  marks: Site[];
  differences: string[];
}

export function merged(plans: Plan[]): Plan {
  const marks = new Map(plans.flatMap((plan) => plan.marks.map((site) => [site.node, site] as const)));
  return {
    moves: new Map(plans.flatMap((plan) => [...plan.moves])),
    marks: [...marks.values()],
    differences: [...new Set(plans.flatMap((plan) => plan.differences))],
  };
}

const differing = (...differences: string[]): Plan => ({ moves: new Map(), marks: [], differences });

export class Planner {
  readonly #candidates: Map<Definition, Candidate>;
  readonly #plans = new Map<Definition, Plan | undefined>();

  constructor(
    private readonly file: EditedFile,
    private readonly moves: Map<Candidate, Move>,
  ) {
    this.#candidates = new Map([...moves.keys()].map((candidate) => [candidate.definition, candidate]));
  }

  /** Gives `undefined` for an override that has to wait until a base in another file has moved. */
  planFor(candidate: Candidate): Plan | undefined {
    const { definition } = candidate;
    const base = definitionsAbove(definition).findLast((above) => this.#replacesItself(above));
    const plan = this.#withOverrides(base ?? definition);
    return plan?.moves.has(candidate) ? plan : undefined;
  }

  #replacesItself(definition: Definition): boolean {
    const { catalog } = this.file.analysis;
    return catalog.cachingOf(definition).caches.some(({ facts }) => facts.storage === 'replaces-member');
  }

  #withOverrides(definition: Definition): Plan | undefined {
    if (this.#plans.has(definition)) return this.#plans.get(definition);
    // Two mixins may each count as an override of the other.
    this.#plans.set(definition, differing());
    const candidate = this.#candidates.get(definition);
    const move = candidate && this.moves.get(candidate);
    let plan: Plan | undefined;
    if (move) {
      const overrides = overridesOf(this.file.analysis, definition, candidate.name);
      const own = [...move.differences, ...this.#differencesAround(candidate, move, overrides)];
      plan = merged([
        { moves: new Map([[candidate, move]]), marks: [], differences: own },
        ...overrides.map((override) => this.#forOverride(override, definition)),
      ]);
    }
    this.#plans.set(definition, plan);
    return plan;
  }

  #forOverride(override: Definition, base: Definition): Plan {
    const { analysis } = this.file;
    const { owner, key } = override;
    const caching = analysis.catalog.cachingOf(override);
    const hasOtherReader = membersReadingSuper(owner, key).some((member) => member !== override.member);
    const writesLast = this.#replacesItself(override) && caching.cache?.facts.secondWrite === 'wins';
    const wasSkipped =
      this.#replacesItself(base) && (hasOtherReader || (callsSuper(override) && !writesLast));
    const cure = wasSkipped ? differing(DIFFERENCES.overrideRuns(owner.name)) : differing();
    if (caching.guarded || caching.has('marked-uncached')) return cure;

    const site = owner.file === analysis.project.current ? siteOf(this.file, override) : undefined;
    const isPlain = !caching.cache && !caching.isInDoubt;
    const plan =
      site && isPlain && canTakeDecorator(site)
        ? { ...differing(...metadataDifferences(site)), marks: [site] }
        : this.#withOverrides(override);
    return merged([
      cure,
      plan ?? differing(DIFFERENCES.overrideNeedsEdit(owner.name, pathOf(analysis, owner.file))),
    ]);
  }

  /** What depends on other code than the member's own. */
  #differencesAround(
    { definition, name }: Candidate,
    { clears, worksDetached }: Move,
    overrides: Definition[],
  ): string[] {
    const { analysis } = this.file;
    const isCached = (other: Definition) => analysis.catalog.cachingOf(other).cache !== undefined;
    // A bare `x.load` is somebody else's property if this method would throw without its receiver.
    const isPassedOn = (use: Use) =>
      use.role === 'read' &&
      !isCalled(use) &&
      !isOnlyTested(use) &&
      (propertyAfter(use) === undefined ? use.isCertain || worksDetached : propertyAfter(use) === 'bind');
    const callback =
      definition.member.kind === 'method' && usesOf(analysis, definition.owner, name).find(isPassedOn);
    return [
      ...(clears && [...definitionsAbove(definition), ...overrides].some(isCached)
        ? [DIFFERENCES.clearsChain]
        : []),
      ...(callback ? [DIFFERENCES.callback(pathOf(analysis, callback.file))] : []),
      ...mentionsOf(analysis, name)
        .unreadable.slice(0, 1)
        .map(({ reason }) => DIFFERENCES.unreadable(reason)),
    ];
  }
}
