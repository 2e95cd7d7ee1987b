/** Prints the reports that the plugin has gained and lost on the pinned packages. Exits with 1 if there are any. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { lintPinned, readList, writeList } from '../test/pinned/lint.mjs';
import { download, folderOf, PINNED } from '../test/pinned/packages.mjs';

const HELP = `Usage: npm run reports -- [options] [packages]

  packages   Only those whose name contains one of these words
  --all      Also print the reports that have not changed
  --update   Store the results as the new list`;

const { values: flags, positionals: words } = parseArgs({
  options: { all: { type: 'boolean' }, update: { type: 'boolean' }, help: { type: 'boolean' } },
  allowPositionals: true,
});
if (flags.help) {
  console.log(HELP);
  process.exit();
}
const unknown = words.find((word) => !PINNED.some((name) => name.includes(word)));
if (unknown) {
  console.error(`No pinned package matches '${unknown}'. They are: ${PINNED.join(', ')}`);
  process.exit(2);
}
const names = PINNED.filter((name) => words.length === 0 || words.some((word) => name.includes(word)));

function print(sign, name, { entry, message }) {
  const [, file, line] = /^(.*):(\d+) /.exec(entry);
  const source = readFileSync(join(folderOf(name), file), 'utf8').split(/\r\n|[\n\r\u2028\u2029]/)[line - 1];
  console.log(`${sign} ${name}/${entry}\n    ${line} | ${source.trim().slice(0, 160)}`);
  if (message) console.log(`    ${message}`);
}

download();
const list = readList();
const { packages, warnings } = lintPinned(names);
for (const warning of warnings) console.error(warning);
const total = { reports: 0, caches: 0, added: 0, removed: 0, recounted: 0 };
for (const name of names) {
  const { caches, reports } = packages[name];
  const stored = list[name] ?? { caches: 0, reports: [] };
  const unmatched = [...stored.reports];
  for (const report of reports) {
    const index = unmatched.indexOf(report.entry);
    if (index === -1) total.added++;
    else unmatched.splice(index, 1);
    if (index === -1 || flags.all) print(index === -1 ? '+' : ' ', name, report);
  }
  for (const entry of unmatched) print('-', name, { entry });
  if (caches !== stored.caches) {
    console.log(`~ ${name}: ${caches} caches, where the list has ${stored.caches}`);
    total.recounted++;
  }
  total.removed += unmatched.length;
  total.reports += reports.length;
  total.caches += caches;
  list[name] = { caches, reports: reports.map(({ entry }) => entry) };
}

console.log(
  `${names.length} packages, ${total.caches} caches, ${total.reports} reports: ` +
    `${total.added} added, ${total.removed} removed, ${total.recounted} with another number of caches`,
);
if (warnings.length > 0) {
  console.error('The plugin gave warnings, so these results are incomplete, and are not stored.');
  process.exitCode = 1;
} else if (flags.update) await writeList(Object.fromEntries(PINNED.map((name) => [name, list[name]])));
else if (total.added + total.removed + total.recounted > 0) process.exitCode = 1;
