import type { MemberName } from './types.js';

/** Refuses bad input, in one sentence that names the member and the cause. */
export const refuse: (name: MemberName, cause: string) => never = (name, cause) => {
  throw new TypeError(`method-cache: ${String(name)} ${cause}.`);
};
