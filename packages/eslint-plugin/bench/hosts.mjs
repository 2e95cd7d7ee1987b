/** The `recommended` rules on a local project, run by ESLint, by oxlint and by the package's own command. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { install } from './install.mjs';
import { localProject } from './local-project.mjs';
import { figures, format, median, printTable, ratios, spread } from './markdown.mjs';
import { ESLINT, interleave, runNode } from './measure.mjs';

const OXLINT_VERSION = '1.98.0';
const own = (path) => join(import.meta.dirname, '..', path);

/** Gives the arguments that run oxlint with our rules and none of its own. */
function setUpOxlint(folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  install(folder, { oxlint: OXLINT_VERSION });
  const { rules } = createRequire(import.meta.url)(own('dist/index.js')).configs.recommended;
  const config = join(folder, 'config.json');
  const jsPlugins = [own('dist/index.js')];
  writeFileSync(
    config,
    JSON.stringify({ jsPlugins, plugins: [], categories: { correctness: 'off' }, rules }),
  );
  return [
    join(folder, 'node_modules/oxlint/bin/oxlint'),
    '-c',
    config,
    '--disable-nested-config',
    '--no-ignore',
  ];
}

/** Each of these gives the number of files, and the reports as `[file, line, rule]`. */
const fromEslint = (results) => ({
  files: results.length,
  reports: results.flatMap(({ filePath, messages }) => messages.map((it) => [filePath, it.line, it.ruleId])),
});
const fromOxlint = ({ diagnostics, number_of_files: files }) => ({
  files,
  reports: diagnostics.map(({ filename, labels, code }) => [
    filename,
    labels[0]?.span.line,
    code?.replace(/\((.*)\)/, '/$1'),
  ]),
});

function measureHost({ root, paths, scratch }, { title, args, read }) {
  const files = paths.map((path) => relative(root, path));
  const env = { BENCH_RUN: JSON.stringify({ contender: 'recommended', parser: 'typescript' }) };
  const { stdout, stderr, ...usage } = runNode(
    [...args, '--format', 'json', ...files],
    { root, scratch },
    env,
  );
  assert(!stderr.includes('a fault in the plugin'), stderr);
  const output = read(JSON.parse(stdout));
  assert.equal(output.files, files.length, `${title} linted the wrong number of files`);
  const reports = output.reports
    .filter(([, , rule]) => rule?.startsWith('method-cache/'))
    .map(([file, line, rule]) => `${relative(root, resolve(root, file))}:${line} ${rule}`);
  return { ...usage, reports: reports.sort() };
}

export function hostComparison(roots, scratch, { rounds }) {
  const hosts = [
    { title: 'ESLint', args: ESLINT, read: fromEslint },
    { title: `oxlint ${OXLINT_VERSION}`, args: setUpOxlint(join(scratch, 'oxlint')), read: fromOxlint },
    { title: 'The command', args: [own('bin.js')], read: fromEslint },
  ];
  for (const root of roots) {
    const project = localProject(root, scratch);
    console.log(`## \`${root}\`\n\n${format(project.files)} files, ${format(project.lines)} lines.\n`);
    const jobs = hosts.map((host) => () => measureHost(project, host));
    // An unmeasured run fills the disk cache.
    const { reports } = jobs.at(-1)();
    const results = interleave(jobs, rounds);
    for (const run of results.flat()) assert.deepEqual(run.reports, reports, 'The hosts disagree');
    const [eslint] = results;
    printTable(
      results.map((runs, index) => ({
        Host: hosts[index].title,
        Seconds: format(median(figures(runs, 'wall')), 2),
        'CPU seconds': format(median(figures(runs, 'cpu')), 2),
        'Peak MB': format(median(figures(runs, 'megabytes'))),
        'Times as fast, by the clock': spread(ratios(eslint, runs, 'wall'), 1),
        'By CPU time': spread(ratios(eslint, runs, 'cpu'), 1),
        Reports: format(reports.length),
      })),
    );
  }
}
