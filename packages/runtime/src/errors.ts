import type { MemberName } from './types.js';

/** Refuses bad input, in one sentence that names the member and the cause. */
export function refuse(name: MemberName | undefined, cause: string): never {
  throw new TypeError(`method-cache: ${String(name)} ${cause}.`);
}
