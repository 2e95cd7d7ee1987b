/** What a file changes in place, other than through `super`. */
import { Attachment } from '../attachment';
import { SIGN_OF_CHANGE } from '../shortcuts';
import { valueBehind } from '../syntax/aliases';
import { calleeName, isMethodOf, literalKey, withoutCall } from '../syntax/build';
import type { Binding, Expr, FileSummary } from '../syntax/code';
import { bindingOf } from '../syntax/scope';
import { type Code, codeAbout } from '../syntax/walk';

const MUTATOR = /^(?:add|clear|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;

const known = new Attachment<FileSummary, Set<string | Binding | undefined>>();

/** `user.roles.push(role)` and `user.roles().push(role)` change the member `roles`; `FLAGS.debug = true` changes a variable. */
export function isChangedInPlace(holder: string | Binding, file: FileSummary): boolean {
  const holders = known.obtain(file, () => {
    const objects = codeAbout(SIGN_OF_CHANGE, file).flatMap(({ code }) => objectChangedBy(code) ?? []);
    return new Set(objects.flatMap((object) => [memberHolding(object), variableHolding(object)]));
  });
  return holders.has(holder);
}

function objectChangedBy(code: Code): Expr | undefined {
  let place: Expr | undefined;
  if (code.kind === 'assign') place = code.target;
  if (code.kind === 'unary' && code.operator === 'delete') place = code.value;
  if (code.kind === 'call' && isMethodOf(code.callee, 'Object', 'assign')) return code.args[0];
  if (code.kind === 'call' && MUTATOR.test(calleeName(code.callee))) place = code.callee;
  return place?.kind === 'access' ? place.object : undefined;
}

function memberHolding(object: Expr): string | undefined {
  const value = valueBehind(object);
  const member = withoutCall(value);
  return member.kind === 'access' && member.object.kind !== 'super' ? literalKey(member.key) : undefined;
}

function variableHolding(object: Expr): Binding | undefined {
  if (object.kind === 'access') return variableHolding(object.object);
  return object.kind === 'name' ? bindingOf(object) : undefined;
}
