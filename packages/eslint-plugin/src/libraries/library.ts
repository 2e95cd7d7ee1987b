import type { CacheFacts, MemberShape, NOT_UNDERSTOOD, PLAIN } from './facts';
import type { Option } from './options';

/** What differs from the default use, unless it is no cache at all or nothing about it is certain. */
export type Changes = Partial<CacheFacts> | typeof PLAIN | typeof NOT_UNDERSTOOD;

/** The member that a cache is put on. `isCalled` tells `@Memoize()` from `@Memoize`. */
export type Use = MemberShape & { isCalled: boolean };

/** The option by which a library's cache takes a key that covers more than the first argument. */
export interface KeyOption {
  /**
   * - `parameters`: a function that is given the arguments.
   * - `array`: a function that is given one array of them.
   * - `count`: how many arguments the key covers.
   * - `strategy`: fast-memoize's `strategies.variadic`.
   */
  form: 'parameters' | 'array' | 'count' | 'strategy';
  /** Its name in an object of options. */
  property?: string;
  /** Set if it can be passed without such an object. */
  isPositional?: boolean;
  /** How many other options come before it. */
  position?: number;
}

/** An entry in the table of measured libraries. */
export interface Library {
  name: string;
  /** The major versions that were measured. Others are read from source. Without a list, any version. */
  majors?: number[];
  /** Where a library changed within a major version: the first version that is as described, or that no longer is. */
  since?: string;
  before?: string;
  /** `Memoize`, `default`, or with a subpath `/decorator:default`. */
  exports: string[];
  /** Those that go on a class, and do the same to each of its instance methods. */
  classExports?: string[];
  /** Properties of an export that do the same, as `struct` in `computed.struct`. */
  variants?: string[];
  /** Set for a memoizer that is called as `memoizeWith(keyFunction, body)`. */
  takesFunctionLast?: boolean;
  /** Set if the package also has base classes and decorators, which are read from source. */
  isFramework?: boolean;
  /** The kinds of member that a decorator supports. Nothing is said about its use on any other. */
  members?: ('method' | 'getter')[];
  /** With default options, on an instance member. */
  facts: CacheFacts;
  /** How options and the kind of member change the facts. `args` leaves out the function that is memoized. */
  adjust?: (args: Option[], use: Use) => Changes;
  /** For the suggestion that adds a key. */
  keyOption?: KeyOption;
  /** What `adjust` does, for the table in the manual. */
  note?: string;
}

/** Some exports of a package, without facts. */
export type Exports = Omit<Library, 'facts'>;
