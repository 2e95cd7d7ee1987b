/** The sections of the benchmark's report. Each measures, then prints. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { Linter } from 'eslint';
import { AXES } from './axes.mjs';
import { contenders } from './contenders.mjs';
import { localProject } from './local-project.mjs';
import { figures, format, median, printTable, ratios, spread } from './markdown.mjs';
import { interleave, measure, warmUp } from './measure.mjs';
import { workloads } from './workloads.mjs';

function compare(project, { name, title }, options) {
  console.log(`## ${title}\n\n${format(project.files)} files, ${format(project.lines)} lines.\n`);
  warmUp(
    project,
    options.profile
      ? ['--cpu-prof', `--cpu-prof-dir=${options.profile}`, `--cpu-prof-name=${name}.cpuprofile`]
      : [],
  );

  const names = [...new Set(['baseline', ...options.contenders])];
  const results = interleave(
    names.map((contender) => () => measure(project, contender)),
    options.rounds,
  );
  const [baseline] = results;
  printTable(
    results.map((runs, index) => ({
      Contender: contenders[names[index]].title,
      Seconds: format(median(figures(runs, 'wall')), 2),
      'Peak MB': format(median(figures(runs, 'megabytes'))),
      'Wall time ×': spread(ratios(runs, baseline, 'wall'), 2),
      'CPU time ×': spread(ratios(runs, baseline, 'cpu'), 2),
      'Time ÷ time less rules': spread(figures(runs, 'slowdown'), 2),
      'Peak memory ×': spread(ratios(runs, baseline, 'megabytes'), 2),
      Reports: format(runs[0].reports),
    })),
  );
  printTable(
    results.slice(1).flatMap((runs) =>
      Object.keys(runs[0].rules)
        .toSorted()
        .map((rule) => ({
          Rule: `\`${rule}\``,
          'Milliseconds, by ESLint': spread(runs.map(({ rules }) => rules[rule])),
          'Share of its run': `${format(median(runs.map(({ rules, wall }) => rules[rule] / 10 / wall)), 1)}%`,
        })),
    ),
  );
}

export function comparison(name, folder, options) {
  const { title, create } = workloads[name];
  compare(create(folder, options), { name, title }, options);
}

/** The peers are left out: without a planted fault, nothing would show that they are set up for the project. */
export function localComparison(root, scratch, options) {
  const name = basename(root);
  compare(
    localProject(root, scratch),
    { name, title: `\`${name}\`` },
    { ...options, contenders: ['recommended'] },
  );
}

export function scaling(folder, options) {
  console.log('## Scaling\n');
  const projects = [1, 10].map((factor) =>
    workloads.generated.create(join(folder, `${factor}`), { ...options, files: options.scale * factor }),
  );
  const results = interleave(
    projects.map((project) => () => measure(project, 'recommended')),
    options.rounds,
  );
  printTable(
    results.map((runs, index) => ({
      Files: format(projects[index].files),
      Lines: format(projects[index].lines),
      "Milliseconds in the plugin's rules": spread(figures(runs, 'inRules')),
      '×': spread(ratios(runs, results[0], 'inRules'), 1),
    })),
  );
}

/** One file that grows along each axis, in this process, so that starting Node.js hides nothing. */
export function axes(folder, { rounds }) {
  console.log('## Axes\n');
  const plugin = createRequire(import.meta.url)('../dist/index.js');
  const linter = new Linter({ cwd: folder });
  const millisecondsFor = ({ write, reports }, count) => {
    const text = write(count);
    const start = performance.now();
    assert.equal(linter.verify(text, plugin.configs.strict, 'main.js').length, reports(count));
    return { milliseconds: performance.now() - start };
  };
  printTable(
    Object.entries(AXES).map(([name, axis]) => {
      const jobs = [axis.size, axis.size * 10].map((count) => () => millisecondsFor(axis, count));
      // The first round only warms V8 up.
      const [small, large] = interleave(jobs, rounds + 1).map((runs) => runs.slice(1));
      return {
        Axis: name,
        Sizes: `${format(axis.size)} and ${format(axis.size * 10)}`,
        'Milliseconds, small': format(median(figures(small, 'milliseconds'))),
        'Milliseconds, large': format(median(figures(large, 'milliseconds'))),
        '×': spread(ratios(large, small, 'milliseconds'), 1),
      };
    }),
  );
}

export function loading(folder, { rounds }) {
  const probe = join(import.meta.dirname, 'load-probe.mjs');
  const runs = Array.from({ length: rounds * 3 }, () =>
    JSON.parse(execFileSync(process.execPath, [probe, folder])),
  );
  const time = spread(figures(runs, 'milliseconds'));
  console.log(`## Loading\n\nImporting the plugin after ESLint takes ${time} ms.\n`);
  const [{ stages }] = runs;
  const word = (isLoaded) => (isLoaded ? 'loaded' : 'not loaded');
  printTable(
    stages.map(({ title, parser, resolver }) => ({
      After: title,
      '`oxc-parser`': word(parser),
      '`oxc-resolver`': word(resolver),
    })),
  );
  for (const { title, parser, resolver } of stages) {
    const isNeeded = title === stages.at(-1).title;
    assert.deepEqual({ parser, resolver }, { parser: isNeeded, resolver: isNeeded }, `Wrong after ${title}`);
  }
}
