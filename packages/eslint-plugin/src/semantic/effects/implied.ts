import { access, calleeName, entryOf, isMethodOf, literalKey, UNKNOWN } from '../../syntax/build';
import type { Call } from '../../syntax/code';
import type { Action } from './effect';

/** What compilers call in place of a field: `_defineProperty(this, 'x', value)`. A minifier leaves a letter or two. */
const FIELD_HELPER = /define_?property|publicField|^[\w$]{1,2}$/i;

/** The writes and deletions that a call of a built-in function amounts to. */
export function impliedBy({ callee, args }: Call): Action[] {
  const [first, second, third] = args;
  if (!first || !second) return [];
  const target = access(first, second);

  if (isMethodOf(callee, 'Object', 'assign')) {
    return args.slice(1).flatMap((source) =>
      (source.kind === 'object' ? source.entries : [{ key: undefined, value: source }]).map(
        ({ key = UNKNOWN, value }): Action => ({
          kind: 'write',
          target: access(first, key),
          value,
          how: 'assign',
        }),
      ),
    );
  }
  if (isMethodOf(callee, 'Object', 'defineProperties') && second.kind === 'object') {
    return second.entries.map(({ key = UNKNOWN, value }) => ({
      kind: 'write',
      target: access(first, key),
      value: entryOf(value, 'value') ?? value,
      how: 'define',
    }));
  }
  if (isMethodOf(callee, 'Reflect', 'deleteProperty')) return [{ kind: 'delete', target }];
  if (isMethodOf(callee, 'Reflect', 'set'))
    return [{ kind: 'write', target, value: third ?? UNKNOWN, how: 'assign' }];

  const name = calleeName(callee);
  if (third && isMethodOf(callee, 'Reflect', 'defineMetadata'))
    return [{ kind: 'write', target: access(third, first), value: second, how: 'define' }];
  const isOwnMethod = callee.kind === 'access' && callee.object.kind === 'this';
  const isFieldHelper = !isOwnMethod && FIELD_HELPER.test(name) && (name.length > 2 || first.kind === 'this');
  if (third && args.length === 3 && isFieldHelper)
    return [{ kind: 'write', target, value: entryOf(third, 'value') ?? third, how: 'define' }];
  if (callee.kind === 'access' && literalKey(callee.key) === 'set')
    return [{ kind: 'write', target: access(callee.object, first), value: second, how: 'set' }];
  return [];
}
