import type { Declaration } from '../declaration.js';
import { registry } from '../registry.js';
import { nearestClass } from '../reporting/classes.js';
import type { Class } from '../types.js';
import { prototypeOf } from '../values.js';
import { deliver, forcedPolicy } from './deliver.js';
import { examineClass, type Finding } from './overrides.js';
import { noteSighting } from './unplaced.js';

/** What was found in each class, so that a further instance costs one look-up. */
const verdicts = new WeakMap<Class, { revision: number; findings: Finding[] }>();

function findingsIn(subject: Class): Finding[] {
  const verdict = verdicts.get(subject);
  if (verdict?.revision === registry.revision) return verdict.findings;
  // A misspelt policy should fail now, not on the day that it is needed.
  forcedPolicy();
  const { findings, isProvisional } = examineClass(subject);
  if (!isProvisional) verdicts.set(subject, { revision: registry.revision, findings });
  return findings;
}

function classOfInstance(instance: object): Class | undefined {
  const prototype = prototypeOf(instance);
  const named = prototype?.constructor as Class | undefined;
  // The first branch is for speed, since this runs for every new instance.
  return named?.prototype === prototype ? named : nearestClass(prototype);
}

/** Applies the policy to the overrides in a receiver's class. What an instance itself holds is a patch. */
export function checkReceiver(receiver: object, declaration: Declaration): void {
  noteSighting(declaration, receiver);
  const subject: unknown = declaration.static ? receiver : classOfInstance(receiver);
  if (typeof subject !== 'function') return;
  for (const finding of findingsIn(subject as Class)) deliver(finding);
}
