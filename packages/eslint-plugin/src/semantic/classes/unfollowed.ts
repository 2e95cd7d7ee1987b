import { isBuiltin } from 'node:module';
import { Unknown, type Value } from '../../interpreter/values';
import { debug, noteGap } from '../../notices';
import type { SourceFile } from '../../project/source-file';
import { importBehind } from '../../syntax/aliases';
import { valuePart } from '../../syntax/build';
import type { ClassSummary, Expr } from '../../syntax/code';
import { bindingOf } from '../../syntax/scope';

interface Subclass {
  name: string;
  file: SourceFile;
  summary: ClassSummary;
}

/** Says that a class chain ends early. It counts as unchecked only if there is source that the plugin did not see. */
export function noteUnfollowed(
  { name, file: { path }, summary }: Subclass,
  base: Value,
  reason: string,
): void {
  const message = `the base class of ${name} was not followed, because ${reason}`;
  const { superClass } = summary;
  if (base instanceof Unknown && superClass && hasSource(valuePart(superClass)))
    noteGap({ subject: 'base class', path, message });
  else debug('%s: %s', path, message);
}

/** `Error` and Node's `EventEmitter` have none, and a mixin's parameter is followed where the mixin is applied. */
function hasSource(superClass: Expr): boolean {
  if (isBuiltin(importBehind(superClass)?.specifier ?? '')) return false;
  if (superClass.kind !== 'name') return true;
  const binding = bindingOf(superClass);
  return binding !== undefined && binding.role !== 'parameter';
}
