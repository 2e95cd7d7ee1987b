/** Runs ESLint's command line on a project, and refuses a run that did not do the work. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { contenders } from './contenders.mjs';

const eslint = join(createRequire(import.meta.url).resolve('eslint/package.json'), '../bin/eslint.js');
const config = join(import.meta.dirname, 'measured.config.mjs');
const recordUsage = join(import.meta.dirname, 'record-usage.cjs');

/** The arguments for Node.js that start ESLint with the contender that `BENCH_RUN` names. */
export const ESLINT = ['--max-old-space-size=8192', eslint, '-c', config];

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Milliseconds by rule, from the table that `TIMING` makes ESLint print. */
function ruleTimes(stdout) {
  const rows = [...stdout.matchAll(/^(\S+) +\| +([\d.]+) \|/gm)];
  assert(rows.length > 0, `ESLint printed no rule times:\n${stdout}`);
  return Object.fromEntries(rows.map(([, rule, time]) => [rule, Number(time)]));
}

/** Gives the number of reports. */
function checkResults(project, contender, results) {
  assert.equal(results.length, project.files, `${contender} linted the wrong number of files`);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ file: relative(project.root, filePath), ...message })),
  );
  // Nothing is planted in a local project, and it may have files that do not parse.
  if (!project.planted) return reports.filter(({ ruleId }) => ruleId !== null).length;
  assert.deepEqual(
    reports.filter(({ ruleId }) => ruleId === null),
    [],
  );
  const { rule } = contenders[contender];
  const found = reports.filter(({ ruleId }) => ruleId === rule).map(({ file }) => file);
  const planted = project.planted[contender] ?? [];
  // Peers have findings of their own in real code.
  const compared = contender === 'recommended' ? found : found.filter((file) => planted.includes(file));
  assert.deepEqual(compared.toSorted(), planted.toSorted(), `${contender} gave the wrong reports`);
  return reports.length;
}

/** Runs Node.js in a project. Gives its output, its seconds by the clock and of CPU time, and its peak memory. */
export function runNode(args, { root, scratch }, env) {
  const usageFile = join(scratch, '.usage.json');
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', recordUsage, ...args], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, ...env, BENCH_USAGE: usageFile },
  });
  const wall = (performance.now() - start) / 1000;
  assert(status === 0 || status === 1, `The run failed:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = readJson(usageFile);
  return { stdout, stderr, wall, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

export function measure(project, contender, { nodeFlags = [], env = {} } = {}) {
  const resultsFile = join(project.scratch, '.results.json');
  const args = ['--no-inline-config', '-f', 'json', '-o', resultsFile, ...project.targets];
  const { stdout, stderr, wall, cpu, megabytes } = runNode([...nodeFlags, ...ESLINT, ...args], project, {
    ...env,
    TIMING: 'all',
    BENCH_RUN: JSON.stringify({ contender, parser: project.parser }),
  });
  assert(!stderr.includes('the analysis failed'), stderr);
  const rules = ruleTimes(stdout);
  const inRules = Object.values(rules).reduce((sum, time) => sum + time);
  return {
    wall,
    cpu,
    megabytes,
    rules,
    inRules,
    slowdown: wall / (wall - inRules / 1000),
    reports: checkResults(project, contender, readJson(resultsFile)),
  };
}

/** An unmeasured run that fills the disk cache, and in which the plugin tells of faults that it would swallow. */
export function warmUp(project, nodeFlags) {
  measure(project, 'recommended', { nodeFlags, env: { NODE_DEBUG: 'method-cache' } });
}

/** Gives each job's results, by round. Each round starts one job further on, so that drift favours none. */
export function interleave(jobs, rounds) {
  const results = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < jobs.length; step++) {
      const index = (round + step) % jobs.length;
      results[index].push(jobs[index]());
    }
  }
  return results;
}
