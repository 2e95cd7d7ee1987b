import type { Class, MemberName } from '../types.js';

export const nameOf = (owner: { name: string }): string => owner.name || '(anonymous class)';

/** How a message refers to a member: `Shape.area`, or `Shape[area]` for a symbol. */
export function label(owner: Class, member: MemberName): string {
  return nameOf(owner) + (typeof member === 'symbol' ? `[${member.description ?? ''}]` : `.${member}`);
}
