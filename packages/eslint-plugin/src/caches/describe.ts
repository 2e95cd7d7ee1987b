/**
 * A cache in a few standard words, for the command's `--list` and for `NODE_DEBUG=method-cache`:
 *
 *     lazy field 'this._title', no key, per instance
 *     decorator @memoize, keyed by the first argument, shared by all instances
 */
import type { FoundCache } from '../events';
import type { CacheFacts } from '../libraries/facts';
import { calleeName } from '../syntax/build';
import { type Cache, scopeOf } from './cache';
import { describeDecorator } from './finders/decorator';
import type { CacheSite } from './finders/site';

/** A cache on a member has no record if its function cannot be seen, and one on a plain function has no site. */
export interface Described {
  facts: CacheFacts;
  record: Cache | undefined;
  site: CacheSite | undefined;
}

export function wordsFor(cache: Described): Pick<FoundCache, 'madeBy' | 'key' | 'scope'> {
  return { madeBy: madeBy(cache), key: key(cache), scope: scope(cache) };
}

function madeBy({ record, site }: Described): string {
  if (!site) return 'memoizer';
  const { applied } = site;
  switch (applied.form) {
    case 'decorator':
      return describeDecorator(applied.use);
    case 'class-decorator':
      return 'class decorator';
    case 'class-helper':
      return 'helper';
    case 'memoizer':
      return `memoizer ${calleeName(applied.call.callee)}`.trimEnd();
    case 'self-replacing':
      return 'self-replacing member';
    case 'by-hand': {
      const text = record?.location.text;
      const store = record?.key.parts.length
        ? 'table'
        : text?.includes('.') === false
          ? 'lazy variable'
          : 'lazy field';
      return text === undefined ? store : `${store} '${text}'`;
    }
  }
}

const KEYS: Record<CacheFacts['key'], string> = {
  none: 'no key',
  first: 'keyed by the first argument',
  all: 'keyed by all arguments',
  unknown: 'custom key',
};

function key({ facts, record, site }: Described): string {
  if (record?.store) return record.key.parts.length > 0 ? KEYS.unknown : KEYS.none;
  // A getter has no arguments, but `@methodCache` can key it by its instance's state.
  const hasKeyOption = facts.guard !== undefined && facts.key === 'unknown';
  return site?.definition.member.kind === 'getter' && !hasKeyOption ? KEYS.none : KEYS[facts.key];
}

function scope({ facts, site }: Described): string {
  const per = scopeOf(facts, site?.definition);
  if (!site) return 'per module';
  if (per === 'instance') return 'per instance';
  if (!site.definition.isStatic) return 'shared by all instances';
  return per === 'class' ? 'per class' : 'shared with subclasses';
}
