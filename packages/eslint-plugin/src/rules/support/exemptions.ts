/**
 * A rule finds its suspects with a query, and then drops each one that an exemption covers:
 *
 *     const EXEMPTIONS: Exemptions<Cache> = {
 *       // With one instance, nobody can get another's value.
 *       singleton: ({ owner }) => isSingleton(owner),
 *     };
 *     if (!isExempt(EXEMPTIONS, cache, () => ({ rule: 'no-shared-cache', file, name: 'format' }))) report(cache);
 *
 * `NODE_DEBUG=method-cache` then prints "price.ts: no-shared-cache does not report 'format' (exemption: singleton)".
 */
import { debug } from '../../notices';

/** Reasons not to report a suspect, by name. They are tried in order, so the cheap ones go first. */
export type Exemptions<Suspect> = Record<string, (suspect: Suspect) => boolean>;

/** What would have been reported. */
export interface Spared {
  rule: string;
  /** The path of its file. */
  file: string;
  name: string;
}

/** `describe` is called only when debugging. */
export function isExempt<Suspect>(
  exemptions: Exemptions<Suspect>,
  suspect: Suspect,
  describe: () => Spared,
): boolean {
  const exemption = Object.entries(exemptions).find(([, applies]) => applies(suspect))?.[0];
  if (exemption !== undefined && debug.enabled) noteExemption(exemption, describe());
  return exemption !== undefined;
}

/** For an exemption that only shows in the course of other work. */
export function noteExemption(exemption: string, { rule, file, name }: Spared): void {
  debug("%s: %s does not report '%s' (exemption: %s)", file, rule, name, exemption);
}
