/** What finders look for, and what they give. */
import type { Value } from '../../interpreter/values';
import type { CacheFacts, Finding } from '../../libraries/facts';
import type { SourceFile } from '../../project/source-file';
import type { Definition } from '../../semantic/classes/class-chain';
import type { Effect } from '../../semantic/effects/effect';
import type { LazyWrite } from '../../semantic/effects/lazy-writes';
import type { Call, DecoratorUse, Expr, FunctionCode } from '../../syntax/code';
import type { Surroundings } from '../probe/probe';

/** How a cache is applied, for messages and for suggestions that repeat it. */
export type Application =
  /** `file` is where it is written, and `isCall` says that `decorate` applies it. */
  | { form: 'decorator'; use: DecoratorUse; file: SourceFile; isCall: boolean }
  | { form: 'class-decorator' | 'class-helper' }
  | { form: 'memoizer'; call: Call }
  /** Without a call, the member assigns to itself. */
  | { form: 'self-replacing'; call: Call | undefined }
  /** `effects` are those of the member, among which the store is. */
  | { form: 'by-hand'; store: LazyWrite; effects: Effect[] };

/** Something that may be a cache. */
export interface Site {
  applied: Application;
  finding: Finding;
  /** The function whose results would be kept, if it can be seen. */
  code: FunctionCode | undefined;
}

/** A cache on a member. */
export interface CacheSite {
  definition: Definition;
  applied: Application;
  facts: CacheFacts;
  code: FunctionCode | undefined;
}

export interface FinderContext extends Surroundings {
  /** The value of an expression of the linted file. */
  evaluate: (expr: Expr) => Value;
}

/**
 * How far to look for a cache. Each takes in those before it, and costs more: what stands around a member, whether
 * its body replaces it, and all that its body does.
 */
export const REACHES = ['around', 'own name', 'everywhere'] as const;
export type Reach = (typeof REACHES)[number];

/** One way of applying a cache. */
export interface Finder {
  /** The least reach that takes it in. */
  reach: Reach;
  find(definition: Definition, context: FinderContext): Site[];
}

export function functionOf(expr: Expr | undefined): FunctionCode | undefined {
  return expr?.kind === 'function' ? expr : undefined;
}
