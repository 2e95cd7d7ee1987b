// Runs the examples of the manual for real: it draws what ESLint prints on the README's, and fills in each `console`
// block with what the package's command prints. `--check` compares instead of writing.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const root = join(import.meta.dirname, '..');
const PAGES = ['README.md', 'packages/eslint-plugin/README.md', 'packages/eslint-plugin/docs/command.md'];
const read = (path) => readFileSync(join(root, path), 'utf8');

const COLUMNS = 104;
const [CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [8.4, 20, 16];
const COLOURS = { text: '#e6edf3', dim: '#9198a1', error: '#ff7b72', warning: '#e3b341' };

/** The blocks whose first line names a file are the project, its config included. */
function runOn(page, script, args = []) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'method-cache-picture-')));
  try {
    for (const [, code, name] of read(page).matchAll(/^```[jt]s\n(\/\/ ([\w.]+)\n[^]*?)^```$/gm))
      writeFileSync(join(project, name), code);
    symlinkSync(join(root, 'node_modules'), join(project, 'node_modules'), 'junction');
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, script), ...args], {
      cwd: project,
      env: { COLUMNS: String(COLUMNS) },
      encoding: 'utf8',
    });
    assert(status < 2 && stderr === '', stderr);
    return stripVTControlCharacters(stdout).replaceAll(project + sep, '');
  } finally {
    rmSync(project, { recursive: true });
  }
}

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const span = (colour, text) => `<tspan fill="${COLOURS[colour]}">${escape(text)}</tspan>`;

/** A report is broken between words, and goes on below the start of its message. */
function rowsOf(line) {
  const [, place, level, gap, message, rule] =
    /^( +\d+:\d+ +)(error|warning)( +)(.*?) +(\S+)$/.exec(line) ?? [];
  if (!place) return [span(line.startsWith('✖') ? 'error' : 'text', line)];
  const indent = ' '.repeat((place + level + gap).length);
  const [first, ...others] = message.match(new RegExp(`\\S.{0,${COLUMNS - indent.length - 1}}(?= |$)`, 'g'));
  return [
    span('dim', place) + span(level, level + gap) + span('text', first),
    ...others.map((text) => span('text', indent + text)),
    span('dim', indent + rule),
  ];
}

function draw(output) {
  const rows = `$ npx eslint\n${output}`.trimEnd().split('\n').flatMap(rowsOf);
  const width = Math.ceil(COLUMNS * CHARACTER_WIDTH) + 2 * MARGIN;
  const height = rows.length * LINE_HEIGHT + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14">`,
    '<rect width="100%" height="100%" rx="8" fill="#161b22"/>',
    ...rows.map(
      (row, index) =>
        `<text x="${MARGIN}" y="${MARGIN + (index + 0.75) * LINE_HEIGHT}" xml:space="preserve">${row}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}

function withOutput(page) {
  return read(page).replaceAll(
    /^(```console\n\$ npx eslint-plugin-method-cache (.*)\n)[^]*?^```$/gm,
    (_block, start, args) => `${start}${runOn(page, 'packages/eslint-plugin/bin.js', args.split(' '))}\`\`\``,
  );
}

const files = [
  ['docs/lint-run.svg', draw(runOn('README.md', 'node_modules/eslint/bin/eslint.js'))],
  ...PAGES.map((page) => [page, withOutput(page)]),
];
for (const [path, text] of files) {
  if (process.argv.includes('--check'))
    assert.equal(read(path), text, `${path} is out of date. Run \`npm run picture\`.`);
  else writeFileSync(join(root, path), text);
}
