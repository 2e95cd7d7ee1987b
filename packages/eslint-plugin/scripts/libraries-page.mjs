/** Writes the tables of docs/libraries.md from the plugin's own. */
import { fillPage, load, markdownTable } from './generated.mjs';

const loadTable = (name) => load(`src/libraries/tables/${name}.ts`);

const { BIND_DECORATORS } = await loadTable('bind-decorators');
const { CACHE_DECORATORS } = await loadTable('cache-decorators');
const { MEMOIZERS } = await loadTable('memoizers');
const { REACTIVE_DECORATORS, REACTIVE_MEMOIZERS, REACTIVE_PLAIN_EXPORTS } = await loadTable('reactive');

const STORAGE = {
  'replaces-member': 'replaces the member',
  'installed-at-construction': 'installed at construction',
  'slot-by-name': 'slot by name',
  'slot-per-declaration': 'slot per declaration',
};
const SECOND_WRITE = {
  lost: '; a second is lost',
  throws: '; a second throws',
  cycle: '; a second is a cycle',
};

const code = (text) => `\`${text}\``;

/** The exports of the package's index, and the subpaths that have them too. */
function exportsOf({ exports, variants = [] }) {
  const main = exports
    .filter((entry) => !entry.includes(':'))
    .flatMap((name) => [name, ...variants.map((variant) => `${name}.${variant}`)]);
  const inner = exports.filter((entry) => entry.includes(':')).map((entry) => entry.split(':'));
  const names = (main.length > 0 ? main : inner.map(([, name]) => name)).map(code).join(', ');
  const subpaths = [...new Set(inner.map(([subpath]) => code(subpath)))].join(', ');
  return subpaths ? `${names}${main.length > 0 ? ', or' : ''} from ${subpaths}` : names;
}

function packageOf({ name, majors = [], since, before }) {
  const limit = since ? `, since ${since}` : before ? `, before ${before}` : '';
  return `${name} ${majors.join(', ')}${limit}`;
}

function keyOf({ facts }) {
  return facts.runsOnce ? 'runs once' : facts.key === 'unknown' ? 'chosen' : facts.key;
}

const COLUMNS = {
  Package: packageOf,
  Exports: exportsOf,
  On: ({ members }) => members.map((kind) => `${kind}s`).join(', '),
  Storage: ({ facts }) =>
    facts.shared
      ? 'shared'
      : STORAGE[facts.storage] +
        (SECOND_WRITE[facts.secondWrite] ?? '') +
        (facts.misleadsSuper ? '; a second can answer for `super`' : ''),
  Key: keyOf,
  Notes: ({ note = '' }) => note,
};

function table(libraries, columns) {
  const rows = libraries
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en') || (a.majors?.[0] ?? 0) - (b.majors?.[0] ?? 0))
    .map((library) => columns.map((column) => COLUMNS[column](library)));
  return markdownTable(columns, rows);
}

const TABLES = {
  'cache decorators': table(CACHE_DECORATORS, ['Package', 'Exports', 'On', 'Storage', 'Key', 'Notes']),
  'bind decorators': table(BIND_DECORATORS, ['Package', 'Exports', 'Storage', 'Notes']),
  memoizers: table([...MEMOIZERS, ...REACTIVE_MEMOIZERS], ['Package', 'Exports', 'Key', 'Notes']),
  'reactive decorators': table(REACTIVE_DECORATORS, ['Package', 'Exports', 'Storage']),
  'plain exports': table(REACTIVE_PLAIN_EXPORTS, ['Package', 'Exports']),
};

await fillPage('docs/libraries.md', TABLES);
