import type { CacheFacts, MemberShape } from './facts';
import type { Option } from './options';

/** An entry in the table of measured libraries. */
export interface Library {
  name: string;
  /** The major versions that were measured. Others are read from source. Without a list, any version. */
  majors?: number[];
  /** `Memoize`, `default`, or with a subpath `/decorator:default`. */
  exports: string[];
  /** With default options, on an instance member. */
  facts: CacheFacts;
  /** How options and the kind of member change the facts. `args` leaves out the function that is memoized. */
  adjust?: (args: Option[], member: MemberShape) => Partial<CacheFacts> | 'plain' | 'opaque';
  /** What `adjust` does, for the table in the manual. */
  note?: string;
}
