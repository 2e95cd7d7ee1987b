/** Writes the tables of docs/libraries.md from the plugin's own. With `--check`, fails if they differ. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { format, resolveConfig } from 'prettier';

async function load(name) {
  const entry = fileURLToPath(new URL(`../src/libraries/tables/${name}.ts`, import.meta.url));
  const [{ text }] = buildSync({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

const { BIND_DECORATORS } = await load('bind-decorators');
const { CACHE_DECORATORS } = await load('cache-decorators');
const { MEMOIZERS } = await load('memoizers');
const { REACTIVE_DECORATORS, REACTIVE_MEMOIZERS, REACTIVE_PLAIN_EXPORTS } = await load('reactive');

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
  return [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const TABLES = {
  'cache decorators': table(CACHE_DECORATORS, ['Package', 'Exports', 'On', 'Storage', 'Key', 'Notes']),
  'bind decorators': table(BIND_DECORATORS, ['Package', 'Exports', 'Storage', 'Notes']),
  memoizers: table([...MEMOIZERS, ...REACTIVE_MEMOIZERS], ['Package', 'Exports', 'Key', 'Notes']),
  'reactive decorators': table(REACTIVE_DECORATORS, ['Package', 'Exports', 'Storage']),
  'plain exports': table(REACTIVE_PLAIN_EXPORTS, ['Package', 'Exports']),
};

function withTable(page, [name, content]) {
  const [begin, end] = ['begin', 'end'].map((word) => `<!-- ${word} auto-generated ${name} -->`);
  const [from, to] = [page.indexOf(begin), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`docs/libraries.md lacks the markers of the ${name}.`);
  return `${page.slice(0, from)}${begin}\n\n${content}\n\n${page.slice(to)}`;
}

const filepath = fileURLToPath(new URL('../docs/libraries.md', import.meta.url));
const current = readFileSync(filepath, 'utf8');
const filled = Object.entries(TABLES).reduce(withTable, current);
const wanted = await format(filled, { ...(await resolveConfig(filepath)), filepath });

if (!process.argv.includes('--check')) {
  writeFileSync(filepath, wanted);
} else if (wanted !== current) {
  console.error('docs/libraries.md is out of date. Run `npm run docs -w packages/eslint-plugin`.');
  process.exitCode = 1;
}
