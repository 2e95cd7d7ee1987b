import type { CacheSite } from '../../../caches/finders/site';
import type { Definition } from '../../../semantic/classes/class-chain';
import { superResult } from '../../../semantic/super-use';
import type { Expr } from '../../../syntax/code';
import { bindingOf } from '../../../syntax/scope';
import { walk } from '../../../syntax/walk';

/** Whether the key of the base's cache covers every argument that the override's value depends on. */
export function fitsKey(override: Definition, base: CacheSite): boolean {
  const { key } = base.facts;
  const code = override.member.value;
  if (key === 'all' || code.kind !== 'function') return true;
  if (!takesNoMoreArguments(override, base)) return false;

  const uncovered = code.parameters.slice(key === 'first' ? 1 : 0).map(({ name }) => bindingOf(name));
  const uses: Expr[] = [];
  // What the override only hands on to `super` means no more to it than to the base.
  const handedOn = new Set<Expr>();
  walk(
    code,
    (part) => {
      if (part.kind === 'name' && (part.name === 'arguments' || uncovered.includes(bindingOf(part))))
        uses.push(part);
      for (const arg of (part.kind === 'call' ? superResult(override, part) : undefined) ?? [])
        handedOn.add(arg.kind === 'spread' ? arg.value : arg);
    },
    'all',
  );
  return uses.every((use) => handedOn.has(use));
}

export function takesNoMoreArguments({ member: { value } }: Definition, { code }: CacheSite): boolean {
  const count = value.kind === 'function' ? value.parameters.length : 0;
  return count === 0 || count <= (code?.parameters.length ?? 0);
}
