import type { Declaration } from '../declaration.js';
import { registry } from '../registry.js';
import { prototypeOf } from '../values.js';
import { deliver, environmentPolicy } from './deliver.js';
import { classOf, examine, examineClass, type Finding } from './overrides.js';

/** What was found for a prototype or class, so that each further instance costs one look-up. */
const verdicts = new WeakMap<object, { revision: number; findings: Finding[] }>();

/** Applies the policy to the overrides in a receiver's class. What an instance itself holds is a patch. */
export function checkReceiver(receiver: object, { static: isStatic }: Declaration): void {
  const start = isStatic ? receiver : prototypeOf(receiver);
  if (!start) return;
  let verdict = verdicts.get(start);
  if (verdict?.revision !== registry.revision) {
    // A misspelt policy should fail now, not on the day that it is needed.
    environmentPolicy();
    const subject = classOf(start, isStatic);
    const findings = subject ? examineClass(subject) : examine(start, isStatic);
    verdicts.set(start, (verdict = { revision: registry.revision, findings }));
  }
  for (const finding of verdict.findings) deliver(finding);
}
