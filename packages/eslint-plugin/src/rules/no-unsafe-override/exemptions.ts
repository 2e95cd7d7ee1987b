/** Each check keeps its exemptions beside it, since each has suspects of its own kind. */
import type { Definition } from '../../semantic/classes/class-chain';
import { type Exemptions, isExempt } from '../support/exemptions';

export type { Exemptions };

/** Whether an exemption covers a suspect. `NODE_DEBUG` prints which, under the name of the member. */
export function exempts<Suspect>(
  exemptions: Exemptions<Suspect>,
  suspect: Suspect,
  { owner, key }: Pick<Definition, 'owner' | 'key'>,
): boolean {
  return isExempt(exemptions, suspect, () => ({
    rule: 'no-unsafe-override',
    file: owner.file.path,
    name: String(key),
  }));
}
