import { type Finding, HARMLESS, PLAIN } from './facts';

export interface DeclaredCache {
  from: string;
  export: string;
  finding: Finding;
}

const ROOT = "settings['method-cache']";
const STORAGES = [
  'replaces-member',
  'installed-at-construction',
  'slot-by-name',
  'slot-per-declaration',
  'none',
] as const;
const KEYS = ['none', 'first', 'all'] as const;

function refuse(path: string, expected: string, found: unknown): never {
  const shown =
    typeof found === 'string'
      ? `'${found}'`
      : Array.isArray(found)
        ? 'an array'
        : typeof found === 'object' && found
          ? 'an object'
          : typeof found === 'function'
            ? 'a function'
            : String(found);
  throw new TypeError(`${path} must be ${expected}, but it is ${shown}.`);
}

function objectWith(path: string, value: unknown, allowed: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse(path, 'an object', value);
  const stray = Object.keys(value).find((key) => !allowed.includes(key));
  if (stray !== undefined)
    throw new TypeError(`${path}.${stray} is not a setting; the settings there are ${allowed.join(', ')}.`);
  return value as Record<string, unknown>;
}

function oneOf<T extends string | boolean>(path: string, value: unknown, choices: readonly T[]): T {
  const shown = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice));
  return choices.find((choice) => choice === value) ?? refuse(path, `one of ${shown.join(', ')}`, value);
}

function text(path: string, value: unknown, expected: string): string {
  return typeof value === 'string' && value !== '' ? value : refuse(path, expected, value);
}

function declaredCache(entry: unknown, index: number): DeclaredCache {
  const path = `${ROOT}.caches[${index}]`;
  const fields = objectWith(path, entry, ['from', 'export', 'storage', 'redefinable', 'key', 'shared']);
  const { redefinable = true, key = 'all', shared = false } = fields;
  const from = text(`${path}.from`, fields.from, 'a package name or a path');
  const name = text(`${path}.export`, fields.export, "the name of an export, or 'default'");
  const storage = oneOf(`${path}.storage`, fields.storage, STORAGES);
  const facts = {
    secondWrite: oneOf(`${path}.redefinable`, redefinable, [true, false]) ? 'wins' : 'fails',
    key: oneOf(`${path}.key`, key, KEYS),
    shared: oneOf(`${path}.shared`, shared, [true, false]),
    slot: `${from} ${name}`,
  } as const;
  return { from, export: name, finding: storage === 'none' ? PLAIN : { ...HARMLESS, ...facts, storage } };
}

/** Throws a TypeError that names the key if the settings are malformed. */
export function readSettings(settings: Record<string, unknown>): DeclaredCache[] {
  const own = settings['method-cache'];
  if (own === undefined) return [];
  const { caches = [] } = objectWith(ROOT, own, ['caches']);
  return Array.isArray(caches)
    ? Array.from(caches, declaredCache)
    : refuse(`${ROOT}.caches`, 'an array', caches);
}
