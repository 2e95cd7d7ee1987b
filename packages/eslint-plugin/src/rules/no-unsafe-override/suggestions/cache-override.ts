/** Caches the override in the way that its base is cached. */
import type { CacheSite } from '../../../caches/finders/site';
import { applyDecorator } from '../../../edits/apply-decorator';
import { type Edit, insert } from '../../../edits/edit';
import { Imports } from '../../../edits/imports';
import { reproduce } from '../../../edits/reproduce';
import type { Site } from '../../../edits/site';
import { callsSuper } from '../../../semantic/super-use';
import { localKey } from '../../../syntax/aliases';
import { literalKey } from '../../../syntax/build';
import type { Call, Expr } from '../../../syntax/code';
import { ownNodes } from '../../../syntax/find-nodes';
import { walk } from '../../../syntax/walk';
import { fitsKey } from '../cures/fits-key';
import { isRedefinedBelow } from './family';

export function cacheOverride(site: Site, base: CacheSite): Edit[] | undefined {
  const { facts, applied } = base;
  if (facts.guard?.hasRepeatableOptions === false || !suits(site, base) || endangersSubclass(site, base))
    return undefined;
  const imports = new Imports(site);
  let edits: Edit[] | undefined;
  if (applied.form === 'decorator') {
    const decorator = reproduce(site, imports, applied.file, applied.use.expr, applied.use.text);
    const edit =
      decorator === undefined
        ? undefined
        : applyDecorator(site, imports, base, decorator, {
            isOurs: facts.guard !== undefined,
            position: 'innermost',
          });
    edits = edit && [edit];
  } else if (applied.form === 'self-replacing' && applied.call) {
    edits = wrapReturns(site, imports, base, applied.call);
  }
  return edits && [...imports.edits(), ...edits];
}

/** Another library's cache for getters may refuse a method. */
function suits(site: Site, base: CacheSite): boolean {
  const { facts } = base;
  const isSameKind = site.definition.member.kind === base.definition.member.kind;
  return (isSameKind || (facts.guard !== undefined && facts.key === 'all')) && fitsKey(site.definition, base);
}

/** An override further down, whose `super` has so far met no cache, would now be skipped by this one. */
function endangersSubclass({ analysis, definition: override }: Site, { facts }: CacheSite): boolean {
  return (
    facts.storage !== 'slot-per-declaration' &&
    !callsSuper(override) &&
    isRedefinedBelow(analysis, override.owner, override.key)
  );
}

/** Has every `return` of a getter go through the base's helper, as in `return keep(this, 'x', value)`. */
function wrapReturns(
  site: Site,
  imports: Imports,
  { definition }: CacheSite,
  call: Call,
): Edit[] | undefined {
  const { source, node } = site;
  const isFixed = (arg: Expr) => arg.kind === 'this' || arg.kind === 'literal';
  const index = call.args.findIndex((arg) => arg.kind !== 'this' && site.definition.key !== localKey(arg));
  const value = call.args[index];
  if (node.kind !== 'get' || !value || !call.args.slice(index + 1).every(isFixed)) return undefined;
  // A thunk or a descriptor is not the value itself, and what a helper returns is only known where it is returned.
  const returned: Expr[] = [];
  walk(definition.member.value, (code) => {
    if (code.kind === 'return') returned.push(code.value);
  });
  if (value.kind === 'function' || !returned.includes(call)) return undefined;
  if (call.callee.kind === 'access' && call.callee.object.kind === 'this') {
    const name = literalKey(call.callee.key) ?? '';
    const helper = site.definition.owner.inherited(name, definition.isStatic);
    if (!helper || helper.member.visibility === 'private') return undefined;
  }

  const parts = [call.callee, ...call.args].map((part) =>
    part === value ? '' : reproduce(site, imports, definition.owner.file, part),
  );
  if (parts.includes(undefined)) return undefined;
  const [callee = '', ...args] = parts;
  const before = `${callee}(${args.slice(0, index + 1).join(', ')}`;
  const after = `${args.slice(index).join(', ')})`;
  return ownNodes(source, node.value, false).flatMap((statement) => {
    if (statement.type !== 'ReturnStatement' || !statement.argument) return [];
    const { range, type } = statement.argument;
    const [open, close] = type === 'SequenceExpression' ? ['(', ')'] : ['', ''];
    return [insert(range[0], before + open), insert(range[1], close + after)];
  });
}
