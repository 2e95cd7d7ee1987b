/** What lies above a member. Answers are kept, since every class of a chain asks about the same ancestors. */
import { Attachment } from '../../attachment';
import type { Definition } from './class-chain';

const overridden = new Attachment<Definition, Definition | undefined>();

/** The definitions of the same member in the classes above, nearest first. */
export function definitionsAbove(override: Definition): Definition[] {
  const above: Definition[] = [];
  const next = (current: Definition) =>
    overridden.obtain(current, () => current.owner.inherited(current.key, current.isStatic));
  for (let definition = next(override); definition; definition = next(definition)) above.push(definition);
  return above;
}
